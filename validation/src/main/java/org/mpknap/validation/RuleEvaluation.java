package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledRules;

/** What a choice of items makes of the rules, read straight from their definitions. */
final class RuleEvaluation {
  private final ItemCounts items;
  private final ScaledRules rules;

  /** Follows the counts as they change. */
  RuleEvaluation(ItemCounts items) {
    this.items = items;
    rules = items.instance().scaled().rules();
  }

  /** Returns a sum in the user's units; for other rules, the copies of all but required items. */
  BigDecimal use(int rule) {
    return BigDecimal.valueOf(scaledUse(rule), rules.scale(rule));
  }

  boolean holds(int rule) {
    return switch (rules.kind(rule)) {
      case SUM -> rules.atLeast(rule) <= scaledUse(rule) && scaledUse(rule) <= rules.atMost(rule);
      case TOGETHER -> entries(rule).allMatch(entry -> count(entry) == count(rules.start(rule)));
      case REQUIRE ->
          entries(rule).noneMatch(entry -> rules.weight(entry) > 0 && count(entry) > 0)
              || entries(rule).noneMatch(entry -> rules.weight(entry) < 0 && count(entry) == 0);
    };
  }

  /** Returns a sentence on the first rule that is broken, if one is. */
  Optional<String> breach() {
    return IntStream.range(0, rules.count())
        .filter(rule -> !holds(rule))
        .mapToObj(
            rule -> "The plan breaks the rule \"%s\": %s.".formatted(rules.name(rule), how(rule)))
        .findFirst();
  }

  /** Returns a sentence on the first name in a conflict that is no limit's or rule's, if any is. */
  static Optional<String> unknownName(Instance instance, List<String> conflict) {
    Set<String> known = new HashSet<>();
    instance.limits().forEach(limit -> known.add(limit.name()));
    instance.rules().forEach(rule -> known.add(rule.name().orElseThrow()));
    return conflict.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .map(
            name ->
                "The conflict names \"%s\", which is no limit or rule of the instance."
                    .formatted(name));
  }

  private String how(int rule) {
    return switch (rules.kind(rule)) {
      case SUM -> "its items add up to " + Fraction.certain(use(rule));
      case TOGETHER -> "its items differ in their accepted copies";
      case REQUIRE -> "a required item is declined";
    };
  }

  private long scaledUse(int rule) {
    return entries(rule)
        .filter(entry -> rules.kind(rule) == Rule.Kind.SUM || rules.weight(entry) > 0)
        .mapToLong(entry -> rules.weight(entry) * count(entry))
        .sum();
  }

  private IntStream entries(int rule) {
    return IntStream.range(rules.start(rule), rules.end(rule));
  }

  private long count(int entry) {
    return items.count(rules.item(entry));
  }
}
