package org.mpknap.fptas.internal.general.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.fptas.internal.presolve.MergedItems;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/**
 * The limits and rules as linear constraints on the variables of {@link MergedItems}, less what the
 * fixed items use. Each says that a sum with weights of any sign is at most its <i>room</i>, and
 * leaves a slack of at most its <i>range</i>. Those that cannot bind are left out.
 *
 * <p>A requirement is a constraint for each pair of an item and one that it requires. Where the
 * pairs would be too many, or their weights too large, the items require a further 0-1 variable,
 * which requires the others.
 */
public final class SideConstraints {
  /** The entry of a constraint that does not stem from a requirement, or from that side of it. */
  public static final int NO_ENTRY = -1;

  private static final long BYTES_PER_CONSTRAINT = 64;

  /**
   * What a constraint stands for.
   *
   * @param index that of a limit, or the number of limits plus that of a rule
   * @param sign -1 if the weights are those of a sum that has been negated, and otherwise 1
   * @param requiring the rule's entry for the item that requires
   * @param required the rule's entry for the item that is required
   */
  public record Source(int index, int sign, int requiring, int required) {}

  private final ScaledInstance scaled;
  private final MergedItems merged;
  private final Budget budget;
  private final SparseMatrix.Builder matrix;
  private final LongStream.Builder rooms = LongStream.builder();
  private final LongStream.Builder ranges = LongStream.builder();
  private final List<Source> sources = new ArrayList<>();
  // The constraint that is being added up, and what the fixed items add to it.
  private final SparseSum terms;
  private long constant;
  private int variableCount;

  SideConstraints(ScaledInstance scaled, MergedItems merged, Budget budget) {
    this.scaled = scaled;
    this.merged = merged;
    this.budget = budget;
    ScaledRules rules = scaled.rules();
    variableCount = merged.variableCount();
    terms = new SparseSum(variableCount + rules.count(), budget);
    matrix =
        new SparseMatrix.Builder(
            scaled.limitCount(), scaled.limitStart(scaled.limitCount()), budget);
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        addItem(scaled.limitItem(entry), scaled.limitWeight(entry));
      }
      close(ScaledRules.NO_MINIMUM, scaled.limitAtMost(limit), limit, NO_ENTRY, NO_ENTRY);
    }
    for (int rule = 0; rule < rules.count(); rule++) {
      if (rules.kind(rule) == Rule.Kind.SUM) {
        for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
          addItem(rules.item(entry), rules.weight(entry));
        }
        close(
            rules.atLeast(rule),
            rules.atMost(rule),
            scaled.limitCount() + rule,
            NO_ENTRY,
            NO_ENTRY);
      } else if (rules.kind(rule) == Rule.Kind.REQUIRE) {
        addRequirement(rules, rule);
      }
    }
  }

  /** Returns the number of variables: those of the items, and then those of requirements. */
  int variableCount() {
    return variableCount;
  }

  long quantity(int variable) {
    return variable < merged.variableCount() ? merged.quantity(variable) : 1;
  }

  SparseMatrix matrix() {
    return matrix.build();
  }

  long[] rooms() {
    return rooms.build().toArray();
  }

  long[] ranges() {
    return ranges.build().toArray();
  }

  List<Source> sources() {
    return sources;
  }

  private void addRequirement(ScaledRules rules, int rule) {
    int start = rules.start(rule);
    int end = rules.end(rule);
    int split = start;
    while (split < end && rules.weight(split) > 0) {
      split++;
    }
    if (IntStream.range(split, end).allMatch(entry -> merged.fixedCount(rules.item(entry)) > 0)) {
      return;
    }
    int index = scaled.limitCount() + rule;
    if ((long) (split - start) * (end - split) <= end - start
        && !(hasCopies(rules, start, split) && hasCopies(rules, split, end))) {
      for (int requiring = start; requiring < split; requiring++) {
        for (int required = split; required < end; required++) {
          addItem(rules.item(requiring), 1);
          addItem(rules.item(required), -scaled.quantity(rules.item(requiring)));
          close(ScaledRules.NO_MINIMUM, 0, index, requiring, required);
        }
      }
      return;
    }
    int anyAccepted = variableCount++;
    for (int entry = start; entry < end; entry++) {
      boolean requires = entry < split;
      addItem(rules.item(entry), rules.weight(entry));
      terms.add(anyAccepted, requires ? -scaled.quantity(rules.item(entry)) : 1);
      close(
          ScaledRules.NO_MINIMUM,
          0,
          index,
          requires ? entry : NO_ENTRY,
          requires ? NO_ENTRY : entry);
    }
  }

  private boolean hasCopies(ScaledRules rules, int from, int to) {
    for (int entry = from; entry < to; entry++) {
      if (scaled.quantity(rules.item(entry)) > 1) {
        return true;
      }
    }
    return false;
  }

  private void addItem(int item, long weight) {
    if (merged.variable(item) == MergedItems.NONE) {
      constant += weight * merged.fixedCount(item);
    } else {
      terms.add(merged.variable(item), weight);
    }
  }

  /** Ends the sum. One that can only pass its lower side is negated. */
  private void close(long atLeast, long atMost, int index, int requiring, int required) {
    long least = constant;
    long most = constant;
    for (int place = 0; place < terms.count(); place++) {
      long reach = terms.sum(place) * quantity(terms.index(place));
      least += Math.min(0, reach);
      most += Math.max(0, reach);
    }
    if (most > atMost || least < atLeast) {
      int sign = most > atMost ? 1 : -1;
      for (int place = 0; place < terms.count(); place++) {
        if (terms.sum(place) != 0) {
          matrix.add(terms.index(place), sign * terms.sum(place));
        }
      }
      matrix.endRow();
      rooms.add(sign > 0 ? atMost - constant : constant - atLeast);
      ranges.add(sign > 0 && least < atLeast ? atMost - atLeast : ScaledInstance.UNLIMITED);
      sources.add(new Source(index, sign, requiring, required));
      budget.reserve(BYTES_PER_CONSTRAINT);
    }
    budget.spend(2L * terms.count() + 4);
    terms.clear();
    constant = 0;
  }
}
