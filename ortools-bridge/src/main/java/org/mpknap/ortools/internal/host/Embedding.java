package org.mpknap.ortools.internal.host;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.Purchases;

/**
 * An {@link IntegerProgram} inside a user's model: which columns and constraints state it.
 *
 * <p>A <i>variable</i> is the program's and a <i>column</i> the model's. Several items may stand on
 * the same column of the user's.
 */
public abstract class Embedding {
  private final HostModel host;
  private final IntegerProgram program;
  private final String prefix;
  private int laterRows;

  /** Starts after the model's present constraints. */
  Embedding(HostModel host, IntegerProgram program, int constraintCount) {
    this.host = host;
    this.program = program;
    // Every block adds a row, so no two get the same prefix. Repeated names crash CBC.
    prefix = "mpk" + constraintCount + "_";
  }

  /** Returns the column of a variable. */
  public abstract int column(int variable);

  /** Returns whether the item's column is 1 when the item is declined. */
  public abstract boolean isNegated(int item);

  /** Returns the profit times {@link #profitScale}, by column, less any constant. */
  public abstract Map<Integer, BigDecimal> profitTerms();

  /** Returns the value of the profit's terms for one unit of the instance's money. */
  public abstract BigDecimal profitScale();

  /** Returns an amount's value for one unit of the instance's supply. */
  public abstract BigDecimal amountScale();

  /** Adds the constraint that the profit is at most this scaled value. */
  public abstract void limitProfit(BigInteger scaledBound);

  /** Returns a variable's value in the program's units, given the columns' values. */
  abstract long wholeValue(int variable, IntFunction<? extends Number> columnValues);

  /** Enters the columns' values for a value of a variable that is not an item. */
  abstract void enter(int variable, long value, Map<Integer, Number> columnValues);

  /** Adds an upper limit on a sum of items' counts, and returns what lifts it again. */
  abstract Runnable addItemRow(String name, int[] items, long[] coefficients, long atMost);

  /** Returns the model. */
  public final HostModel host() {
    return host;
  }

  /** Returns the program, with room for purchases that the user's constraints may force. */
  public final IntegerProgram program() {
    return program;
  }

  /** Returns the instance. */
  public final Instance instance() {
    return program.instance();
  }

  /**
   * Enters the plan's value for each of the block's columns.
   *
   * @return whether the items that share a column, also with earlier entries, agree on its value
   */
  public final boolean enter(Plan plan, Map<Integer, Number> columnValues) {
    long[] values = program.values(plan);
    boolean agree = true;
    for (int variable = 0; variable < values.length; variable++) {
      if (program.isItem(variable)) {
        long value = isNegated(variable) ? 1 - values[variable] : values[variable];
        Number earlier = columnValues.put(column(variable), value);
        agree &= earlier == null || earlier.longValue() == value;
      } else {
        enter(variable, values[variable], columnValues);
      }
    }
    return agree;
  }

  /** Hints the plan's value for each of the block's columns. */
  public final void hint(Plan plan) {
    Map<Integer, Number> values = new HashMap<>();
    var unused = enter(plan, values);
    host.hint(values);
  }

  /**
   * Returns the plan of a solution of the model.
   *
   * @param ownPurchases whether to take its purchases even where the plan can find the cheapest
   */
  public final Plan plan(IntFunction<? extends Number> columnValues, boolean ownPurchases) {
    Purchases.Solution solution = variable -> wholeValue(variable, columnValues);
    return Purchases.planOf(
        program,
        solution,
        (product, part) ->
            (ownPurchases || !part.instance().scaled().hasConvexCosts())
                && !(part.isFeasible() && buysAs(product, part, solution)));
  }

  /**
   * Makes the items as the plan has them, each with all its copies or none, until that is undone.
   */
  public final Runnable fix(BitSet items, Plan plan) {
    return force(laterName("fixed"), items, plan);
  }

  /** Returns whether two values of an amount differ by no more than the solver's arithmetic. */
  abstract boolean isSameAmount(long exact, long found);

  /** Commits the items on the user's columns by a row, so that no range of the user's changes. */
  final void commit(Set<Integer> bound) {
    BitSet committed = new BitSet();
    bound.forEach(item -> committed.set(item, instance().isCommitted(item)));
    if (!committed.isEmpty()) {
      var unused = force(name("committed"), committed, Plan.of(instance(), committed));
    }
  }

  final String name(String name) {
    return prefix + name;
  }

  /** Returns a name for a row that may be added more than once. */
  final String laterName(String stem) {
    return prefix + stem + "_" + ++laterRows;
  }

  /**
   * Returns how much the items could ever use: the room to give a purchase whose range also stands
   * in a row, beside a binary.
   */
  static long totalSize(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long total = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      total += scaled.size(item) * scaled.quantity(item);
    }
    return total;
  }

  /** One row does it: the declined copies less the accepted ones are as few as they can be. */
  private Runnable force(String name, BitSet items, Plan plan) {
    int[] variables = items.stream().toArray();
    long[] signs =
        Arrays.stream(variables).mapToLong(item -> plan.accepts(item) ? -1 : 1).toArray();
    return addItemRow(name, variables, signs, -items.stream().mapToLong(plan::count).sum());
  }

  private boolean buysAs(int product, Plan plan, Purchases.Solution solution) {
    ScaledInstance scaled = plan.instance().scaled();
    for (int scenario = 0; scenario < scaled.scenarioCount() && !scaled.isHard(); scenario++) {
      long[] bought = plan.scaledPurchases(scenario);
      for (int period = 1; period <= bought.length; period++) {
        if (!isSameAmount(
            bought[period - 1],
            solution.value(program.overflowVariable(product, scenario, period)))) {
          return false;
        }
      }
    }
    return true;
  }
}
