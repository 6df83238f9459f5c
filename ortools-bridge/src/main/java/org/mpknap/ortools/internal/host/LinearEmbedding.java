package org.mpknap.ortools.internal.host;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mpknap.model.DecimalProgram;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.SparseProgram;

/** A program inside a model in doubles, with its amounts in the {@link AmountUnits}. */
public final class LinearEmbedding extends Embedding {
  private static final int NONE = -1;

  /** What a solver's amounts may be off by, in their unit and relative to their size. */
  private static final double TOLERANCE = 1e-9;

  private final LinearHost host;
  private final AmountUnits units;
  private final int[] columns;
  private final int[] remainders;
  private final Map<Integer, Double> profit = new LinkedHashMap<>();
  private final BitSet ownColumns = new BitSet();

  private LinearEmbedding(LinearHost host, IntegerProgram tight, Map<Integer, Integer> bound) {
    super(host, tight.withPurchasesUpTo(room(tight.instance())), host.rowCount());
    this.host = host;
    IntegerProgram program = program();
    units = new AmountUnits(tight, program, host.backEnd());
    DecimalProgram decimal = units.decimal();
    columns = new int[program.variableCount()];
    remainders = new int[columns.length];
    for (int variable = 0; variable < columns.length; variable++) {
      Integer given = bound.get(variable);
      columns[variable] = given != null ? given : addMainColumn(variable);
      remainders[variable] = units.remainderUnit(variable) > 0 ? addRemainder(variable) : NONE;
      if (program.objective(variable).signum() != 0) {
        double gain = decimal.objective(variable).doubleValue();
        addTerms(variable, gain, (column, term) -> profit.merge(column, term, Double::sum));
      }
    }
    for (int index = 0; index < program.rowCount(); index++) {
      IntegerProgram.Row row = program.row(index);
      double[] coefficients =
          Arrays.stream(decimal.coefficients(row)).mapToDouble(BigDecimal::doubleValue).toArray();
      addOwnRow(
          row.name(), row(row.variables(), coefficients, decimal.rightHandSide(row).doubleValue()));
    }
    for (int variable = 0; variable < columns.length; variable++) {
      if (remainders[variable] != NONE && instance().has(Feature.STORAGE_LIMITS)) {
        double most = decimal.value(variable, program.upperBound(variable)).doubleValue();
        addOwnRow(
            "most_" + program.name(variable), row(new int[] {variable}, new double[] {1}, most));
      }
    }
    commit(bound.keySet());
  }

  /**
   * Adds the instance's program to the model, with the user's columns for some items.
   *
   * @throws UnsupportedInstanceException before any change, if doubles cannot hold its sizes
   */
  public static LinearEmbedding add(
      LinearHost host, Instance instance, Map<Integer, Integer> bound) {
    NativeLibraries.require();
    IntegerProgram program = IntegerProgram.of(instance);
    Magnitudes magnitudes = Magnitudes.of(SparseProgram.of(program));
    if (Math.max(magnitudes.row(), magnitudes.domains()) > 0x1p53) {
      throw new UnsupportedInstanceException(
          "In whole numbers this instance's sizes or supply pass 2^53, where doubles lose digits."
              + " Use coarser units, or CpSatBlock.");
    }
    return new LinearEmbedding(host, program, bound);
  }

  /** Returns the profit in the user's units, by column. */
  public Map<Integer, Double> profit() {
    return profit;
  }

  /** Returns why the back end may give a wrong optimum, and the remedy, if it may. */
  public Optional<String> warning(boolean isSat) {
    return isSat ? units.warningForSat() : units.warningForFloating();
  }

  /** Returns whether the block made this column, and so chose its unit. */
  public boolean owns(int column) {
    return ownColumns.get(column);
  }

  @Override
  public int column(int variable) {
    return columns[variable];
  }

  @Override
  public boolean isNegated(int item) {
    return false;
  }

  @Override
  public Map<Integer, BigDecimal> profitTerms() {
    Map<Integer, BigDecimal> terms = new HashMap<>();
    profit.forEach((column, term) -> terms.put(column, new BigDecimal(term)));
    return terms;
  }

