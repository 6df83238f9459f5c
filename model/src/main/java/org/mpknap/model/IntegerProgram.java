package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The integer program of an instance, as whole numbers that belong to no solver. Immutable.
 *
 * <p>It maximises rewards less expected costs, with one balance for each period and scenario:
 *
 * <pre>
 * due[t] + left[t] - left[t-1] - buy[t] &lt;= supply[t]
 * </pre>
 *
 * <p>The last period has no {@code left}, and hard instances have no {@code buy}. With one scenario
 * {@code due[t]} is the sum of the accepted sizes, written out; with several it is a variable that
 * one more row keeps above that sum. So there are O(items + periods × scenarios) non-zeros. Every
 * row is an inequality, which lets a solver's heuristics round down any item that no rule calls
 * for.
 *
 * <p>A storage limit bounds {@code left}, and a holding cost is charged on it. Each limit is a row.
 * Purchases in tiers are covered by a variable for each tier, with a binary wherever a tier has a
 * fixed cost or is cheaper than the one before.
 *
 * <p>Each {@linkplain Product product} has all of this for its own supply. {@linkplain Rule Rules}
 * are rows of the same sense as the others: a lower side is negated, and an equality is two rows. A
 * requirement may add a binary. With rules the program may have no solution.
 *
 * <p>Variable {@code i} is the number of accepted copies of item {@code i}. The others follow the
 * items. Those that need not {@linkplain #isWhole be whole} are amounts of supply, and may be taken
 * as whole or as continuous. Amounts are in the size units of {@link ScaledInstance}, and the
 * objective is a scaled value. Every feasible choice of items is a solution with its exact value,
 * however poor, so the program stays right when constraints are added to it.
 *
 * <p>A solver that works in doubles should get the {@link DecimalProgram} instead.
 */
public final class IntegerProgram {
  private final Instance instance;
  private final ScaledInstance scaled;
  private final ProgramLayout[] layouts;
  private final RuleRows rules;
  private final int periods;
  // Where each product's variables start, and last the binaries of the rules.
  private final int[] firstVariables;
  // Where the runs of rows start: each product's balances, each one's sizes due, each one's tiers,
  // and last the rules.
  private final int[] firstRows;
  private final int firstLimitRow;

  private IntegerProgram(Instance instance, long room) {
    this.instance = instance;
    scaled = instance.scaled();
    periods = scaled.periodCount();
    int products = instance.products().size();
    layouts = new ProgramLayout[products];
    firstVariables = new int[products + 1];
    firstVariables[0] = scaled.itemCount();
    firstRows = new int[3 * products + 1];
    for (int product = 0; product < products; product++) {
      ProgramLayout layout = new ProgramLayout(instance, product, firstVariables[product], room);
      layouts[product] = layout;
      firstVariables[product + 1] = layout.end();
      firstRows[product + 1] = layout.supply().scenarioCount() * periods;
      firstRows[products + product + 1] = layout.hasDueSizes() ? periods : 0;
      firstRows[2 * products + product + 1] = layout.segments().rows().size();
    }
    Arrays.parallelPrefix(firstRows, Integer::sum);
    rules = new RuleRows(scaled, firstVariables[products]);
    firstLimitRow = firstRows[3 * products] + rules.rowCount();
  }

  /** Returns the program of the instance. */
  public static IntegerProgram of(Instance instance) {
    return new IntegerProgram(instance, 0);
  }

  /**
   * Returns the program in which each period can buy this much, if its cap allows, even where the
   * items could not use it. Added constraints that force a purchase need that room.
   *
   * @param amount in the size units of {@link ScaledInstance}
   */
  public IntegerProgram withPurchasesUpTo(long amount) {
    return new IntegerProgram(instance, Math.min(amount, ScaledInstance.MAX_TOTAL));
  }

  /** Returns the instance that the program states. */
  public Instance instance() {
    return instance;
  }

  /** Returns the number of variables. */
  public int variableCount() {
    return firstVariables[layouts.length] + rules.variableCount();
  }

  /** Returns whether the variable stands for the item of the same index. */
  public boolean isItem(int variable) {
    return checked(variable) < scaled.itemCount();
  }

  /** Returns whether the variable must be whole: an item's count, or a binary. */
  public boolean isWhole(int variable) {
    return isItem(variable) || isOfRule(variable) || layoutOf(variable).isWhole(variable);
  }

  /**
   * Returns the variable for what is bought in the period if the scenario comes true.
   *
   * @throws IllegalStateException if capacities are hard, or there are products
   */
  public int overflowVariable(int scenario, int period) {
    return overflowVariable(onlyProduct("overflowVariable"), scenario, period);
  }

  /**
   * Returns the same for the {@linkplain Instance#products product} with this index.
   *
   * @throws IllegalStateException if its capacities are hard
   */
  public int overflowVariable(int product, int scenario, int period) {
    ProgramLayout layout = checkedLayout(product);
    if (layout.supply().isHard()) {
      throw new IllegalStateException(
          "A hard %s has no overflow. Give it a penalty rate to allow some."
              .formatted(instance.has(Feature.PRODUCTS) ? "product" : "instance"));
    }
    return layout.purchase(checkedScenario(layout, scenario), within("Period", period, 1, periods));
  }

  /**
   * Returns the variable for what is kept after a period but the last, in the scenario.
   *
   * @throws IllegalStateException if there are products
   */
  public int stockVariable(int scenario, int period) {
    return stockVariable(onlyProduct("stockVariable"), scenario, period);
  }

  /** Returns the same for the {@linkplain Instance#products product} with this index. */
  public int stockVariable(int product, int scenario, int period) {
    ProgramLayout layout = checkedLayout(product);
    return layout.stock(
        checkedScenario(layout, scenario), within("Period", period, 1, periods - 1));
  }

  /**
   * Returns a name that every file format accepts: {@code x7} for the seventh item, {@code
   * left_t2}, {@code buy_t2} and {@code due_t2} for period 2, and {@code buy_t2_s3} for the third
   * of several scenarios. {@code tier1_t2} is bought in the first tier, which {@code open1_t2}
   * opens. With products these end as in {@code buy_t2_p4}, for the fourth. {@code any_rule5} is 1
   * if any item of the fifth rule, a requirement, is accepted.
   */
  public String name(int variable) {
    if (isItem(variable)) {
      return "x" + (variable + 1);
    }
    return isOfRule(variable) ? rules.name(variable) : layoutOf(variable).name(variable);
  }

  /** Returns the variable's least value: the quantity of a committed item, and otherwise 0. */
  public long lowerBound(int variable) {
    return isItem(variable) && scaled.isCommitted(variable) ? scaled.quantity(variable) : 0;
  }

  /** Returns a value that the variable passes in no plan that buys and keeps only what it needs. */
  public long upperBound(int variable) {
    if (isItem(variable)) {
      return scaled.quantity(variable);
    }
    return isOfRule(variable) ? 1 : layoutOf(variable).upperBound(variable);
  }

  /** Returns the variable's coefficient in the objective, which is maximised. */
  public BigInteger objective(int variable) {
    if (isItem(variable)) {
      return scaled.totalWeight().multiply(BigInteger.valueOf(scaled.reward(variable)));
    }
    return isOfRule(variable) ? BigInteger.ZERO : layoutOf(variable).profit(variable);
  }

  /** Returns the objective's value for a profit of 1 in the user's units. */
  public BigDecimal objectiveScale() {
    return new BigDecimal(scaled.totalWeight()).movePointRight(scaled.moneyScale());
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return firstLimitRow + scaled.limitCount();
  }

  /**
   * Returns a row: first the balances, by product, scenario and period, then those that define due
   * sizes, those of purchase tiers, those of rules, and last one for each limit.
   */
  public Row row(int index) {
    if (within("Row", index, 0, rowCount() - 1) >= firstLimitRow) {
      return limit(index - firstLimitRow);
    }
    int run = runOf(firstRows, index);
    int place = index - firstRows[run];
    ProgramLayout layout = layouts[run % layouts.length];
    return switch (run / layouts.length) {
      case 0 -> balance(layout, place / periods, place % periods + 1);
      case 1 -> dueSize(layout, place + 1);
      case 2 -> layout.segments().rows().get(place);
      default -> rules.row(place);
    };
  }

  /**
   * Returns the value of every variable under the plan. The objective is then its scaled value, or
   * more if the plan buys or keeps so much more than it needs that an upper bound cuts that short.
   *
   * @throws IllegalArgumentException if the plan is infeasible or for another instance
   */
  public long[] values(Plan plan) {
    if (!plan.instance().equals(instance)) {
      throw new IllegalArgumentException(
          "The plan is for another instance. Plan.ofIds carries its items over to this one.");
    }
    if (!plan.isFeasible()) {
      throw new IllegalArgumentException(plan.violation().orElseThrow() + " Give a feasible plan.");
    }
    long[] values = new long[variableCount()];
    System.arraycopy(plan.counts(), 0, values, 0, scaled.itemCount());
    for (int product = 0; product < layouts.length; product++) {
      fillProduct(layouts[product], plan.product(product), values);
    }
    rules.fill(values);
    return values;
  }

  @Override
  public String toString() {
    return "IntegerProgram[%s variables, %s rows, for %s]"
        .formatted(variableCount(), rowCount(), instance);
  }

  private void fillProduct(ProgramLayout layout, Plan part, long[] values) {
    long[] due = new long[periods + 1];
    for (int period = 1; period <= periods; period++) {
      for (int item : layout.sizedItems(period)) {
        due[period] += values[item] * scaled.size(item);
      }
      if (layout.hasDueSizes()) {
        values[layout.dueSize(period)] = due[period];
      }
    }
    for (int scenario = 0; scenario < layout.supply().scenarioCount(); scenario++) {
      fillAmounts(layout, part, scenario, due, values);
    }
    layout.segments().fill(values);
  }

  private void fillAmounts(
      ProgramLayout layout, Plan part, int scenario, long[] due, long[] values) {
    long[] bought = part.scaledPurchases(scenario);
    long[] kept = part.scaledStock(scenario);
    long stock = 0;
    for (int period = 1; period <= periods; period++) {
      stock += layout.supply().supply(scenario, period) - due[period];
      if (!layout.supply().isHard()) {
        stock += assign(values, layout.purchase(scenario, period), bought[period - 1]);
      }
      if (period < periods) {
        long wanted = layout.storageIsFree() ? stock : Math.min(stock, kept[period - 1]);
        stock = assign(values, layout.stock(scenario, period), wanted);
      }
    }
  }

  /** What passes a variable's upper bound serves no item, so it can be left out. */
  private long assign(long[] values, int variable, long wanted) {
    values[variable] = Math.min(wanted, upperBound(variable));
    return values[variable];
  }

  private Row balance(ProgramLayout layout, int scenario, int period) {
    Row row =
        Row.ofAmounts(
            "balance" + layout.suffix(scenario * periods + period - 1),
            layout.hasDueSizes() ? 4 : layout.sizedItems(period).length + 3,
            layout.supply().supply(scenario, period));
    if (layout.hasDueSizes()) {
      row.plus(layout.dueSize(period), 1);
    } else {
      addItems(row, layout.sizedItems(period));
    }
    if (period > 1) {
      row.plus(layout.stock(scenario, period - 1), -1);
    }
    if (period < periods) {
      row.plus(layout.stock(scenario, period), 1);
    }
    return layout.supply().isHard() ? row : row.plus(layout.purchase(scenario, period), -1);
  }

  private Row dueSize(ProgramLayout layout, int period) {
    int[] items = layout.sizedItems(period);
    Row row = Row.ofAmounts("size" + layout.periodSuffix(period), items.length + 1, 0);
    addItems(row, items);
    return row.plus(layout.dueSize(period), -1);
  }

  private void addItems(Row row, int[] items) {
    for (int item : items) {
      row.plus(item, scaled.size(item));
    }
  }

  private Row limit(int limit) {
    int start = scaled.limitStart(limit);
    int end = scaled.limitEnd(limit);
    Row row =
        new Row(
            "limit" + (limit + 1),
            end - start,
            scaled.limitAtMost(limit),
            Row.NO_RULE,
            scaled.limitScale(limit));
    for (int entry = start; entry < end; entry++) {
      row.plus(scaled.limitItem(entry), scaled.limitWeight(entry));
    }
    return row;
  }

  private int checked(int variable) {
    return within("Variable", variable, 0, variableCount() - 1);
  }

  private boolean isOfRule(int variable) {
    return variable >= firstVariables[layouts.length];
  }

  private ProgramLayout layoutOf(int variable) {
    return layouts[runOf(firstVariables, variable)];
  }

  private int onlyProduct(String method) {
    if (instance.has(Feature.PRODUCTS)) {
      throw new IllegalStateException(
          "Each product has its own supply. Call " + method + "(product, scenario, period).");
    }
    return 0;
  }

  private ProgramLayout checkedLayout(int product) {
    return layouts[within("Product", product, 0, layouts.length - 1)];
  }

  private static int checkedScenario(ProgramLayout layout, int scenario) {
    return within("Scenario", scenario, 0, layout.supply().scenarioCount() - 1);
  }

  /** Returns the last run that starts at or before the index. Runs may be empty. */
  private static int runOf(int[] starts, int index) {
    int low = 0;
    int high = starts.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static int within(String what, int index, int first, int last) {
    if (index < first || index > last) {
      throw new IndexOutOfBoundsException(
          last < first
              ? "%s %s has no place in this program, which has none.".formatted(what, index)
              : "%s %s is not within %s to %s.".formatted(what, index, first, last));
    }
    return index;
  }

  /** A sum of terms that is at most a number. No variable repeats. Immutable. */
  public static final class Row {
    private static final int NO_RULE = -1;
    private static final int OF_AMOUNTS = Integer.MIN_VALUE;
    private static final int TERMS_SHOWN = 8;

    private final String name;
    private final int[] variables;
    private final long[] coefficients;
    private final long rightHandSide;
    private final int rule;
    private final int scale;
    private int termCount;

    private Row(String name, int mostTerms, long rightHandSide, int rule, int scale) {
      this.name = name;
      this.variables = new int[mostTerms];
      this.coefficients = new long[mostTerms];
      this.rightHandSide = rightHandSide;
      this.rule = rule;
      this.scale = scale;
    }

    /** Starts a row that sums amounts of supply. */
    static Row ofAmounts(String name, int mostTerms, long rightHandSide) {
      return new Row(name, mostTerms, rightHandSide, NO_RULE, OF_AMOUNTS);
    }

    /** Starts a row of a rule whose numbers were multiplied by ten to the power of the scale. */
    static Row ofRule(String name, int mostTerms, long rightHandSide, int rule, int scale) {
      return new Row(name, mostTerms, rightHandSide, rule, scale);
    }

    /** Adds a term, while the program is being built. */
    Row plus(int variable, long coefficient) {
      variables[termCount] = variable;
      coefficients[termCount++] = coefficient;
      return this;
    }

    /** Returns whether the row sums amounts of supply. If not, it states a limit or a rule. */
    boolean sumsAmounts() {
      return scale == OF_AMOUNTS;
    }

    /** Returns the power of ten by which the numbers of a limit or a rule were multiplied. */
    int scale() {
      return scale;
    }

    /** Returns the index of the {@linkplain Instance#rules rule} that has this row, if one has. */
    public OptionalInt rule() {
      return rule == NO_RULE ? OptionalInt.empty() : OptionalInt.of(rule);
    }

    /** Returns a name that every file format accepts, such as {@code balance_t2}. */
    public String name() {
      return name;
    }

    /** Returns the terms' variables, as a new array. There may be none. */
    public int[] variables() {
      return Arrays.copyOf(variables, termCount);
    }

    /** Returns the terms' coefficients, none of them zero, as a new array. */
    public long[] coefficients() {
      return Arrays.copyOf(coefficients, termCount);
    }

    /** Returns the number that the sum must not pass. */
    public long rightHandSide() {
      return rightHandSide;
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(name).append(':');
      for (int term = 0; term < Math.min(termCount, TERMS_SHOWN); term++) {
        text.append(coefficients[term] < 0 ? " - " : " + ").append(Math.abs(coefficients[term]));
        text.append(" v").append(variables[term]);
      }
      if (termCount > TERMS_SHOWN) {
        text.append(" and ").append(termCount - TERMS_SHOWN).append(" more terms");
      }
      return text.append(termCount == 0 ? " 0 <= " : " <= ").append(rightHandSide).toString();
    }
  }
}
