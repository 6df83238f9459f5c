package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/**
 * Gives the columns of a table of bids or jobs their roles. A job's processing time is its size.
 */
public final class BidColumns {
  public static final ImmutableSet<ColumnRole> ROLES =
      Sets.immutableEnumSet(
          ColumnRole.ID,
          ColumnRole.REWARD,
          ColumnRole.UNIT_PRICE,
          ColumnRole.SIZE,
          ColumnRole.PROCESSING_TIME,
          ColumnRole.DEADLINE,
          ColumnRole.COMMITTED,
          ColumnRole.UNIT_COST,
          ColumnRole.COST,
          ColumnRole.DISCOUNT,
          ColumnRole.UNIT,
          ColumnRole.CURRENCY,
          ColumnRole.LINE,
          ColumnRole.YEAR,
          ColumnRole.COPIES,
          ColumnRole.LOT_SIZE,
          ColumnRole.PRICE_UNIT,
          ColumnRole.ORDER_TOTAL,
          ColumnRole.REQUIRES,
          ColumnRole.LAST_DATE,
          ColumnRole.LATE_COST);

  private final HeaderRow header;
  private final ColumnMap columns;
  private final Consumer<String> warnings;
  private final boolean jobs;

  private BidColumns(HeaderRow header, int budget, Consumer<String> warnings) {
    this.header = header;
    this.columns = new ColumnMap(header);
    this.warnings = warnings;
    this.jobs = budget < 0 && holdsJobs(header);
    columns.put(ColumnRole.SIZE, budget);
  }

  /**
   * Finds the columns. Deadlines are left unread unless they are {@code timed}.
   *
   * @param budget the column of a budget that stands in for the supply, or -1
   */
  public static ColumnMap of(
      HeaderRow header, boolean timed, int budget, Consumer<String> warnings) {
    return new BidColumns(header, budget, warnings).find(timed);
  }

  /** Returns whether the header has what bids or jobs need, whatever else is wrong with it. */
  public static boolean fits(HeaderRow header) {
    boolean paid =
        header.has(ColumnRole.REWARD)
            || header.has(ColumnRole.UNIT_PRICE)
            || header.findCalled(Term.BARE_PRICE, Term.BARE_AMOUNT) >= 0;
    return holdsJobs(header)
        || header.has(ColumnRole.PROCESSING_TIME)
        || (paid && (weight(header) >= 0 || header.has(ColumnRole.SIZE)));
  }

  /**
   * Beside a weight and a value, "Work hours" is something else about an item, not a job's length.
   */
  public static boolean holdsJobs(HeaderRow header) {
    ColumnRole role = ColumnRole.PROCESSING_TIME;
    if (header.isNamed(role) || header.has(ColumnRole.SIZE)) {
      return header.isNamed(role);
    }
    boolean weighs = weight(header) >= 0 && header.has(ColumnRole.REWARD);
    return header.bestRank(role) < Vocabulary.WEAK
        || (!weighs && (header.has(role) || lengthOfTask(header) >= 0));
  }

  /**
   * Where rows are called jobs or tasks, and have no size, a bare "Hours" is how long they take.
   */
  private static int lengthOfTask(HeaderRow header) {
    boolean areTasks = header.findCalled(Term.TASK) >= 0;
    return areTasks && !header.isNamed(ColumnRole.SIZE) ? header.findCalled(Term.LENGTH) : -1;
  }

  private static int weight(HeaderRow header) {
    int plain = header.findCalled(Term.WEIGHT);
    return plain >= 0 ? plain : header.findCalled(Term.OTHER_WEIGHT);
  }

