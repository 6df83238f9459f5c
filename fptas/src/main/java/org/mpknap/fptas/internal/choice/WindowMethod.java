package org.mpknap.fptas.internal.choice;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.choice.SmoothedDual.Level;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * Solves a hard or soft instance whose only limits and rules are sets of alternatives with nearby
 * deadlines, such as delivery windows. A {@link SmoothedDual} gives the prices, and ever wider
 * {@link WindowBeam}s give plans and bounds. If their fixed effort leaves the gap open, another
 * method takes over.
 */
public final class WindowMethod implements SolutionMethod {
  private static final int WIDEST_WINDOW = 16;
  private static final int LARGEST_SET = 100;

  /** The general engine's tree settles fewer items at once. */
  private static final int FEWEST_ITEMS = 40;

  /** The prices are found to this share of epsilon, or to the full precision for so few groups. */
  private static final double EPSILON_SHARE = 0.05;

  private static final double FULL_PRECISION = 1e-9;
  private static final int FEW_GROUPS = 300;
  private static final int MOST_LEVELS = 20;
  private static final int PRICE_DIGITS = 9;

  private static final int NARROWEST_BEAM = 8;
  private static final int WIDEST_BEAM = 2000;

  /** With so many groups in a period, the LP's bound is close, so a second plan comes first. */
  private static final int CROWDED = 50;

  /** Cooling for a plan goes on while each level leaves at most this share of the doubt. */
  private static final double THINNING = 0.75;

  /** After some steps each round must close this share of what is left to prove. */
  private static final double LEAST_PROGRESS = 0.1;

  private static final long FREE_STEPS = 3_000_000;
  private static final long MOST_STEPS = 150_000_000;
  private static final long STEPS_FOR_OPTIMALITY = 10_000_000;

  /** A Russian doll starts every so many periods. */
  private static final int STRIDE = 4;

  /** More than the relative rounding error of a loss that a beam proves. */
  private static final double ERROR = 0x1p-26;

  private final Windows windows;
  private final Budget budget;
  private final Function<Incumbent, SolutionMethod> fallback;
  private final Incumbent incumbent;
  private final SmoothedDual dual;
  private final List<Level> levels = new ArrayList<>();

  /** At the prices that prove the lowest bound. */
  private @Nullable WindowCore root;

  private @Nullable SolutionMethod successor;

  /**
   * Presolves an instance that this method {@link #suits}, or a smaller one of that kind.
   *
   * @param fallback makes a method that starts from an incumbent, and passes its finds on to it
   */
  public WindowMethod(
      Instance instance, Budget budget, Function<Incumbent, SolutionMethod> fallback) {
    this.budget = budget;
    this.fallback = fallback;
    windows = new Windows(instance, budget);
    dual = new SmoothedDual(windows, budget);
    incumbent = start(windows, budget);
  }

  private static Incumbent start(Windows windows, Budget budget) {
    BigInteger most = BigDecimal.valueOf(windows.totalReward() * (1 + 1e-6)).toBigInteger();
    try {
      return Incumbent.of(Plan.minimal(windows.instance), most, budget);
    } catch (UnsupportedInstanceException someMustBeServed) {
      // No bound here falls so low, so it is for the successor to find that there is no plan.
      return Incumbent.withoutPlan(BigInteger.ONE.shiftLeft(200).negate(), most, budget);
    }
  }

  public static boolean suits(Instance instance) {
    return instance.itemCount() >= FEWEST_ITEMS
        && Sets.describe(instance, LARGEST_SET, WIDEST_WINDOW);
  }

  @Override
  public Incumbent incumbent() {
    return successor == null || incumbent.hasPlan() ? incumbent : successor.incumbent();
  }

  /** If it is stopped, it leaves a greedy plan at the prices so far. */
  @Override
  public void relax() {
    try {
      findPrices();
      lookForPlan(NARROWEST_BEAM, 0);
    } catch (Budget.Exhausted stop) {
      budget.stopChecking();
      double[] prices = levels.isEmpty() ? new double[windows.periodCount()] : last().prices();
      Optional.of(windows.plan(windows.greedyChoice(prices)))
          .filter(Plan::isFeasible)
          .ifPresent(incumbent::offer);
      throw stop;
    }
  }

  @Override
  public void search() {
    if (successor == null && !incumbent.isProven()) {
      findPrices();
      coolWhileCrowded();
    }
    if (successor == null && !incumbent.isProven()) {
      runBeams(requireNonNull(root));
    }
    if (successor == null && !incumbent.isProven()) {
      successor = fallback.apply(incumbent);
      successor.incumbent().aimFor(incumbent.epsilon());
      successor.relax();
    }
    if (successor != null) {
      successor.incumbent().aimFor(incumbent.epsilon());
      successor.search();
    }
  }

  @Override
  public long stepsForOptimality() {
    return successor == null ? STEPS_FOR_OPTIMALITY : successor.stepsForOptimality();
  }

  @Override
  public List<String> conflict() {
    return successor == null ? List.of() : successor.conflict();
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    Optional<Prices> later = successor == null ? Optional.empty() : successor.prices(original);
    if (later.isPresent() || root == null) {
      return later;
    }
    // The barrier leaves a tiny price on supply that is left over.
    double[] path = root.prices.clone();
    for (int t = path.length - 1; t >= 0 && root.fall(t) < last().temperature(); t--) {
      path[t] = 0;
    }
    Prices ofSupply = PriceRepair.exact(original, scenario -> path, PRICE_DIGITS);
    return Optional.of(new Sets(original.scaled()).price(ofSupply, path));
  }

