package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.SolveOptions;

/**
 * Finds the break-even rewards. An item's is its reward, plus the optimum without it, less the
 * optimum with it. One of the two is the best plan's. For the other, the prices give a bound and an
 * {@linkplain Exchanges exchange} mostly a plan close to it, so that few items need a solve of
 * their own. Where the prices are too rough for that, a {@link ForwardBackwardDp} gives both.
 */
final class BreakEvenSearch {
  /**
   * The best plan's gap is brought down to this share of epsilon, since it is part of every reward.
   */
  private static final double BEST_SHARE = 0.25;

  /** A solve for an item's other side may then take most of the rest of twice epsilon. */
  private static final double OTHER_SHARE = 1.7;

  /** The prices settle few items once so many times their gap passes the tolerance. */
  private static final BigDecimal ROUGH = new BigDecimal("1.5");

  /** Without an epsilon, so few items get exact rewards where the best plan is proven. */
  private static final int FEW_ITEMS = 200;

  /**
   * Trial rewards for an item with copies have at most so many more decimal places than the others.
   */
  private static final int MOST_PLACES = 6;

  /**
   * The least and the most that an optimum can be, and the item's copies in the plan with the
   * least.
   */
  private record Side(BigDecimal value, BigDecimal bound, long copies) {
    BigDecimal gap() {
      return bound.subtract(value);
    }
  }

  private final Instance instance;
  private final Instance problem;
  private final CountRanges ranges;
  private final BigDecimal weight;
  private final Resolver resolver;
  private final SolvedPart best;
  private final BigDecimal tolerance;
  private final SolvedPart.@Nullable Losses losses;
  private final @Nullable ForwardBackwardDp tables;
  private final Map<Integer, Exchanges> exchanges = new HashMap<>();

  private BigDecimal uncertainty = BigDecimal.ZERO;

  BreakEvenSearch(BestPlan solved, Resolver given) {
    instance = solved.conditions().instance();
    problem = solved.problem();
    ranges = solved.ranges();
    weight = SolvedPart.totalWeight(problem);
    SolvedPart first = solved.outcome();
    boolean isSmall = first.gap().signum() == 0 && instance.itemCount() <= FEW_ITEMS;
    double epsilon = given.options().epsilon().orElse(isSmall ? 0 : SolveOptions.USUAL_EPSILON);
    boolean leavesEpsilon = given.options().epsilon().isEmpty() && isSmall;
    Resolver quiet = given.quietly();
    BigDecimal allowed = first.value().abs().multiply(BigDecimal.valueOf(epsilon));
    BigDecimal ownShare = allowed.multiply(BigDecimal.valueOf(BEST_SHARE));
    // A solver that missed the whole epsilon would gain nothing from a finer one.
    boolean refines = first.gap().compareTo(ownShare) > 0 && first.gap().compareTo(allowed) <= 0;
    best =
        refines ? refined(first, ranges, quiet.withEpsilon(BEST_SHARE * epsilon, problem)) : first;
    // Two solves for each item would leave it twice epsilon too.
    tolerance = allowed.add(allowed).subtract(best.gap()).max(best.gap());
    double share = best.gap().compareTo(ownShare) <= 0 ? OTHER_SHARE : 1;
    resolver = leavesEpsilon ? quiet : quiet.withEpsilon(Math.min(1, share * epsilon), problem);
    losses = best.losses().orElse(null);
    boolean arePricesRough =
        losses != null
            && tolerance.signum() > 0
            && losses.bound().subtract(best.value()).multiply(ROUGH).compareTo(tolerance) > 0;
    tables =
        arePricesRough
            ? ForwardBackwardDp.of(best, ranges, tolerance, resolver).orElse(null)
            : null;
  }

  BreakEvens run(IntConsumer progress) {
    @Nullable BigDecimal[] rewards = new BigDecimal[instance.itemCount()];
    boolean isComplete = true;
    for (int item = 0; item < rewards.length; item++) {
      if (ranges.least(item) == 0 && ranges.isOpen(item)) {
        try {
          rewards[item] = breakEven(item).orElse(null);
        } catch (NoPlanException stopped) {
          isComplete = false;
          if (resolver.isOver()) {
            break;
          }
        }
      }
      progress.accept(item + 1);
    }
    return new BreakEvens(
        instance,
        rewards,
        SolvedPart.quotient(uncertainty, weight, RoundingMode.CEILING),
        isComplete);
  }

