package org.mpknap.ortools.internal.host;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.LinearArgumentProto;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.ArrayList;
import java.util.List;

/** States one of CP-SAT's constraints by rows, as far as rows can. */
final class CpSatRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Linearization rows;
  private final List<Integer> conditions;

  private CpSatRows(Linearization rows, List<Integer> conditions) {
    this.rows = rows;
    this.conditions = conditions;
  }

  static void add(ConstraintProto constraint, Linearization rows) {
    CpSatRows own = new CpSatRows(rows, constraint.getEnforcementLiteralList());
    switch (constraint.getConstraintCase()) {
      case CONSTRAINT_NOT_SET -> {}
      case BOOL_OR -> own.count(constraint.getBoolOr().getLiteralsList(), 1, INFINITY);
      case BOOL_AND ->
          constraint
              .getBoolAnd()
              .getLiteralsList()
              .forEach(one -> own.count(List.of(one), 1, INFINITY));
      case AT_MOST_ONE -> own.count(constraint.getAtMostOne().getLiteralsList(), -INFINITY, 1);
      case EXACTLY_ONE -> own.count(constraint.getExactlyOne().getLiteralsList(), 1, 1);
      case LINEAR -> own.linear(constraint.getLinear());
      case LIN_MAX -> own.maximum(constraint.getLinMax(), 1);
      case INT_PROD -> own.product(constraint.getIntProd());
      default -> rows.leaveOut();
    }
  }

  private void count(List<Integer> literals, double least, double most) {
    int[] columns = new int[literals.size()];
    double[] signs = new double[columns.length];
    double negated = 0;
    for (int term = 0; term < columns.length; term++) {
      columns[term] = CpSatHost.columnOf(literals.get(term));
      signs[term] = literals.get(term) < 0 ? -1 : 1;
      negated += literals.get(term) < 0 ? 1 : 0;
    }
    rows.add(LinearRow.of(columns, signs, least - negated, most - negated), conditions);
  }

  /** The row leaves out any holes in the sum's domain. */
  private void linear(LinearConstraintProto linear) {
    if (linear.getDomainCount() != 2) {
      rows.leaveOut();
    }
    if (linear.getDomainCount() == 0) {
      return;
    }
    int[] columns = new int[linear.getVarsCount()];
    double[] coefficients = new double[columns.length];
    for (int term = 0; term < columns.length; term++) {
      columns[term] = CpSatHost.columnOf(linear.getVars(term));
      coefficients[term] = (linear.getVars(term) < 0 ? -1 : 1) * (double) linear.getCoeffs(term);
    }
    double lower = (double) linear.getDomain(0);
    double upper = (double) linear.getDomain(linear.getDomainCount() - 1);
    // No sum reaches 2^62, so CP-SAT's interface writes such numbers for a side without a limit.
    rows.add(
        LinearRow.of(
            columns,
            coefficients,
            lower < -0x1p62 ? -INFINITY : lower,
            upper > 0x1p62 ? INFINITY : upper),
        conditions);
  }

  /**
   * The target is at least each expression. Where they all lie within 1 of their least, one more
   * row says that it is no more. With a sign of -1, all of this holds for the minimum.
   */
  private void maximum(LinearArgumentProto maximum, int sign) {
    double floor = INFINITY;
    double ceiling = -INFINITY;
    for (LinearExpressionProto expression : maximum.getExprsList()) {
      rows.add(
          new Sum().plus(expression, sign).plus(maximum.getTarget(), -sign).atMost(0), conditions);
      LinearRow row = new Sum().plus(expression, sign).atMost(0);
      floor = Math.min(floor, rows.least(row) - row.upper());
      ceiling = Math.max(ceiling, rows.most(row) - row.upper());
    }
    if (maximum.getExprsCount() == 0 || ceiling > floor + 1) {
      rows.leaveOut();
      return;
    }
    Sum excess = new Sum().plus(maximum.getTarget(), sign);
    maximum.getExprsList().forEach(expression -> excess.plus(expression, -sign));
    rows.add(excess.atMost(floor * (1 - maximum.getExprsCount())), conditions);
    LinearRow target = new Sum().plus(maximum.getTarget(), sign).atMost(floor + 1);
    if (rows.most(target) > target.upper()) {
      rows.add(target, conditions);
    }
  }

  /** A product of Booleans is their minimum. */
  private void product(LinearArgumentProto product) {
    if (product.getExprsList().stream().allMatch(this::isBoolean)) {
      maximum(product, -1);
    } else {
      rows.leaveOut();
    }
  }

  private boolean isBoolean(LinearExpressionProto expression) {
    LinearRow row = new Sum().plus(expression, 1).atMost(0);
    return rows.least(row) - row.upper() >= 0 && rows.most(row) - row.upper() <= 1;
  }

  /** A sum of expressions. */
  private static final class Sum {
    private final List<Integer> columns = new ArrayList<>();
    private final List<Double> coefficients = new ArrayList<>();
    private double constant;

    Sum plus(LinearExpressionProto expression, int sign) {
      for (int term = 0; term < expression.getVarsCount(); term++) {
        int reference = expression.getVars(term);
        columns.add(CpSatHost.columnOf(reference));
        coefficients.add((reference < 0 ? -sign : sign) * (double) expression.getCoeffs(term));
      }
      constant += sign * (double) expression.getOffset();
      return this;
    }

    LinearRow atMost(double most) {
      return LinearRow.of(
          Ints.toArray(columns), Doubles.toArray(coefficients), -INFINITY, most - constant);
    }
  }
}
