package org.mpknap.ortools.internal.solvers;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.Purchases;
import org.mpknap.ortools.internal.SparseProgram;
import org.mpknap.ortools.internal.SparseProgram.Inequality;
import org.mpknap.ortools.internal.SparseProgram.Variable;
import org.mpknap.ortools.internal.kernel.ReducedCostBox;

/**
 * A program with the same optimum as an instance's, but fewer variables and smaller numbers.
 *
 * <p>Items that cannot pay are dropped unless a rule may call for them, supply that nothing can use
 * is cut off, purchases that cannot pay are closed, and sizes and money are divided by their common
 * divisors. Variables that end up fixed leave the program. All of it is exact, and it brings many
 * instances within a back end's range.
 */
final class ProgramPresolve {
  /** The product with this index, and the row of its first balance. */
  private record Supply(int index, Product product, int firstBalance) {
    ScaledInstance scaled() {
      return product.instance().scaled();
    }

    int balance(int scenario, int period) {
      return firstBalance + scenario * scaled().periodCount() + period - 1;
    }
  }

  private final IntegerProgram program;
  private final SparseProgram whole;
  private final Instance instance;
  private final ScaledInstance scaled;
  private final int periods;
  private final List<Supply> supplies = new ArrayList<>();
  private final @Nullable Plan plan;
  // By the whole program's indices, and in its units.
  private final long[] lower;
  private final long[] upper;
  private final long[] atMost;
  private final long[] known;
  private final long amountUnit;
  // The reduced program's variables in the whole program, and the other way round (-1 if fixed).
  private final int[] free;
  private final int[] reducedIndex;
  private final BigInteger fixedValue;
  private final BigInteger moneyUnit;
  private final SparseProgram reduced;

  /**
   * Reduces a program, which is also given written out.
   *
   * @param plan a feasible plan, if one is known; solutions that are worth less may be lost
   * @param box ranges for the items' counts that hold the plan, if they are to be restricted
   */
  ProgramPresolve(
      IntegerProgram program,
      SparseProgram whole,
      @Nullable Plan plan,
      @Nullable ReducedCostBox box) {
    this.program = program;
    this.whole = whole;
    this.plan = plan;
    instance = program.instance();
    scaled = instance.scaled();
    periods = scaled.periodCount();
    lower = whole.variables().stream().mapToLong(Variable::lower).toArray();
    upper = whole.variables().stream().mapToLong(Variable::upper).toArray();
    atMost = whole.rows().stream().mapToLong(Inequality::atMost).toArray();
    known = plan == null ? new long[lower.length] : program.values(plan);
    if (box != null) {
      System.arraycopy(box.lower(), 0, lower, 0, scaled.itemCount());
      System.arraycopy(box.upper(), 0, upper, 0, scaled.itemCount());
    }
    dropItemsThatCannotPay();
    int balances = 0;
    int dueSizes = 0;
    for (Product product : instance.products()) {
      Supply supply = new Supply(supplies.size(), product, balances);
      supplies.add(supply);
      balances += supply.scaled().scenarioCount() * periods;
      dueSizes += supply.scaled().scenarioCount() > 1 ? periods : 0;
      Instance own = product.instance();
      if (!own.has(Feature.STORAGE_LIMITS) && !own.has(Feature.HOLDING_COSTS)) {
        cutUnusableSupply(supply);
        closeDearerPurchases(supply);
      }
    }
    boolean boundsAreRules =
        instance.has(Feature.STORAGE_LIMITS) || instance.has(Feature.PURCHASE_COSTS);
    // Other bounds only repeat what the rows imply, and would hide a common divisor.
    long[] implied = upper.clone();
    if (!boundsAreRules) {
      Arrays.fill(upper, scaled.itemCount(), upper.length, ScaledInstance.MAX_TOTAL);
    }
    boundAmountsByUse(balances + dueSizes);
    amountUnit = commonDivisorOfAmounts(boundsAreRules);
    Arrays.setAll(upper, v -> inUnits(v, Math.min(upper[v], implied[v])) * unit(v));
    if (plan != null) {
      boundCostsByRewards(plan.scaledValue());
      keepKnownSolutionFeasible();
    }

    free = IntStream.range(0, lower.length).filter(v -> lower[v] < upper[v]).toArray();
    reducedIndex = new int[lower.length];
    Arrays.fill(reducedIndex, -1);
    BigInteger divisor = BigInteger.ZERO;
    for (int index = 0; index < free.length; index++) {
      reducedIndex[free[index]] = index;
      divisor = divisor.equals(BigInteger.ONE) ? divisor : divisor.gcd(unitProfit(free[index]));
    }
    moneyUnit = divisor.max(BigInteger.ONE);
    fixedValue = valueOfFixedVariables();
    reduced = new SparseProgram(reducedVariables(), reducedRows());
  }

  SparseProgram reduced() {
    return reduced;
  }

  /** Returns the whole program's index of each row of the reduced one. */
  IntStream keptRows() {
    return IntStream.range(0, atMost.length).filter(row -> excess(row, upper, lower) > 0);
  }

