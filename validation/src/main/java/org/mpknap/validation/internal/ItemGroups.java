package org.mpknap.validation.internal;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.MutableGraph;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledRules;

/** The items that go together, directly or through others, as the components of a graph. */
public final class ItemGroups {
  private ItemGroups() {}

  /** Returns the groups in the order of their first items. Most items are a group of one. */
  public static List<int[]> of(Instance instance) {
    ScaledRules rules = instance.scaled().rules();
    MutableGraph<Integer> ties = GraphBuilder.undirected().build();
    for (int rule = 0; rule < rules.count(); rule++) {
      if (rules.kind(rule) == Rule.Kind.TOGETHER) {
        for (int entry = rules.start(rule) + 1; entry < rules.end(rule); entry++) {
          ties.putEdge(rules.item(entry - 1), rules.item(entry));
        }
      }
    }
    List<int[]> groups = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int item = 0; item < instance.itemCount(); item = seen.nextClearBit(item + 1)) {
      IntStream.Builder group = IntStream.builder();
      (ties.nodes().contains(item) ? Traverser.forGraph(ties).breadthFirst(item) : List.of(item))
          .forEach(group::add);
      int[] members = group.build().toArray();
      IntStream.of(members).forEach(seen::set);
      groups.add(members);
    }
    return groups;
  }
}
