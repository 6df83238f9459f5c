package org.mpknap.formats.internal.json;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.Product;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * Writes instance JSON, with a line for each item, limit and rule, and only the keys that it needs.
 */
public final class InstanceJsonWriter {
  private final Instance instance;
  private final Writer out;
  private final String indent;
  private boolean hasKeys;

  /** Writes one object: the whole instance, or a product. */
  private InstanceJsonWriter(Instance instance, Writer out, String indent) {
    this.instance = instance;
    this.out = out;
    this.indent = indent;
  }

  public static void write(Instance instance, Writer out) throws IOException {
    new InstanceJsonWriter(instance, out, "\n  ").document();
  }

  private void document() throws IOException {
    key("version", "1");
    if (anyNumberLooksLikeNoise()) {
      key("exact", "true");
    }
    if (instance.has(Feature.PRODUCTS)) {
      products();
    } else {
      supply();
    }
    lines("items", instance.itemCount(), this::item);
    List<Limit> limits = instance.limits();
    if (!limits.isEmpty()) {
      lines("limits", limits.size(), index -> limit(limits.get(index)));
    }
    List<Rule> rules = instance.rules();
    if (!rules.isEmpty()) {
      lines("rules", rules.size(), index -> rule(rules.get(index)));
    }
    out.write("\n}\n");
    out.flush();
  }

  private void products() throws IOException {
    key("products", "[");
    String separator = "";
    for (Product product : instance.products()) {
      out.write(separator + indent + "  ");
      InstanceJsonWriter own = new InstanceJsonWriter(product.instance(), out, indent + "    ");
      own.key("name", string(product.name()));
      own.supply();
      out.write(indent + "  }");
      separator = ",";
    }
    out.write(indent + "]");
  }

  private void supply() throws IOException {
    if (instance.kind() == Instance.Kind.STOCHASTIC) {
      lines("scenarios", instance.scenarios().size(), s -> scenario(instance.scenarios().get(s)));
    } else {
      key("capacities", list(instance.scenarios().get(0).capacities()));
    }
    costs();
  }

  private void costs() throws IOException {
    if (instance.has(Feature.PURCHASE_COSTS)) {
      List<String> tiers =
          periods()
              .map(
                  t ->
                      instance.purchaseTiers(t).stream()
                          .map(InstanceJsonWriter::tier)
                          .collect(joining(", ", "[", "]")))
              .toList();
      if (tiers.stream().distinct().count() == 1) {
        key("purchaseCosts", tiers.get(0));
      } else {
        lines("purchaseCosts", tiers.size(), tiers::get);
      }
    } else if (instance.kind() != Instance.Kind.HARD) {
      key("penaltyRates", list(periods().map(instance::penaltyRate).toList()));
    }
    if (instance.has(Feature.STORAGE_LIMITS)) {
      key(
          "storageLimits",
          periods()
              .map(t -> instance.storageLimit(t).map(BigDecimal::toPlainString).orElse("null"))
              .collect(joining(", ", "[", "]")));
    }
    if (instance.has(Feature.HOLDING_COSTS)) {
      key("holdingCosts", list(periods().map(instance::holdingCost).toList()));
    }
  }

  /** A reader takes 0.30000000000000004 for 0.3, unless the file says that it is meant. */
  private boolean anyNumberLooksLikeNoise() {
    return IntStream.range(0, hasFractions(instance) ? instance.itemCount() : 0)
            .anyMatch(item -> isNoisy(instance.reward(item)) || isNoisy(instance.size(item)))
        || instance.products().stream().anyMatch(product -> hasNoisySupply(product.instance()))
        || instance.limits().stream()
            .anyMatch(
                limit -> isNoisy(limit.atMost()) || anyNoisy(limit.weights().values().stream()))
        || instance.rules().stream()
            .anyMatch(
                rule ->
                    anyNoisy(rule.weights().stream())
                        || anyNoisy(rule.atLeast().stream())
                        || anyNoisy(rule.atMost().stream()));
  }

  private static boolean hasFractions(Instance instance) {
    return instance.scaled().sizeScale() > 0 || instance.scaled().moneyScale() > 0;
  }

  private static boolean hasNoisySupply(Instance instance) {
    return instance.scenarios().stream()
            .anyMatch(
                scenario ->
                    anyNoisy(scenario.capacities().stream())
                        || anyNoisy(scenario.probability().stream()))
        || IntStream.rangeClosed(1, hasFractions(instance) ? instance.periodCount() : 0)
            .anyMatch(t -> anyNoisy(costsOf(instance, t)));
  }

