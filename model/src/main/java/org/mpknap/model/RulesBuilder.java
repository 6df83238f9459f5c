package org.mpknap.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.DecimalColumn.Multiplicity;

/** Collects and checks rules. Their items may be named before they are added. */
final class RulesBuilder {
  // Rules that are taken over as they stand, until an edit needs them by id.
  private ScaledRules source;
  private final Ids sourceIds;
  private final List<Rule> rules = new ArrayList<>();

  RulesBuilder() {
    this(ScaledRules.NONE, Ids.positions(0));
  }

  RulesBuilder(ScaledRules source, Ids sourceIds) {
    this.source = source;
    this.sourceIds = sourceIds;
  }

  boolean isEmpty() {
    return source.count() + rules.size() == 0;
  }

  void add(Rule rule) {
    int index = source.count() + rules.size();
    Rule named = rule.name().isPresent() ? rule : rule.withName("rule " + (index + 1));
    if (rule.kind() == Rule.Kind.SUM && rule.atLeast().isEmpty() && rule.atMost().isEmpty()) {
      throw place(index, named, "atLeast")
          .error("it is missing, and so is atMost. Give one of them, or both.");
    }
    if (rule.atLeast().isPresent()
        && rule.atMost().isPresent()
        && rule.atLeast().get().compareTo(rule.atMost().get()) > 0) {
      throw place(index, named, "atLeast")
          .error(
              "%s is above the atMost of %s. Lower it, or swap the two.",
              rule.atLeast().get(), rule.atMost().get());
    }
    rules.add(named);
  }

  /**
   * Takes all items but those with these ascending indices out of the rules, before the item table
   * drops them.
   */
  void keep(int[] kept, ItemColumns.Builder items) {
    if (isEmpty()) {
      return;
    }
    ScaledRules all = build(items.ids(), items.copies());
    Ids keptIds = items.idsAfterKeeping(kept);
    source = ScaledRules.NONE;
    rules.clear();
    Ids before = items.ids();
    UnaryOperator<@Nullable String> renamed =
        id -> {
          int place = id == null ? -1 : Arrays.binarySearch(kept, before.indexOf(id));
          return place < 0 ? null : keptIds.get(place);
        };
    for (int index = 0; index < all.count(); index++) {
      rules.add(restricted(all.rule(index, before::get), renamed));
    }
  }

  ScaledRules build(Ids ids, Multiplicity copies) {
    if (isEmpty()) {
      return ScaledRules.NONE;
    }
    if (rules.isEmpty()
        && IntStream.range(0, source.count()).allMatch(rule -> fits(source, rule, copies))) {
      return source;
    }
    unpack();
    long entries =
        rules.stream().mapToLong(rule -> rule.items().size() + (long) rule.required().size()).sum();
    if (entries > InstanceBuilder.MAX_LIMIT_ENTRIES) {
      throw Place.field("rules")
          .error(
              "they name items more than %s times in all, the limit. Use fewer.",
              InstanceBuilder.MAX_LIMIT_ENTRIES);
    }
    Matrix matrix = new Matrix(ids, (int) entries);
    ScaledRules.Head[] heads = new ScaledRules.Head[rules.size()];
    int[] starts = new int[heads.length + 1];
    for (int index = 0; index < heads.length; index++) {
      heads[index] = matrix.add(index, rules.get(index), copies);
      starts[index + 1] = matrix.count;
    }
    return new ScaledRules(heads, starts, matrix.items, matrix.weights);
  }

  private void unpack() {
    ScaledRules packed = source;
    rules.addAll(
        0,
        IntStream.range(0, packed.count())
            .mapToObj(rule -> packed.rule(rule, sourceIds::get))
            .toList());
    source = ScaledRules.NONE;
  }

