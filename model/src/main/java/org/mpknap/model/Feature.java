package org.mpknap.model;

/**
 * Something that an instance may use beyond 0/1 items and one hard supply. An instance {@linkplain
 * Instance#features lists} those that it uses, and a solver {@linkplain Solver#features those that
 * it knows}. Later versions may add constants.
 */
public enum Feature {
  /** Any shortfall can be bought, at one rate for each period. */
  PENALTIES("penalty rates"),
  /** Supply is one of several scenarios. */
  SCENARIOS("scenarios"),
  /** Every plan must accept some of the items. */
  COMMITTED_ITEMS("committed items"),
  /** Side constraints cap the number or the weight of the accepted items in given sets. */
  LIMITS("limits"),
  /** Some item has more than one copy. */
  QUANTITIES("quantities"),
  /** Only so much can be kept from one period to the next. */
  STORAGE_LIMITS("storage limits"),
  /** Keeping stock from one period to the next costs money. */
  HOLDING_COSTS("holding costs"),
  /** Purchases have price breaks, fixed costs or caps, in place of penalty rates. */
  PURCHASE_COSTS("purchase costs"),
  /** There are {@linkplain Rule rules}, so that there may be no feasible plan at all. */
  RULES("rules"),
  /** Each item draws on the supply of one of several {@linkplain Product products}. */
  PRODUCTS("products");

  private final String label;

  Feature(String label) {
    this.label = label;
  }

  /** Returns the words for it in a sentence, such as {@code storage limits}. */
  public String label() {
    return label;
  }
}
