package org.mpknap.formats.internal.column;

import java.math.BigDecimal;
import org.mpknap.formats.internal.text.Flag;

/**
 * A limit on sets of bids, stated in terms of their table.
 *
 * @param header the column that the rule reads; empty for {@link Kind#MAX_BIDS}
 * @param bound the most that it allows, or the least
 */
public record LimitRule(Kind kind, String header, BigDecimal bound) {
  /** What is limited. */
  public enum Kind {
    ONE_PER(Flag.ONE_PER),
    MAX_SIZE_PER(Flag.MAX_SIZE_PER),
    MIN_SIZE_PER(Flag.MIN_SIZE_PER),
    MIN_SHARE_PER(Flag.MIN_SIZE_PER),
    MAX_SUM(Flag.MAX_SUM),
    MAX_BIDS(Flag.MAX_BIDS),
    BUDGET(Flag.BUDGET);

    private final Flag flag;

    Kind(Flag flag) {
      this.flag = flag;
    }
  }

  public Flag flag() {
    return kind.flag;
  }

  public boolean isMinimum() {
    return kind.flag == Flag.MIN_SIZE_PER;
  }

  /** Returns whether it holds for each value of its column, and not for the whole table. */
  public boolean isPerValue() {
    return isMinimum() || kind == Kind.ONE_PER || kind == Kind.MAX_SIZE_PER;
  }
}
