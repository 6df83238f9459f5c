package org.mpknap.validation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.MoreObjects;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;

/**
 * Makes instances from seeds. The same settings and seed always give the same instance.
 *
 * <p>Whatever is not set varies from seed to seed: every kind, {@link Family} and {@link
 * RateShape}, up to 12 items, 5 periods and 4 scenarios, sizes of up to 5 or up to a billion, and
 * committed items in one instance of five. Limits, quantities, storage limits, holding costs,
 * purchase costs, rules and products come only {@linkplain Builder#features on request}.
 *
 * <pre>{@code
 * Instance instance = InstanceGenerator.builder()
 *     .kinds(Instance.Kind.SOFT)
 *     .families(Family.STRONGLY_CORRELATED)
 *     .items(1000, 1000)
 *     .build()
 *     .generate(42);
 * }</pre>
 *
 * <p>Immutable.
 */
public final class InstanceGenerator {
  private static final long MAX_RANGE = 1_000_000_000_000L;

  private static final long MAX_COPIES = 1_000_000_000;
  private static final int USUAL_COPIES = 3;

  static final ImmutableSet<Feature> LIMITS_AND_EXTENSIONS =
      Sets.immutableEnumSet(
          Feature.LIMITS,
          Feature.QUANTITIES,
          Feature.STORAGE_LIMITS,
          Feature.HOLDING_COSTS,
          Feature.PURCHASE_COSTS);

  /** The features that no kind implies, and that a solver must declare. */
  static final ImmutableSet<Feature> OPTIONAL_FEATURES =
      Sets.immutableEnumSet(
          Sets.union(LIMITS_AND_EXTENSIONS, Set.of(Feature.RULES, Feature.PRODUCTS)));

  private record Span(int least, int most) {
    static Span of(String subject, int least, int most, int floor, int ceiling) {
      Span span = new Span(least, most);
      checkArgument(
          floor <= least && least <= most && most <= ceiling,
          "Cannot generate %s %s. Give %s to %s.",
          span,
          subject,
          floor,
          ceiling);
      return span;
    }

    boolean contains(int count) {
      return least <= count && count <= most;
    }

    int draw(SplittableRandom random) {
      return random.nextInt(least, most + 1);
    }

    @Override
    public String toString() {
      return least == most ? Integer.toString(least) : least + " to " + most;
    }
  }

  /** What a search may grow an instance to, where nothing else is set. */
  private static final Span REACHABLE_PERIODS = new Span(1, 24);

  private static final Span REACHABLE_SCENARIOS = new Span(1, 8);

  private final Builder settings;

  private InstanceGenerator(Builder settings) {
    this.settings = settings;
  }

  /** Starts from small instances of every sort. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that holds this generator's settings. */
  public Builder toBuilder() {
    return settings.copy();
  }

  /**
   * Returns the instance of this seed.
   *
   * @throws org.mpknap.model.InvalidInstanceException if items times range times copies is past the
   *     limits of exact arithmetic
   */
  public Instance generate(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance.Kind kind = oneOf(settings.possibleKinds(), random);
    Family family = oneOf(settings.families, random);
    int periods = settings.periods.draw(random);
    int count = settings.items.draw(random);
    long mostCopies = settings.features.contains(Feature.QUANTITIES) ? settings.mostCopies : 1;
    ItemSample items =
        new ItemSample(family, count, periods, oneOf(settings.ranges, random), mostCopies, random);
    return new InstanceSample(family, items, periods, random)
        .instance(
            kind,
            settings.scenarios.draw(random),
            oneOf(settings.rates, random),
            oneOf(settings.committedShares, random),
            settings.features);
  }

  /** Returns whether the instance's periods and scenarios go against nothing that was set. */
  boolean allowsShapeOf(Instance instance) {
    Instance first = instance.products().get(0).instance();
    return settings.allowedPeriods.contains(instance.periodCount())
        && (first.kind() != Instance.Kind.STOCHASTIC
            || settings.allowedScenarios.contains(first.scenarios().size()));
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .add("kinds", settings.kinds)
        .add("items", settings.items)
        .add("periods", settings.periods)
        .add("scenarios", settings.scenarios)
        .add("families", settings.families)
        .add("rates", settings.rates)
        .add("ranges", settings.ranges)
        .add("committed", settings.committedShares)
        .add("features", settings.features)
        .toString();
  }

