package org.mpknap.formats.internal.bids;

import java.util.List;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.words.Term;

/** Tells the deadline from a table's other dates, such as that of the order. */
final class DeadlineColumn {

  private DeadlineColumn() {}

  /** Beside dates under a header such as "Wanted on", a bare "Date" is when the order came. */
  static int find(HeaderRow header) {
    ColumnRole role = ColumnRole.DEADLINE;
    List<Integer> known =
        header.surest(role, header.where(column -> column.canHave(role) && !mayBeQuantity(column)));
    if (header.isNamed(role) || (!known.isEmpty() && saysDeadline(header.view(known.get(0))))) {
      return header.only(role, known);
    }
    List<Integer> worded =
        header.where(
            column ->
                !header.isTaken(column.index())
                    && column.hasWord(Term.DUE)
                    && !column.hasWord(Term.NOT_DUE)
                    && column.holdsCalendar());
    if (worded.isEmpty()
        && known.isEmpty()
        && header.where(DeadlineColumn::mayBeQuantity).isEmpty()) {
      return header.findRequired(role);
    }
    return header.only(role, worded.isEmpty() ? known : worded);
  }

  /** Returns whether an unused column could be the deadline in place of the one that was taken. */
  static boolean isRival(ColumnView column, ColumnView taken) {
    boolean isCalledSo =
        saysDeadline(column)
            && column.holds(Content.TIME)
            && !(mayBeQuantity(column) && saysDeadline(taken));
    // Beside a plain deadline, another date must say that something is due.
    boolean isOpen =
        !saysDeadline(taken) || column.hasWord(Term.DUE) || column.suggests(ColumnRole.DEADLINE);
    return isCalledSo || (isOpen && column.holdsDates() && !column.hasWord(Term.PAST));
  }

  private static boolean saysDeadline(ColumnView column) {
    return column.rank(ColumnRole.DEADLINE) < Vocabulary.WEAK;
  }

  private static boolean mayBeQuantity(ColumnView column) {
    return column.rank(ColumnRole.DEADLINE) != Vocabulary.NAMED
        && column.isCalled(Term.DATE_OR_QUANTITY)
        && !column.holdsCalendar();
  }
}
