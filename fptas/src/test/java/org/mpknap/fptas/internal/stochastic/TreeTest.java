package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.fptas.Oracle;

class TreeTest {
  @Property(tries = 150, seed = "1")
  void wheneverATreePausesItsBoundIsTrueEvenOnceItGoesDepthFirst(@ForAll Random random) {
    Setup setup = new Setup(RandomInstances.tight(random.nextLong(), 11, 4, 5, 200, false));
    BigInteger optimum = Oracle.enumerate(setup.instance);
    Incumbent incumbent = setup.incumbent;
    Core core = setup.core();
    int[] first = new int[core.stageCount() + 1];
    Branching branching = new Branching(core, setup.budget);
    Tree tree =
        new Tree(
            core,
            branching,
            first,
            core.lastOptions(),
            incumbent,
            incumbent::improvingGain,
            setup.budget);
    tree.limitQueue(random.nextInt(3) == 0 ? Integer.MAX_VALUE : random.nextInt(2));

    while (!incumbent.isProven() && !core.isOutdated()) {
      tree.run(1);
      incumbent.limitGain(tree.bound());
      assertThat(incumbent.bound()).isGreaterThanOrEqualTo(optimum);
    }
  }
}