  private static <T> T oneOf(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * Collects a generator's settings. Each method throws {@link IllegalArgumentException} for values
   * that make no instance.
   */
  public static final class Builder {
    private List<Instance.Kind> kinds = List.of(Instance.Kind.values());
    private List<Family> families = List.of(Family.values());
    private List<RateShape> rates = List.of(RateShape.values());
    private List<Long> ranges = List.of(5L, 20L, 100L, 1000L, 1_000_000L, 1_000_000_000L);
    private List<Double> committedShares = List.of(0.0, 0.0, 0.0, 0.0, 0.25);
    private Set<Feature> features = Set.of();
    private long mostCopies = USUAL_COPIES;
    private Span items = new Span(0, 12);
    private Span periods = new Span(1, 5);
    private Span scenarios = new Span(1, 4);
    private Span allowedPeriods = REACHABLE_PERIODS;
    private Span allowedScenarios = REACHABLE_SCENARIOS;

    private Builder() {}

    /** Draws each instance's kind from these. */
    public Builder kinds(Instance.Kind... kinds) {
      this.kinds = someOf("kind", kinds);
      return this;
    }

    /** Draws each instance's family from these. */
    public Builder families(Family... families) {
      this.families = someOf("family", families);
      return this;
    }

    /** Draws the shape of each soft or stochastic instance's rates from these. */
    public Builder rates(RateShape... rates) {
      this.rates = someOf("shape of rates", rates);
      return this;
    }

    /** Sets the least and the most items. */
    public Builder items(int least, int most) {
      items = Span.of("items", least, most, 0, InstanceBuilder.MAX_ITEMS);
      return this;
    }

    /** Sets the least and the most periods. */
    public Builder periods(int least, int most) {
      periods = Span.of("periods", least, most, 1, InstanceBuilder.MAX_PERIODS);
      allowedPeriods = periods;
      return this;
    }

    /** Sets the least and the most scenarios of a stochastic instance. */
    public Builder scenarios(int least, int most) {
      scenarios = Span.of("scenarios", least, most, 1, InstanceBuilder.MAX_SCENARIO_PERIODS);
      allowedScenarios = scenarios;
      return this;
    }

    /** Sets the range of sizes, the R of {@link Family}. */
    public Builder range(long range) {
      checkArgument(
          range >= 1 && range <= MAX_RANGE,
          "Cannot generate sizes in a range of %s. Give 1 to %s.",
          range,
          MAX_RANGE);
      ranges = List.of(range);
      return this;
    }

    /** Sets each item's chance of being committed, as far as the supply can serve them. */
    public Builder committed(double share) {
      checkArgument(
          share >= 0 && share <= 1,
          "Cannot commit a share of %s of the items. Give 0 to 1.",
          share);
      committedShares = List.of(share);
      return this;
    }

    /**
     * Gives every instance these features, in place of those set before: any of limits, quantities,
     * storage limits, holding costs, purchase costs, rules and products. An instance with purchase
     * costs is never hard. One with no items, or with one period, lacks the features that need
     * more.
     *
     * <p>Some instances with rules have no feasible plan. The first of an instance's products has
     * the kind, the scenarios and the features asked for, and the others may have less.
     */
    public Builder features(Feature... features) {
      for (Feature feature : features) {
        checkArgument(
            OPTIONAL_FEATURES.contains(feature),
            "Cannot generate %s as a feature. Choose the kind, or the share of committed items.",
            feature.label());
      }
      this.features = Sets.immutableEnumSet(List.of(features));
      return this;
    }

    /** Sets the highest quantity in instances that have quantities; 3 unless set. */
    public Builder mostCopies(long copies) {
      checkArgument(
          copies >= 2 && copies <= MAX_COPIES,
          "Cannot generate quantities of up to %s. Give 2 to %s.",
          copies,
          MAX_COPIES);
      mostCopies = copies;
      return this;
    }

    /** Returns the generator. The builder can be used further. */
    public InstanceGenerator build() {
      checkArgument(
          !possibleKinds().isEmpty(),
          "A hard instance buys nothing, so it cannot have purchase costs. Choose the kind soft or stochastic.");
      long cells = (long) periods.most() * scenarios.most();
      if (kinds.contains(Instance.Kind.STOCHASTIC)
          && cells > InstanceBuilder.MAX_SCENARIO_PERIODS) {
        throw new IllegalArgumentException(
            "Periods times scenarios is %s, past the limit of %s. Use fewer."
                .formatted(cells, InstanceBuilder.MAX_SCENARIO_PERIODS));
      }
      return new InstanceGenerator(copy());
    }

    private List<Instance.Kind> possibleKinds() {
      return features.contains(Feature.PURCHASE_COSTS)
          ? kinds.stream().filter(kind -> kind != Instance.Kind.HARD).toList()
          : kinds;
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.features = features;
      copy.mostCopies = mostCopies;
      copy.kinds = kinds;
      copy.families = families;
      copy.rates = rates;
      copy.ranges = ranges;
      copy.committedShares = committedShares;
      copy.items = items;
      copy.periods = periods;
      copy.scenarios = scenarios;
      copy.allowedPeriods = allowedPeriods;
      copy.allowedScenarios = allowedScenarios;
      return copy;
    }

    private static <T> List<T> someOf(String subject, T[] choices) {
      checkArgument(choices.length > 0, "Give at least one %s.", subject);
      return List.of(choices);
    }
  }
}
