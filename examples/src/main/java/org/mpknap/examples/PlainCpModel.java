package org.mpknap.examples;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.Arrays;
import org.mpknap.ortools.ModelStart;

/** A model in plain CP-SAT, and the one call that starts it. */
public final class PlainCpModel {
  private PlainCpModel() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    long[] reward = {310, 200, 420, 260, 380, 150};
    long[] size = {35, 20, 45, 30, 50, 15};
    int[] deadline = {0, 0, 1, 1, 2, 2};
    long[] suppliedBy = {40, 90, 130};

    Loader.loadNativeLibraries();
    CpModel model = new CpModel();
    BoolVar[] accept = new BoolVar[reward.length];
    Arrays.setAll(accept, bid -> model.newBoolVar("bid" + bid));
    for (int period = 0; period < suppliedBy.length; period++) {
      LinearExprBuilder due = LinearExpr.newBuilder();
      for (int bid = 0; bid < accept.length; bid++) {
        if (deadline[bid] <= period) {
          due.addTerm(accept[bid], size[bid]);
        }
      }
      model.addLessOrEqual(due, suppliedBy[period]);
    }
    model.addImplication(accept[2], accept[0]);
    model.maximize(LinearExpr.weightedSum(accept, reward));

    System.out.println(ModelStart.find(model)); // The start is now the model's hint.

    CpSolver solver = new CpSolver();
    solver.getParameters().setCatchSigintSignal(false);
    System.out.println(solver.solve(model) + " " + solver.objectiveValue());
  }
}
