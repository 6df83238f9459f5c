package org.mpknap.validation;

import java.util.Locale;

/**
 * How a generated instance's rewards, sizes and supply relate. R is the range of sizes.
 *
 * <p>The families up to {@link #CIRCLE} are those of D. Pisinger, <i>Where are the hard knapsack
 * problems?</i> (2005). Those from {@link #MARKET} to {@link #JOBS} are shaped like real orders and
 * schedules. The rest aim at mistakes.
 */
public enum Family {
  /** Reward and size are independent, from 1 to R. */
  UNCORRELATED,
  /** The reward is within R/10 of the size. */
  WEAKLY_CORRELATED,
  /** The reward is the size plus R/10. */
  STRONGLY_CORRELATED,
  /** The size is the reward plus R/10. */
  INVERSE_STRONGLY_CORRELATED,
  /** The reward is within R/500 of the size plus R/10. */
  ALMOST_STRONGLY_CORRELATED,
  /** The reward is the size. */
  SUBSET_SUM,
  /** Sizes are from 100 R to 100.1 R, and rewards independent. */
  SIMILAR_SIZES,
  /** Every item is a multiple, up to 10, of one of two strongly correlated items. */
  SPANNER,
  /** The reward is the size plus 3R/10 if 6 divides the size, and else plus 2R/10. */
  MULTIPLE_STRONGLY_CORRELATED,
  /** The reward is the size, rounded up to a multiple of 3. */
  PROFIT_CEILING,
  /** The rewards lie on an arc over the sizes. */
  CIRCLE,
  /** All items have one size. */
  EQUAL_SIZES,
  /** Few distinct rewards, sizes and densities, and many identical items. */
  TIES,
  /** Many sizes are zero, and many rewards zero or negative. */
  ZEROS,
  /** Many periods have no supply or no items. */
  EMPTY_PERIODS,
  /** Each period's supply is the size of some of its items, or one unit more or less. */
  TIGHT_FITS,
  /** Rewards, sizes or both are near 2^31, 2^53 or the limit of exact arithmetic, whatever R. */
  HUGE,
  /** Rewards have two decimal places, sizes and supply three. */
  DECIMALS,
  /** Rewards lie on or beside the thresholds at which approximation schemes round or discard. */
  THRESHOLDS,
  /** An order book: many small orders and a few large, each at its own price of about 5,000. */
  MARKET,
  /** An order book whose prices come from a list of five. */
  LIST,
  /** An order book in which larger orders pay less for a unit. */
  DISCOUNT,
  /** An order book with one price, less a fixed fee for each order. */
  FEE,
  /**
   * Jobs on one machine, after Potts and Van Wassenhove (1988). The weight is the time plus up to
   * R/5, and the periods are due dates that lie within a window of the total time.
   */
  JOBS,
  /**
   * Sizes are in the top fifth of R, or anywhere in it. The reward is a multiple of the size plus a
   * constant, plus 0 to 3. The multiple has any magnitude up to the limit of exact arithmetic, so
   * that doubles often cannot tell the best plans apart.
   */
  NEAR_TIES;

  /** Returns the name used on the command line, such as {@code subset-sum}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
