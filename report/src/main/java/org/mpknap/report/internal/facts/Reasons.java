package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.whatif.Answers.Condition;
import org.mpknap.report.internal.facts.Ties.Tie;

/** Says in a few words why each bid is accepted or declined. Each reason is a checked fact. */
public final class Reasons {
  /** The kinds of reason. A bid that is accepted in part has the one that stops its next copy. */
  enum Ground {
    COMMITTED("Must be served", "Must be on time"),
    FORCED("You asked for it"),
    FORBIDDEN("You ruled it out"),
    PROMISED("The earlier plan promised it"),
    PAST("Due before the first period to plan"),
    NOT_WORTH_A_CHANGE("Not worth adding to the earlier plan"),
    GROUP_ABOVE_CUT_OFF("Pays the cut-off or more, counting all that goes with it by the rule"),
    FREE("Needs no supply", "Takes no time"),
    ABOVE_CUT_OFF("Pays the cut-off or more", "At or above the cut-off"),
    GOES_WITH_ACCEPTED("Goes with accepted bids, by the rule"),
    REQUIRED("An accepted bid requires it, by the rule"),
    KEEPS_A_RULE("Needed to keep the rule"),
    FILLS_A_GAP("Below the cut-off, but fills a gap"),
    CHOSEN("Part of the best mix found"),
    WORTHLESS("Earns nothing", "Has no weight"),
    TOO_LARGE("Larger than all supply by then", "Late even if it runs first"),
    TOO_LARGE_TO_STORE("Larger than all that can be in store by then"),
    OVER_A_LIMIT("Would exceed the limit"),
    GROUP_BELOW_CUT_OFF("Pays less than the cut-off, counting all that goes with it by the rule"),
    NEEDS_ITS_GROUP("Cannot be accepted without the other bids of the rule"),
    REQUIRES_DECLINED("Requires a declined bid, by the rule"),
    BREAKS_A_RULE("Would break the rule"),
    BELOW_CUT_OFF("Pays less than the cut-off", "Below the cut-off"),
    NO_ROOM("Too little supply is left for it", "Too little time is left for it"),
    NEEDS_STORING("Its supply would have to be stored, at a cost"),
    OVERLOOKED("Would fit, but the search ended first");

    private final String forBid;
    private final String forJob;

    Ground(String forBoth) {
      this(forBoth, forBoth);
    }

    Ground(String forBid, String forJob) {
      this.forBid = forBid;
      this.forJob = forJob;
    }
  }

  /** A ground, with the name of the limit or rule that it speaks of. */
  private record Reason(Ground ground, Optional<String> name) {
    Reason(Ground ground) {
      this(ground, Optional.empty());
    }

    Reason(Ground ground, Tie tie) {
      this(ground, Optional.of(tie.name()));
    }
  }

  /** A relative difference far above the rounding errors of a few operations on doubles. */
  private static final double NEAR_TIE = 1e-12;

  private static final String FOR_THE_REST = "The rest: ";

  private final SolvedProblem solved;
  private final Instance instance;
  private final ScaledInstance scaled;
  private final SpareSupply spare;
  private final Ties ties;
  // By period, from 0: the price in scaled money for a scaled unit, to the precision of a double.
  private final double[] roughPrices;

  public Reasons(SolvedProblem solved) {
    this.solved = solved;
    instance = solved.instance();
    scaled = instance.scaled();
    spare = new SpareSupply(solved.plan());
    int shift = scaled.moneyScale() - scaled.sizeScale();
    roughPrices =
        solved.hasPrices()
            ? solved
                .periods()
                .mapToDouble(period -> solved.price(period).scaleByPowerOfTen(shift).doubleValue())
                .toArray()
            : new double[0];
    ties = solved.ties();
  }

  /** Returns the reason as a phrase that starts with a capital. */
  public String words(int item) {
    Reason reason = reason(item);
    String words =
        (solved.isJobs() ? reason.ground().forJob : reason.ground().forBid)
            + reason.name().map(name -> " “" + name + "”").orElse("");
    return solved.decision(item) == Decision.PARTIAL
        ? FOR_THE_REST + Character.toLowerCase(words.charAt(0)) + words.substring(1)
        : words;
  }

  /** Returns whether the text is one that {@link #words} gives. */
  public static boolean isReason(String text) {
    return text.startsWith(FOR_THE_REST)
        || Arrays.stream(Ground.values())
            .anyMatch(ground -> text.startsWith(ground.forBid) || text.equals(ground.forJob));
  }

  Ground ground(int item) {
    return reason(item).ground();
  }

