package org.mpknap.formats.internal.column;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.words.Term;

/** Warns of each column that got its role on weak evidence, or whose header is half understood. */
public final class Guesses {
  /** Figures that are read as they stand, even if the header says that they are for a day. */
  private static final List<ColumnRole> TIMELESS =
      List.of(ColumnRole.SIZE, ColumnRole.REWARD, ColumnRole.UNIT_PRICE, ColumnRole.PENALTY_RATE);

  private Guesses() {}

  /** Takes the column of sizes or supply. */
  public static void warn(ColumnMap columns, int amounts, Consumer<String> warnings) {
    HeaderRow header = columns.header();
    Unit measure = header.units(amounts).measure();
    for (ColumnRole role : ColumnRole.values()) {
      ColumnView column = header.view(columns.get(role));
      Unit time = column.units().perTime();
      boolean isPriceOfTime = role != ColumnRole.SIZE && measure != null && measure.isTime();
      String lead = header.sheet().place() + ": " + quote(column.name());
      if (role != ColumnRole.ORDER_TOTAL && columns.isGuess(role) && mayMatter(columns, role)) {
        warnings.accept(
            "%s is read as %s. Confirm that with %s, or %s."
                .formatted(lead, meaning(role), column.flag(role), alternative(columns, role)));
      } else if (time != null
          && TIMELESS.contains(role)
          && !isPriceOfTime
          && !header.isNamed(role)) {
        warnings.accept(
            "%s is per %s, but is read as the %s as it stands. Multiply it out, or confirm that with %s."
                .formatted(lead, time, role.label(), column.flag(role)));
      }
    }
  }

  /** A capacity is plainly cumulative beside the supply that it adds up, or with one period. */
  private static boolean mayMatter(ColumnMap columns, ColumnRole role) {
    return role != ColumnRole.CAPACITY
        || (!columns.has(ColumnRole.SUPPLY)
            && columns.header().sample(columns.get(ColumnRole.PERIOD)).count() > 1);
  }

  private static String meaning(ColumnRole role) {
    return switch (role) {
      case PENALTY_RATE -> "the price at which any shortfall can be bought, so supply is no limit";
      case CAPACITY -> "cumulative";
      case COPIES -> "a number of copies, each with the row's size and reward";
      default -> "the " + role.label() + ", which is a guess";
    };
  }

  /** A price is no size, and a quantity is no reward. */
  private static boolean isOtherKind(ColumnView column, ColumnRole role) {
    return role == ColumnRole.REWARD
        ? column.hasWord(Term.QUANTITY) || column.holdsPercentages()
        : Stream.of(Term.MONEY, Term.COST_WORD, Term.TOTAL).anyMatch(column::hasWord);
  }

  private static String alternative(ColumnMap columns, ColumnRole role) {
    ColumnView column = columns.header().view(columns.get(role));
    return switch (role) {
      case PENALTY_RATE, COPIES -> "give " + Flag.IGNORE + " " + column.shellName();
      case CAPACITY -> "give " + column.flag(ColumnRole.SUPPLY) + " if it is the amount per period";
      case UNIT_PRICE -> "give " + column.flag(ColumnRole.REWARD) + " if it is for the whole bid";
      default -> {
        int rival =
            columns.firstUnused(
                other ->
                    Content.of(role).isAmount()
                        && other.holds(Content.AMOUNT)
                        && !isOtherKind(other, role));
        yield "name another column"
            + (rival < 0 ? "" : ", as in " + columns.header().flag(role, rival));
      }
    };
  }
}
