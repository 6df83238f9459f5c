package org.mpknap.report;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.formats.Problem;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;

/** Instances and results that the tests of reports and plan files share. */
public final class ReportSamples {
  public static final List<String> AWKWARD_IDS =
      List.of(
          "<b>bold</b> &amp; <img src=x onerror=alert(1)>",
          "</script><script>document.title='taken'</script>",
          "<!--<script>",
          "say \"hi\", it's; \\n",
          "=SUM(A1:A9)",
          "'=guarded",
          "+49 30 1234",
          "-2+3",
          "@home",
          "%s $1 {0}",
          "_x0041_",
          "two\nlines",
          "007",
          "12345678901234567890",
          "東京-注文",
          "طلب ٣",
          "Заказ 📦");

  /** Bids for each reason that plain supply can give. */
  public static final Instance NINE_BIDS =
      Instance.builder()
          .supply(10, 10)
          .item("rich", 900, 9, 1)
          .item("huge", 5000, 11, 1)
          .item("filler", 10, 1, 1)
          .item("fair", 400, 8, 2)
          .item("crowded", 300, 6, 2)
          .item("poor", 30, 3, 2)
          .item("costly", -5, 1, 2)
          .item("free", 1, 0, 2)
          .item("small", 60, 1, 2)
          .build();

  private ReportSamples() {}

  /**
   * Returns a plan that ships 3 of 4 pallets, keeps the 3 units that its store holds, and buys 2
   * and 3 more for the last bid. It earns 350 - 20 for purchases - 11 for storage.
   */
  static Result warehouse() {
    Instance instance =
        Instance.builder()
            .supply(30, 0, 0)
            .storageLimits(List.of(3, 5, 0))
            .holdingCosts(List.of(2, 1, 0))
            .purchaseCostsByPeriod(
                List.of(
                    List.of(),
                    List.of(PurchaseTier.ofRate(1).withFixedCost(10)),
                    List.of(PurchaseTier.ofRate(2).withUpTo(3).withFixedCost(2))))
            .item("pallets", 100, 5, 1)
            .quantity(4)
            .item("hotel", 50, 8, 3)
            .item("hotel-early", 140, 1, 1)
            .limit("one offer", List.of("hotel", "hotel-early"), 1)
            .build();
    Plan plan = Plan.ofCounts(instance, 3, 1, 0).withScaledPurchases(new long[][] {{0, 2, 3}});
    return Result.builder("test", plan).build();
  }

  /**
   * Returns a small plan of any kind, with zero sizes, empty periods and rewards below zero; if
   * extended, also with any of copies, limits, a bounded store, holding costs and tiers.
   */
  public static Plan anyPlan(Random random, boolean extended) {
    Instance instance = anyInstance(random, extended);
    long[] counts = new long[instance.itemCount()];
    for (int bid = 0; bid < counts.length; bid++) {
      counts[bid] = random.nextLong(instance.quantity(bid) + 1);
      counts[bid] = Plan.ofCounts(instance, counts).isFeasible() ? counts[bid] : 0;
    }
    return Plan.ofCounts(instance, counts);
  }

  /** Returns the best plan for a mill's orders, which is worth 722, with prices of 5 and 9. */
  public static Result mill() {
    Instance instance =
        Instance.builder()
            .product("wheat", Instance.builder().supply(40, 30))
            .product("<rye>", Instance.builder().supply(10, 20).penaltyRate(9).storageLimit(15))
            .item("A/1", 300, 30, 1)
            .ofProduct("wheat")
            .item("A/2", 90, 12, 1)
            .ofProduct("<rye>")
            .item("B", 260, 25, 1)
            .ofProduct("wheat")
            .item("B-late", 240, 25, 2)
            .ofProduct("wheat")
            .item("C", 150, 15, 2)
            .ofProduct("<rye>")
            .item("cleaning", -40, 0, 1)
            .ofProduct("<rye>")
            .limit("crew", Map.of("A/1", 2, "C", 1), 4)
            .rule(Rule.together(List.of("A/1", "A/2")).withName("order A"))
            .rule(
                Rule.count(List.of("B", "B-late")).withAtLeast(1).withAtMost(1).withName("B once"))
            .rule(Rule.require(List.of("A/2", "C"), List.of("cleaning")).withName("<clean>"))
            .build();
    List<Prices> ofProducts =
        List.of(
            Prices.of(instance.products().get(0).instance(), List.of(decimals(5, 5))),
            Prices.of(instance.products().get(1).instance(), List.of(decimals(9, 9))));
    return accepting(instance, "A/1", "A/2", "B-late", "C", "cleaning")
        .prices(
            Prices.ofProducts(instance, ofProducts)
                .withRulePrices(List.of(decimals(), decimals(115), decimals(25, 15, 40))))
        .bound(BigDecimal.valueOf(722))
        .build();
  }