  private static Stream<BigDecimal> costsOf(Instance instance, int period) {
    return Stream.concat(
        Stream.of(
            instance.holdingCost(period), instance.storageLimit(period).orElse(BigDecimal.ZERO)),
        instance.purchaseTiers(period).stream()
            .flatMap(
                tier ->
                    Stream.of(tier.rate(), tier.fixedCost(), tier.upTo().orElse(BigDecimal.ZERO))));
  }

  private static boolean anyNoisy(Stream<BigDecimal> numbers) {
    return numbers.anyMatch(InstanceJsonWriter::isNoisy);
  }

  private static boolean isNoisy(BigDecimal number) {
    return Numeral.withoutNoise(number).compareTo(number) != 0;
  }

  private Stream<Integer> periods() {
    return IntStream.rangeClosed(1, instance.periodCount()).boxed();
  }

  private void key(String key, String value) throws IOException {
    out.write((hasKeys ? "," : "{") + indent + '"' + key + "\": " + value);
    hasKeys = true;
  }

  private void lines(String key, int count, IntFunction<String> elements) throws IOException {
    key(key, "[");
    String lead = indent + "  ";
    for (int index = 0; index < count; index++) {
      out.append(index == 0 ? "" : ",").append(lead).append(elements.apply(index));
    }
    out.write(indent + "]");
  }

  private static String scenario(Scenario scenario) {
    return "{"
        + scenario.name().map(name -> "\"name\": " + string(name) + ", ").orElse("")
        + scenario.probability().map(p -> "\"probability\": " + p.toPlainString() + ", ").orElse("")
        + ("\"capacities\": " + list(scenario.capacities()) + "}");
  }

  private String item(int item) {
    return ("{\"id\": " + string(instance.id(item)))
        + (instance.has(Feature.PRODUCTS)
            ? ", \"product\": " + string(instance.products().get(instance.productOf(item)).name())
            : "")
        + (", \"reward\": " + instance.reward(item).toPlainString())
        + (", \"size\": " + instance.size(item).toPlainString())
        + (", \"deadline\": " + instance.deadline(item))
        + (instance.quantity(item) == 1 ? "" : ", \"quantity\": " + instance.quantity(item))
        + (instance.isCommitted(item) ? ", \"committed\": true}" : "}");
  }

  private static String tier(PurchaseTier tier) {
    return "{"
        + tier.upTo().map(upTo -> "\"upTo\": " + upTo.toPlainString() + ", ").orElse("")
        + ("\"rate\": " + tier.rate().toPlainString())
        + (tier.fixedCost().signum() == 0
            ? "}"
            : ", \"fixedCost\": " + tier.fixedCost().toPlainString() + "}");
  }

  private static String limit(Limit limit) {
    Map<String, BigDecimal> weights = limit.weights();
    return ("{\"name\": " + string(limit.name()) + ", ")
        + (limit.isCount()
            ? ids("items", weights.keySet())
            : weights(weights.keySet(), weights.values()))
        + (", \"atMost\": " + limit.atMost().toPlainString() + "}");
  }

  private static String rule(Rule rule) {
    boolean isCount = rule.weights().stream().allMatch(w -> w.compareTo(BigDecimal.ONE) == 0);
    String members =
        switch (rule.kind()) {
          case SUM -> isCount ? ids("items", rule.items()) : weights(rule.items(), rule.weights());
          case TOGETHER -> ids("together", rule.items());
          case REQUIRE -> ids("items", rule.items()) + ", " + ids("require", rule.required());
        };
    return ("{\"name\": " + string(rule.name().orElseThrow()) + ", " + members)
        + rule.atLeast().map(side -> ", \"atLeast\": " + side.toPlainString()).orElse("")
        + rule.atMost().map(side -> ", \"atMost\": " + side.toPlainString()).orElse("")
        + "}";
  }

  private static String ids(String key, Collection<String> ids) {
    return ids.stream()
        .map(InstanceJsonWriter::string)
        .collect(joining(", ", '"' + key + "\": [", "]"));
  }

  private static String weights(Collection<String> ids, Collection<BigDecimal> weights) {
    StringJoiner object = new StringJoiner(", ", "\"weights\": {", "}");
    Iterator<BigDecimal> weight = weights.iterator();
    ids.forEach(id -> object.add(string(id) + ": " + weight.next().toPlainString()));
    return object.toString();
  }

  private static String list(List<BigDecimal> numbers) {
    return numbers.stream().map(BigDecimal::toPlainString).collect(joining(", ", "[", "]"));
  }

  private static String string(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(text, quoted);
    return quoted.append('"').toString();
  }
}
