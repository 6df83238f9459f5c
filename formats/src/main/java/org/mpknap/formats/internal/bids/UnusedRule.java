package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/**
 * Asks whether an unused column states a rule: that a bid is due, must be served, or has to wait.
 */
final class UnusedRule {

  private final BidTable table;
  private final ColumnMap columns;
  private final HeaderRow header;
  private final int[] rows;
  private final ColumnView column;

  UnusedRule(BidTable table, ColumnView column) {
    this.table = table;
    this.columns = table.columns();
    this.header = columns.header();
    this.rows = table.rows();
    this.column = column;
  }

  Optional<String> advice() {
    return columns
        .overruled(column, rows)
        .or(this::commitment)
        .or(BidColumns.holdsJobs(header) ? this::aboutJobs : this::aboutBids)
        .or(this::alternatives)
        .or(this::references)
        .or(this::orders)
        .or(this::secondDate);
  }

  private Optional<String> commitment() {
    if (columns.isSettled(ColumnRole.COMMITTED)) {
      return Optional.empty();
    }
    String flag = column.flag(ColumnRole.COMMITTED);
    if ((header.key(column.index()).contains("commit") && !column.holdsDates())
        || (column.hasWord(Term.MUST) && isYesOrNo())) {
      return Optional.of("If it marks bids that must be served, give " + flag + ".");
    }
    return column
        .sample()
        .filter(text -> Term.MUST_MARK.matches(Words.fold(text)))
        .findFirst()
        .map(mark -> "If rows marked %s must be served, give %s.".formatted(quote(mark), flag));
  }

  private Optional<String> aboutJobs() {
    if ((header.key(column.index()).matches("rj?") || column.isCalled(Term.RELEASE))
        && column.holds(Content.TIME)) {
      return Optional.of(
          "Every job can start when the machine does, so the schedule may start one too early.");
    }
    if (column.isCalled(Term.MACHINE) && column.values(rows).distinct().limit(2).count() > 1) {
      return Optional.of(
          "All jobs run on one machine. For a schedule for each, give %s."
              .formatted(column.flag(ColumnRole.PRODUCT)));
    }
    return column.isCalled(Term.SEQUENCE)
        ? Optional.of("Jobs run in any order, with no time between them.")
        : Optional.empty();
  }

  private Optional<String> aboutBids() {
    boolean isFigure = column.holds(Content.AMOUNT) || column.holdsPercentages();
    if (isFigure && column.isCalled(Term.SETUP_COST)) {
      return Optional.of(
          "If it is paid once for all rows with the same entry in some column, give %s. If each row pays it, give %s."
              .formatted(
                  Flag.SETUP_COST.with("COLUMN", column.name()), column.flag(ColumnRole.COST)));
    }
    if (isFigure
        && column.hasWord(Term.LATE)
        && !columns.isSettled(ColumnRole.LATE_COST)
        && columns.has(ColumnRole.DEADLINE)) {
      return Optional.of(
          "No bid is served late. If one may be, at this cost for each period, give %s."
              .formatted(column.flag(ColumnRole.LATE_COST)));
    }
    if (column.holds(Content.TIME)
        && column.isCalled(Term.GRACE)
        && !columns.isSettled(ColumnRole.LAST_DATE)
        && columns.has(ColumnRole.DEADLINE)) {
      return Optional.of(
          "No bid is served late. If one may be until then, give %s."
              .formatted(column.flag(ColumnRole.LAST_DATE)));
    }
    if (column.isCalled(Term.RELEASE)
        && column.holds(Content.TIME)
        && columns.has(ColumnRole.DEADLINE)) {
      return Optional.of(
          "A bid is served at its deadline, from any supply that has arrived by then.");
    }
    boolean hasLots = columns.isSettled(ColumnRole.LOT_SIZE) || header.options().lotSize() != null;
    if (hasLots || !column.isCalled(Term.PARTIAL) || column.values(rows).allMatch(Content::isNo)) {
      return Optional.empty();
    }
    String flag = isYesOrNo() ? Flag.LOT_SIZE + " N" : column.flag(ColumnRole.LOT_SIZE);
    return Optional.of(
        "Each bid is accepted whole or not at all. To fill bids in part, give " + flag + ".");
  }

  private Optional<String> alternatives() {
    return column.isCalled(Term.ALTERNATIVE)
        ? Optional.of(
            "If bids with the same entry exclude each other, give %s %s."
                .formatted(Flag.ONE_PER, column.shellName()))
        : Optional.empty();
  }

  /** Where ids are numbers, so are the cells of any small figure. References have gaps or lists. */
  private Optional<String> references() {
    boolean areFigures =
        IntStream.of(rows).allMatch(row -> header.sheet().numeral(row, column.index()).isNumber());
    if (column.suggests(ColumnRole.REQUIRES) && !table.references().fill(column)) {
      return Optional.of(
          "Not all of it is ids of other rows. If it should be, give %s."
              .formatted(column.flag(ColumnRole.REQUIRES)));
    }
    return (areFigures && !column.isCalled(Term.SEQUENCE)) || !table.references().areMost(column)
        ? Optional.empty()
        : Optional.of(
            "It names other rows, and each row is decided by itself. If a row needs those that it names, give %s."
                .formatted(column.flag(ColumnRole.REQUIRES)));
  }

  /** An order's number repeats on its lines, or stands at the left of the first alone. */
  private Optional<String> orders() {
    if (table.orders().column() >= 0
        || header.isNamed(ColumnRole.ID)
        || header.isNamed(ColumnRole.LINE)
        || rows.length == 0) {
      return Optional.empty();
    }
    boolean isLeftmost = column.index() == table.filledColumns()[0] && !column.hasWord(Term.REMARK);
    boolean hasGaps =
        isLeftmost
            && !header.sheet().isEmpty(rows[0], column.index())
            && IntStream.of(rows).anyMatch(row -> header.sheet().isEmpty(row, column.index()));
    return (column.isCalled(Term.ORDER) ? !column.identifies(rows) : hasGaps && !isYesOrNo())
        ? Optional.of(
            "Rows are decided apart. If it marks the lines of orders that are accepted whole, give %s."
                .formatted(Flag.TOGETHER.with(column.name())))
        : Optional.empty();
  }

  private Optional<String> secondDate() {
    ColumnView deadline = header.view(columns.get(ColumnRole.DEADLINE));
    boolean isOpen = !header.isNamed(ColumnRole.DEADLINE) && header.options().capacity() == null;
    if (!isOpen
        || !DeadlineColumn.isRival(column, deadline)
        || column.repeats(deadline.index(), rows)) {
      return Optional.empty();
    }
    String taken = deadline.index() < 0 ? "" : "The deadline is " + quote(deadline.name()) + ". ";
    return Optional.of(
        taken
            + "If this is when a row is due, give %s.".formatted(column.flag(ColumnRole.DEADLINE)));
  }

  private boolean isYesOrNo() {
    return column.values(rows).allMatch(value -> Content.isYes(value) || Content.isNo(value));
  }
}
