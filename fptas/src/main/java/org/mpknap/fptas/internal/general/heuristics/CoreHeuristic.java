package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.decomposition.OpenChoices;
import org.mpknap.fptas.internal.general.lp.SupplyKinks;
import org.mpknap.fptas.internal.general.program.BestPacking;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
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

  private final PackingProblem problem;
  private final BestPacking best;
  private final SupplyKinks kinks;
  private final RepairHeuristic repair;
  private final Budget budget;
  private final int pricedRows;
  private final SplittableRandom random = new SplittableRandom(0);

  public CoreHeuristic(
      PackingProblem problem,
      BestPacking best,
      SupplyKinks kinks,
      RepairHeuristic repair,
      int knapsacks,
      Budget budget) {
    this.problem = problem;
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
   * packing that came of it, whether or not that is the best so far.
   */
  public Packing run(OpenChoices choices, int options, int width, GroupOrder order) {
    double regret = Math.max(leastRegret(), choices.regretAtRank(options));
    double temperature =
        Math.min(regret / SPAN, MOST_TEMPERATURE * (choices.bound() - best.value()));
    temperature = Math.max(temperature, leastRegret() / SPAN);
    Core core = Core.of(problem, choices, options, regret, temperature, best.packing(), random);
    budget.spend(problem.stepsPerPass() + 20L * choices.optionCount());
    RowsAtRisk risks = new RowsAtRisk(problem, core, kinks, budget);
    long limits = risks.rows().stream().filter(row -> row.limit() >= 0).count();
    if (limits <= CoreProgram.MOST_ROWS) {
      return search(core, risks, width, order);
    }
    searchInParts(core, (int) (2 * limits / CoreProgram.MOST_ROWS) + 1, width, order);
    return best.packing();
  }

  /** Improves the incumbent in one run of neighbouring groups after another. */
  private void searchInParts(Core core, int parts, int width, GroupOrder order) {
    List<ChoiceGroup> groups = new ArrayList<>(core.groups());
    groups.sort(Comparator.comparingInt(ChoiceGroup::limit));
    Collections.rotate(groups, random.nextInt(groups.size()));
    int length = groups.size() / parts + 1;
    int end = Math.min(groups.size(), MOST_PARTS * length);
    for (int from = 0; from < end && !best.isProven(); from += length) {
      List<ChoiceGroup> some = groups.subList(from, Math.min(end, from + length));
      Core part = core.part(problem, some, best.packing());
      search(part, new RowsAtRisk(problem, part, kinks, budget), width, order);
    }
  }

  private Packing search(Core core, RowsAtRisk risks, int width, GroupOrder order) {
    CoreProgram program = new CoreProgram(problem, core, risks, kinks.multipliers(), budget);
    GibbsDistribution gibbs = new GibbsDistribution(program, core.temperature(), budget);
    GaussianLookahead lookahead =
        new GaussianLookahead(program, gibbs, order.sort(program, gibbs), budget);
    Packing packing = best.packing();
    for (int[] options : new BeamSearch(program, gibbs, lookahead, width, budget).run(REPAIRED)) {
      packing = program.packing(options);
      boolean fits = packing.isFeasible();
      repair.offer(packing);
      if (fits) {
        break;
      }
    }
    return packing;
  }
}