  /** Returns the plan that the program was reduced with, if any. */
  @Nullable Plan plan() {
    return plan;
  }

  /** Returns a solution of the reduced program that is worth no less than the plan, given one. */
  long[] knownSolution() {
    return Arrays.stream(free).mapToLong(v -> known[v] / unit(v)).toArray();
  }

  /** Returns whether the reduced program's variable is an item's count. */
  boolean isItem(int variable) {
    return program.isItem(free[variable]);
  }

  /** Returns the scaled value of one unit of the reduced objective. */
  BigInteger moneyUnit() {
    return moneyUnit;
  }

  /** Returns the scaled value of a plan whose reduced objective is 0. */
  BigInteger fixedValue() {
    return fixedValue;
  }

  /** Returns the plan of a solution of the reduced program. */
  Plan expand(Purchases.Solution solution) {
    Purchases.Solution expanded =
        v -> reducedIndex[v] < 0 ? lower[v] : solution.value(reducedIndex[v]) * unit(v);
    // With convex costs the plan finds the cheapest purchases itself, and exactly.
    return Purchases.planOf(
        program, expanded, (product, part) -> !part.instance().scaled().hasConvexCosts());
  }

  /** Declining an item can break only a row in which it has a negative coefficient. */
  private void dropItemsThatCannotPay() {
    BitSet calledFor = new BitSet();
    for (Inequality row : whole.rows()) {
      for (int term = 0; term < row.variables().length; term++) {
        if (row.coefficients()[term] < 0) {
          calledFor.set(row.variables()[term]);
        }
      }
    }
    for (int item = 0; item < scaled.itemCount(); item++) {
      ScaledInstance own = instance.products().get(instance.productOf(item)).instance().scaled();
      if (scaled.reward(item) <= 0 && !calledFor.get(item)) {
        upper[item] = lower[item];
      } else if (own.isHard() && scaled.size(item) > 0) {
        long fitting = own.capacity(0, scaled.deadline(item)) / scaled.size(item);
        upper[item] = Math.min(upper[item], fitting);
      }
    }
  }

  /**
   * Cuts each capacity to the demand so far, and a hard one to a multiple of the sizes' divisor.
   */
  private void cutUnusableSupply(Supply supply) {
    ScaledInstance own = supply.scaled();
    long[] demand = new long[periods];
    long divisor = 0;
    for (int item = 0; item < own.itemCount(); item++) {
      long most = upper[supply.product().item(item)];
      demand[own.deadline(item) - 1] += own.size(item) * most;
      divisor = most == 0 ? divisor : LongMath.gcd(divisor, own.size(item));
    }
    Arrays.parallelPrefix(demand, Long::sum);
    for (int scenario = 0; scenario < own.scenarioCount(); scenario++) {
      long before = 0;
      for (int t = 0; t < periods; t++) {
        long capacity = Math.min(demand[t], own.capacity(scenario, t + 1));
        capacity -= own.isHard() && divisor > 0 ? capacity % divisor : 0;
        atMost[supply.balance(scenario, t + 1)] = capacity - before;
        before = capacity;
      }
    }
  }

  /**
   * With free storage, only a rate below all earlier ones is worth paying. Ties must be closed too:
   * CP-SAT shifts a purchase between equally dear periods a unit at a time, deaf to its limits.
   */
  private void closeDearerPurchases(Supply supply) {
    if (!supply.product().instance().has(Feature.PENALTIES)) {
      return;
    }
    ScaledInstance own = supply.scaled();
    int product = supply.index();
    for (int period = periods; period > 1; period--) {
      if (own.penaltyRate(period) >= own.cheapestRate(period - 1)) {
        for (int scenario = 0; scenario < own.scenarioCount(); scenario++) {
          int purchase = program.overflowVariable(product, scenario, period);
          known[program.overflowVariable(product, scenario, period - 1)] += known[purchase];
          known[program.stockVariable(product, scenario, period - 1)] += known[purchase];
          upper[purchase] = 0;
        }
      }
    }
  }

  /** An amount that serves one row need not pass what the row can lack. Later rows come first. */
  private void boundAmountsByUse(int rows) {
    for (int index = rows - 1; index >= 0; index--) {
      Inequality row = whole.rows().get(index);
      long lack = Math.max(0, excess(index, upper, lower));
      for (int term = 0; term < row.variables().length; term++) {
        if (row.coefficients()[term] < 0) {
          upper[row.variables()[term]] = Math.min(upper[row.variables()[term]], lack);
        }
      }
    }
  }

  /**
   * Once the whole variables are set, the amounts are a flow in a network. So some optimum has them
   * in multiples of whatever divides all their rows and all bounds that are rules.
   */
  private long commonDivisorOfAmounts(boolean boundsAreRules) {
    long divisor = 0;
    for (int index = 0; index < atMost.length && divisor != 1; index++) {
      Inequality row = whole.rows().get(index);
      if (!IntStream.of(row.variables()).allMatch(this::isWhole)
          && excess(index, upper, lower) > 0) {
        divisor = LongMath.gcd(divisor, Math.abs(remainderAfterFixed(index)));
        for (int term = 0; term < row.variables().length; term++) {
          int variable = row.variables()[term];
          if (isWhole(variable) && lower[variable] < upper[variable]) {
            divisor = LongMath.gcd(divisor, Math.abs(row.coefficients()[term]));
          }
        }
      }
    }
    if (boundsAreRules) {
      for (int variable = scaled.itemCount(); variable < upper.length; variable++) {
        divisor = isWhole(variable) ? divisor : LongMath.gcd(divisor, upper[variable]);
      }
    }
    return Math.max(1, divisor);
  }