  private static SolvedPart refined(SolvedPart first, CountRanges ranges, Resolver finer) {
    try {
      SolvedPart second = finer.solve(first.plan().instance(), ranges).orElse(first);
      SolvedPart better = second.value().compareTo(first.value()) > 0 ? second : first;
      return new SolvedPart(
          better.plan(), better.value(), first.bound().min(second.bound()), first.result());
    } catch (NoPlanException stopped) {
      return first;
    }
  }

  private Optional<BigDecimal> breakEven(int item) {
    long count = best.plan().count(item);
    Side own = new Side(best.value(), best.bound(), count);
    Side other = otherSide(item).orElse(null);
    if (other == null) {
      return Optional.empty();
    }
    Side with = count > 0 ? own : other;
    Side without = count > 0 ? other : own;
    if (ranges.most(item) > 1) {
      with = withCheapestCopies(item, with, without.bound());
    }
    uncertainty = uncertainty.max(with.gap().add(without.gap()));
    BigDecimal units = weight.multiply(BigDecimal.valueOf(with.copies()));
    BigDecimal total =
        instance.reward(item).multiply(units).add(without.bound()).subtract(with.value());
    return Optional.of(SolvedPart.quotient(total, units, RoundingMode.CEILING));
  }

  /**
   * Returns the optimum of the plans that decide the item otherwise than the best, if there are
   * any.
   */
  private Optional<Side> otherSide(int item) {
    resolver.requireTime();
    boolean adds = !best.plan().accepts(item);
    BigDecimal byPrices =
        losses == null ? best.bound() : best.bound().min(losses.boundWith(item, adds));
    Optional<ForwardBackwardDp> dp = Optional.ofNullable(tables);
    BigDecimal bound = dp.flatMap(all -> all.bound(item)).map(byPrices::min).orElse(byPrices);
    BigDecimal enough = bound.subtract(tolerance);
    BigDecimal near =
        dp.flatMap(all -> all.value(item))
            .filter(value -> value.compareTo(enough) >= 0)
            .or(() -> byExchange(item, enough))
            .orElse(null);
    if (near != null) {
      return Optional.of(new Side(near, bound, adds ? 1 : 0));
    }
    return resolver
        .solve(
            problem, new CountRanges(ranges).narrow(item, adds ? 1 : 0, adds ? Long.MAX_VALUE : 0))
        .map(part -> new Side(part.value(), bound.min(part.bound()), part.plan().count(item)));
  }

  private Optional<BigDecimal> byExchange(int item, BigDecimal enough) {
    SolvedPart.Losses known = losses;
    return known == null || tolerance.signum() == 0
        ? Optional.empty()
        : exchanges
            .computeIfAbsent(
                problem.productOf(item),
                product -> new Exchanges(best, product, ranges, known, tolerance))
            .valueWithOtherChoice(item, enough);
  }

  /**
   * At another reward, another number of copies may be best. So this lowers the reward to where the
   * known plan ties, and solves again, until no plan does better there (Dinkelbach, 1967). The
   * bound that it returns is above the value by the last solve's gap.
   */
  private Side withCheapestCopies(int item, Side first, BigDecimal without) {
    CountRanges some = new CountRanges(ranges).narrow(item, 1, Long.MAX_VALUE);
    BigDecimal most = BigDecimal.valueOf(ranges.most(item));
    int places = Math.min(MOST_PLACES, most.multiply(most).multiply(weight).precision());
    for (Side with = first; ; ) {
      resolver.requireTime();
      BigDecimal units = weight.multiply(BigDecimal.valueOf(with.copies()));
      BigDecimal rise =
          without
              .subtract(with.value())
              .divide(units, problem.scaled().moneyScale() + places, RoundingMode.FLOOR);
      Instance trial;
      try {
        trial = problem.toBuilder().setReward(item, problem.reward(item).add(rise)).build();
      } catch (InvalidInstanceException tooFine) {
        if (--places < 0) {
          throw tooFine;
        }
        continue;
      }
      SolvedPart part = resolver.solve(trial, some).orElseThrow();
      long copies = part.plan().count(item);
      if (part.value().compareTo(without) <= 0) {
        return new Side(with.value(), with.value().add(part.gap()), with.copies());
      }
      BigDecimal atOwnReward =
          part.value().subtract(rise.multiply(weight).multiply(BigDecimal.valueOf(copies)));
      with = new Side(atOwnReward, atOwnReward, copies);
    }
  }
}
