package org.mpknap.cli;

import static org.mpknap.cli.TerminalNumbers.amount;
import static org.mpknap.cli.TerminalNumbers.price;

import com.google.common.collect.Sets;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;

/** Prints limits and rules: what a plan makes of them, or which of them conflict. */
final class ConstraintText {
  private static final int MOST_IDS = 4;
  private static final int MOST_IN_CONFLICT = 20;

  private ConstraintText() {}

  /** Prints the limits and the rules, if there are any, with the dearest first. */
  static void print(Result result, PrintWriter out) {
    Plan plan = result.plan();
    List<Limit> limits = plan.instance().limits();
    table(
        List.of("Limit", "Used", "At most"),
        limits.size(),
        i ->
            List.of(limits.get(i).name(), amount(plan.limitUse(i)), amount(limits.get(i).atMost())),
        result.prices().map(prices -> prices::limitPrice),
        limit -> true,
        out);
    List<Rule> rules = plan.instance().rules();
    table(
        List.of("Rule", "Used", "Asks"),
        rules.size(),
        i ->
            List.of(rules.get(i).name().orElseThrow(), amount(plan.ruleUse(i)), asks(rules.get(i))),
        result.prices().map(prices -> i -> priceOf(rules.get(i), prices, i)),
        rule -> rules.get(rule).kind() != Rule.Kind.TOGETHER,
        out);
  }

  /** Prints what each limit and rule with one of these names says; sums before mere links. */
  static void printConflict(Instance instance, List<String> conflict, PrintWriter out) {
    Set<String> names = Set.copyOf(conflict);
    // Conditions such as a promise have only their names.
    Stream<String> conditions =
        Sets.difference(new LinkedHashSet<>(conflict), names(instance)).stream();
    Stream<String> own =
        Stream.concat(
            instance.limits().stream()
                .filter(limit -> names.contains(limit.name()))
                .map(limit -> limit.name() + ": " + inWords(limit)),
            instance.rules().stream()
                .filter(rule -> names.contains(rule.name().orElseThrow()))
                .sorted(Comparator.comparing(rule -> rule.kind() != Rule.Kind.SUM))
                .map(rule -> rule.name().orElseThrow() + ": " + inWords(rule)));
    List<String> lines = Stream.concat(conditions, own).toList();
    for (int line = 0; line < Math.min(lines.size(), MOST_IN_CONFLICT); line++) {
      TextTable.line(out, line == 0 ? "Conflict" : "", lines.get(line));
    }
    if (lines.size() > MOST_IN_CONFLICT) {
      TextTable.line(
          out, "", "... " + (lines.size() - MOST_IN_CONFLICT) + " more; --json has them all");
    }
  }

  /** Returns the names of the limits and rules. */
  static Set<String> names(Instance instance) {
    return Stream.concat(
            instance.limits().stream().map(Limit::name),
            instance.rules().stream().flatMap(rule -> rule.name().stream()))
        .collect(Collectors.toSet());
  }

  private static void table(
      List<String> header,
      int count,
      IntFunction<List<String>> row,
      Optional<IntFunction<BigDecimal>> priceOf,
      IntPredicate hasPrice,
      PrintWriter out) {
    if (count == 0) {
      return;
    }
    if (priceOf.isEmpty()) {
      TextTable.print(out, header, count, row);
      return;
    }
    List<BigDecimal> prices = IntStream.range(0, count).mapToObj(priceOf.get()).toList();
    List<Integer> order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparing((Integer i) -> prices.get(i).abs()).reversed())
            .toList();
    TextTable.print(
        out,
        plus(header, "Price"),
        count,
        place -> {
          int i = order.get(place);
          return plus(row.apply(i), hasPrice.test(i) ? price(prices.get(i)) : "");
        });
  }

  /** A requirement's price is what its required items are credited. */
  private static BigDecimal priceOf(Rule rule, Prices prices, int index) {
    return prices.rulePrices(index).stream()
        .skip(rule.kind() == Rule.Kind.REQUIRE ? rule.items().size() : 0)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static String asks(Rule rule) {
    return switch (rule.kind()) {
      case TOGETHER -> rule.items().size() + " together";
      case REQUIRE ->
          "requires "
              + (rule.required().size() == 1
                  ? rule.required().get(0)
                  : rule.required().size() + " items");
      case SUM -> range(rule);
    };
  }

  private static String range(Rule rule) {
    Optional<String> least = rule.atLeast().map(TerminalNumbers::amount);
    Optional<String> most = rule.atMost().map(TerminalNumbers::amount);
    if (least.isEmpty() || most.isEmpty()) {
      return least.map(side -> "at least " + side).orElseGet(() -> "at most " + most.orElseThrow());
    }
    return least.equals(most) ? "exactly " + least.get() : least.get() + " to " + most.get();
  }

  private static String inWords(Limit limit) {
    return sum("at most " + amount(limit.atMost()), limit.isCount(), limit.weights().keySet());
  }

  private static String inWords(Rule rule) {
    return switch (rule.kind()) {
      case TOGETHER -> ids(rule.items()) + " go together";
      case REQUIRE -> "any of " + ids(rule.items()) + " requires " + ids(rule.required());
      case SUM ->
          sum(
              range(rule),
              rule.weights().stream().allMatch(w -> w.compareTo(BigDecimal.ONE) == 0),
              rule.items());
    };
  }

  private static String sum(String range, boolean isCount, Collection<String> ids) {
    return range + (isCount ? " of " : " by the weights of ") + ids(ids);
  }

  private static String ids(Collection<String> ids) {
    return ids.isEmpty() ? "no items" : TextTable.abridged(ids.stream(), ids.size(), MOST_IDS);
  }

  private static List<String> plus(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }
}
