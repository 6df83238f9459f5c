package org.mpknap.formats.internal.text;

import java.util.Locale;

/**
 * The flags of the command line that messages advise. Each has a method in {@code ReadOptions}, or
 * is about outputs.
 */
public enum Flag {
  BUDGET,
  CAPACITY,
  CARRY_OVER,
  COLUMN,
  CONVERT,
  DATES,
  DECIMAL,
  ENCODING,
  FORMAT,
  HIDDEN_ROWS,
  IGNORE,
  JSON,
  LATE_COST,
  LOT_SIZE,
  MAX_BIDS,
  MAX_SIZE_PER,
  MAX_SUM,
  MIN_SIZE_PER,
  ONE_PER,
  OUTPUT,
  PENALTY_RATE,
  SCENARIO_COLUMNS,
  SETUP_COST,
  SHEET,
  SIZE_FIRST,
  STARTS_AT,
  STRICT,
  SUPPLY,
  SUPPLY_SHEET,
  TOGETHER,
  UNIT,
  WHERE;

  /** Returns the flag with a value, ready for a shell. */
  public String with(String value) {
    return this + " " + BadInput.shellWord(value);
  }

  /** Returns the flag with {@code name=value}, ready for a shell. The value may be empty. */
  public String with(String name, String value) {
    return with(name) + "=" + (value.isEmpty() ? "" : BadInput.shellWord(value));
  }

  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