  private static List<BigDecimal> decimals(int... numbers) {
    return IntStream.of(numbers).mapToObj(BigDecimal::valueOf).toList();
  }

  private static Instance anyInstance(Random random, boolean extended) {
    int periods = 1 + random.nextInt(random.nextBoolean() ? 4 : 20);
    int scenarios = random.nextInt(3) < 2 ? random.nextInt(2) : 2 + random.nextInt(10);
    InstanceBuilder builder = Instance.builder();
    for (int scenario = 0; scenario < Math.max(1, scenarios); scenario++) {
      long[] supply = random.longs(periods, 0, 1 + random.nextInt(8)).toArray();
      if (scenarios > 1) {
        builder.scenario(Scenario.ofSupply(supply));
      } else {
        builder.supply(supply);
      }
    }
    if (scenarios > 0 && extended && random.nextBoolean()) {
      builder.purchaseCosts(
          List.of(
              PurchaseTier.ofRate(5).withUpTo(1).withFixedCost(3),
              PurchaseTier.ofRate(2).withUpTo(3)));
    } else if (scenarios > 0) {
      builder.penaltyRates(random.longs(periods, 1, 9).toArray());
    }
    int bids = random.nextInt(14);
    for (int bid = 0; bid < bids; bid++) {
      builder.item(random.nextInt(-3, 20), random.nextInt(6), 1 + random.nextInt(periods));
      builder.quantity(extended ? 1 + random.nextInt(3) : 1);
    }
    if (extended && random.nextBoolean()) {
      builder.storageLimits(random.ints(periods, 0, 6).boxed().toList());
    }
    if (extended && random.nextBoolean()) {
      builder.holdingCosts(random.ints(periods, 0, 3).boxed().toList());
    }
    if (extended && random.nextBoolean()) {
      long[] weights = random.longs(bids, 0, 4).toArray();
      builder.limit("crew", IntStream.range(0, bids).toArray(), weights, random.nextInt(20));
    }
    return builder.build();
  }

  public static Instance withAwkwardIds() {
    InstanceBuilder builder = Instance.builder().capacities(AWKWARD_IDS.size() / 2);
    for (int item = 0; item < AWKWARD_IDS.size(); item++) {
      builder.item(AWKWARD_IDS.get(item), 100 - item, 1, 1);
    }
    return builder.build();
  }

  /** Returns bids for about twice the supply: hard with no scenario, soft with one. */
  static Instance random(int bids, int periods, int scenarios) {
    Random random = new Random(bids);
    InstanceBuilder builder = Instance.builder();
    for (int bid = 0; bid < bids; bid++) {
      int size = 1 + random.nextInt(99);
      BigDecimal reward = BigDecimal.valueOf(size * (3000L + random.nextInt(5000)), 2);
      builder.item("SO-" + bid, reward, BigDecimal.valueOf(size), 1 + random.nextInt(periods));
    }
    long usual = 1 + 25L * bids / periods;
    for (int scenario = 0; scenario < Math.max(1, scenarios); scenario++) {
      long[] supply =
          LongStream.generate(() -> usual / 2 + random.nextLong(usual)).limit(periods).toArray();
      if (scenarios > 1) {
        builder.scenario(Scenario.ofSupply(supply));
      } else {
        builder.supply(supply);
      }
    }
    return (scenarios == 0 ? builder : builder.penaltyRate(60)).build();
  }

  /** Accepts each bid that its own period can still serve, and prices all supply at 55. */
  static Result firstFit(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long[] due = new long[instance.periodCount() + 1];
    BitSet accepted = new BitSet();
    for (int bid = 0; bid < instance.itemCount(); bid++) {
      int period = scaled.deadline(bid);
      if (due[period] + scaled.size(bid) <= scaled.supply(0, period)) {
        due[period] += scaled.size(bid);
        accepted.set(bid);
      }
    }
    List<BigDecimal> path = Collections.nCopies(instance.periodCount(), BigDecimal.valueOf(55));
    Prices prices = Prices.of(instance, Collections.nCopies(scaled.scenarioCount(), path));
    return Result.builder("test", Plan.of(instance, accepted)).prices(prices).build();
  }

  /** Starts a result that accepts these bids, and has no prices. */
  public static Result.Builder accepting(Instance instance, String... ids) {
    return Result.builder("test", Plan.ofIds(instance, List.of(ids)));
  }

  static String report(Result result) throws IOException {
    StringWriter page = new StringWriter();
    Report.of(Problem.of("bids.json", result.plan().instance()), result).writeHtml(page);
    return page.toString();
  }

  /** Returns what a reader sees of a report, with one space wherever there was markup. */
  public static String words(String page) {
    String main = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
    return main.replaceAll("<script[^<]*</script>", "").replaceAll("(<[^>]*> ?)+", " ");
  }
}
