package org.mpknap.fptas.internal.stochastic.branch;

import java.util.Arrays;
import java.util.BitSet;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.ChoiceSet;

/**
 * The undominated ways to depart from the break solution on some items, within a limit on the loss
 * against the prices. The penalty sees only the items' total size, so no other way matters.
 */
public final class ParetoChoices implements ScenarioCore.Choices {
  /** Past this many links the list counts as full, which bounds its memory. */
  private static final int MAX_LINKS = 1 << 22;

  /** Changes against the break solution, by rising size, so that reward strictly rises. */
  private static final class Options {
    static final int BYTES_EACH = 28;

    final long[] sizes;
    final long[] rewards;
    final double[] losses;
    final int[] lastLinks;
    int count;

    Options(int capacity) {
      sizes = new long[capacity];
      rewards = new long[capacity];
      losses = new double[capacity];
      lastLinks = new int[capacity];
    }

    boolean isBeatenBy(long reward) {
      return count == 0 || reward > rewards[count - 1];
    }

    void append(long size, long reward, double loss, int lastLink) {
      int slot = count > 0 && sizes[count - 1] == size ? count - 1 : count++;
      sizes[slot] = size;
      rewards[slot] = reward;
      losses[slot] = loss;
      lastLinks[slot] = lastLink;
    }

    void appendUnlessDominated(Options other, int option) {
      if (isBeatenBy(other.rewards[option])) {
        append(
            other.sizes[option],
            other.rewards[option],
            other.losses[option],
            other.lastLinks[option]);
      }
    }
  }

  private final Budget budget;
  private final double limit;
  private Options options = new Options(1);
  private Options spare = new Options(0);
  // An option is a list of links, each with an item to flip and the link before. 0 ends a list.
  private int[] linkItems = new int[1];
  private int[] earlierLinks = new int[1];
  private int linkCount = 1;

  public ParetoChoices(double limit, Budget budget) {
    this.limit = limit;
    this.budget = budget;
    options.append(0, 0, 0, 0);
  }

  /** Returns whether further items should go to another list. */
  public boolean isFull(int maxOptions) {
    return options.count >= maxOptions || linkCount >= MAX_LINKS;
  }

  /** Adds the choice to flip an item, which changes size and reward by these amounts. */
  public void add(int item, long size, long reward, double loss) {
    budget.spend(2L * options.count);
    makeRoom();
    Options old = options;
    Options merged = spare;
    merged.count = 0;
    int kept = 0;
    for (int flipped = 0; flipped < old.count; flipped++) {
      double newLoss = old.losses[flipped] + loss;
      if (newLoss > limit) {
        continue;
      }
      long newSize = old.sizes[flipped] + size;
      for (; kept < old.count && old.sizes[kept] <= newSize; kept++) {
        merged.appendUnlessDominated(old, kept);
      }
      long newReward = old.rewards[flipped] + reward;
      if (merged.isBeatenBy(newReward)) {
        merged.append(newSize, newReward, newLoss, link(item, old.lastLinks[flipped]));
      }
    }
    for (; kept < old.count; kept++) {
      merged.appendUnlessDominated(old, kept);
    }
    options = merged;
    spare = old;
  }

  /** Returns the options, given the size and reward of the break solution. */
  ChoiceSet choiceSet(long size, long reward) {
    spare = new Options(0);
    long[] sizes = new long[options.count];
    long[] rewards = new long[options.count];
    for (int option = 0; option < sizes.length; option++) {
      sizes[option] = options.sizes[option] + size;
      rewards[option] = options.rewards[option] + reward;
    }
    return new ChoiceSet(sizes, rewards);
  }

  @Override
  public void apply(int option, BitSet accepted) {
    for (int link = options.lastLinks[option]; link != 0; link = earlierLinks[link]) {
      accepted.flip(linkItems[link]);
    }
  }

  private void makeRoom() {
    int count = options.count;
    if (spare.sizes.length < 2 * count) {
      budget.reserve(3L * count * Options.BYTES_EACH);
      spare = new Options(3 * count);
    }
    if (linkCount + count > linkItems.length) {
      int length = 2 * (linkCount + count);
      budget.reserve(2L * Integer.BYTES * length);
      linkItems = Arrays.copyOf(linkItems, length);
      earlierLinks = Arrays.copyOf(earlierLinks, length);
    }
  }

  private int link(int item, int earlier) {
    linkItems[linkCount] = item;
    earlierLinks[linkCount] = earlier;
    return linkCount++;
  }
}
