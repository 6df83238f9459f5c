package org.mpknap.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses instances for every method of auto, so that between them they reach every device. */
final class DeviceInstances {
  private static final List<String> LOT_SIZING =
      List.of(
          "-store", "-hold-tiers", "-store-hold-tiers", "-hold-setup", "-copies", "-setup-copies");
  private static final List<String> LIMITS =
      List.of("-count", "-caps", "-crew", "-alts", "-caps-crew", "-caps-alts");
  private static final List<String> ALTERNATIVES = List.of("-sets", "-late");

  /** Shapes that random names lack, each of which is drawn with several seeds. */
  private static final List<String> RARE =
      List.of(
          // A limit that cannot bind.
          "hard-weak-n1000-t12-r10000-scarce-s1-count",
          // Items that are in two small limits.
          "hard-market-n160-t4-r20000-ramp-s1-caps-crew-alts",
          // One period, and sizes that differ widely.
          "hard-fee-n300-t1-r100000000-even-s1",
          // Fixed costs and quantities.
          "soft-market-n100-t12-r20000-season-s1-hold-setup-copies",
          // Small sizes that tie, in huge quantities.
          "hard-list-n60-t4-r100-ramp-s1-narrow-bulk",
          // Very many scenarios.
          "stoch-market-n50-t12-r20000-ramp-s1-k3000",
          // Scenarios and quantities.
          "stoch-weak-n50-t4-r1000-ramp-s1-k3-copies",
          // Conflicts, and few other rows.
          "hard-weak-n60-t2-r1000-ramp-s1-conflicts",
          // Several knapsacks.
          "hard-uncorr-n60-t1-r1000-even-s1-trucks",
          // Products that only their orders link.
          "hard-market-n1000-t12-r20000-ramp-s1-p8");

  private DeviceInstances() {}

  /** Returns so many plain instances, and a share as many of each other kind. */
  static List<String> names(long seed, int count) {
    List<String> names = new ArrayList<>(RandomNames.draw(seed, count));
    names.addAll(with(LOT_SIZING, seed + 1, count / 3));
    names.addAll(with(LIMITS, seed + 2, count / 3));
    names.addAll(with(ALTERNATIVES, seed + 3, count / 5));
    names.addAll(RandomNames.drawMixed(seed + 4, count / 4));
    for (int turn = 0; turn <= count / 100; turn++) {
      for (String name : RARE) {
        names.add(InstanceName.withSeed(name, seed + turn));
      }
    }
    return names;
  }

  /** Returns the hard and soft instances among so many random ones, with the parts in turn. */
  private static List<String> with(List<String> parts, long seed, int count) {
    List<String> plain =
        RandomNames.draw(seed, count).stream().filter(n -> n.matches("(hard|soft)-.*")).toList();
    return IntStream.range(0, plain.size())
        .mapToObj(index -> plain.get(index) + parts.get(index % parts.size()))
        .toList();
  }
}
