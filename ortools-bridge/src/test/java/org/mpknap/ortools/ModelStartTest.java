package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mpknap.ortools.UserModel.FAR;

import com.google.common.collect.Lists;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.BruteForce.Choice;
import org.mpknap.ortools.ModelStart.Status;
import org.mpknap.ortools.UserModel.Api;
import org.mpknap.ortools.UserModel.Term;

/** The one call that starts a user's whole model, against enumeration of that model. */
class ModelStartTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withThreads(1);
  private static final int BOOLEANS = 3;

  private static final Instance BIDS =
      Instance.builder()
          .capacities(10)
          .item("a", 30, 5, 1)
          .item("b", 20, 5, 1)
          .item("c", 5, 5, 1)
          .item("d", 3, 5, 1)
          .build();

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void theStartIsCompleteAndFeasibleTheBoundTrueAndFixingSafe(Api api) {
    Tries.run(
        25,
        random -> {
          try (UserModel model = api.open()) {
            RandomRules rules = new RandomRules(model, random);
            double optimum = rules.optimum();
            double epsilon = random.nextBoolean() ? 0 : 0.2;
            Object before = model.contents();

            ModelStart start =
                ModelStart.find(
                    solver(random),
                    OPTIONS.withEpsilon(epsilon),
                    rules.blocks,
                    random.nextInt(1, 4));

            if (optimum == Double.NEGATIVE_INFINITY) {
              assertThat(start.status()).isEqualTo(Status.INFEASIBLE);
              assertThat(start.fix().itemCount()).isZero();
              assertThat(model.contents()).isEqualTo(before);
              return;
            }
            double value = rules.sense * start.value().orElseThrow() / model.scale();
            double bound = rules.sense * start.bound() / model.scale();
            assertThat(model.valueOfHint()).hasValueCloseTo(rules.sense * value, within(1e-5));
            assertThat(optimum).isBetween(value - 1e-5, bound + 1e-6);
            if (start.status() == Status.WITHIN_EPSILON) {
              assertThat(bound).isLessThanOrEqualTo(value + epsilon * Math.abs(value) + 1e-5);
            }
            boolean exact = random.nextBoolean();
            assertThat((exact ? start.fix() : start.fixWithinEpsilon()).outcome())
                .isEqualTo(Fixing.Outcome.FIXED);
            assertThat(rules.sense * model.solve().orElseThrow())
                .isBetween(
                    optimum - (exact ? 0 : epsilon * Math.abs(value)) - 1e-5, optimum + 1e-5);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void aRuleThatIsALimitIsLeftToTheNativeSolver(Api api) {
    List<Instance> seen = new ArrayList<>();
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of("a", 1));
      model.maximize(List.of(block), 0);
      model.limit(block, new long[] {1, 2}, 2);

      ModelStart start = ModelStart.find(exact(EnumSet.allOf(Feature.class), seen), OPTIONS, block);

      assertThat(seen).singleElement().matches(instance -> instance.limits().size() == 1);
      assertThat(start.status()).isEqualTo(Status.WITHIN_EPSILON);
      assertThat(start.plan(block).orElseThrow().acceptedIds()).containsExactly("a", "c");
      assertThat(start.fixWithinEpsilon().itemCount()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChangeAfterTheSearchIsCaughtAndFixingCanBeUndone(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of());
      model.maximize(List.of(block), 0);
      ModelStart start = ModelStart.find(OPTIONS, block);
      assertThat(start.fixWithinEpsilon().itemCount()).isEqualTo(4);

      model.maximize(List.of(block), -29);
      assertThat(model.solve()).hasValue(21);
      assertThatThrownBy(() -> model.plan(block)).hasMessageContaining("changed since fix()");
      assertThatThrownBy(start::fix).hasMessageContaining("changed since the start");
      assertThat(model.solve()).hasValue(25);
    }
  }

  @ParameterizedTest
  @EnumSource
  void withNoTimeTheModelIsLeftAsItWas(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of());
      model.maximize(List.of(block), 0);
      Object before = model.contents();

      ModelStart start = ModelStart.find(OPTIONS.withTimeLimit(Duration.ZERO), block);

      assertThat(start.status()).isEqualTo(Status.UNKNOWN);
      assertThat(start.bound()).isGreaterThanOrEqualTo(50);
      assertThat(model.contents()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @EnumSource
  void constraintsOnPurchasesAreRespected(Api api) {
    Instance instance =
        Instance.builder().supply(0, 0).penaltyRates(1, 5).item(1000, 100, 2).build();
    try (UserModel model = api.open()) {
      Block block = model.add(instance, Map.of());
      model.maximize(List.of(block), 0);
      model.buy(block, 1, 0, 10);

      ModelStart start =
          ModelStart.find(exact(EnumSet.allOf(Feature.class), new ArrayList<>()), OPTIONS, block);

      assertThat(start.status()).isEqualTo(Status.WITHIN_EPSILON);
      assertThat(start.plan(block).orElseThrow().scaledPurchases(0)).containsExactly(10, 90);
      assertThat(start.bound()).isCloseTo(540, within(0.1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBlocksOwnRulesAreKeptOrShownToConflictWithTheUsers(Api api) {
    Instance instance = BIDS.toBuilder().rule(Rule.count(List.of("c", "d")).withAtLeast(1)).build();
    Solver solver = exact(EnumSet.allOf(Feature.class), new ArrayList<>());
    try (UserModel model = api.open()) {
      Block block = model.add(instance, Map.of());
      model.maximize(List.of(block), 0);

      assertThat(ModelStart.find(solver, OPTIONS, block).plan(block).orElseThrow().acceptedIds())
          .containsExactly("a", "c");
      model.limit(block, new long[] {0, 0, 1, 1}, 0);
      assertThat(ModelStart.find(solver, OPTIONS, block).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void aProductOfVariablesIsRespectedAndABlockThatWasLoosenedIsNotTrusted() {
    CpModel model = new CpModel();
    CpSatBlock block = CpSatBlock.addTo(model, BIDS);
    model.getBuilder().getConstraintsBuilder(0).getLinearBuilder().setDomain(1, 15);
    IntVar both = model.newIntVar(0, 1, "both");
    model.addMultiplicationEquality(both, block.accepts("a"), block.accepts("c"));
    model.maximize(LinearExpr.newBuilder().add(block.profit()).addTerm(both, -4));

    ModelStart start =
        ModelStart.find(exact(EnumSet.allOf(Feature.class), new ArrayList<>()), OPTIONS, block);

    assertThat(start.value()).hasValue(30 + 20 + 3);
    assertThat(start.bound()).isGreaterThanOrEqualTo(53);
  }

  /** None, one that knows no more than the first release, or one that knows everything. */
  private static Solver solver(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> null;
      case 1 ->
          exact(
              EnumSet.of(Feature.PENALTIES, Feature.SCENARIOS, Feature.COMMITTED_ITEMS),
              new ArrayList<>());
      default -> exact(EnumSet.allOf(Feature.class), new ArrayList<>());
    };
  }

  /** Stands in for the native solver, which this module cannot see. */
  static Solver exact(Set<Feature> features, List<Instance> seen) {
    return new Solver() {
      @Override
      public Set<Feature> features() {
        return features;
      }

      @Override
      public Result solve(Instance instance, SolveOptions options) {
        assertThat(features).containsAll(instance.features());
        seen.add(instance);
        return Solvers.named("cp-sat").solve(instance, options);
      }
    };
  }

  /**
   * One or two blocks that may share Booleans, under random rules, in a model and by enumeration.
   */
  private static final class RandomRules {
    /** A choice for each block, and the user's Booleans as bits. */
    private record Point(List<Choice> choices, int bits) {}

    private final List<Block> blocks = new ArrayList<>();
    private final List<Predicate<Point>> rules = new ArrayList<>();
    private final List<Term> extras;
    private final int sense;

    RandomRules(UserModel model, Random random) {
      for (int count = random.nextInt(1, 3); count > 0; count--) {
        addBlock(model, random);
      }
      for (int count = random.nextInt(4); count > 0; count--) {
        addRule(model, random);
      }
      extras = terms(random, random.nextInt(3), -6, 7);
      sense = random.nextInt(4) > 0 ? 1 : -1;
      model.optimize(blocks, extras, sense > 0);
    }

    double optimum() {
      double best = Double.NEGATIVE_INFINITY;
      for (List<Choice> choices :
          Lists.cartesianProduct(
              blocks.stream().map(b -> BruteForce.choices(b.instance())).toList())) {
        double profit = 0;
        for (int index = 0; index < choices.size(); index++) {
          BigInteger scaled = BigInteger.valueOf(choices.get(index).scaledValue());
          profit +=
              blocks
                  .get(index)
                  .instance()
                  .scaled()
                  .toValue(scaled, RoundingMode.FLOOR)
                  .doubleValue();
        }
        for (int bits = 0; bits < 1 << BOOLEANS; bits++) {
          Point point = new Point(choices, bits);
          if (rules.stream().allMatch(rule -> rule.test(point))) {
            best = Math.max(best, profit + (double) sum(extras, point));
          }
        }
      }
      return best;
    }

    private void addBlock(UserModel model, Random random) {
      Instance instance = Instances.extended(random);
      if (random.nextBoolean()) {
        instance = Instances.small(random).toBuilder().keepItems(item -> item < 6).build();
      } else if (random.nextBoolean()) {
        instance = Instances.withRules(random, List.of(Rule.Kind.values()), random.nextBoolean());
      }
      Map<String, Integer> bound = new HashMap<>();
      int index = blocks.size();
      for (int item = 0; item < instance.itemCount(); item++) {
        int number = random.nextInt(4 * BOOLEANS);
        if (number < BOOLEANS && instance.quantity(item) == 1) {
          int own = item;
          bound.put(instance.id(item), number);
          rules.add(
              point -> point.choices().get(index).counts()[own] == ((point.bits() >> number) & 1));
        }
      }
      blocks.add(model.add(instance, bound));
    }

    private void addRule(UserModel model, Random random) {
      int kind = random.nextInt(6);
      Block block = blocks.get(random.nextInt(blocks.size()));
      List<Term> terms =
          kind < 2
              ? IntStream.range(0, block.instance().itemCount())
                  .mapToObj(item -> new Term(block, item, random.nextInt(3)))
                  .toList()
              : terms(random, random.nextInt(2, 6), -1, 4);
      long side = random.nextInt(5);
      if (kind == 5) {
        int condition = random.nextInt(BOOLEANS);
        model.rowIf(condition, terms, side);
        rules.add(point -> ((point.bits() >> condition) & 1) == 0 || sum(terms, point) <= side);
      } else {
        long least = kind < 3 ? -FAR : side;
        long most = kind == 3 ? FAR : side;
        model.row(terms, least, most);
        rules.add(point -> least <= sum(terms, point) && sum(terms, point) <= most);
      }
    }

    private List<Term> terms(Random random, int count, int least, int beyond) {
      List<Term> terms = new ArrayList<>();
      while (terms.size() < count) {
        Block block = blocks.get(random.nextInt(blocks.size()));
        int items = block.instance().itemCount();
        terms.add(
            items == 0 || random.nextInt(3) == 0
                ? new Term(null, random.nextInt(BOOLEANS), random.nextInt(least, beyond))
                : new Term(block, random.nextInt(items), random.nextInt(least, beyond)));
      }
      return terms;
    }

    private long sum(List<Term> terms, Point point) {
      long sum = 0;
      for (Term term : terms) {
        sum +=
            term.coefficient()
                * (term.block() == null
                    ? (point.bits() >> term.index()) & 1
                    : point.choices().get(blocks.indexOf(term.block())).counts()[term.index()]);
      }
      return sum;
    }
  }
}
