package org.mpknap.ortools.internal.host;

import java.util.BitSet;
import java.util.Optional;
import org.mpknap.model.DecimalProgram;
import org.mpknap.model.Feature;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.host.LinearHost.BackEndKind;

/**
 * The units in which a model in doubles counts a block's amounts.
 *
 * <p>The back ends pull two ways. Those with continuous variables need a unit whose cost passes
 * their tolerance. CP-SAT makes every variable whole and cuts its range off at 10^7, so it needs
 * both a fine unit and a small range. For CP-SAT, a stock that is too wide therefore gets two
 * columns, like two digits: one for large units and one for the remainder. A purchase stays one
 * column, since the user puts constraints on it.
 *
 * <p>Where the back end is unknown, the others come first. The two columns are then used only while
 * all coefficients stay whole, since small ones mislead HiGHS's presolve.
 */
final class AmountUnits {
  /** CP-SAT's parameter {@code mip_max_bound}, as it is by default. */
  private static final double WIDEST_RANGE = 1e7;

  /** No real bound is as large, so one that is stands for the room to buy without limit. */
  private static final long UNBOUNDED = ScaledInstance.MAX_TOTAL / 2;

  /** Rounded purchases go unmentioned while they cost less than this share of all rewards. */
  private static final double NEGLIGIBLE_SHARE = 1e-5;

  private final IntegerProgram tight;
  private final IntegerProgram program;
  private final BackEndKind backEnd;
  private final BitSet splittable = new BitSet();
  private final DecimalProgram decimal;
  private final double unit;
  private final boolean splitsStock;
  private final boolean hasStorageLimits;

  /** Chooses units for the program, which is {@code tight} with room for forced purchases. */
  AmountUnits(IntegerProgram tight, IntegerProgram program, BackEndKind backEnd) {
    this.tight = tight;
    this.program = program;
    this.backEnd = backEnd;
    hasStorageLimits = program.instance().has(Feature.STORAGE_LIMITS);
    ScaledInstance scaled = program.instance().scaled();
    long largestPurchase = 0;
    for (int product = 0; product < program.instance().products().size(); product++) {
      markSplittable(product);
      largestPurchase = Math.max(largestPurchase, largestPurchase(product));
    }
    int shift;
    if (backEnd == BackEndKind.SAT) {
      shift = scaled.sizeScale() <= 0 ? 0 : exponent((double) largestPurchase / WIDEST_RANGE);
    } else {
      shift =
          scaled.sizeScale() - exponent(DecimalProgram.finest(program).amountScale().doubleValue());
    }
    shift = Math.max(0, shift);
    splitsStock = backEnd == BackEndKind.SAT || (backEnd == BackEndKind.UNKNOWN && shift == 0);
    decimal = DecimalProgram.inUnitsOf(program, shift);
    unit = Math.pow(10, shift);
  }

  DecimalProgram decimal() {
    return decimal;
  }

  /** Returns how many of the integer program's units make one of an amount. */
  double amountUnit() {
    return unit;
  }

  /** Returns how many of the integer program's units make one of the decimal program's. */
  double unit(int variable) {
    return program.isWhole(variable) ? 1 : unit;
  }

  /** Returns how many of the integer program's units one of the variable's main column counts. */
  double mainUnit(int variable) {
    return !splitsStock || !splittable.get(variable)
        ? unit(variable)
        : Math.max(
            unit, Math.pow(10, exponent((double) program.upperBound(variable) / WIDEST_RANGE)));
  }

  /** Returns the same for the column of its remainder, or 0 if it has none. */
  double remainderUnit(int variable) {
    if (!splitsStock || !splittable.get(variable) || mainUnit(variable) == unit) {
      return 0;
    }
    return Math.max(unit, mainUnit(variable) / WIDEST_RANGE);
  }

  /** Returns the upper bound of the variable's main column. */
  double upperBound(int variable) {
    long most = program.upperBound(variable);
    double upper =
        most >= UNBOUNDED ? Double.POSITIVE_INFINITY : (double) most / mainUnit(variable);
    // CP-SAT would round down a bound that is there only to say how much can be of use.
    boolean isRule = !splittable.get(variable) || hasStorageLimits;
    return isRule || backEnd == BackEndKind.FLOATING ? upper : Math.ceil(upper);
  }

