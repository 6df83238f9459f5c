package org.mpknap.validation;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.Product;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

/** Writes the Java statements that make an instance and options, for pasting into a test. */
final class JavaSource {
  private JavaSource() {}

  static String of(Instance instance, SolveOptions options) {
    StringBuilder java = new StringBuilder("Instance instance = Instance.builder()\n");
    if (instance.has(Feature.PRODUCTS)) {
      for (Product product : instance.products()) {
        String supply = supply(product.instance()).indent(4).stripTrailing();
        call(java, "product", literal(product.name()) + ", Instance.builder()\n" + supply);
      }
    } else {
      java.append(supply(instance));
    }
    for (int item = 0; item < instance.itemCount(); item++) {
      call(java, "item", item(instance, item));
      if (instance.quantity(item) > 1) {
        call(java, "quantity", whole(BigDecimal.valueOf(instance.quantity(item))));
      }
      if (instance.isCommitted(item)) {
        call(java, "committed", "");
      }
      if (instance.has(Feature.PRODUCTS)) {
        call(java, "ofProduct", literal(instance.products().get(instance.productOf(item)).name()));
      }
    }
    instance.limits().forEach(limit -> call(java, "limit", limit(limit)));
    instance.rules().forEach(rule -> call(java, "rule", rule(rule)));
    return java + "    .build();\nSolveOptions options = " + options(options) + ";\n";
  }

  private static String supply(Instance instance) {
    StringBuilder java = new StringBuilder();
    for (Scenario scenario : instance.scenarios()) {
      String capacities = arguments(scenario.capacities());
      if (instance.kind() == Instance.Kind.STOCHASTIC) {
        String probability =
            scenario.probability().map(p -> ".withProbability(" + decimal(p) + ")").orElse("");
        call(java, "scenario", "Scenario.ofCapacities(" + capacities + ")" + probability);
      } else {
        call(java, "capacities", capacities);
      }
    }
    if (instance.has(Feature.PURCHASE_COSTS)) {
      call(
          java,
          "purchaseCostsByPeriod",
          byPeriod(instance, "List.of", t -> tiers(instance.purchaseTiers(t))));
    } else if (instance.kind() != Instance.Kind.HARD) {
      List<BigDecimal> rates =
          IntStream.rangeClosed(1, instance.periodCount()).mapToObj(instance::penaltyRate).toList();
      call(java, "penaltyRates", arguments(rates));
    }
    if (instance.has(Feature.STORAGE_LIMITS)) {
      IntFunction<String> limit =
          t -> instance.storageLimit(t).map(JavaSource::decimal).orElse("null");
      call(java, "storageLimits", byPeriod(instance, "Arrays.asList", limit));
    }
    if (instance.has(Feature.HOLDING_COSTS)) {
      call(
          java,
          "holdingCosts",
          byPeriod(instance, "List.of", t -> decimal(instance.holdingCost(t))));
    }
    return java.toString();
  }

  private static String options(SolveOptions options) {
    return (options.epsilon().isPresent()
            ? "SolveOptions.ofEpsilon(" + options.epsilon().getAsDouble() + ")"
            : "SolveOptions.defaults()")
        + options.timeLimit().map(t -> ".withTimeLimit(Duration.parse(\"" + t + "\"))").orElse("");
  }

  private static String item(Instance instance, int item) {
    BigDecimal reward = instance.reward(item);
    BigDecimal size = instance.size(item);
    String numbers =
        reward.scale() > 0 || size.scale() > 0
            ? decimal(reward) + ", " + decimal(size)
            : whole(reward) + ", " + whole(size);
    return literal(instance.id(item)) + ", " + numbers + ", " + instance.deadline(item);
  }

  private static String byPeriod(Instance instance, String factory, IntFunction<String> element) {
    return IntStream.rangeClosed(1, instance.periodCount())
        .mapToObj(element)
        .collect(joining(", ", factory + "(", ")"));
  }

  private static String tiers(List<PurchaseTier> tiers) {
    return tiers.stream()
        .map(
            tier ->
                "PurchaseTier.ofRate("
                    + decimal(tier.rate())
                    + ")"
                    + tier.upTo().map(upTo -> ".withUpTo(" + decimal(upTo) + ")").orElse("")
                    + (tier.fixedCost().signum() == 0
                        ? ""
                        : ".withFixedCost(" + decimal(tier.fixedCost()) + ")"))
        .collect(joining(", ", "List.of(", ")"));
  }

  private static String limit(Limit limit) {
    String members =
        limit.isCount()
            ? ids(limit.weights().keySet())
            : limit.weights().entrySet().stream()
                .map(e -> "Map.entry(" + literal(e.getKey()) + ", " + decimal(e.getValue()) + ")")
                .collect(joining(", ", "Map.ofEntries(", ")"));
    return literal(limit.name()) + ", " + members + ", " + decimal(limit.atMost());
  }

  private static String rule(Rule rule) {
    String form =
        switch (rule.kind()) {
          case SUM ->
              rule.weights().stream().allMatch(BigDecimal.ONE::equals)
                  ? "count(" + ids(rule.items())
                  : "sum(" + weights(rule);
          case TOGETHER -> "together(" + ids(rule.items());
          case REQUIRE -> "require(" + ids(rule.items()) + ", " + ids(rule.required());
        };
    return "Rule.%s)%s%s.withName(%s)"
        .formatted(
            form,
            rule.atLeast().map(side -> ".withAtLeast(" + decimal(side) + ")").orElse(""),
            rule.atMost().map(side -> ".withAtMost(" + decimal(side) + ")").orElse(""),
            literal(rule.name().orElseThrow()));
  }

  /** A rule keeps the order of its items, which {@code Map.of} would shuffle from run to run. */
  private static String weights(Rule rule) {
    return IntStream.range(0, rule.items().size())
        .mapToObj(
            i ->
                "put(%s, %s);"
                    .formatted(literal(rule.items().get(i)), decimal(rule.weights().get(i))))
        .collect(joining(" ", "new LinkedHashMap<String, BigDecimal>() {{ ", " }}"));
  }

  private static String ids(Collection<String> ids) {
    return ids.stream().map(JavaSource::literal).collect(joining(", ", "List.of(", ")"));
  }

  private static void call(StringBuilder java, String method, String arguments) {
    java.append("    .").append(method).append('(').append(arguments).append(")\n");
  }

  private static String arguments(List<BigDecimal> numbers) {
    return numbers.stream().anyMatch(number -> number.scale() > 0)
        ? numbers.stream().map(JavaSource::decimal).collect(joining(", ", "List.of(", ")"))
        : numbers.stream().map(JavaSource::whole).collect(joining(", "));
  }

  private static String whole(BigDecimal number) {
    return number.toPlainString() + (number.toBigInteger().bitLength() < Integer.SIZE ? "" : "L");
  }

  private static String decimal(BigDecimal number) {
    return "new BigDecimal(\"" + number.toPlainString() + "\")";
  }

  private static String literal(String text) {
    return text.chars()
        .mapToObj(
            c -> c < ' ' || c == '"' || c == '\\' ? "\\%03o".formatted(c) : Character.toString(c))
        .collect(joining("", "\"", "\""));
  }
}