  private ColumnMap find(boolean timed) {
    // Any of several ids serves, so there is no need to ask.
    List<Integer> ids = header.candidates(ColumnRole.ID);
    columns.put(ColumnRole.ID, ids.isEmpty() ? header.find(ColumnRole.ID) : ids.get(0));
    if (timed) {
      columns.put(ColumnRole.DEADLINE, DeadlineColumn.find(header));
    }
    if (!columns.has(ColumnRole.SIZE)) {
      findSize();
    }
    columns.find(ColumnRole.LAST_DATE, ColumnRole.LATE_COST);
    if (header.options().names(ColumnRole.ORDER_TOTAL)) {
      int total = header.find(ColumnRole.ORDER_TOTAL);
      columns.put(ColumnRole.REWARD, total);
      columns.put(ColumnRole.ORDER_TOTAL, total);
    } else {
      findReward();
    }
    columns.find(
        ColumnRole.COMMITTED,
        ColumnRole.UNIT_COST,
        ColumnRole.COST,
        ColumnRole.DISCOUNT,
        ColumnRole.COPIES);
    if (header.options().lotSize() == null) {
      columns.find(ColumnRole.LOT_SIZE);
    }
    if (columns.has(ColumnRole.UNIT_PRICE) || columns.has(ColumnRole.UNIT_COST)) {
      columns.find(ColumnRole.PRICE_UNIT);
    }
    columns.findUnitAndCurrency(columns.get(ColumnRole.SIZE));
    findCount();
    return columns;
  }

  /** A weight is what a job earns, but what a bid uses. */
  private void findSize() {
    ColumnRole role = jobs ? ColumnRole.PROCESSING_TIME : ColumnRole.SIZE;
    boolean hasMoney = header.has(ColumnRole.REWARD) || header.has(ColumnRole.UNIT_PRICE);
    if (jobs || header.isNamed(role)) {
      columns.putFirst(
          ColumnRole.SIZE,
          () -> header.findRequired(role),
          () -> header.isNamed(role) ? -1 : lengthOfTask(header));
    } else {
      columns.putFirst(
          ColumnRole.SIZE,
          () -> header.bestRank(role) < Vocabulary.WEAK ? header.find(role) : -1,
          () -> header.findCalled(Term.WEIGHT),
          () -> header.find(role),
          () -> weight(header),
          () -> header.findRequired(role),
          columns::onlyMeasured,
          () -> hasMoney ? bareAmount() : -1,
          () -> columns.guessBehindPrefix(role));
    }
    if (!columns.has(ColumnRole.SIZE)) {
      columns.require(role);
      List<Integer> years =
          header.where(
              column -> column.holds(Content.AMOUNT) && column.name().matches("(?s).*\\d.*"));
      if (years.size() > 1) {
        columns.ask(
            "If columns are spent against budgets, add a row \"Budget\" with their numbers, or give each its own, as in %s."
                .formatted(Flag.BUDGET.with(header.name(years.get(0)), "N")));
        askForRewardBesideBudgets();
      }
    }
  }

  /** A total over the years passes for the reward, and then hides the row of budgets. */
  private void askForRewardBesideBudgets() {
    ColumnRole role = ColumnRole.REWARD;
    int taken = header.first(role);
    int other = columns.firstUnused(column -> column.index() != taken && column.suggests(role));
    if (other >= 0 && !header.isNamed(role)) {
      columns.ask(
          "That row has no figure under the reward, which is %s unless you give %s."
              .formatted(quote(header.name(taken)), header.flag(role, other)));
    }
  }

  private void findReward() {
    ColumnRole total = ColumnRole.REWARD;
    ColumnRole each = ColumnRole.UNIT_PRICE;
    int weight = jobs && !header.isNamed(total) ? weight(header) : -1;
    if (weight >= 0 && header.has(total)) {
      throw header.either(total, weight, header.candidates(total).get(0));
    }
    boolean isVague = weight < 0 && header.bestRank(total) >= Vocabulary.WEAK;
    boolean byUnit =
        !header.isNamed(total)
            && (header.isNamed(each) ? header.find(each) >= 0 : isVague && header.has(each));
    int price = header.findCalled(Term.BARE_PRICE);
    unlessPaid(total, () -> byUnit ? -1 : weight >= 0 ? weight : header.find(total));
    unlessPaid(each, () -> header.find(each));
    unlessPaid(each, () -> header.isNamed(each) ? -1 : columns.firstUnused(this::isPriceByItsUnit));
    unlessPaid(total, () -> header.isNamed(total) ? -1 : bareAmount());
    if (price < 0) {
      unlessPaid(total, () -> header.findRequired(total));
      unlessPaid(each, () -> header.findRequired(each));
    }
    if (price < 0 && !jobs && !header.isNamed(total) && !header.isNamed(each)) {
      unlessPaid(each, () -> columns.guessBehindPrefix(each));
      unlessPaid(each, this::priceBesideSize);
      unlessPaid(total, () -> columns.guessBehindPrefix(total));
    }
    if (!isPaid()) {
      explainMissingReward(
          price >= 0 ? price : columns.firstUnused(column -> column.hasWord(Term.BARE_PRICE)));
    }
  }

