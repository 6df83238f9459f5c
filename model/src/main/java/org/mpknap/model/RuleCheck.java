package org.mpknap.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;

/** What a plan's accepted copies make of the rules. */
final class RuleCheck {
  private final Instance instance;
  private final ScaledRules rules;
  private final AcceptedCopies copies;

  RuleCheck(Instance instance, AcceptedCopies copies) {
    this.instance = instance;
    this.copies = copies;
    rules = instance.scaled().rules();
  }

  /**
   * Returns the scaled sum; for other rules, the accepted copies of the items that are not the
   * required ones.
   */
  long use(int rule) {
    long use = 0;
    for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
      long weight =
          rules.kind(rule) == Rule.Kind.SUM
              ? rules.weight(entry)
              : Math.max(0, rules.weight(entry));
      use += weight * count(entry);
    }
    return use;
  }

  /** Returns a sentence on the first rule that is broken, if one is. */
  Optional<String> violation() {
    for (int rule = 0; rule < rules.count(); rule++) {
      String breach =
          switch (rules.kind(rule)) {
            case SUM -> outsideRange(rule);
            case TOGETHER -> apart(rule);
            case REQUIRE -> lacking(rule);
          };
      if (breach != null) {
        return Optional.of(
            "The plan breaks the rule \"%s\": %s.".formatted(rules.name(rule), breach));
      }
    }
    return Optional.empty();
  }

  private @Nullable String outsideRange(int rule) {
    long use = use(rule);
    boolean isLow = use < rules.atLeast(rule);
    if (!isLow && use <= rules.atMost(rule)) {
      return null;
    }
    return "its items add up to %s, where the rule asks for at %s %s"
        .formatted(
            Decimals.of(use, rules.scale(rule)).toPlainString(),
            isLow ? "least" : "most",
            Decimals.of(isLow ? rules.atLeast(rule) : rules.atMost(rule), rules.scale(rule))
                .toPlainString());
  }

  private @Nullable String apart(int rule) {
    for (int entry = rules.start(rule) + 1; entry < rules.end(rule); entry++) {
      if (count(entry) != count(entry - 1)) {
        return "it accepts %s of \"%s\" and %s of \"%s\""
            .formatted(count(entry - 1), id(entry - 1), count(entry), id(entry));
      }
    }
    return null;
  }

  /** The items that require come first. */
  private @Nullable String lacking(int rule) {
    int accepted = -1;
    for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
      if (rules.weight(entry) > 0 && count(entry) > 0) {
        accepted = entry;
      } else if (rules.weight(entry) < 0 && count(entry) == 0 && accepted >= 0) {
        return "it accepts \"%s\" without \"%s\"".formatted(id(accepted), id(entry));
      }
    }
    return null;
  }

  private long count(int entry) {
    return copies.count(rules.item(entry));
  }

  private String id(int entry) {
    return instance.id(rules.item(entry));
  }
}
