package org.mpknap.ortools.internal.host;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.Magnitudes;

/** A program inside a {@link CpModel}, in the program's own whole numbers. */
public final class CpSatEmbedding extends Embedding {
  /** So many times all sizes and supply can be bought, where CP-SAT's sums allow. */
  private static final double ROOM_FACTOR = 16;

  /** A small instance gets this much room anyway. Propagation gets slow over wider ranges. */
  private static final double SMALL_ROOM = 0x1p27;

  /** What that room may cost in all, which leaves the user 30 bits to scale the profit by. */
  private static final double SMALL_ROOM_COST = 0x1p32;

  private static final double ROOM_COST = 0x1p53;

  private final CpModel model;
  private final LinearArgument[] variables;
  // Each variable's column, or its complement for a negated literal.
  private final int[] references;
  private final LinearExpr profit;
  private final Magnitudes magnitudes;
  private double profitReach;

  /** Adds the program to the model, with the user's literals for some items. */
  public CpSatEmbedding(
      CpModel model, IntegerProgram tight, Magnitudes magnitudes, Map<Integer, Literal> bound) {
    super(
        new CpSatHost(model),
        tight.withPurchasesUpTo(room(tight)),
        model.getBuilder().getConstraintsCount());
    this.model = model;
    this.magnitudes = magnitudes;
    IntegerProgram program = program();
    variables = new LinearArgument[program.variableCount()];
    references = new int[variables.length];
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (int variable = 0; variable < variables.length; variable++) {
      Literal given = bound.get(variable);
      references[variable] = given != null ? given.getIndex() : addVariable(variable);
      variables[variable] = given != null ? given : ownVariable(variable);
      // The rate of a variable that can only be 0 need not fit in a long.
      BigInteger coefficient = program.objective(variable);
      if (program.upperBound(variable) > 0 && coefficient.signum() != 0) {
        sum.addTerm(variables[variable], coefficient.longValueExact());
        profitReach += Math.abs(coefficient.doubleValue()) * (double) program.upperBound(variable);
      }
    }
    profit = sum.build();
    for (int index = 0; index < program.rowCount(); index++) {
      IntegerProgram.Row row = program.row(index);
      var unused =
          addRow(name(row.name()), sum(row.variables(), row.coefficients()), row.rightHandSide());
    }
    commit(bound.keySet());
  }

  /** Returns the variable as the model has it: a literal for an item with one copy. */
  public LinearArgument variable(int variable) {
    return variables[variable];
  }

  /** Returns the profit as a scaled value. */
  public LinearExpr profit() {
    return profit;
  }

  /** Returns the most that the profit's terms can add up to, in magnitude. */
  public double profitReach() {
    return profitReach;
  }

  /** Returns the magnitudes of the program without its room for forced purchases. */
  public Magnitudes magnitudes() {
    return magnitudes;
  }

  @Override
  public int column(int variable) {
    return CpSatHost.columnOf(references[variable]);
  }

  @Override
  public boolean isNegated(int item) {
    return references[item] < 0;
  }

  @Override
  public Map<Integer, BigDecimal> profitTerms() {
    Map<Integer, BigDecimal> terms = new HashMap<>();
    for (int term = 0; term < profit.numElements(); term++) {
      terms.put(profit.getVariableIndex(term), BigDecimal.valueOf(profit.getCoefficient(term)));
    }
    return terms;
  }

  @Override
  public BigDecimal profitScale() {
    return program().objectiveScale();
  }

  @Override
  public BigDecimal amountScale() {
    return BigDecimal.ONE.movePointRight(instance().scaled().sizeScale());
  }

  @Override
  public void limitProfit(BigInteger scaledBound) {
    if (scaledBound.bitLength() < 62) { // No profit reaches a larger one.
      var unused = addRow(laterName("bound"), profit, scaledBound.longValueExact());
    }
  }

  @Override
  boolean isSameAmount(long exact, long found) {
    return exact == found;
  }

  @Override
  long wholeValue(int variable, IntFunction<? extends Number> columnValues) {
    long value = columnValues.apply(column(variable)).longValue();
    return references[variable] < 0 ? 1 - value : value;
  }

  @Override
  void enter(int variable, long value, Map<Integer, Number> columnValues) {
    columnValues.put(references[variable], value);
  }

  @Override
  Runnable addItemRow(String name, int[] items, long[] coefficients, long atMost) {
    int constraint = addRow(name, sum(items, coefficients), atMost);
    return () -> model.getBuilder().getConstraintsBuilder(constraint).clear();
  }

  /** Writes to the proto, since {@code newIntVar} takes native memory until it is finalised. */
  private int addVariable(int variable) {
    model
        .getBuilder()
        .addVariablesBuilder()
        .setName(name(program().name(variable)))
        .addDomain(program().lowerBound(variable))
        .addDomain(program().upperBound(variable));
    return model.getBuilder().getVariablesCount() - 1;
  }

  private LinearArgument ownVariable(int variable) {
    return program().isItem(variable) && program().upperBound(variable) == 1
        ? model.getBoolVarFromProtoIndex(references[variable])
        : model.getIntVarFromProtoIndex(references[variable]);
  }

  private LinearExpr sum(int[] terms, long[] coefficients) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (int term = 0; term < terms.length; term++) {
      sum.addTerm(variables[terms[term]], coefficients[term]);
    }
    return sum.build();
  }

  private int addRow(String name, LinearExpr sum, long atMost) {
    ConstraintProto.Builder row = model.getBuilder().addConstraintsBuilder().setName(name);
    var linear = row.getLinearBuilder();
    for (int term = 0; term < sum.numElements(); term++) {
      linear.addVars(sum.getVariableIndex(term)).addCoeffs(sum.getCoefficient(term));
    }
    linear.addDomain(Long.MIN_VALUE).addDomain(atMost - sum.getOffset());
    return model.getBuilder().getConstraintsCount() - 1;
  }

  /** Returns how much a period may be made to buy. CP-SAT has no unbounded variables. */
  private static long room(IntegerProgram program) {
    Instance instance = program.instance();
    if (instance.has(Feature.PRODUCTS)) {
      return 0; // Their purchases are not handed out, so no constraint can force one.
    }
    ScaledInstance scaled = instance.scaled();
    double rates = 0; // What a unit more in every tier, period and scenario costs, at most.
    for (int period = 1; period <= scaled.periodCount(); period++) {
      for (int tier = 0; tier < scaled.tierCount(period); tier++) {
        rates += (double) (scaled.tierRate(period, tier) + 1);
      }
    }
    rates =
        Math.max(1, rates * Math.max(scaled.totalWeight().doubleValue(), scaled.scenarioCount()));
    double size = (double) totalSize(instance);
    double wanted =
        scaled.hasConvexCosts()
            ? Math.max(
                ROOM_FACTOR * (size + (double) scaled.capacity(0, scaled.periodCount())),
                Math.min(SMALL_ROOM, SMALL_ROOM_COST / rates))
            : size;
    return (long) Math.min(wanted, ROOM_COST / rates);
  }
}
