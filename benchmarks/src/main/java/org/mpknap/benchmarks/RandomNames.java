package org.mpknap.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws the names of instances of every family and shape. */
final class RandomNames {
  private static final int FEWEST_ITEMS = 30;
  private static final int MOST_ITEMS = 10_000;

  private RandomNames() {}

  /** Returns the first names that the seed draws. */
  static List<String> draw(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> name(random)).limit(count).toList();
  }

  /** Items are log-uniform. A quarter of the order books have as many periods as items. */
  private static String name(SplittableRandom random) {
    int items =
        (int) (FEWEST_ITEMS * Math.pow((double) MOST_ITEMS / FEWEST_ITEMS, random.nextDouble()));
    String kind =
        oneOf(
            random, "hard", "hard", "hard", "soft", "soft", "soft", "stoch", "stoch", "stoch",
            "equal", "jobs");
    int seed = random.nextInt(1_000_000);
    if (kind.equals("jobs")) {
      int early = random.nextInt(1, 6) * 10;
      return "jobs-%s-n%s-r%s-u%s-v%s-s%s"
          .formatted(
              oneOf(random, "uncorr", "weak", "strong"),
              items,
              oneOf(random, "100", "1000", "20000"),
              early,
              early + random.nextInt(1, 5) * 10,
              seed);
    }
    int[] horizons = {1, 4, 12, 52, 365, items / 10, items, items};
    return "%s-%s-n%s-t%s-r%s-%s-s%s%s%s"
        .formatted(
            kind,
            oneOf(
                random,
                "uncorr",
                "weak",
                "strong",
                "inverse",
                "subset",
                "market",
                "list",
                "discount",
                "fee"),
            items,
            Math.min(items, horizons[random.nextInt(horizons.length)]),
            oneOf(random, "100", "1000", "20000", "1000000"),
            oneOf(random, "even", "ramp", "season"),
            seed,
            kind.equals("hard") || kind.equals("soft") ? "" : "-k" + random.nextInt(2, 11),
            oneOf(random, "", "", "", "-narrow"));
  }

  private static String oneOf(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
