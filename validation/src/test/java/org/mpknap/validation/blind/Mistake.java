package org.mpknap.validation.blind;

import java.util.Locale;

/** The one thing that a solver gets wrong. */
enum Mistake {
  NONE,
  /** Scales by the largest reward that fits the horizon, though it may not fit its deadline. */
  SCALES_BY_UNFIT_ITEM,
  /** Trims against the state before, kept or not, so that the losses add up along a chain. */
  TRIMS_AGAINST_DROPPED_STATE,
  /** Breaks no ties in dominance, so that equal items rule each other out. */
  EQUAL_ITEMS_DOMINATE,
  /** Ends the table at twice the greedy value, which bounds the optimum for one period only. */
  TABLE_ENDS_AT_TWICE_GREEDY,
  /** Compares reward and penalty in single precision, where a thin margin vanishes. */
  MARGIN_IN_FLOATS,
  /** Charges no penalty in unlikely scenarios, however much they cost. */
  IGNORES_RARE_SCENARIOS,
  /** Prunes at (1 - epsilon) times the bound, which proves only a ratio of 1 / (1 - epsilon). */
  PRUNES_AT_ONE_MINUS_EPSILON;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
