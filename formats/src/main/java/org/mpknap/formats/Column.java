package org.mpknap.formats;

import org.mpknap.formats.internal.column.ColumnRole;

/** What a table's column can mean. */
public enum Column {
  /** A bid's or job's name. */
  ID,
  /** What a whole bid earns, or a job's weight. */
  REWARD,
  /** What one unit of a bid earns. */
  UNIT_PRICE,
  /** How much supply a bid uses. */
  SIZE,
  /** How long a job runs. */
  PROCESSING_TIME,
  /** When a bid or job is due. */
  DEADLINE,
  /** Whether a bid must be served. */
  COMMITTED,
  /** When supply arrives. */
  PERIOD,
  /** How much arrives in the period. */
  SUPPLY,
  /** How much has arrived in all by the period. */
  CAPACITY,
  /** What a unit of shortfall costs in the period. */
  PENALTY_RATE,
  /** The scenario that a row of supply belongs to. */
  SCENARIO,
  /** The probability of the row's scenario. */
  PROBABILITY,
  /** What one unit of a bid costs, to be taken off its reward. Read only when named. */
  UNIT_COST,
  /** What a whole bid costs, to be taken off its reward. Read only when named. */
  COST,
  /** A percentage or an amount to be taken off a bid's reward. Read only when named. */
  DISCOUNT,
  /** The unit of the row's size or supply. */
  UNIT,
  /** The currency of the row's money. */
  CURRENCY,
  /** The product that a bid asks for, or that arrives. Each has its own stock. */
  PRODUCT,
  /** What tells apart the rows of one order. */
  LINE,
  /** The year of the row's week, month or quarter. */
  YEAR,
  /** How many copies of a bid may be accepted, each with the row's size and reward. */
  COPIES,
  /** The size of the lots in which a bid may be filled in part. */
  LOT_SIZE,
  /** What is in stock when the first period begins. */
  OPENING_STOCK,
  /** The most that can be kept after the period. */
  STORAGE_LIMIT,
  /** What a unit kept after the period costs. */
  HOLDING_COST,
  /** The most that can be bought in the period. */
  PURCHASE_CAP,
  /** What buying anything at all in the period costs. */
  ORDER_COST,
  /** What a unit costs once the period's purchase passes the amount in the header. */
  PRICE_BREAK,
  /** What the row's unit price is for, such as {@code kg}, {@code EUR/t} or {@code 100} units. */
  PRICE_UNIT,
  /** A column by which an option picks rows or sets a limit. It is named in that option. */
  RULE,
  /** What a whole order earns, on its first line or on each. It stands in for the reward. */
  ORDER_TOTAL,
  /** The ids of the rows without which this one cannot be accepted. */
  REQUIRES,
  /** The last date on which a bid may be served late. Read only when named. */
  LAST_DATE,
  /** What each period costs that a bid is served late. Read only when named. */
  LATE_COST;

  /** Returns the name used on the command line, such as {@code unit-price}. */
  public String label() {
    return role().label();
  }

  ColumnRole role() {
    return ColumnRole.valueOf(name());
  }
}
