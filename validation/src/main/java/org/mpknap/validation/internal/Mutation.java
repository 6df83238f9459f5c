package org.mpknap.validation.internal;

import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.mpknap.model.Instance;

/**
 * One random change of an instance, for a search that climbs towards a solver's worst case.
 *
 * <p>No change knows of any algorithm. They know only that a loss grows when the items that the
 * solver missed gain in worth or number and those that it took lose, and that tight examples
 * consist of a few sorts of item in many copies, with supply that just fits.
 */
public final class Mutation {
  private Mutation() {}

  /** Changes an instance on which nothing is known. Returns nothing if that makes it invalid. */
  public static Optional<Instance> blind(Instance instance, SplittableRandom random) {
    long bits = random.nextLong();
    IntPredicate some = item -> (bits >> item & 1) == 0;
    return apply(instance, some, some, new Steps(random, true));
  }

  /**
   * Changes an instance in the light of two plans. Returns nothing if that makes it invalid.
   *
   * @param taken the items of the solver's plan
   * @param optimal the items of an optimal plan
   */
  public static Optional<Instance> guided(
      Instance instance, BitSet taken, BitSet optimal, SplittableRandom random) {
    return apply(instance, taken::get, optimal::get, new Steps(random, false));
  }

  private static Optional<Instance> apply(
      Instance instance, IntPredicate taken, IntPredicate optimal, Steps steps) {
    EditableInstance copy = new EditableInstance(instance);
    ItemMoves items = new ItemMoves(copy, taken, optimal, steps);
    SupplyMoves supply = new SupplyMoves(copy, items, steps);
    FeatureMoves features = new FeatureMoves(instance, copy, steps);
    boolean equalSizes = items.haveEqualSizes() ? !steps.oneIn(8) : steps.bold() && steps.oneIn(20);
    do {
      if (features.exist() && steps.oneIn(4)) {
        features.any();
      } else if (steps.oneIn(3)) {
        supply.any();
      } else {
        items.any();
      }
    } while (!copy.items.isEmpty() && steps.oneIn(3));
    if (!copy.items.isEmpty() && equalSizes) {
      items.levelSizes();
    }
    if (!copy.items.isEmpty() && steps.oneIn(8)) {
      supply.fit();
    }
    return copy.build().filter(changed -> !changed.equals(instance));
  }
}
