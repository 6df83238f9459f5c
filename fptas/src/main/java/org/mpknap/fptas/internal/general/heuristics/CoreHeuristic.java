package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.decomposition.OpenChoices;
import org.mpknap.fptas.internal.general.lp.SupplyKinks;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/** Looks for better plans: it picks a core, runs a beam over it, and repairs what that finds. */
public final class CoreHeuristic {
  /** So many of a beam's best results are repaired, unless one is feasible as it is. */
  private static final int REPAIRED = 3;

  /** The largest regret in a core, in temperatures. */
  private static final double SPAN = 5;

  /** In a small instance nearly all is core. The temperature stays below this share of the gap. */
  private static final double MOST_TEMPERATURE = 0.02;

  /** Where many options tie, the temperature is this share of the gap for each priced row. */
  private static final double LEAST_TEMPERATURE = 0.01;

  /** Besides the knapsacks, about so many rows have a price. */
  private static final int OTHER_ROWS = 10;

  /** A core with too many rows is searched in at most so many parts. */
  private static final int MOST_PARTS = 32;

  private final BinaryProgram program;
  private final BestAssignment best;
  private final SupplyKinks kinks;
  private final RepairHeuristic repair;
  private final Budget budget;
  private final int pricedRows;
  private final SplittableRandom random = new SplittableRandom(0);

  public CoreHeuristic(
      BinaryProgram program,
      BestAssignment best,
      SupplyKinks kinks,
      RepairHeuristic repair,
      int knapsacks,
      Budget budget) {
    this.program = program;
    this.best = best;
    this.kinks = kinks;
    this.repair = repair;
    this.budget = budget;
    pricedRows = OTHER_ROWS + knapsacks;
  }

  /** Returns the least regret within which choices should be listed. */
  public double leastRegret() {
    return SPAN * LEAST_TEMPERATURE * best.gap() / pricedRows;
  }

  /**
   * Searches a core of about so many options with a beam of this width, and returns the feasible
   * assignment that came of it, whether or not that is the best so far.
   */
  public Assignment run(OpenChoices choices, int options, int width, GroupOrder order) {
    double regret = Math.max(leastRegret(), choices.regretAtRank(options));
    double temperature =
        Math.min(regret / SPAN, MOST_TEMPERATURE * (choices.bound() - best.bound() + best.gap()));
    temperature = Math.max(temperature, leastRegret() / SPAN);
    Core core = Core.of(program, choices, options, regret, temperature, best.assignment(), random);
    budget.spend(program.stepsPerPass() + 20L * choices.optionCount());
    RowsAtRisk risks = new RowsAtRisk(program, core, kinks, budget);
    long constraints = risks.rows().stream().filter(row -> row.constraint() >= 0).count();
    if (constraints <= CoreProgram.MOST_ROWS) {
      return search(core, risks, width, order);
    }
    searchInParts(core, (int) (2 * constraints / CoreProgram.MOST_ROWS) + 1, width, order);
    return best.assignment();
  }

  /** Improves the incumbent in one run of neighbouring groups after another. */
  private void searchInParts(Core core, int parts, int width, GroupOrder order) {
    List<ChoiceGroup> groups = new ArrayList<>(core.groups());
    groups.sort(Comparator.comparingInt(ChoiceGroup::constraint));
    Collections.rotate(groups, random.nextInt(groups.size()));
    int length = groups.size() / parts + 1;
    int end = Math.min(groups.size(), MOST_PARTS * length);
    for (int from = 0; from < end && !best.isProven(); from += length) {
      List<ChoiceGroup> some = groups.subList(from, Math.min(end, from + length));
      Core part = core.part(program, some, best.assignment());
      search(part, new RowsAtRisk(program, part, kinks, budget), width, order);
    }
  }

  private Assignment search(Core core, RowsAtRisk risks, int width, GroupOrder order) {
    CoreProgram model = new CoreProgram(program, core, risks, kinks.multipliers(), budget);
    GibbsDistribution gibbs = new GibbsDistribution(model, core.temperature(), budget);
    GaussianLookahead lookahead =
        new GaussianLookahead(model, gibbs, order.sort(model, gibbs), budget);
    Assignment assignment = best.assignment();
    for (int[] options : new BeamSearch(model, gibbs, lookahead, width, budget).run(REPAIRED)) {
      assignment = model.assignment(options);
      boolean fits = assignment.isFeasible();
      repair.offer(assignment);
      if (fits) {
        break;
      }
    }
    return assignment;
  }
}
