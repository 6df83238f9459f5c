package org.mpknap.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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

  /** Returns order books of 100 to 10,000 items, each with up to four features beyond its kind. */
  static List<String> drawMixed(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> mixed(random)).limit(count).toList();
  }

  private static String mixed(SplittableRandom random) {
    String kind = oneOf(random, "hard", "hard", "soft", "soft", "stoch");
    StringBuilder name =
        new StringBuilder(
            "%s-%s-n%s-t%s-r%s-%s-s%s"
                .formatted(
                    kind,
                    oneOf(random, "uncorr", "weak", "market", "market", "list", "discount", "fee"),
                    (int) (100 * Math.pow(100, random.nextDouble())),
                    oneOf(random, "4", "12", "26", "52"),
                    oneOf(random, "1000", "20000"),
                    oneOf(random, "even", "ramp", "season"),
                    random.nextInt(1_000_000)));
    name.append(kind.equals("stoch") ? "-k" + random.nextInt(2, 11) : "");
    List<String> features =
        new ArrayList<>(
            List.of(
                "store",
                "hold",
                "copies",
                "count",
                "caps",
                "crew",
                "alts",
                "p" + random.nextInt(2, 9),
                oneOf(random, "floors", "needs", "tooling", "windows", "contracts"),
                oneOf(random, "floors", "needs", "tooling", "windows", "contracts")));
    if (!kind.equals("hard")) {
      features.add(oneOf(random, "tiers", "setup"));
    }
    IntStream.range(0, random.nextInt(1, 5))
        .mapToObj(draw -> features.get(random.nextInt(features.size())))
        .distinct()
        .forEach(feature -> name.append('-').append(feature));
    return name.toString();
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
