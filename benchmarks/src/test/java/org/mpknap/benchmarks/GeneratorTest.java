package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.hash.Hashing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.Product;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;

class GeneratorTest {
  // The checksums come from the Python program whose instances have the known optima.
  @ParameterizedTest
  @CsvSource({
    "hard-uncorr-n200-t10-r1000-even-s1, -2983870793793273752",
    "hard-subset-n1000-t10-r1000000-ramp-s1, -699866419841510681",
    "hard-strong-n1000-t365-r1024-ramp-s7, 1916461726699546853",
    "soft-weak-n1000-t7-r10000-even-s1, 8933491706810629310",
    "soft-inverse-n200-t10-r1000000-ramp-s1, -5609093010763366842",
    "equal-uncorr-n1000-t12-r1000-even-s1, 2429451530582233912",
    "stoch-weak-n200-t12-r1000-ramp-s1, -6455752993954894283",
  })
  void drawsTheSameNumbersAsPython(String name, long checksum) {
    assertThat(checksum(Generator.instance(name))).isEqualTo(checksum);
  }

  // These come from the same program, whose instances have the known plans.
  @ParameterizedTest
  @CsvSource({
    "hard-market-n1000-t52-r20000-season-s1-store, 2300766767",
    "hard-weak-n1000-t26-r10000-season-s1-store-hold, 1189538688",
    "soft-market-n1000-t52-r20000-season-s1-hold, 4197353781",
    "soft-market-n10000-t52-r20000-season-s1-store-hold-tiers, 2469514889",
    "soft-strong-n1000-t12-r10000-season-s1-store-tiers, 2050744955",
    "soft-market-n300-t12-r20000-season-s1-hold-setup, 1148820286",
    "soft-uncorr-n2000-t52-r1000-season-s1-store-hold-setup, 3815523249",
    "hard-uncorr-n1000-t12-r10000-ramp-s1-copies, 2305597351",
    "hard-strong-n500-t12-r10000-ramp-s1-copies, 1594807412",
    "soft-market-n2000-t52-r20000-season-s1-store-hold-tiers-copies, 3581556991",
    "hard-uncorr-n10000-t50-r10000-ramp-s1-count, 2621655355",
    "hard-weak-n10000-t50-r10000-ramp-s1-crew, 4041706758",
    "hard-market-n2000-t52-r20000-ramp-s1-caps, 1386265515",
    "soft-market-n10000-t52-r20000-season-s1-caps-crew, 1567650934",
    "hard-uncorr-n5000-t26-r10000-ramp-s1-alts, 1701079190",
    "soft-market-n5000-t52-r20000-ramp-s1-alts-caps, 1949978683",
    "hard-strong-n2000-t12-r10000-ramp-s1-crew, 1162335867",
    "soft-uncorr-n50000-t52-r1000-ramp-s1-count-caps, 2461546574",
    "hard-market-n300-t12-r20000-season-s1-caps-alts, 2013471508",
    "stoch-market-n2000-t12-r20000-ramp-s1-k20-caps, 1964976786",
    "soft-list-n500-t12-r20000-even-s7-setup-crew, 1686792919",
    "hard-discount-n500-t12-r20000-season-s8-copies-alts, 950405364",
    "equal-fee-n500-t12-r20000-ramp-s9-count-k3, 2140202537",
    "jobs-uncorr-n500-r100-u10-v90-s1, 752832152",
    "jobs-weak-n200-r20000-u30-v30-s2, 3712013804",
    "jobs-strong-n5000-r100-u10-v50-s1, 3227331379",
  })
  void drawsTheSameOrderBooksAndJobsAsPython(String name, long checksum) {
    String text = String.join(" ", words(Generator.instance(name)));
    assertThat(Hashing.crc32().hashString(text, UTF_8).padToLong()).isEqualTo(checksum);
  }