  private Level last() {
    return levels.get(levels.size() - 1);
  }

  private void findPrices() {
    double precision =
        windows.groupCount() < FEW_GROUPS
            ? 0
            : EPSILON_SHARE * Math.min(incumbent.epsilon(), SolveOptions.USUAL_EPSILON);
    int known = levels.size();
    while (levels.size() < MOST_LEVELS
        && (levels.isEmpty() || last().error() > Math.max(precision, FULL_PRECISION))) {
      levels.add(dual.cool());
    }
    if (levels.size() > known) {
      proveAtLastLevel();
    }
  }

  /**
   * A narrow beam can stray over very many groups in doubt. Colder prices leave fewer, unless they
   * tie, and cost less than a wider beam.
   */
  private void coolWhileCrowded() {
    int before = Integer.MAX_VALUE;
    while (!incumbent.isProven()
        && last().inDoubt() > CROWDED * (long) windows.periodCount()
        && last().inDoubt() < before * THINNING
        && last().error() > FULL_PRECISION) {
      before = last().inDoubt();
      levels.add(dual.cool());
      proveAtLastLevel();
      lookForPlan(NARROWEST_BEAM, 0);
    }
  }

  private void proveAtLastLevel() {
    WindowCore core = coreAt(last());
    root = root == null || core.bound < root.bound ? core : root;
    prove(root.bound, 0);
  }

  private WindowCore coreAt(Level level) {
    double reach = SmoothedDual.REACH * level.temperature();
    return new WindowCore(windows, level.prices(), reach * windows.usualSize, reach, budget);
  }

  /** The beams for plans grow threefold from round to round, and those for bounds by more. */
  private void runBeams(WindowCore priced) {
    double[] tails = new double[windows.periodCount() + 1];
    long start = budget.steps();
    int forBounds = 2 * NARROWEST_BEAM;
    for (int round = 0, states = NARROWEST_BEAM; states <= WIDEST_BEAM; round++, states *= 3) {
      double before = excess();
      if (round > 0 || windows.groupCount() > CROWDED * (long) windows.periodCount()) {
        lookForPlan(states, 1 - round % 2);
      }
      if (!incumbent.isProven() && incumbent.hasPlan() && budget.uses(Device.RUSSIAN_DOLLS)) {
        nestBounds(priced, forBounds, tails, start + MOST_STEPS);
      }
      forBounds = forBounds * 9 / 2;
      long spent = budget.steps() - start;
      if (incumbent.isProven()
          || spent > MOST_STEPS
          || (spent > FREE_STEPS && excess() > (1 - LEAST_PROGRESS) * before)) {
        return;
      }
    }
  }

  private double excess() {
    return incumbent.bound().subtract(incumbent.sufficientBound()).doubleValue();
  }

  /**
   * Searches at the lowest temperature that leaves enough groups in doubt, or some levels above.
   */
  private void lookForPlan(int states, int warmer) {
    int index = levels.size() - 1;
    while (index > 0 && levels.get(index).inDoubt() < 2L * windows.periodCount() + 32) {
      index--;
    }
    Level level = levels.get(Math.max(0, index - warmer));
    long held = budget.heldBytes();
    WindowCore core = root != null && root.prices == level.prices() ? root : coreAt(level);
    LossForecast forecast =
        new LossForecast(
            core, dual.ceilings, level.temperature(), last().inDoubt(), states, budget);
    WindowBeam beam = new WindowBeam(core, states, forecast, budget);
    beam.run(0, core.bound - incumbent.value().doubleValue(), new double[core.supply.length + 1]);
    offer(beam);
    budget.releaseTo(held);
  }

  /**
   * Bounds the loss of ever longer tails of the horizon, each with the help of the shorter ones
   * (Russian doll search; Verfaillie, Lemaitre and Schiex, 1996). Each aims for a little more than
   * its share of what is still to be proven.
   */
  private void nestBounds(WindowCore priced, int states, double[] tails, long lastStep) {
    BigDecimal gap =
        new BigDecimal(priced.bound).subtract(new BigDecimal(incumbent.sufficientBound()));
    double needed = (1 + 2 * ERROR) * (gap.doubleValue() - 0.5); // Values are whole.
    long held = budget.heldBytes();
    WindowCore core = new WindowCore(windows, priced.prices, needed, 0, budget);
    WindowBeam beam = new WindowBeam(core, states, null, budget);
    for (int from = (windows.periodCount() - 1) / STRIDE * STRIDE;
        from >= 0 && tails[0] < needed && budget.steps() < lastStep;
        from -= STRIDE) {
      double share = 1.5 * (needed - tails[0]) * STRIDE / (from + STRIDE);
      double sure = beam.run(from, Math.min(needed, tails[from] + share), tails);
      for (int t = from; t >= 0 && tails[t] < sure; t--) {
        tails[t] = sure;
      }
      if (from == 0) {
        offer(beam);
      }
    }
    prove(priced.bound, (1 - ERROR) * Math.min(needed, tails[0]));
    budget.releaseTo(held);
  }

  private void offer(WindowBeam beam) {
    beam.choice().map(windows::plan).filter(Plan::isFeasible).ifPresent(incumbent::offer);
    budget.spend(2L * windows.groupCount());
  }

  private void prove(double bound, double loss) {
    BigDecimal rest = new BigDecimal(bound).subtract(new BigDecimal(loss));
    incumbent.prove(rest.setScale(0, RoundingMode.FLOOR).toBigInteger());
  }
}