  /** Nothing is worth buying or keeping for more than all rewards add to the known plan. */
  private void boundCostsByRewards(BigInteger knownValue) {
    BigInteger budget = knownValue.negate();
    for (int item = 0; item < scaled.itemCount(); item++) {
      long best = scaled.reward(item) > 0 ? upper[item] : lower[item];
      budget = budget.add(unitProfit(item).multiply(BigInteger.valueOf(best)));
    }
    for (int variable = scaled.itemCount(); variable < upper.length; variable++) {
      BigInteger units = BigInteger.valueOf(inUnits(variable, upper[variable]));
      BigInteger cost = unitProfit(variable).negate();
      units = cost.signum() > 0 ? units.min(budget.divide(cost)) : units;
      upper[variable] = units.longValueExact() * unit(variable);
    }
  }

  /** The new bounds still leave enough to serve its items, but perhaps not all that it kept. */
  private void keepKnownSolutionFeasible() {
    Arrays.setAll(known, v -> Math.min(upper[v], inUnits(v, known[v]) * unit(v)));
    for (Supply supply : supplies) {
      for (int scenario = 0; scenario < supply.scaled().scenarioCount(); scenario++) {
        for (int period = 1; period < periods; period++) {
          int stock = program.stockVariable(supply.index(), scenario, period);
          long surplus = Math.max(0, excess(supply.balance(scenario, period), known, known));
          known[stock] = Math.max(0, known[stock] - inUnits(stock, surplus) * amountUnit);
        }
      }
    }
  }

  private BigInteger valueOfFixedVariables() {
    BigInteger value = BigInteger.ZERO;
    for (int item = 0; item < scaled.itemCount(); item++) {
      if (reducedIndex[item] < 0 && lower[item] > 0) {
        value = value.add(unitProfit(item).multiply(BigInteger.valueOf(lower[item])));
      }
    }
    return value;
  }

  private List<Variable> reducedVariables() {
    return Arrays.stream(free)
        .mapToObj(
            v ->
                new Variable(
                    lower[v], upper[v] / unit(v), unitProfit(v).divide(moneyUnit), isWhole(v)))
        .toList();
  }

  /** Leaves out the rows that cannot be broken, and divides each other by its own divisor. */
  private List<Inequality> reducedRows() {
    List<Inequality> rows = new ArrayList<>();
    for (int index : keptRows().toArray()) {
      Inequality row = whole.rows().get(index);
      int[] terms =
          IntStream.range(0, row.variables().length)
              .filter(term -> reducedIndex[row.variables()[term]] >= 0)
              .toArray();
      long[] coefficients = new long[terms.length];
      Arrays.setAll(
          coefficients, k -> row.coefficients()[terms[k]] * unit(row.variables()[terms[k]]));
      long divisor =
          Math.max(1, Arrays.stream(coefficients).map(Math::abs).reduce(0, LongMath::gcd));
      rows.add(
          new Inequality(
              Arrays.stream(terms).map(term -> reducedIndex[row.variables()[term]]).toArray(),
              Arrays.stream(coefficients).map(coefficient -> coefficient / divisor).toArray(),
              Math.floorDiv(remainderAfterFixed(index), divisor)));
    }
    return rows;
  }

  /** Returns by how much a row is broken, with one set of values for each sign of coefficient. */
  private long excess(int index, long[] wherePositive, long[] whereNegative) {
    Inequality row = whole.rows().get(index);
    long excess = -atMost[index];
    for (int term = 0; term < row.variables().length; term++) {
      long coefficient = row.coefficients()[term];
      long value = (coefficient > 0 ? wherePositive : whereNegative)[row.variables()[term]];
      excess = LongMath.saturatedAdd(excess, coefficient * value);
    }
    return excess;
  }

  private long remainderAfterFixed(int index) {
    Inequality row = whole.rows().get(index);
    long remainder = atMost[index];
    for (int term = 0; term < row.variables().length; term++) {
      int variable = row.variables()[term];
      remainder -=
          lower[variable] == upper[variable] ? row.coefficients()[term] * lower[variable] : 0;
    }
    return remainder;
  }

  private BigInteger unitProfit(int variable) {
    BigInteger profit = whole.variables().get(variable).profit();
    return unit(variable) == 1 ? profit : profit.multiply(BigInteger.valueOf(amountUnit));
  }

  private long inUnits(int variable, long value) {
    return LongMath.divide(value, unit(variable), RoundingMode.CEILING);
  }

  private long unit(int variable) {
    return isWhole(variable) ? 1 : amountUnit;
  }

  private boolean isWhole(int variable) {
    return whole.variables().get(variable).isWhole();
  }
}
