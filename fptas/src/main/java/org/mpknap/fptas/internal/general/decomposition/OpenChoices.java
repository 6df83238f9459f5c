package org.mpknap.fptas.internal.general.decomposition;

import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;

/**
 * The decisions that some multipliers leave open, up to some regret.
 *
 * @param profitable the assignment that the options flip
 * @param bound what no plan exceeds, given what each group must lose
 * @param complete whether every option within the regret is listed
 */
public record OpenChoices(
    Multipliers multipliers,
    Assignment profitable,
    List<ChoiceGroup> groups,
    double bound,
    boolean complete) {

  /** Returns the number of options besides each group's best. */
  public int optionCount() {
    return groups.stream().mapToInt(group -> Math.max(0, group.options().size() - 1)).sum();
  }

  /** Returns how much more than the group's best option the assignment loses in its items. */
  public double regret(BinaryProgram program, ChoiceGroup group, Assignment assignment) {
    if (group.isSingle()) {
      return loss(group.options().get(1).flips[0], assignment);
    }
    SparseMatrix items = program.byConstraint;
    int constraint = group.constraint();
    double price = multipliers.constraintPrice(constraint);
    double loss =
        price
            * (double)
                (assignment.slack(constraint) - (price < 0 ? program.ranges[constraint] : 0));
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      loss += loss(items.indices[entry], assignment);
    }
    return loss - group.options().get(0).loss;
  }

  /** Returns the regret of the option of this rank among those, or of the last. */
  public double regretAtRank(int rank) {
    double[] regrets = new double[optionCount() + 1];
    int count = 0;
    for (ChoiceGroup group : groups) {
      for (int option = 1; option < group.options().size(); option++) {
        regrets[count++] = group.regret(option);
      }
    }
    Arrays.sort(regrets);
    return regrets[Math.min(rank, count)];
  }

  private double loss(int item, Assignment assignment) {
    return assignment.takes(item) == profitable.takes(item)
        ? 0
        : Math.abs(multipliers.reducedCost(item));
  }
}
