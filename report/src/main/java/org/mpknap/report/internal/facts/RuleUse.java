package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;

/**
 * What a plan makes of a rule.
 *
 * @param asks what the rule says, in words
 * @param used a sum's value, or else the accepted copies of the rule's items
 * @param price a sum's shadow price, or what a requirement credits its required items. There is
 *     none for items that go together, or if the solver gave no prices
 */
public record RuleUse(
    String name, String asks, State state, BigDecimal used, Optional<BigDecimal> price) {
  /** Where a plan stands under a rule. */
  public enum State {
    AT_MINIMUM("At its minimum"),
    AT_MAXIMUM("At its maximum"),
    EXACT("Met exactly"),
    HAS_ROOM("Has room"),
    ACCEPTED("Bids accepted"),
    DECLINED("Bids declined");

    private final String words;

    State(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    public boolean isTight() {
      return this == AT_MINIMUM || this == AT_MAXIMUM || this == EXACT;
    }
  }

  private static final int MOST_IDS = 4;

  /** Returns the use of each rule, in the instance's order. */
  public static List<RuleUse> of(Result result) {
    List<Rule> rules = result.plan().instance().rules();
    return IntStream.range(0, rules.size())
        .mapToObj(index -> of(result, rules.get(index), index))
        .toList();
  }

  private static RuleUse of(Result result, Rule rule, int index) {
    BigDecimal used = result.plan().ruleUse(index);
    Optional<BigDecimal> price =
        result
            .prices()
            .filter(prices -> rule.kind() != Rule.Kind.TOGETHER)
            .map(
                prices ->
                    prices.rulePrices(index).stream()
                        .skip(rule.kind() == Rule.Kind.REQUIRE ? rule.items().size() : 0)
                        .reduce(BigDecimal.ZERO, BigDecimal::add));
    return new RuleUse(rule.name().orElseThrow(), asks(rule), state(rule, used), used, price);
  }

  private static State state(Rule rule, BigDecimal used) {
    if (rule.kind() != Rule.Kind.SUM) {
      return used.signum() > 0 ? State.ACCEPTED : State.DECLINED;
    }
    boolean atMost = rule.atMost().filter(side -> side.compareTo(used) == 0).isPresent();
    if (rule.atLeast().filter(side -> side.compareTo(used) == 0).isPresent()) {
      return atMost ? State.EXACT : State.AT_MINIMUM;
    }
    return atMost ? State.AT_MAXIMUM : State.HAS_ROOM;
  }

  private static String asks(Rule rule) {
    boolean isCount = rule.weights().stream().allMatch(w -> w.compareTo(BigDecimal.ONE) == 0);
    return switch (rule.kind()) {
      case TOGETHER -> "Together: " + ids(rule.items());
      case REQUIRE -> "Any of " + ids(rule.items()) + " requires " + ids(rule.required());
      case SUM -> range(rule) + (isCount ? " of " : " by the weights of ") + ids(rule.items());
    };
  }

  private static String range(Rule rule) {
    Optional<String> least = rule.atLeast().map(ReportNumbers::exact);
    Optional<String> most = rule.atMost().map(ReportNumbers::exact);
    if (least.isEmpty() || most.isEmpty()) {
      return least.map(side -> "At least " + side).orElseGet(() -> "At most " + most.orElseThrow());
    }
    return least.equals(most)
        ? "Exactly " + least.get()
        : "From " + least.get() + " to " + most.get();
  }

  private static String ids(List<String> ids) {
    if (ids.size() <= MOST_IDS) {
      return ids.isEmpty() ? "no bids" : String.join(", ", ids);
    }
    return ids(ids.subList(0, MOST_IDS))
        + " and "
        + ReportNumbers.count(ids.size() - MOST_IDS)
        + " more";
  }
}
