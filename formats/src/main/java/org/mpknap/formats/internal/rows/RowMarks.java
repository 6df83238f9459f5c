package org.mpknap.formats.internal.rows;

import static java.util.stream.Collectors.joining;
import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/**
 * Notices an unused column that sets some rows apart, and so may take them out: a status, yes and
 * no, a code that only some rows have, or an exception to the usual one. It goes by the cells, so
 * the header may be in any language.
 */
public final class RowMarks {
  /** More different entries than this are names or numbers, and no code. */
  private static final int MOST_CODES = 12;

  private static final Pattern CODE = Pattern.compile("\\S{1,24}|\\p{Lu}?\\d{1,3} ?[-:] .*");

  /** So many entries without a repeat identify their rows, as phone numbers do. */
  private static final int FEWEST_IDENTIFIERS = 4;

  /** The way in which ERP systems write kinds of document, such as OR or ZRE1. */
  private static final Pattern ABBREVIATION = Pattern.compile("\\p{Lu}[\\p{Lu}\\d]{1,3}");

  /** An entry that this share of the rows have is the usual one. */
  private static final double USUAL_SHARE = 0.75;

  private final ColumnView column;
  // The cells up to the first that is one entry too many, and their different entries.
  private final Multiset<String> filled = LinkedHashMultiset.create();
  private final Set<String> marks = filled.elementSet();
  private boolean hasBlanks;

  private RowMarks(ColumnView column, int[] rows) {
    this.column = column;
    for (int i = 0; i < rows.length && marks.size() <= MOST_CODES; i++) {
      String text = column.header().sheet().shown(rows[i], column.index());
      if (text.isEmpty() || text.equals("-")) {
        hasBlanks = true;
      } else {
        filled.add(text);
      }
    }
  }

  /** Returns what to do about the column, if in these rows it is such a one. */
  public static Optional<String> advice(ColumnView column, int[] rows) {
    RowMarks marks = new RowMarks(column, rows);
    return marks.aboutVoidRows().or(marks::aboutPicking);
  }

  /** Returns what to do about the column, if it says that some of these rows no longer count. */
  static Optional<String> adviceOnVoidRows(ColumnView column, int[] rows) {
    return new RowMarks(column, rows).aboutVoidRows();
  }

  private Optional<String> aboutVoidRows() {
    Predicate<String> isVoid =
        column.isCalled(Term.VOID) ? Content::isYes : mark -> Term.VOID.matches(Words.joined(mark));

    List<String> dead = marks.stream().filter(isVoid).toList();
    if (!dead.isEmpty() && marks.size() <= MOST_CODES) {
      return Optional.of(
          "Rows marked %s count all the same. To leave them out, give %s."
              .formatted(
                  BadInput.quoteAll(dead),
                  dead.stream()
                      .map(mark -> Flag.WHERE.with(column.name() + "!=" + mark))
                      .collect(joining(" "))));
    }
    return Optional.empty();
  }

  private Optional<String> aboutPicking() {
    if (!setsRowsApart()) {
      return Optional.empty();
    }
    String where = Flag.WHERE.with(column.name(), "");
    String first = marks.iterator().next();
    return Optional.of(
        "Every row counts, whether it has %s there or not. To pick rows by it, give a flag such as %s."
            .formatted(quote(first), hasBlanks ? where : where + BadInput.shellWord(first)));
  }

  private boolean setsRowsApart() {
    if (marks.size() + (hasBlanks ? 1 : 0) < 2) {
      return false;
    }
    boolean saysSo = column.isCalled(Term.STATUS) || column.hasWord(Term.WITHDRAWAL);
    // Of two words one will do, unless it is a letter, as N is in N and S.
    Predicate<String> isAnswer =
        mark -> Content.isYes(mark) || Content.isNo(mark) || mark.equalsIgnoreCase("ok");
    boolean isYesOrNo =
        marks.stream().allMatch(isAnswer)
            || (marks.size() == 2
                && marks.stream().filter(isAnswer).anyMatch(mark -> mark.matches("\\p{L}{2,5}")));
    return (saysSo && (hasBlanks || marks.size() <= MOST_CODES))
        || isYesOrNo
        || (!column.hasWord(Term.REMARK) && (hasBlanks ? areCodes() : hasExceptions()));
  }

  /** Most rows have one abbreviation and a few another, and these name no place or product. */
  private boolean hasExceptions() {
    return marks.size() <= MOST_CODES
        && marks.stream().anyMatch(mark -> filled.count(mark) >= USUAL_SHARE * filled.size())
        && marks.stream().allMatch(ABBREVIATION.asMatchPredicate())
        && !column.hasWord(Term.PLACE)
        && !column.isCalled(Term.SOURCE, Term.MACHINE, Term.CUSTOMER)
        && !column.suggests(ColumnRole.PRODUCT);
  }

  /** A code is a date, one short word, or a number with its meaning. Anything longer is a note. */
  private boolean areCodes() {
    return marks.stream().allMatch(DateText::isDate)
        || (marks.size() <= MOST_CODES
            && (filled.size() < FEWEST_IDENTIFIERS || marks.size() < filled.size())
            && marks.stream().allMatch(CODE.asMatchPredicate()));
  }
}
