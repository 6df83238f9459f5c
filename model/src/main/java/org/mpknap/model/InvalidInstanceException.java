package org.mpknap.model;

import java.util.OptionalInt;

/**
 * Thrown when data does not make an instance. The message names the place, the cause and the
 * remedy; the parts are also given separately, so that a file's reader can name its own place.
 */
public final class InvalidInstanceException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int item;
  private final int scenario;
  private final int period;
  private final int tier;
  private final int limit;
  private final int rule;
  private final int product;
  private final String field;
  private final String problem;
  private final boolean aboutRange;

  InvalidInstanceException(Place place, String problem, boolean aboutRange) {
    super(place + ": " + problem);
    this.item = place.item();
    this.scenario = place.scenario();
    this.period = place.period();
    this.tier = place.tier();
    this.limit = place.limit();
    this.rule = place.rule();
    this.product = place.product();
    this.aboutRange = aboutRange;
    this.field = place.field();
    this.problem = problem;
  }

  /** Returns the index of the item at fault, if it is one item. */
  public OptionalInt item() {
    return optional(item);
  }

  /** Returns the index of the scenario at fault, if it is one scenario. */
  public OptionalInt scenario() {
    return optional(scenario);
  }

  /** Returns the period at fault, from 1, if it is one period. */
  public OptionalInt period() {
    return optional(period);
  }

  /** Returns the index of the purchase tier at fault within its period, if it is one tier. */
  public OptionalInt tier() {
    return optional(tier);
  }

  /** Returns the index of the limit at fault, if it is one limit. */
  public OptionalInt limit() {
    return optional(limit);
  }

  /** Returns the index of the rule at fault, if it is one rule. */
  public OptionalInt rule() {
    return optional(rule);
  }

  /** Returns the index of the product whose supply or costs are at fault, if it is one product. */
  public OptionalInt product() {
    return optional(product);
  }

  /** Returns the field at fault under its name in instance JSON, such as {@code "size"}. */
  public String field() {
    return field;
  }

  /** Returns the cause and the remedy, without the place. */
  public String problem() {
    return problem;
  }

  /** Returns whether scaling made numbers too large, so that fewer decimal places may help. */
  boolean isAboutRange() {
    return aboutRange;
  }

  /** Returns this error about a supply, as one about that of a product. */
  InvalidInstanceException inProduct(int index, String name) {
    Place place = new Place(item, scenario, period, tier, -1, -1, index, name, field);
    return new InvalidInstanceException(place, problem, aboutRange);
  }

  private static OptionalInt optional(int index) {
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }
}
