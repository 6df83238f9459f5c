package org.mpknap.formats.internal.column;

import java.util.Locale;

/**
 * What a column serves for. The public {@code Column} has the same constants, and explains them.
 */
public enum ColumnRole {
  ID,
  REWARD,
  UNIT_PRICE,
  SIZE,
  PROCESSING_TIME,
  DEADLINE,
  COMMITTED,
  PERIOD,
  SUPPLY,
  CAPACITY,
  PENALTY_RATE,
  SCENARIO,
  PROBABILITY,
  UNIT_COST,
  COST,
  DISCOUNT,
  UNIT,
  CURRENCY,
  PRODUCT,
  LINE,
  YEAR,
  COPIES,
  LOT_SIZE,
  OPENING_STOCK,
  STORAGE_LIMIT,
  HOLDING_COST,
  PURCHASE_CAP,
  ORDER_COST,
  PRICE_BREAK,
  PRICE_UNIT,
  RULE,
  ORDER_TOTAL,
  REQUIRES,
  LAST_DATE,
  LATE_COST;

  /** Returns the name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