  /** Returns the rule with each item under a new id, or without it if that is null. */
  private static Rule restricted(Rule rule, UnaryOperator<@Nullable String> renamed) {
    List<String> items = new ArrayList<>();
    List<BigDecimal> weights = new ArrayList<>();
    for (int i = 0; i < rule.items().size(); i++) {
      String id = renamed.apply(rule.items().get(i));
      if (id != null) {
        items.add(id);
        weights.addAll(rule.kind() == Rule.Kind.SUM ? rule.weights().subList(i, i + 1) : List.of());
      }
    }
    List<String> required = new ArrayList<>();
    for (String id : rule.required()) {
      Optional.ofNullable(renamed.apply(id)).ifPresent(required::add);
    }
    return new Rule(
        rule.kind(),
        rule.name().orElseThrow(),
        items,
        weights,
        required,
        rule.atLeast().orElse(null),
        rule.atMost().orElse(null));
  }

  /** Returns whether a sum is still within range, as it may not be with new quantities. */
  private static boolean fits(ScaledRules rules, int rule, Multiplicity copies) {
    long room = ScaledInstance.MAX_TOTAL;
    for (int entry = rules.start(rule);
        entry < rules.end(rule) && rules.kind(rule) == Rule.Kind.SUM;
        entry++) {
      long times = copies.of(rules.item(entry));
      if (Math.abs(rules.weight(entry)) > room / times) {
        return false;
      }
      room -= Math.abs(rules.weight(entry)) * times;
    }
    return true;
  }

  private static Place place(int index, Rule rule, String field) {
    return Place.rule(index, rule.name().orElseThrow(), field);
  }

  /** The entries of the rules so far, with indices in place of ids. */
  private static final class Matrix {
    final Ids ids;
    final int[] items;
    final long[] weights;
    // By item: its latest entry, plus one.
    final int[] seen;
    int count;

    Matrix(Ids ids, int entries) {
      this.ids = ids;
      items = new int[entries];
      weights = new long[entries];
      seen = new int[ids.count()];
    }

    ScaledRules.Head add(int index, Rule rule, Multiplicity copies) {
      String name = rule.name().orElseThrow();
      int start = count;
      boolean isCount = rule.weights().stream().allMatch(BigDecimal.ONE::equals);
      Place place =
          place(
              index,
              rule,
              rule.kind() == Rule.Kind.TOGETHER ? "together" : isCount ? "items" : "weights");
      append(rule.items(), 1, place);
      append(rule.required(), -1, place(index, rule, "require"));
      if (rule.kind() != Rule.Kind.SUM) {
        return new ScaledRules.Head(
            name, rule.kind(), ScaledRules.NO_MINIMUM, ScaledInstance.UNLIMITED, 0);
      }
      // A range has no safe side to be rounded to, so its numbers are always kept exactly.
      DecimalColumn column = DecimalColumn.of(rule.weights());
      int scale =
          Math.max(
              column.decimals(),
              Math.max(
                  rule.atLeast().map(BigDecimal::scale).orElse(0),
                  rule.atMost().map(BigDecimal::scale).orElse(0)));
      long[] scaled =
          column
              .scaled(scale, RoundingMode.UNNECESSARY, entry -> copies.of(items[start + entry]))
              .orElseThrow(() -> place.tooLarge("the total over all items and copies", scale));
      System.arraycopy(scaled, 0, weights, start, scaled.length);
      return new ScaledRules.Head(
          name,
          rule.kind(),
          rule.atLeast()
              .map(side -> scale(side, scale, place(index, rule, "atLeast")))
              .orElse(ScaledRules.NO_MINIMUM),
          rule.atMost()
              .map(side -> scale(side, scale, place(index, rule, "atMost")))
              .orElse(ScaledInstance.UNLIMITED),
          scale);
    }

    private void append(List<String> members, long weight, Place place) {
      int start = count;
      for (String id : members) {
        int item = ids.indexOf(id);
        if (item < 0) {
          throw place.error(
              "no item has the id \"%s\". Correct it, or take it out of the rule.", id);
        }
        if (seen[item] > start) {
          throw place.error("\"%s\" is given twice. Name each item once.", id);
        }
        items[count] = item;
        weights[count++] = weight;
        seen[item] = count;
      }
    }

    private static long scale(BigDecimal side, int scale, Place place) {
      return side.signum() * Scaling.scale(side.abs(), scale, RoundingMode.UNNECESSARY, place);
    }
  }
}
