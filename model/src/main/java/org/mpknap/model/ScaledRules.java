package org.mpknap.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mpknap.model.internal.Decimals;

/**
 * The {@linkplain Rule rules} of a {@link ScaledInstance}, as the rows of a sparse matrix of whole
 * numbers. Immutable.
 *
 * <p>A rule's entries are its items in the order in which they were given, and then those that it
 * requires. The sides of a sum, and its absolute weights over all copies, are each at most {@link
 * ScaledInstance#MAX_TOTAL} in magnitude. These methods leave it to the caller to keep indices in
 * range.
 */
public final class ScaledRules {
  /** The lower side of a sum that has none. Compare with it, but never add to it. */
  public static final long NO_MINIMUM = -ScaledInstance.UNLIMITED;

  /** All of a rule but its entries. */
  record Head(String name, Rule.Kind kind, long atLeast, long atMost, int scale) {}

  static final ScaledRules NONE = new ScaledRules(new Head[0], new int[1], new int[0], new long[0]);

  private final Head[] heads;
  private final int[] starts;
  private final int[] items;
  private final long[] weights;

  ScaledRules(Head[] heads, int[] starts, int[] items, long[] weights) {
    this.heads = heads;
    this.starts = starts;
    this.items = items;
    this.weights = weights;
  }

  /** Returns the number of rules. */
  public int count() {
    return heads.length;
  }

  /** Returns the rule's name. */
  public String name(int rule) {
    return heads[rule].name();
  }

  /** Returns the rule's form. */
  public Rule.Kind kind(int rule) {
    return heads[rule].kind();
  }

  /** Returns the rule's first entry. */
  public int start(int rule) {
    return starts[rule];
  }

  /** Returns the entry after the rule's last, which is the first of the next rule. */
  public int end(int rule) {
    return starts[rule + 1];
  }

  /** Returns the entry's item. None is twice in a rule, unless it both requires and is required. */
  public int item(int entry) {
    return items[entry];
  }

  /**
   * Returns the entry's scaled weight in a sum, which may be 0. In other rules it is -1 for a
   * required item, and otherwise 1.
   */
  public long weight(int entry) {
    return weights[entry];
  }

  /** Returns the least that a sum may be, scaled, or {@link #NO_MINIMUM}. */
  public long atLeast(int rule) {
    return heads[rule].atLeast();
  }

  /** Returns the most that a sum may be, scaled, or {@link ScaledInstance#UNLIMITED}. */
  public long atMost(int rule) {
    return heads[rule].atMost();
  }

  /** Returns the power of ten by which a sum's weights and sides were multiplied. */
  public int scale(int rule) {
    return heads[rule].scale();
  }

  /**
   * Returns for each item the first of those that it goes together with, directly or through
   * others.
   */
  public int[] leaders(int itemCount) {
    int[] leaders = new int[itemCount];
    Arrays.setAll(leaders, item -> item);
    for (int rule = 0; rule < count(); rule++) {
      for (int entry = start(rule) + 1;
          entry < end(rule) && kind(rule) == Rule.Kind.TOGETHER;
          entry++) {
        int one = root(leaders, items[entry - 1]);
        int other = root(leaders, items[entry]);
        leaders[Math.max(one, other)] = Math.min(one, other);
      }
    }
    Arrays.setAll(leaders, item -> leaders[leaders[item]]);
    return leaders;
  }

  @Override
  public String toString() {
    return "ScaledRules[%s rules, %s entries]".formatted(count(), items.length);
  }

  /** Returns the rule in the user's units, with each item's id. */
  Rule rule(int rule, IntFunction<String> ids) {
    List<String> members = new ArrayList<>();
    List<BigDecimal> numbers = new ArrayList<>();
    List<String> required = new ArrayList<>();
    for (int entry = start(rule); entry < end(rule); entry++) {
      boolean isRequired = kind(rule) == Rule.Kind.REQUIRE && weights[entry] < 0;
      (isRequired ? required : members).add(ids.apply(items[entry]));
      if (kind(rule) == Rule.Kind.SUM) {
        numbers.add(Decimals.of(weights[entry], scale(rule)));
      }
    }
    return new Rule(
        kind(rule),
        name(rule),
        List.copyOf(members),
        numbers,
        List.copyOf(required),
        atLeast(rule) == NO_MINIMUM ? null : Decimals.of(atLeast(rule), scale(rule)),
        atMost(rule) == ScaledInstance.UNLIMITED ? null : Decimals.of(atMost(rule), scale(rule)));
  }

  /** Returns the rules whose numbers, in the user's units, are these whole numbers. */
  ScaledRules unscaled() {
    Head[] whole = new Head[heads.length];
    Arrays.setAll(whole, rule -> new Head(name(rule), kind(rule), atLeast(rule), atMost(rule), 0));
    return new ScaledRules(whole, starts, items, weights);
  }

  boolean isSameAs(ScaledRules that) {
    return Arrays.equals(heads, that.heads)
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(items, that.items)
        && Arrays.equals(weights, that.weights);
  }

  /** Follows the links to a group's first item, and halves the path on the way. */
  private static int root(int[] links, int item) {
    int at = item;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }
}
