package org.mpknap.formats;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.Account;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.whatif.EarlierPlan;

/** Gathers what a saved plan accepted, bought and discarded, in the terms of today's problem. */
final class PlanRecord {
  /** Averages in a plan file have 15 digits. */
  private static final BigDecimal NOISE = new BigDecimal("1e-12");

  /** One product's amounts, by scenario and then by period from 0. */
  private static final class Flows {
    final BigDecimal[][] bought;
    final BigDecimal[][] discarded;

    /** What bids that are no longer listed have taken, in every scenario. */
    final BigDecimal[] unlisted;

    // Where the file does not give each purchase: the least and the most that it says of the past.
    boolean statesPurchases = true;
    BigDecimal leastInPast = BigDecimal.ZERO;
    BigDecimal mostInPast = BigDecimal.ZERO;

    boolean statesDiscards;

    Flows(Instance own) {
      bought = zeros(own);
      discarded = zeros(own);
      unlisted = zeros(own)[0];
    }
  }

  private final String file;
  private final Problem problem;
  private final Instance instance;
  private final int firstPeriod;
  private final Consumer<String> warnings;
  private final long[] counts;
  private final EarlierPlan.Builder plan = EarlierPlan.builder();
  private final List<Flows> flows;

  PlanRecord(String file, Problem problem, int firstPeriod, Consumer<String> warnings) {
    this.file = file;
    this.problem = problem;
    this.firstPeriod = firstPeriod;
    this.warnings = warnings;
    instance = problem.instance();
    counts = new long[instance.itemCount()];
    flows = instance.products().stream().map(product -> new Flows(product.instance())).toList();
    if (!problem.columnUses().isEmpty() && problem.columnOf(Column.ID).isEmpty()) {
      warn("the bids have no ids, so they are matched by their position. Give them an id column.");
    }
  }

  boolean isPast(int period) {
    return period < firstPeriod;
  }

  void warn(String text) {
    warnings.accept(file + ": " + text);
  }

  private OptionalInt period(String label) {
    return IntStream.rangeClosed(1, instance.periodCount())
        .filter(t -> problem.periodLabel(t).equals(label))
        .findFirst();
  }

  void accept(int item, long copies) {
    counts[item] = copies;
    plan.accept(instance.id(item), copies, "", BigDecimal.ZERO, 1);
  }

  /** Accepts the set-ups of the accepted bids, for which a plan file has no rows. */
  void acceptSetups() {
    for (Rule rule : instance.rules()) {
      if (items(rule.items()).anyMatch(item -> counts[item] > 0)) {
        items(rule.required()).filter(problem::isSetup).forEach(setup -> accept(setup, 1));
      }
    }
  }

  private IntStream items(List<String> ids) {
    return ids.stream().flatMapToInt(id -> instance.indexOf(id).stream());
  }

  /** Notes what a bid that is no longer listed took in a past period. */
  void serveUnlisted(int product, int period, BigDecimal amount) {
    BigDecimal[] unlisted = flows.get(product).unlisted;
    unlisted[period - 1] = unlisted[period - 1].add(amount);
  }

  /** Notes a later bid that is no longer listed. */
  void cancel(String id, long copies) {
    plan.accept(id, copies, "", BigDecimal.ZERO, firstPeriod);
  }

  void warnOfUnlisted(List<String> ids) {
    if (!ids.isEmpty()) {
      warn(
          "%s no longer lists %s, which the plan accepted. What was served before period %s stays used, and the rest counts as cancelled."
              .formatted(problem.file(), BadInput.quoteAll(ids), problem.periodLabel(firstPeriod)));
    }
  }

  /** Notes an amount that was bought in these periods, on average over the scenarios. */
  void buy(int product, BigDecimal amount, List<Integer> periods) {
    Flows own = flows.get(product);
    own.statesPurchases &= periods.size() == 1 && own.bought.length == 1;
    own.bought[0][periods.get(0) - 1] = own.bought[0][periods.get(0) - 1].add(amount);
    own.leastInPast =
        own.leastInPast.add(periods.stream().allMatch(this::isPast) ? amount : BigDecimal.ZERO);
    own.mostInPast =
        own.mostInPast.add(periods.stream().anyMatch(this::isPast) ? amount : BigDecimal.ZERO);
  }