  private void unlessPaid(ColumnRole role, IntSupplier search) {
    if (!isPaid()) {
      columns.put(role, search.getAsInt());
    }
  }

  private boolean isPaid() {
    return columns.has(ColumnRole.REWARD) || columns.has(ColumnRole.UNIT_PRICE);
  }

  /**
   * "EUR/t" is a unit price, and so is a bare "Price" whose cells or neighbour say what it is for.
   */
  private boolean isPriceByItsUnit(ColumnView column) {
    boolean isPer = column.units().per() != null;
    if (column.isCalled(Term.BARE_PRICE)) {
      return isPer
          || header.has(ColumnRole.PRICE_UNIT)
          || header
              .sample(column.index())
              .anyMatch(row -> header.sheet().unit(row, column.index()).contains("/"));
    }
    return isPer && column.units().currency() != null && column.name().matches("[^ ]+ ?(/|per ).*");
  }

  /** Beside "Lineitem quantity", "Lineitem price" is likely for one of that quantity. */
  private int priceBesideSize() {
    List<String> size = Words.of(header.name(columns.get(ColumnRole.SIZE)));
    return columns.guess(
        columns.firstUnused(
            column -> {
              List<String> words = Words.of(column.name());
              int last = words.size() - 1;
              return last > 0
                  && last < size.size()
                  && Term.BARE_PRICE.matches(words.get(last))
                  && words.subList(0, last).equals(size.subList(0, last));
            }));
  }

  private int bareAmount() {
    return columns.guess(
        columns.firstUnused(
            column -> column.isCalled(Term.BARE_AMOUNT) && column.holds(Content.AMOUNT)));
  }

  private void explainMissingReward(int price) {
    if (price >= 0) {
      columns.ask(
          "%s can be the price of one unit or of the whole bid. Give %s or %s."
              .formatted(
                  quote(header.name(price)),
                  header.flag(ColumnRole.UNIT_PRICE, price),
                  header.flag(ColumnRole.REWARD, price)));
    } else if (!jobs) {
      columns.require(ColumnRole.REWARD);
    } else if (!header.isNamed(ColumnRole.REWARD)) {
      int priority = header.findCalled(Term.PRIORITY);
      String remedy =
          priority < 0
              ? "To name one, give " + Flag.COLUMN + " reward=HEADER"
              : "If a higher %s counts more, give %s"
                  .formatted(
                      quote(header.name(priority)), header.flag(ColumnRole.REWARD, priority));
      warnings.accept(
          "%s: there is no column of weights, so each job has weight 1. %s."
              .formatted(header.sheet().place(), remedy));
    }
  }

  /** Where the size is what one piece weighs or fills, a count is the number of such pieces. */
  private void findCount() {
    ColumnView size = header.view(columns.get(ColumnRole.SIZE));
    boolean isOfOnePiece =
        !jobs
            && size.index() >= 0
            && (size.index() == weight(header)
                || header.key(size.index()).matches("sizes?|volume"));
    ColumnView count =
        header.view(
            columns.firstUnused(
                column -> column.isCalled(Term.COUNT) && column.holds(Content.AMOUNT)));
    if (isOfOnePiece
        && count.index() >= 0
        && !columns.isSettled(ColumnRole.COPIES)
        && count.sample().allMatch(text -> text.matches("[1-9]\\d*"))) {
      columns.put(ColumnRole.COPIES, columns.guess(count.index()));
    }
  }
}
