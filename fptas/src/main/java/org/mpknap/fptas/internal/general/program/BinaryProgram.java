package org.mpknap.fptas.internal.general.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mpknap.fptas.internal.presolve.BinarySplitting;
import org.mpknap.fptas.internal.presolve.MergedItems;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;

/**
 * The open choices of an instance as stocks, columns and rows: 0-1 items with a reward of any sign,
 * which draw on the products' {@link NetSupply} and enter the {@link SideConstraints}.
 *
 * <p>An item here is a {@linkplain BinarySplitting bundle} of copies of one <i>variable</i>: a
 * group of the instance's items that go together. A <i>cell</i> is a product and a period, indexed
 * from 0 by product and then by period. The arrays are only to be read.
 */
public final class BinaryProgram {
  private static final int BYTES_PER_ITEM = 24;

  /** A constraint of up to so many items is short. */
  private static final int SHORT = 8;

  public final long[] rewards;

  /** How many copies of its variable each item stands for. */
  public final long[] copies;

  /** For each item, its size in each cell that it draws on. */
  public final SparseMatrix demand;

  /** The most that each constraint's sum may be. */
  public final long[] rooms;

  /** The most slack that each constraint allows, or {@link ScaledInstance#UNLIMITED}. */
  public final long[] ranges;

  /** For each constraint, its items. */
  public final SparseMatrix byConstraint;

  /** For each constraint, its variables, with the weight of one copy. */
  public final SparseMatrix variablesByConstraint;

  /** For each item, its constraints. */
  public final SparseMatrix byItem;

  /** Marks the items that are too large for a constraint or the supply, whatever else is taken. */
  public final boolean[] oversized;

  /**
   * Marks the constraints that have entries and few patterns: short ones, and sets of alternatives.
   */
  public final boolean[] small;

  private final Instance instance;
  private final MergedItems merged;
  private final List<SideConstraints.Source> sources;
  private final List<NetSupply> supplies = new ArrayList<>();
  // Variable v has the items from firsts[v] up to firsts[v + 1], the largest first.
  private final int[] firsts;
  private final boolean packing;
  private long fixedReward;
  private long supplySteps;

  public BinaryProgram(Instance instance, Budget budget) {
    this(instance, new MergedItems(instance.scaled(), budget), budget);
  }

  private BinaryProgram(Instance instance, MergedItems merged, Budget budget) {
    this.instance = instance;
    this.merged = merged;
    SideConstraints constraints = new SideConstraints(instance.scaled(), merged, budget);
    firsts = new int[budget.reserveArray(constraints.variableCount() + 1L, Integer.BYTES)];
    long count = 0;
    for (int variable = 0; variable < variableCount(); variable++) {
      count += BinarySplitting.bundleCount(constraints.quantity(variable));
      firsts[variable + 1] = (int) count;
    }
    copies = new long[budget.reserveArray(count, BYTES_PER_ITEM)];
    rewards = new long[copies.length];
    for (int variable = 0; variable < variableCount(); variable++) {
      BinarySplitting.split(constraints.quantity(variable), copies, firsts[variable]);
    }
    demand = listRewardsAndDemand(budget);
    listSupplies(budget);
    rooms = constraints.rooms();
    ranges = constraints.ranges();
    sources = constraints.sources();
    variablesByConstraint = constraints.matrix();
    byConstraint =
        count == variableCount() ? variablesByConstraint : bundled(variablesByConstraint, budget);
    byItem = byConstraint.transposed(copies.length, budget);
    oversized = findOversized();
    small = new boolean[rooms.length];
    boolean onlyPacks = !merged.isContradictory();
    for (int constraint = 0; constraint < small.length; constraint++) {
      small[constraint] = isSmall(constraint);
      onlyPacks &=
          rooms[constraint] >= 0
              && ranges[constraint] == ScaledInstance.UNLIMITED
              && leastUse(constraint) == 0;
    }
    packing = onlyPacks && shortage(new long[cellCount()]).isEmpty();
    budget.spend(2L * entryCount() + count);
  }

