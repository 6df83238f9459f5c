package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mpknap.ortools.AlgebraicModel.INFINITY;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Feature;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.ortools.AlgebraicModel.Sum;
import org.mpknap.ortools.DisguisedKnapsack.NearMiss;
import org.mpknap.ortools.DisguisedKnapsack.Trait;
import org.mpknap.ortools.ModelStart.Status;
import org.mpknap.ortools.WrittenModel.Form;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.structure.ModelStructure;
import org.mpknap.ortools.internal.structure.Restatement;

/** Random models without blocks, in random disguises, against SCIP on the undisguised rows. */
class PlainModelPropertiesTest {
  private static final SolveOptions OPTIONS =
      SolveOptions.ofEpsilon(0).withThreads(1).withTimeLimit(Duration.ofMinutes(10));
  private static final double TOLERANCE = 1e-4;

  /** A model with more columns is given up if no knapsack is seen in it. */
  private static final int SURELY_SEARCHED = 60;

  private final Solver solver =
      ModelStartTest.exact(EnumSet.allOf(Feature.class), new ArrayList<>());

  @Test
  void aFewModelsOfEachFormAreRecognisedAndStarted() {
    for (Form form : Form.values()) {
      Tries.run(2, random -> checkClean(form, random));
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void aKnapsackIsRestatedExactlyWhateverItsDisguise(Form form) {
    Tries.run(60, random -> checkClean(form, random));
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void aNearMissIsOnlyEverRelaxed(Form form) {
    Tries.run(40, random -> checkNearMiss(form, random));
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void anyModelIsOnlyEverRelaxed(Form form) {
    Tries.run(100, random -> checkAny(form, random));
  }

  void checkClean(Form form, Random random) {
    DisguisedKnapsack knapsack = draw(form, NearMiss.NONE, random);
    double optimum = knapsack.model.optimum();
    try (WrittenModel written = new WrittenModel(knapsack.model, form, random)) {
      double relaxed = restatedOptimum(written);
      String line = checkStart(knapsack.model, written, optimum, random).structure();
      if (optimum == -INFINITY) {
        return;
      }
      String name = knapsack + ": " + line;
      assertThat(line).as(name).doesNotStartWith("no ");
      assertThat(relaxed).as(name).isCloseTo(optimum, within(TOLERANCE));
      // The upper end of a cumulative row's slack is a row that no instance has.
      if (!knapsack.has(Trait.CUMULATIVE) || !knapsack.has(Trait.EQUALITIES)) {
        assertThat(line).as(name).doesNotContain("besides");
      }
      if (!knapsack.has(Trait.NO_DELIVERY)) {
        assertThat(numberOf("period", line)).as(name).isEqualTo(knapsack.periods);
        assertThat(numberOf("product", line)).as(name).isEqualTo(knapsack.products);
        assertThat(numberOf("scenario", line)).as(name).isEqualTo(knapsack.scenarios);
      }
    }
  }

  void checkNearMiss(Form form, Random random) {
    List<NearMiss> misses = List.copyOf(EnumSet.complementOf(EnumSet.of(NearMiss.NONE)));
    NearMiss miss = misses.get(random.nextInt(misses.size()));
    checkRelaxed(draw(form, miss, random).model, form, random);
  }

  void checkAny(Form form, Random random) {
    checkRelaxed(anyModel(form == Form.CP_MODEL, random), form, random);
  }

  private void checkRelaxed(AlgebraicModel model, Form form, Random random) {
    double optimum = model.optimum();
    try (WrittenModel written = new WrittenModel(model, form, random)) {
      assertThat(restatedOptimum(written))
          .as("restated")
          .isGreaterThanOrEqualTo(optimum - TOLERANCE);
      var unused = checkStart(model, written, optimum, random);
    }
  }

  /** The cores would hide a fault in the structure, so this does without them. */
  private double restatedOptimum(WrittenModel written) {
    LinearModel linear = written.host().copy().linear();
    ModelStructure structure = new ModelStructure(linear);
    double[] gains = structure.gains();
    Restatement stated = structure.restate(gains, solver.features()).orElse(null);
    if (stated == null) {
      return INFINITY;
    }
    double rest = structure.offset();
    for (ModelStructure.OtherColumn other : structure.otherColumns()) {
      double gain = gains[other.index()];
      rest += gain == 0 ? 0 : gain * (gain > 0 ? other.upper() : other.lower());
    }
    try {
      double worth = stated.worth(solver.solve(stated.instance(), OPTIONS).bound());
      return written.inPlainUnits(linear.sense() * (worth + rest));
    } catch (NoPlanException infeasible) {
      return -INFINITY;
    }
  }

  private ModelStart checkStart(
      AlgebraicModel model, WrittenModel written, double optimum, Random random) {
    double epsilon = random.nextBoolean() ? 0 : 0.05;
    Object before = written.host().copy();

    ModelStart start = ModelStart.find(solver, OPTIONS.withEpsilon(epsilon), written.host());

    assertThat(written.host().copy()).isEqualTo(before);
    assertThat(written.host().copy().hints()).hasSize(start.isHinted() ? model.columns.size() : 0);
    double bound = written.inPlainUnits(start.bound());
    assertThat(bound).as("%s", start).isGreaterThanOrEqualTo(optimum - TOLERANCE);
    if (start.structure().startsWith("no ")
        && model.columns.size() > SURELY_SEARCHED
        && start.status() != Status.WITHIN_EPSILON) {
      return start;
    }
    if (Double.isInfinite(optimum)) {
      assertThat(start.status()).isEqualTo(optimum > 0 ? Status.UNBOUNDED : Status.INFEASIBLE);
      return start;
    }
    assertThat(start.status()).as("%s", start).isEqualTo(Status.WITHIN_EPSILON);
    double value = written.inPlainUnits(start.value().orElseThrow());
    double gap = epsilon * Math.abs(value) + TOLERANCE;
    double[] values =
        IntStream.range(0, model.columns.size())
            .mapToDouble(column -> written.valueOf(start, column))
            .toArray();
    assertThat(model.isSatisfiedBy(column -> values[column])).as("the start is feasible").isTrue();
    assertThat(model.objective.at(column -> values[column])).isCloseTo(value, within(TOLERANCE));
    assertThat(bound).isLessThanOrEqualTo(value + gap);
    start.hint();
    assertThat(written.hints()).isEqualTo(values);
    boolean keepsOptimum = random.nextBoolean();
    var unused = keepsOptimum ? start.fix() : start.fixWithinEpsilon();
    assertThat(written.solve())
        .as("after fixing")
        .isBetween((keepsOptimum ? optimum : value) - TOLERANCE, optimum + TOLERANCE);
    start.unfix();
    assertThat(written.host().copy()).isEqualTo(before);
    return start;
  }

  private static DisguisedKnapsack draw(Form form, NearMiss miss, Random random) {
    return new DisguisedKnapsack(random, form == Form.CP_MODEL || random.nextInt(4) == 0, miss);
  }

  /** Sparse rows of small numbers, which often look like sums, stocks and switches by chance. */
  private static AlgebraicModel anyModel(boolean isWhole, Random random) {
    AlgebraicModel model = new AlgebraicModel();
    Sum[] columns = new Sum[random.nextInt(2, 9)];
    for (int index = 0; index < columns.length; index++) {
      double far = isWhole ? 30 : INFINITY;
      columns[index] =
          switch (random.nextInt(8)) {
            case 0, 1, 2 -> model.column(0, 1, true);
            case 3, 4 -> model.column(0, far, isWhole);
            case 5 -> model.column(-far, random.nextBoolean() ? far : 3, isWhole);
            case 6 -> model.column(random.nextInt(-2, 3), random.nextInt(2, 9), isWhole);
            default -> model.column(random.nextInt(-2, 2), random.nextInt(2, 9), true);
          };
      int gain = random.nextInt(-5, model.columns.get(index).upper() == far ? 2 : 9);
      model.objective = model.objective.plus(random.nextInt(4) == 0 ? 0 : gain, columns[index]);
    }
    for (int rows = random.nextInt(1, 6); rows > 0; rows--) {
      Sum sum = Sum.ZERO;
      for (int terms = random.nextInt(1, 6); terms > 0; terms--) {
        int size = random.nextBoolean() ? random.nextInt(-3, 6) : random.nextBoolean() ? 1 : -1;
        sum = sum.plus(size, columns[random.nextInt(columns.length)]);
      }
      int most = random.nextInt(3) == 0 ? 0 : random.nextInt(-1, 9);
      double[] widths = {INFINITY, INFINITY, INFINITY, 0, 3};
      model.add(sum, most - widths[random.nextInt(widths.length)], most);
    }
    return model;
  }

  private static int numberOf(String noun, String line) {
    return line.contains(noun)
        ? Integer.parseInt(line.replaceAll(".* (\\d+) " + noun + ".*", "$1"))
        : 1;
  }
}