  /** Takes the plan from the one of these results that is for the problem. */
  void addResult(List<ClaimedResult> results) {
    List<ClaimedResult> own =
        results.stream()
            .filter(
                result ->
                    result.name().equals(problem.name())
                        || (results.size() == 1 && problem.product().isEmpty()))
            .toList();
    if (own.size() != 1 || !own.get(0).hasPlan()) {
      throw BadInput.at(
          file,
          "it does not hold just one plan for "
              + problem.title()
              + ". Give the output of solving that file alone.");
    }
    ClaimedResult result = own.get(0);
    List<String> missing = new ArrayList<>();
    for (String id : result.selected()) {
      long copies = copies(result, id);
      instance.indexOf(id).ifPresentOrElse(item -> accept(item, copies), () -> missing.add(id));
    }
    boolean servedUnlisted = false;
    for (int product = 0; product < flows.size(); product++) {
      String name = instance.products().get(product).name();
      Optional<ClaimedResult.Entry> part =
          result.products().stream()
              .filter(entry -> entry.name().equals(Optional.of(name)))
              .findFirst();
      servedUnlisted |=
          addPeriods(
              product,
              part.map(ClaimedResult.Entry::periods).orElse(result.periods()),
              part.map(ClaimedResult.Entry::scenarios).orElse(result.scenarios()),
              !missing.isEmpty());
    }
    if (!servedUnlisted) {
      missing.forEach(id -> cancel(id, copies(result, id)));
    }
    warnOfUnlisted(missing);
  }

  private static long copies(ClaimedResult result, String id) {
    return Math.max(1, result.quantities().getOrDefault(id, BigDecimal.ONE).longValue());
  }

  /** Returns whether the past served more than the items that are still listed. */
  private boolean addPeriods(
      int product,
      List<ClaimedResult.Entry> periods,
      List<ClaimedResult.Entry> scenarios,
      boolean hasUnlisted) {
    Flows own = flows.get(product);
    boolean hasPaths =
        !scenarios.isEmpty()
            && scenarios.size() == own.bought.length
            && scenarios.stream().allMatch(path -> path.numbers("bought").size() == periods.size());
    BigDecimal[] listed = demand(product);
    BigDecimal stock = BigDecimal.ZERO;
    int matched = 0;
    boolean servedUnlisted = false;
    List<String> resized = new ArrayList<>();
    own.statesDiscards = own.discarded.length == 1 && scenarios.size() <= 1 && !periods.isEmpty();
    for (int index = 0; index < periods.size(); index++) {
      ClaimedResult.Entry entry = periods.get(index);
      int t = period(entry.label().orElse(Integer.toString(index + 1))).orElse(0) - 1;
      if (t < 0) {
        stock = matched == 0 ? amount(entry, "leftover") : stock;
        continue;
      }
      if (isPast(t + 1) && t != index) {
        throw otherPeriods();
      }
      matched++;
      if (amount(entry, "bought").signum() > 0) {
        buy(product, amount(entry, "bought"), List.of(t + 1));
      }
      for (int scenario = 0; hasPaths && scenario < scenarios.size(); scenario++) {
        own.bought[scenario][t] = scenarios.get(scenario).numbers("bought").get(index);
      }
      if (own.statesDiscards) {
        own.discarded[0][t] = amount(entry, "discarded");
      }
      BigDecimal rest = amount(entry, "accepted").subtract(listed[t]);
      if (hasUnlisted && isPast(t + 1) && rest.signum() > 0) {
        servedUnlisted = true;
        serveUnlisted(product, t + 1, rest);
      } else if (!hasUnlisted && rest.signum() != 0 && entry.number("accepted").isPresent()) {
        resized.add(problem.periodLabel(t + 1));
      }
    }
    own.statesPurchases =
        !periods.isEmpty() && (hasPaths || (own.statesPurchases && scenarios.size() <= 1));
    if (!periods.isEmpty() && matched < firstPeriod - 1) {
      throw otherPeriods();
    }
    if (!resized.isEmpty()) {
      warn(
          "its bids no longer come to the amounts that it accepted in period %s. Today's sizes and deadlines count."
              .formatted(BadInput.quoteAll(resized)));
    }
    if (stock.signum() > 0) {
      warn(
          "the supply now starts at period %s, and the plan had %s in store by then. That is not carried over: count it in the supply, or keep the periods that are over."
              .formatted(problem.periodLabel(1), stock.toPlainString()));
    }
    return servedUnlisted;
  }

  private BadInput otherPeriods() {
    return BadInput.at(
        file,
        "its periods before %s are not those of %s. Keep the periods that are over in the supply."
            .formatted(quote(problem.periodLabel(firstPeriod)), problem.file()));
  }