  /** Returns the program for the same instance without the items that the domain decides. */
  public BinaryProgram restrictedTo(Domain domain, Budget budget) {
    return new BinaryProgram(
        instance,
        new MergedItems(merged, v -> domain.isFree(v) ? MergedItems.NONE : domain.lower(v), budget),
        budget);
  }

  /** Returns whether the constraint only lets one variable rise with another. */
  public boolean isRequirement(int constraint) {
    SparseMatrix rows = variablesByConstraint;
    int first = rows.starts[constraint];
    return rows.length(constraint) == 2
        && rows.weights[first] < 0 != rows.weights[first + 1] < 0
        && ranges[constraint] == ScaledInstance.UNLIMITED;
  }

  public Instance instance() {
    return instance;
  }

  public MergedItems merged() {
    return merged;
  }

  /** Returns each product's supply. */
  public List<NetSupply> supplies() {
    return supplies;
  }

  /** Returns the supply that the cell belongs to. */
  public NetSupply supplyOf(int cell) {
    return supplies.get(cell / periodCount());
  }

  public SideConstraints.Source source(int constraint) {
    return sources.get(constraint);
  }

  public int itemCount() {
    return rewards.length;
  }

  /** Returns the number of variables. Those of {@link #merged} come first. */
  public int variableCount() {
    return firsts.length - 1;
  }

  /** Returns the variable's first item, or for the one after the last, the number of items. */
  public int firstItem(int variable) {
    return firsts[variable];
  }

  /** Returns the variable's last item, which is a single copy. */
  public int singleCopy(int variable) {
    return firsts[variable + 1] - 1;
  }

  /** Returns a count that the variable passes in no feasible plan. */
  public long mostCopies(int variable) {
    long most = 0;
    for (int item = firsts[variable]; item < firsts[variable + 1]; item++) {
      most += oversized[item] ? 0 : copies[item];
    }
    return most;
  }

  public int constraintCount() {
    return rooms.length;
  }

  public int periodCount() {
    return instance.periodCount();
  }

  public int cellCount() {
    return supplies.size() * periodCount();
  }

  public int entryCount() {
    return byItem.entryCount();
  }

  /** Returns whether taking nothing is feasible, and dropping an item never breaks anything. */
  public boolean isPacking() {
    return packing;
  }

  /** Returns whether no product has storage limits, holding costs or purchase tiers. */
  public boolean hasPlainSupply() {
    return !Presolve.needsLotSizing(instance);
  }

  /** Returns the steps that it takes to follow every product's stock in every scenario. */
  public long supplySteps() {
    return supplySteps;
  }

  /** Returns the steps that one pass over the whole program takes. */
  public long stepsPerPass() {
    return (long) Math.max(itemCount(), demand.entryCount())
        + entryCount()
        + constraintCount()
        + supplySteps;
  }

  public long fixedReward() {
    return fixedReward;
  }

  /** Returns the sum of the magnitudes of the constraint's weights. */
  public long totalWeight(int constraint) {
    long total = 0;
    for (int entry = byConstraint.starts[constraint];
        entry < byConstraint.starts[constraint + 1];
        entry++) {
      total += Math.abs(byConstraint.weights[entry]);
    }
    return total;
  }

  /** Returns the sum of the constraint's negative weights. */
  public long leastUse(int constraint) {
    long least = 0;
    for (int entry = byConstraint.starts[constraint];
        entry < byConstraint.starts[constraint + 1];
        entry++) {
      least += Math.min(0, byConstraint.weights[entry]);
    }
    return least;
  }

  /** Returns a shortage that this demand by cell leaves, whatever is bought and kept. */
  public Optional<NetSupply.Shortage> shortage(long[] byCell) {
    for (NetSupply supply : supplies) {
      Optional<NetSupply.Shortage> shortage = supply.shortage(byCell);
      if (shortage.isPresent()) {
        return shortage;
      }
    }
    return Optional.empty();
  }

  /** Returns the plan of the fixed items and these counts of the variables. */
  public Plan plan(long[] counts) {
    return Plan.ofCounts(instance, merged.itemCounts(counts));
  }

