package org.mpknap.fptas.internal.core.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.knapsack.Knapsack;

class CountedItemsTest {
  private static final int ITEMS = 9;

  @Property(tries = 200, seed = "1")
  void theMostThatFitIsWhatEnumerationFinds(@ForAll Random random) {
    long[] sizes = random.longs(ITEMS, 1, 30).toArray();
    Knapsack knapsack = Knapsacks.evenlyDealt(sizes, sizes, random.longs(3, 0, 40).toArray());
    CountedItems counted = new CountedItems(knapsack, 3 * random.nextInt(1, 4), random.nextInt(15));

    int most = 0;
    for (int choice = 0; choice < 1 << ITEMS; choice++) {
      long[] demand = new long[3];
      int count = 0;
      for (int item = 0; item < ITEMS; item++) {
        if ((choice >> item & 1) == 1) {
          demand[knapsack.periodOf(item)] += sizes[item];
          count += counted.contains(item) ? 1 : 0;
        }
      }
      most = knapsack.value(0, demand) == Knapsack.INFEASIBLE ? most : Math.max(most, count);
    }

    assertThat(counted.most(knapsack, Meter.budget())).isEqualTo(most);
  }
}