  @Override
  public BigDecimal profitScale() {
    return BigDecimal.ONE;
  }

  @Override
  public BigDecimal amountScale() {
    return units.decimal().amountScale();
  }

  @Override
  public void limitProfit(BigInteger scaledBound) {
    double atMost = instance().scaled().toValue(scaledBound, RoundingMode.CEILING).doubleValue();
    LinearRow row =
        LinearRow.of(
            profit.keySet().stream().mapToInt(Integer::intValue).toArray(),
            profit.values().stream().mapToDouble(Double::doubleValue).toArray(),
            Double.NEGATIVE_INFINITY,
            Math.nextUp(atMost));
    var unused = host.addRow(laterName("bound"), row);
  }

  @Override
  boolean isSameAmount(long exact, long found) {
    double unit = units.amountUnit();
    return Math.abs((double) (exact - found)) <= TOLERANCE * Math.max(unit, (double) exact);
  }

  @Override
  long wholeValue(int variable, IntFunction<? extends Number> columnValues) {
    double value = columnValues.apply(columns[variable]).doubleValue() * units.unit(variable);
    return Math.max(0, Math.round(value));
  }

  @Override
  void enter(int variable, long value, Map<Integer, Number> columnValues) {
    double mainUnit = units.mainUnit(variable);
    if (remainders[variable] == NONE) {
      columnValues.put(columns[variable], (double) value / mainUnit);
    } else {
      long remainder = value % (long) mainUnit;
      columnValues.put(columns[variable], (double) (value - remainder) / mainUnit);
      columnValues.put(remainders[variable], (double) remainder / units.remainderUnit(variable));
    }
  }

  @Override
  Runnable addItemRow(String name, int[] items, long[] coefficients, long atMost) {
    return host.addRow(
        name, row(items, Arrays.stream(coefficients).asDoubleStream().toArray(), (double) atMost));
  }

  private int addMainColumn(int variable) {
    IntegerProgram program = program();
    double upper = units.upperBound(variable);
    int column =
        host.addColumn(
            name(program.name(variable)),
            (double) program.lowerBound(variable),
            upper,
            program.isWhole(variable) || units.areWhole());
    ownColumns.set(column);
    return column;
  }

  private int addRemainder(int variable) {
    double upper = units.mainUnit(variable) / units.remainderUnit(variable);
    int column =
        host.addColumn(name(program().name(variable) + "_rest"), 0, upper, units.areWhole());
    ownColumns.set(column);
    return column;
  }

  private void addOwnRow(String name, LinearRow row) {
    var unused = host.addRow(name(name), row);
  }

  /** Returns a row of the decimal program in the model's columns. */
  private LinearRow row(int[] variables, double[] coefficients, double atMost) {
    ImmutableIntArray.Builder indices = ImmutableIntArray.builder(variables.length);
    ImmutableDoubleArray.Builder terms = ImmutableDoubleArray.builder(variables.length);
    for (int term = 0; term < variables.length; term++) {
      addTerms(
          variables[term],
          coefficients[term],
          (column, coefficient) -> {
            indices.add(column);
            terms.add(coefficient);
          });
    }
    return LinearRow.of(
        indices.build().toArray(), terms.build().toArray(), Double.NEGATIVE_INFINITY, atMost);
  }

  private void addTerms(int variable, double coefficient, TermSink sink) {
    double unit = units.unit(variable);
    sink.add(columns[variable], coefficient * (units.mainUnit(variable) / unit));
    if (remainders[variable] != NONE) {
      sink.add(remainders[variable], coefficient * (units.remainderUnit(variable) / unit));
    }
  }

  /** Purchases are unbounded, unless a binary's coefficient is their bound. */
  private static long room(Instance instance) {
    return instance.scaled().hasConvexCosts() ? ScaledInstance.MAX_TOTAL : totalSize(instance);
  }

  private interface TermSink {
    void add(int column, double coefficient);
  }
}