  @ParameterizedTest
  @CsvSource({
    "hard-market-n800-t13-r20000-ramp-s1-p4, 740199969",
    "hard-market-n600-t5-r20000-ramp-s2-p50, 4276268731",
    "stoch-market-n1000-t12-r20000-ramp-s1-k10-p3, 3414171268",
    "hard-market-n3000-t26-r20000-ramp-s1-needs, 360281014",
    "soft-fee-n200-t6-r20000-season-s3-p2-copies-crew-floors-needs-tooling-windows-contracts, 3040147612",
  })
  void drawsTheSameRulesAndProductsAsPython(String name, long checksum) {
    Instance instance = Generator.instance(name);
    List<Object> all = new ArrayList<>();
    for (int i = 0; i < instance.itemCount(); i++) {
      all.addAll(List.of(instance.id(i), instance.products().get(instance.productOf(i)).name()));
      all.addAll(
          List.of(
              instance.reward(i), instance.size(i), instance.deadline(i), instance.quantity(i)));
    }
    for (Product product : instance.products()) {
      product.instance().scenarios().forEach(scenario -> all.addAll(scenario.capacities()));
    }
    for (Rule rule : instance.rules()) {
      all.add(rule.name().orElseThrow());
      List.of(rule.items(), rule.required(), rule.weights()).forEach(all::addAll);
      List.of(rule.atLeast(), rule.atMost()).forEach(side -> side.ifPresent(all::add));
    }
    assertThat(Hashing.crc32().hashString(String.join(" ", plain(all)), UTF_8).padToLong())
        .isEqualTo(checksum);
  }

  @Test
  void narrowSizesLieInTheTopFifthOfTheRange() {
    for (String family : List.of("weak", "market")) {
      Instance instance = Generator.instance("hard-" + family + "-n200-t3-r1000-even-s1-narrow");
      assertThat(IntStream.range(0, 200).mapToLong(instance.scaled()::size))
          .allMatch(size -> size >= 800 && size <= 1000);
    }
  }

  @Test
  void everyNameOfASweepIsAnInstance() {
    assertThat(RandomNames.draw(1, 100).stream().map(Generator::instance))
        .anyMatch(instance -> instance.periodCount() == instance.itemCount())
        .anyMatch(instance -> instance.scenarios().size() == 2);
  }

  @Test
  void anotherSeedKeepsTheRestOfTheName() {
    assertThat(InstanceName.withSeed("soft-strong-n9-t2-r9-season-s1-store-setup", 42))
        .isEqualTo("soft-strong-n9-t2-r9-season-s42-store-setup");
  }

  @Test
  void theNameCanSetTheNumberOfScenarios() {
    assertThat(Generator.instance("stoch-weak-n5-t3-r100-even-s1-k7").scenarios()).hasSize(7);
  }

  @Test
  void aMisspeltNameIsRefusedWithAnExample() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Generator.instance("hard-strnog-n5-t3-r100-even-s1"))
        .withMessageContainingAll("strnog", "hard-strong-n1000");
  }

  private static long checksum(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    LongStream.Builder numbers = LongStream.builder();
    for (int item = 0; item < scaled.itemCount(); item++) {
      numbers.add(scaled.reward(item)).add(scaled.size(item)).add(scaled.deadline(item));
    }
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      for (int period = 1; period <= scaled.periodCount(); period++) {
        numbers.add(scaled.capacity(scenario, period));
      }
    }
    if (instance.kind() != Instance.Kind.HARD) {
      for (int period = 1; period <= scaled.periodCount(); period++) {
        numbers.add(scaled.penaltyRate(period));
      }
    }
    return numbers.build().reduce(1, (sum, number) -> sum * 31 + number);
  }

  /** Returns the items, the capacities, the first period's costs and the limits. */
  private static List<String> words(Instance instance) {
    List<Object> all = new ArrayList<>();
    for (int i = 0; i < instance.itemCount(); i++) {
      all.addAll(
          List.of(
              instance.reward(i), instance.size(i), instance.deadline(i), instance.quantity(i)));
    }
    instance.scenarios().forEach(scenario -> all.addAll(scenario.capacities()));
    instance.storageLimit(1).ifPresent(all::add);
    all.add(instance.holdingCost(1));
    for (PurchaseTier tier : instance.purchaseTiers(1)) {
      all.addAll(List.of(tier.rate(), tier.upTo().orElse(BigDecimal.ZERO), tier.fixedCost()));
    }
    for (Limit limit : instance.limits()) {
      all.addAll(List.of(limit.name(), limit.atMost()));
      limit.weights().forEach((id, weight) -> all.addAll(List.of(id, weight)));
    }
    return plain(all);
  }

  private static List<String> plain(List<Object> all) {
    return all.stream()
        .map(
            word ->
                word instanceof BigDecimal number
                    ? number.stripTrailingZeros().toPlainString()
                    : word.toString())
        .toList();
  }
}
