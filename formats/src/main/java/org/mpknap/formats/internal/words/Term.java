package org.mpknap.formats.internal.words;

import com.google.common.base.Suppliers;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The terms of the {@link Lexicon} that are no column's role. Each is compiled on first use. */
@SuppressWarnings("ImmutableEnumChecker") // The pattern is only remembered.
public enum Term {

  // Whole headers whose role depends on the rest of the table.

  /** A bid's size, or what a job earns. */
  WEIGHT,
  OTHER_WEIGHT,
  /** The price of one unit, or of the whole bid. */
  BARE_PRICE,
  /** A bid's size or its reward, whichever the table lacks. */
  BARE_AMOUNT,
  /** A number of copies beside a weight, and perhaps of pieces beside a quantity. */
  COUNT,
  TASK,
  /** How long a task takes. */
  LENGTH,
  PRIORITY,
  /** Over plain numbers, these are as likely quantities as deadlines. */
  DATE_OR_QUANTITY,
  MONEY,
  /** What follows "per" where money is not for one unit. */
  WHOLE_BID,
  /** The number that an order's lines share. */
  ORDER,
  /** Money that is for a whole order, on whichever line it stands. */
  SUM_OF_ORDER,
  CUSTOMER,
  /** The label of a row that has what each column may add up to. */
  BUDGET,

  // Whole headers of unused columns.

  PURCHASE_PRICE,
  VAGUE_COUNT,
  QUANTITY,
  OTHER_SIZE,
  /** "Pallet" over numbers says which one, and "Temp min" counts no minutes. */
  NO_MEASURE,
  RELEASE,
  MACHINE,
  SEQUENCE,
  SETUP_COST,
  /** The last date on which a late delivery is accepted. */
  GRACE,
  PARTIAL,
  ALTERNATIVE,
  STATUS,
  ANY_COST,
  /** Supply that is spoken for, or is lost. */
  NOT_FREE,
  LEAD_TIME,
  /** What tells apart the receipts of one period. */
  SOURCE,
  PURCHASE_ORDER,

  // Single words of a header.

  DUE,
  NOT_DUE,
  /** The event behind a date that is no deadline. */
  PAST,
  WITHDRAWAL,
  LABEL,
  DISCOUNT_WORD,
  COST_WORD,
  PER_UNIT,
  /** Money from which the costs have been taken off. */
  PROFIT,
  PENALTY,
  TIMES,
  /** The part of a size that has been delivered, and the part that has not. */
  SERVED,
  UNSERVED,
  LATE,
  MUST,
  /** Numbers beside the supply that name something, or follow from it. */
  ASIDE,
  /** Notes and names. */
  REMARK,
  /** Where, how or by whom a row is handled, which is often written as a code. */
  PLACE,
  SCENARIO_NAME,
  /** A word in brackets that is no unit. */
  QUALIFIER,

  // Cells.

  YES,
  NO,
  MUST_MARK,
  NO_LIMIT,
  /** Stands where a list of other rows is empty. */
  NOTHING,
  TOTAL,
  /** Says that a row no longer counts. */
  VOID,

  // Parts of units.

  /** Follows "per", and is no unit. */
  NO_UNIT,
  /** Stands where a unit could, and states none. */
  ANY_UNIT,
  /** Comes before the amount at which a rate begins. */
  ABOVE,
  PER_DAY,
  PER_WEEK,
  PER_MONTH,
  PER_YEAR,
  MONTH,
  QUARTER,
  ANNUM,
  THOUSAND,
  MILLION,
  BILLION;

  private final Supplier<Pattern> pattern = Suppliers.memoize(() -> Pattern.compile(regex()));

  /** Returns the term as a group, for use in a larger pattern. */
  public String regex() {
    return Lexicon.regex(name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  /** Returns whether the text, which is in lower case, is this term. */
  public boolean matches(String text) {
    return pattern.get().matcher(text).matches();
  }

  public boolean isWordOf(String text) {
    return Words.of(text).stream().anyMatch(this::matches);
  }
}
