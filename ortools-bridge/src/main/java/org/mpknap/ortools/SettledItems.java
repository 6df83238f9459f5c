package org.mpknap.ortools;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.host.Embedding;
import org.mpknap.ortools.internal.host.HostModel.Range;
import org.mpknap.ortools.internal.host.ModelCopy;
import org.mpknap.ortools.internal.host.ObjectiveTerms;
import org.mpknap.ortools.internal.kernel.ReducedCostBox;
import org.mpknap.ortools.internal.kernel.ReducedCosts;

/** Fixes the items that the prices of some blocks' results settle, where the model allows it. */
final class SettledItems {
  private static final Duration CHECK_LIMIT = Duration.ofSeconds(10);

  private record Part(Embedding block, Result result) {
    Prices prices() {
      return result.prices().orElseThrow();
    }

    /**
     * The result of a rounded problem has the prices of its optimistic twin, which settle nothing.
     */
    boolean hasOwnPrices() {
      return result
          .prices()
          .filter(prices -> prices.instance().equals(block.instance()))
          .filter(prices -> ReducedCosts.fitDoubles(prices.instance()))
          .isPresent();
    }

    /** Returns the scaled value of one unit of money. */
    double scale() {
      return block.program().objectiveScale().doubleValue();
    }
  }

  private final List<? extends Block> blocks;
  private final List<Part> parts = new ArrayList<>();

  SettledItems(Map<? extends Block, Result> results) {
    blocks = List.copyOf(results.keySet());
    results.forEach((block, result) -> parts.add(new Part(block.embedding(), result)));
  }

  Fixing fix() {
    if (!parts.stream().allMatch(Part::hasOwnPrices)) {
      return Fixing.declined(Fixing.Outcome.NO_PRICES);
    }
    ModelCopy model = parts.get(0).block().host().copy();
    if (!model
        .objective()
        .isMultipleOf(ObjectiveTerms.totalProfit(parts.stream().map(Part::block).toList()))) {
      return Fixing.declined(Fixing.Outcome.OTHER_OBJECTIVE);
    }
    if (!admitsPlans(model)) {
      return Fixing.declined(Fixing.Outcome.PLAN_NOT_ADMITTED);
    }
    List<BitSet> settled = settledItems();
    List<Runnable> lifts = new ArrayList<>();
    for (int index = 0; index < parts.size(); index++) {
      lifts.add(parts.get(index).block().fix(settled.get(index), parts.get(index).result().plan()));
    }
    Block.markFixed(blocks, () -> lifts.forEach(Runnable::run));
    return Fixing.of(settled.stream().mapToInt(BitSet::cardinality).sum());
  }

  private boolean admitsPlans(ModelCopy model) {
    Map<Integer, Number> values = new HashMap<>();
    for (Part part : parts) {
      if (!part.block().enter(part.result().plan(), values)) {
        return false;
      }
    }
    Map<Integer, Range> ranges = Maps.transformValues(values, Range::of);
    return model.solve(ranges, null, Goal.ANY_SOLUTION, Deadline.after(CHECK_LIMIT), 1).values()
        != null;
  }

  /**
   * One block may give up as much as all can gain, so each is settled against the sum of the gaps.
   */
  private List<BitSet> settledItems() {
    if (parts.size() == 1) {
      return List.of(parts.get(0).prices().settledItems(parts.get(0).result().plan()));
    }
    List<ReducedCosts> costs = parts.stream().map(part -> ReducedCosts.of(part.prices())).toList();
    double gap = 0;
    for (int index = 0; index < parts.size(); index++) {
      double value = parts.get(index).result().plan().scaledValue().doubleValue();
      gap += costs.get(index).lossDownTo(value) / parts.get(index).scale();
    }
    List<BitSet> settled = new ArrayList<>();
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      ReducedCostBox box = costs.get(index).box(gap * part.scale(), part.result().plan().counts());
      BitSet items = new BitSet();
      for (int item = 0; item < box.lower().length; item++) {
        items.set(item, box.lower()[item] == box.upper()[item]);
      }
      settled.add(items);
    }
    return settled;
  }
}