  /** Returns whether amounts are declared whole. CP-SAT would otherwise pick their unit itself. */
  boolean areWhole() {
    return backEnd == BackEndKind.SAT;
  }

  /** Returns why a solver with continuous variables may give a wrong optimum, if it may. */
  Optional<String> warningForFloating() {
    return DecimalProgram.inUnitsOf(tight, exponent(unit)).warning();
  }

  /** Returns why CP-SAT, with its default parameters, may give a wrong optimum, if it may. */
  Optional<String> warningForSat() {
    if (!isClipped() && !roundingShows()) {
      return warningForFloating();
    }
    String scaling = areWhole() || unit == 1 ? "" : " mip_var_scaling: 1e" + exponent(unit);
    String remedy =
        areWhole() && roundingShows()
            ? "Use CpSatBlock, or another back end."
            : "Give it the parameters \"mip_max_bound: 1e15%s\", or use CpSatBlock."
                .formatted(scaling);
    return Optional.of(
        "The back end SAT makes every variable whole and cuts its range off at 10^7, which can lose"
            + " this block's optimum. "
            + remedy);
  }

  private boolean isClipped() {
    for (int variable = 0; variable < tight.variableCount(); variable++) {
      // CP-SAT may count a continuous amount in the integer program's unit, if it spots that.
      double range =
          (double) tight.upperBound(variable) / (areWhole() && !tight.isWhole(variable) ? unit : 1);
      if (range > WIDEST_RANGE && !(splitsStock && splittable.get(variable))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether an amount that moves only in coarse steps can change the optimum. */
  private boolean roundingShows() {
    ScaledInstance scaled = program.instance().scaled();
    for (int variable : splittable.stream().toArray()) {
      if (remainderUnit(variable) > unit) {
        return true;
      }
    }
    if (unit == 1) {
      return false;
    }
    double rewards = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      rewards += Math.abs((double) scaled.reward(item)) * (double) scaled.quantity(item);
    }
    double roundingCost = 0;
    for (Product product : program.instance().products()) {
      roundingCost += roundingCost(product.instance().scaled());
    }
    return roundingCost > NEGLIGIBLE_SHARE * rewards;
  }

  /** Returns what whole amounts may cost: infinity if they can pass a limit or open a tier. */
  private double roundingCost(ScaledInstance scaled) {
    double cost = 0;
    for (int period = 1; period <= scaled.periodCount(); period++) {
      if (scaled.purchaseLimit(period) != ScaledInstance.UNLIMITED
          || scaled.storageLimit(period) != ScaledInstance.UNLIMITED) {
        return Double.POSITIVE_INFINITY;
      }
      for (int tier = 0; tier < scaled.tierCount(period); tier++) {
        if (scaled.tierFixedCost(period, tier) > 0) {
          return Double.POSITIVE_INFINITY;
        }
        // The size due is rounded up and the stock down, and a purchase makes up for both.
        cost += 2 * unit * (double) (scaled.tierRate(period, tier) + scaled.holdingCost(period));
      }
    }
    return cost;
  }

  private void markSplittable(int product) {
    ScaledInstance scaled = supplyOf(product);
    int scenarios = scaled.scenarioCount();
    for (int scenario = 0; scenario < scenarios; scenario++) {
      for (int period = 1; period < scaled.periodCount(); period++) {
        splittable.set(program.stockVariable(product, scenario, period));
      }
    }
    if (scenarios > 1) {
      int firstDue = program.overflowVariable(product, scenarios - 1, scaled.periodCount()) + 1;
      splittable.set(firstDue, firstDue + scaled.periodCount());
    }
  }

  private long largestPurchase(int product) {
    ScaledInstance scaled = supplyOf(product);
    long largest = 0;
    for (int scenario = 0; scenario < scaled.scenarioCount() && !scaled.isHard(); scenario++) {
      for (int period = 1; period <= scaled.periodCount(); period++) {
        largest =
            Math.max(largest, tight.upperBound(tight.overflowVariable(product, scenario, period)));
      }
    }
    return largest;
  }

  private ScaledInstance supplyOf(int product) {
    return program.instance().products().get(product).instance().scaled();
  }

  /** Returns the exponent of the least power of ten that is no less than the number. */
  private static int exponent(double number) {
    return number > 0 ? (int) Math.ceil(Math.log10(number) - 1e-12) : 0;
  }
}