  private Reason reason(int item) {
    Condition condition = solved.condition(item).orElse(null);
    if (condition != null
        && (condition != Condition.PROMISED || solved.decision(item) != Decision.PARTIAL)) {
      return new Reason(
          switch (condition) {
            case FORCED -> Ground.FORCED;
            case FORBIDDEN -> Ground.FORBIDDEN;
            case PROMISED -> Ground.PROMISED;
            case PAST -> Ground.PAST;
          });
    }
    return switch (solved.decision(item)) {
      case COMMITTED -> new Reason(Ground.COMMITTED);
      case ACCEPTED -> ruleFor(item).orElseGet(() -> new Reason(whyAccepted(item)));
      case PARTIAL, DECLINED -> whyNoMore(item);
    };
  }

  /** Returns the rule behind an accepted bid, unless the bid stands alone and pays for itself. */
  private Optional<Reason> ruleFor(int item) {
    int bid = solved.inResult(item);
    return ties.group(bid, /* belowCutOff= */ false)
        .map(tie -> new Reason(Ground.GROUP_ABOVE_CUT_OFF, tie))
        .or(
            () ->
                ties.holdingRule(bid)
                    .filter(tie -> !paysForItself(item))
                    .map(
                        tie ->
                            byKind(
                                tie,
                                Ground.KEEPS_A_RULE,
                                Ground.GOES_WITH_ACCEPTED,
                                Ground.REQUIRED)));
  }

  private boolean paysForItself(int item) {
    return scaled.reward(item) > 0
        && (scaled.size(item) == 0 || (solved.hasPrices() && !isBelowCutOff(item)));
  }

  private Ground whyAccepted(int item) {
    if (scaled.size(item) == 0) {
      return Ground.FREE;
    }
    if (!solved.hasPrices()) {
      return Ground.CHOSEN;
    }
    return isBelowCutOff(item) ? Ground.FILLS_A_GAP : Ground.ABOVE_CUT_OFF;
  }

  private Reason whyNoMore(int item) {
    if (scaled.reward(item) <= 0) {
      return new Reason(Ground.WORTHLESS);
    }
    if (scaled.size(item) > spare.mostOnHand(scaled.deadline(item))) {
      return new Reason(
          instance.has(Feature.STORAGE_LIMITS) ? Ground.TOO_LARGE_TO_STORE : Ground.TOO_LARGE);
    }
    int bid = solved.inResult(item);
    return ties.barringLimit(bid)
        .map(name -> new Reason(Ground.OVER_A_LIMIT, Optional.of(name)))
        .or(
            () ->
                ties.group(bid, /* belowCutOff= */ true)
                    .map(tie -> new Reason(Ground.GROUP_BELOW_CUT_OFF, tie)))
        .or(
            () ->
                ties.barringRule(bid)
                    .map(
                        tie ->
                            byKind(
                                tie,
                                Ground.BREAKS_A_RULE,
                                Ground.NEEDS_ITS_GROUP,
                                Ground.REQUIRES_DECLINED)))
        .orElseGet(() -> new Reason(whyNotSupplied(item)));
  }

  private Ground whyNotSupplied(int item) {
    int deadline = scaled.deadline(item);
    long size = scaled.size(item);
    if (solved.hasPrices() && isBelowCutOff(item)) {
      return Ground.BELOW_CUT_OFF;
    }
    if (size > spare.withoutBuying(deadline)) {
      return Ground.NO_ROOM;
    }
    if (solved.answers().firstPeriod().isPresent()) {
      return Ground.NOT_WORTH_A_CHANGE; // The spare supply may be of the past.
    }
    return size > spare.atNoCost(deadline) ? Ground.NEEDS_STORING : Ground.OVERLOOKED;
  }

  private static Reason byKind(Tie tie, Ground sum, Ground together, Ground require) {
    return new Reason(
        switch (tie.kind()) {
          case SUM -> sum;
          case TOGETHER -> together;
          case REQUIRE -> require;
        },
        tie);
  }

  /** Only a near tie needs exact arithmetic. */
  private boolean isBelowCutOff(int item) {
    double roughWorth = roughPrices[scaled.deadline(item) - 1] * (double) scaled.size(item);
    double margin = (double) scaled.reward(item) - roughWorth;
    if (Math.abs(margin) > NEAR_TIE * Math.abs(roughWorth)) {
      return margin < 0;
    }
    BigDecimal worth = solved.price(instance.deadline(item)).multiply(instance.size(item));
    return instance.reward(item).compareTo(worth) < 0;
  }
}