  private SparseMatrix listRewardsAndDemand(Budget budget) {
    ScaledInstance scaled = instance.scaled();
    SparseMatrix.Builder matrix =
        new SparseMatrix.Builder(
            copies.length, Math.max(copies.length, scaled.itemCount()), budget);
    SparseSum sizes = new SparseSum(instance.products().size() * periodCount(), budget);
    for (int variable = 0; variable < variableCount(); variable++) {
      boolean hasItems = variable < merged.variableCount();
      for (int origin = hasItems ? merged.firstItem(variable) : MergedItems.NONE;
          origin != MergedItems.NONE;
          origin = merged.nextItem(origin)) {
        if (scaled.size(origin) > 0) {
          sizes.add(cellOf(origin), scaled.size(origin));
        }
      }
      for (int item = firsts[variable]; item < firsts[variable + 1]; item++) {
        rewards[item] = hasItems ? copies[item] * merged.reward(variable) : 0;
        for (int place = 0; place < sizes.count(); place++) {
          matrix.add(sizes.index(place), copies[item] * sizes.sum(place));
        }
        matrix.endRow();
      }
      sizes.clear();
    }
    return matrix.build();
  }

  private void listSupplies(Budget budget) {
    ScaledInstance scaled = instance.scaled();
    long[] fixedDemand =
        new long
            [budget.reserveArray((long) instance.products().size() * periodCount(), Long.BYTES)];
    for (int origin = 0; origin < scaled.itemCount(); origin++) {
      fixedDemand[cellOf(origin)] += merged.fixedCount(origin) * scaled.size(origin);
      fixedReward += merged.fixedCount(origin) * scaled.reward(origin);
    }
    for (Product product : instance.products()) {
      NetSupply supply =
          new NetSupply(product.instance(), supplies.size() * periodCount(), fixedDemand, budget);
      supplies.add(supply);
      supplySteps += supply.stepsPerCheck();
    }
  }

  /** Returns the cell that the instance's item with this index draws on. */
  public int cellOf(int origin) {
    return instance.productOf(origin) * periodCount() + instance.scaled().deadline(origin) - 1;
  }

  /** Returns a matrix over the variables as one over their items. */
  private SparseMatrix bundled(SparseMatrix byVariable, Budget budget) {
    SparseMatrix.Builder matrix =
        new SparseMatrix.Builder(byVariable.rowCount(), byVariable.entryCount(), budget);
    for (int row = 0; row < byVariable.rowCount(); row++) {
      for (int entry = byVariable.starts[row]; entry < byVariable.starts[row + 1]; entry++) {
        int variable = byVariable.indices[entry];
        for (int item = firsts[variable]; item < firsts[variable + 1]; item++) {
          matrix.add(item, copies[item] * byVariable.weights[entry]);
        }
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  private boolean isSmall(int constraint) {
    boolean roomForTwo = false;
    for (int at = byConstraint.starts[constraint];
        !roomForTwo && at < byConstraint.starts[constraint + 1];
        at++) {
      roomForTwo = byConstraint.weights[at] <= Math.max(0, rooms[constraint] / 2);
    }
    return byConstraint.length(constraint) > 0
        && (byConstraint.length(constraint) <= SHORT || !roomForTwo);
  }

  private boolean[] findOversized() {
    long[] largest = new long[cellCount()];
    for (NetSupply supply : supplies) {
      supply.findLargestSizes(largest);
    }
    boolean[] found = new boolean[itemCount()];
    for (int item = 0; item < found.length; item++) {
      for (int entry = demand.starts[item]; entry < demand.starts[item + 1]; entry++) {
        found[item] |= demand.weights[entry] > largest[demand.indices[entry]];
      }
    }
    for (int constraint = 0; constraint < rooms.length; constraint++) {
      long most = Math.max(0, rooms[constraint] - leastUse(constraint));
      for (int entry = byConstraint.starts[constraint];
          entry < byConstraint.starts[constraint + 1];
          entry++) {
        found[byConstraint.indices[entry]] |= byConstraint.weights[entry] > most;
      }
    }
    return found;
  }
}
