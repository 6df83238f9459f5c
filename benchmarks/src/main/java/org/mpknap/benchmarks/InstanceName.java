package org.mpknap.benchmarks;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a name such as {@code soft-market-n2000-t52-r20000-season-s1-store-hold}, which
 * docs/internals/benchmarking.md explains.
 *
 * @param span the largest size
 * @param options the words after the seed
 */
record InstanceName(
    String kind,
    String family,
    int items,
    int periods,
    int span,
    String supply,
    List<String> options) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<kind>hard|soft|stoch|equal)"
              + "-(?<family>uncorr|weak|strong|inverse|subset|market|list|discount|fee)"
              + "-n(?<items>\\d{1,8})-t(?<periods>[1-9]\\d{0,5})-r(?<span>[1-9]\\d{0,8})"
              + "-(?<supply>even|ramp|season|scarce)-s\\d+"
              + "(?<options>(-([kp][1-9]\\d{0,5}|narrow|store|hold|tiers|setup|copies|count|caps|crew|alts"
              + "|sets|conflicts|floors|needs|tooling|windows|late|contracts|trucks))*)");
  private static final int USUAL_SCENARIOS = 50;

  static InstanceName parse(String name) {
    Matcher parts = FORM.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "\"%s\" names no instance. Write one like hard-strong-n1000-t10-r1000000-ramp-s1."
              .formatted(name));
    }
    return new InstanceName(
        parts.group("kind"),
        parts.group("family"),
        Integer.parseInt(parts.group("items")),
        Integer.parseInt(parts.group("periods")),
        Integer.parseInt(parts.group("span")),
        parts.group("supply"),
        Splitter.on('-').omitEmptyStrings().splitToList(parts.group("options")));
  }

  /** Returns the name with another seed. */
  static String withSeed(String name, long seed) {
    return name.replaceFirst("-s\\d+", "-s" + seed);
  }

  boolean has(String option) {
    return options.contains(option);
  }

  /** Returns whether rewards are a price per unit in cents, times the size. */
  boolean isPriced() {
    return List.of("market", "list", "discount", "fee").contains(family);
  }

  int scenarios() {
    return numberAfter("k", USUAL_SCENARIOS);
  }

  /** Returns 0 for an instance with one supply. */
  int products() {
    return numberAfter("p", 0);
  }

  private int numberAfter(String letter, int absent) {
    return options.stream()
        .filter(option -> option.startsWith(letter))
        .mapToInt(option -> Integer.parseInt(option.substring(1)))
        .findFirst()
        .orElse(absent);
  }
}
