package org.mpknap.fptas.internal.general.decomposition;

import java.util.List;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;

/**
 * Ways to decide some items, of which a plan takes exactly one, by rising loss. The items are those
 * of a constraint, which every option keeps, or else a single one.
 *
 * @param constraint the constraint's index, or {@link #SINGLE}
 */
public record ChoiceGroup(int constraint, List<Option> options) {
  /** Stands in for the constraint in a group of one item. */
  static final int SINGLE = -1;

  /** The items to decide against the sign of their reduced cost, and what that loses. */
  public static final class Option {
    public final int[] flips;
    public final double loss;

    Option(int[] flips, double loss) {
      this.flips = flips;
      this.loss = loss;
    }
  }

  /** Returns whether this is one item, whose options are to keep it and to flip it. */
  public boolean isSingle() {
    return constraint == SINGLE;
  }

  /** Returns how much more than the best option the one with this index loses. */
  public double regret(int option) {
    return options.get(option).loss - options.get(0).loss;
  }

  /** Returns the group without the options of more regret than this. */
  public ChoiceGroup within(double regret) {
    int count = options.size();
    while (count > 1 && regret(count - 1) > regret) {
      count--;
    }
    return first(count);
  }

  /** Returns the group with no more than so many of its best options. */
  public ChoiceGroup first(int count) {
    return count >= options.size() ? this : new ChoiceGroup(constraint, options.subList(0, count));
  }

  /** Decides the group's items in one assignment as they are in another. */
  public void copy(BinaryProgram program, Assignment from, Assignment to) {
    if (isSingle()) {
      int item = options.get(1).flips[0];
      to.set(item, from.takes(item));
      return;
    }
    SparseMatrix items = program.byConstraint;
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      to.set(items.indices[entry], from.takes(items.indices[entry]));
    }
  }
}