  /**
   * Returns the plan. What the file does not state is what is cheapest for the plan's own items.
   */
  EarlierPlan plan() {
    for (int index = 0; index < flows.size(); index++) {
      Flows own = flows.get(index);
      Product product = instance.products().get(index);
      boolean lacksDiscards = !own.statesDiscards && product.instance().has(Feature.HOLDING_COSTS);
      if (!own.statesPurchases) {
        takePurchases(product, own);
      }
      if (lacksDiscards && isPast(1)) {
        takeDiscards(product, own);
      }
      for (BigDecimal[] path : own.discarded) {
        Arrays.setAll(path, t -> path[t].add(own.unlisted[t]));
      }
      plan.flows(product.name(), lists(own.bought), lists(own.discarded));
    }
    return plan.build();
  }

  /** Returns the plan that serves the accepted bids, those that are no longer listed too. */
  private Plan cheapest(Product product, Flows own) {
    Instance listed = product.instance();
    InstanceBuilder all = listed.toBuilder();
    for (int period = 1; isPast(period); period++) {
      String id = "unlisted in " + period;
      while (listed.indexOf(id).isPresent()) {
        id += "'";
      }
      all.item(id, BigDecimal.ZERO, own.unlisted[period - 1], period);
    }
    long[] served = new long[listed.itemCount() + firstPeriod - 1];
    Arrays.setAll(
        served,
        item ->
            item < listed.itemCount()
                ? Math.min(counts[product.item(item)], listed.quantity(item))
                : 1);
    return Plan.ofCounts(all.build(), served);
  }

  private void takeDiscards(Product product, Flows own) {
    Plan cheapest = cheapest(product, own).withPurchases(lists(own.bought));
    warn(
        "it does not say what was discarded%s. Only what its own bids need is taken as kept where that has a cost."
            .formatted(of(product)));
    Arrays.setAll(own.discarded, scenario -> byPeriod(cheapest.account(scenario)::discarded));
  }

  private String of(Product product) {
    String name = problem.product().orElse(product.name());
    return name.isEmpty() ? "" : " of " + quote(name);
  }

  private static List<List<BigDecimal>> lists(BigDecimal[][] paths) {
    return Arrays.stream(paths).map(List::of).toList();
  }

  private void takePurchases(Product product, Flows own) {
    Plan cheapest = cheapest(product, own);
    Account expected = cheapest.account();
    BigDecimal past =
        IntStream.range(1, firstPeriod)
            .mapToObj(expected::bought)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal noise = past.multiply(NOISE);
    // Fixed costs and falling rates make the cheapest purchases hard to find again.
    boolean isSure =
        past.add(noise).compareTo(own.mostInPast) >= 0
            && past.subtract(noise).compareTo(own.leastInPast) <= 0
            && (past.signum() == 0 || cheapest.instance().scaled().hasConvexCosts());
    if (!isSure) {
      warn(
          "it does not give each purchase%s. Today's supply calls for %s on average before period %s, which is taken as bought. If that is wrong, give result JSON with the true purchases."
              .formatted(
                  of(product),
                  past.round(MathContext.DECIMAL64).toPlainString(),
                  problem.periodLabel(firstPeriod)));
    }
    Arrays.setAll(own.bought, scenario -> byPeriod(cheapest.account(scenario)::bought));
  }

  private BigDecimal[] demand(int product) {
    BigDecimal[] demand = byPeriod(period -> BigDecimal.ZERO);
    for (int item = 0; item < counts.length; item++) {
      if (counts[item] > 0 && instance.productOf(item) == product) {
        int t = instance.deadline(item) - 1;
        demand[t] = demand[t].add(instance.size(item).multiply(BigDecimal.valueOf(counts[item])));
      }
    }
    return demand;
  }

  private BigDecimal[] byPeriod(IntFunction<BigDecimal> amounts) {
    return IntStream.rangeClosed(1, instance.periodCount())
        .mapToObj(amounts)
        .toArray(BigDecimal[]::new);
  }

  private static BigDecimal[][] zeros(Instance own) {
    BigDecimal[][] amounts = new BigDecimal[own.scenarios().size()][own.periodCount()];
    Arrays.stream(amounts).forEach(path -> Arrays.fill(path, BigDecimal.ZERO));
    return amounts;
  }

  private static BigDecimal amount(ClaimedResult.Entry entry, String key) {
    return entry.number(key).orElse(BigDecimal.ZERO);
  }
}
