package org.mpknap.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A condition on the accepted copies of some items, which it names by id. Unlike a {@link Limit},
 * it can call for items as well as bar them. Immutable.
 *
 * <pre>{@code
 * Rule.together(List.of("A/1", "A/2")).withName("order A ships complete")
 * Rule.count(List.of("B", "B-late")).withAtLeast(1).withAtMost(1)
 * Rule.sum(Map.of("A/1", 30, "C", 15)).withAtLeast(15)
 * Rule.require(List.of("A/2", "C"), List.of("cleaning"))
 * }</pre>
 *
 * <p>A double counts as the decimal that it prints as. The {@linkplain InstanceBuilder#rule
 * builder} checks ids and sides, since it can name the place.
 */
public final class Rule {
  /** The form of a rule. Later versions may add constants. */
  public enum Kind {
    /** The accepted copies, each times its item's weight, add up to a number within a range. */
    SUM,
    /** The items have the same number of accepted copies. */
    TOGETHER,
    /** Any copy of one of the items needs at least one copy of each required item. */
    REQUIRE
  }

  private final Kind kind;
  private final @Nullable String name;
  private final List<String> items;
  // One for each item of a sum, and otherwise none.
  private final List<BigDecimal> weights;
  private final List<String> required;
  private final @Nullable BigDecimal atLeast;
  private final @Nullable BigDecimal atMost;

  Rule(
      Kind kind,
      @Nullable String name,
      List<String> items,
      List<BigDecimal> weights,
      List<String> required,
      @Nullable BigDecimal atLeast,
      @Nullable BigDecimal atMost) {
    this.kind = kind;
    this.name = name;
    this.items = items;
    this.weights = weights;
    this.required = required;
    this.atLeast = atLeast;
    this.atMost = atMost;
  }

  /** Returns a rule on the number of accepted copies of these items. It has yet to get a side. */
  public static Rule count(Collection<String> ids) {
    return new Rule(
        Kind.SUM,
        null,
        List.copyOf(ids),
        Collections.nCopies(ids.size(), BigDecimal.ONE),
        List.of(),
        null,
        null);
  }

  /**
   * Returns a rule on the accepted copies' total weight, with weights of any sign by id. It has yet
   * to get a side.
   */
  public static Rule sum(Map<String, ? extends Number> weights) {
    List<BigDecimal> numbers = new ArrayList<>(weights.size());
    for (Number weight : weights.values()) {
      numbers.add(read(weight, "weights"));
    }
    return new Rule(Kind.SUM, null, List.copyOf(weights.keySet()), numbers, List.of(), null, null);
  }

  /** Returns the rule that these items have the same number of accepted copies. */
  public static Rule together(Collection<String> ids) {
    return new Rule(Kind.TOGETHER, null, List.copyOf(ids), List.of(), List.of(), null, null);
  }

  /**
   * Returns the rule that any copy of one of the items needs at least one copy of each required
   * item.
   */
  public static Rule require(Collection<String> ids, Collection<String> required) {
    return new Rule(
        Kind.REQUIRE, null, List.copyOf(ids), List.of(), List.copyOf(required), null, null);
  }

  /** Returns this rule with a name for messages and reports. */
  public Rule withName(String name) {
    return new Rule(kind, name, items, weights, required, atLeast, atMost);
  }

  /**
   * Returns this count or sum with the least that it may be.
   *
   * @throws IllegalStateException if the rule is of another kind
   */
  public Rule withAtLeast(Number atLeast) {
    return new Rule(kind, name, items, weights, required, side(atLeast, "atLeast"), atMost);
  }

  /**
   * Returns this count or sum with the most that it may be.
   *
   * @throws IllegalStateException if the rule is of another kind
   */
  public Rule withAtMost(Number atMost) {
    return new Rule(kind, name, items, weights, required, atLeast, side(atMost, "atMost"));
  }

  /** Returns the rule's form. */
  public Kind kind() {
    return kind;
  }

  /**
   * Returns the name. In an instance every rule has one: {@code "rule 3"} for the third, unless it
   * was given another.
   */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** Returns the ids of the items that are added up, go together, or require others. */
  public List<String> items() {
    return items;
  }

  /** Returns the weight of each of the {@link #items} of a sum. Other rules have none. */
  public List<BigDecimal> weights() {
    return Collections.unmodifiableList(weights);
  }

  /** Returns the ids of the items that are required. Other kinds of rule have none. */
  public List<String> required() {
    return required;
  }

  /** Returns the least that a sum may be, if it has that side. */
  public Optional<BigDecimal> atLeast() {
    return Optional.ofNullable(atLeast);
  }

  /** Returns the most that a sum may be, if it has that side. */
  public Optional<BigDecimal> atMost() {
    return Optional.ofNullable(atMost);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule that
        && kind == that.kind
        && name().equals(that.name())
        && items.equals(that.items)
        && weights.equals(that.weights)
        && required.equals(that.required)
        && atLeast().equals(that.atLeast())
        && atMost().equals(that.atMost());
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, name, items);
  }

  @Override
  public String toString() {
    return "Rule[%s%s, %s items%s%s]"
        .formatted(
            name == null ? "" : name + ", ",
            kind,
            items.size() + required.size(),
            atLeast == null ? "" : ", at least " + atLeast.toPlainString(),
            atMost == null ? "" : ", at most " + atMost.toPlainString());
  }

  private BigDecimal side(Number number, String field) {
    if (kind != Kind.SUM) {
      throw new IllegalStateException(
          "Only a count or a sum has " + field + ". Start from Rule.count or Rule.sum.");
    }
    return read(number, field);
  }

  private static BigDecimal read(Number number, String field) {
    Place place = Place.field(field);
    return place.inRange(Precision.AS_PRINTED.read(number, place));
  }
}
