package org.mpknap.fptas.internal.choice;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.core.CoreMethod;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Plan;

/**
 * Hands {@linkplain OpenOptions switches} to the core algorithm, as if each were an item of its
 * own. With one from each group that is a restriction. With all of them it is a relaxation, and a
 * tight one: good plans make few switches, so they seldom want two in a group.
 */
final class SwitchKnapsack {
  /**
   * What the core algorithm found.
   *
   * @param bound on the value of any choice that makes no other switches than it was given
   * @param clash a switch that its plan makes with a later one of the same group, or else -1
   */
  private record Outcome(BigInteger bound, int clash) {}

  private final Alternatives groups;
  private final int[] base;
  private final BestChoice best;
  private final Budget budget;

  SwitchKnapsack(Alternatives groups, HullRelaxation lp, BestChoice best, Budget budget) {
    this.groups = groups;
    this.best = best;
    this.budget = budget;
    base = lp.breakChoice;
  }

  /** Looks for a plan among each group's cheapest switch, for about so many steps. */
  void restrict(OpenOptions open, long steps) {
    IntStream.Builder cheapest = IntStream.builder();
    for (int first = 0, end; first < open.count(); first = end) {
      end = open.endOfGroup(first);
      int least = first;
      for (int other = first + 1; other < end; other++) {
        least = open.losses[other] < open.losses[least] ? other : least;
      }
      cheapest.add(least);
    }
    int[] switches = cheapest.build().toArray();
    if (switches.length == open.count()) {
      relax(open, 0, steps);
    } else {
      solve(open, switches, best.incumbent.epsilon() / 2, steps);
    }
  }

  /**
   * Looks for a bound and a plan among all switches, for about so many steps. Where a plan wants
   * two in a group, it branches on that group, to this depth at most.
   */
  void relax(OpenOptions open, int depth, long steps) {
    int[] all = IntStream.range(0, open.count()).toArray();
    BigInteger bound = branch(open, all, depth, budget.steps() + steps);
    best.incumbent.prove(bound.max(groups.constant.add(BigInteger.valueOf(open.cutoff))));
  }

  private BigInteger branch(OpenOptions open, int[] switches, int depth, long lastStep) {
    Outcome outcome =
        solve(open, switches, best.incumbent.epsilon(), Math.max(0, lastStep - budget.steps()));
    int clash = outcome.clash;
    if (clash < 0
        || depth == 0
        || budget.steps() >= lastStep
        || outcome.bound.compareTo(best.incumbent.sufficientBound()) <= 0) {
      return outcome.bound;
    }
    int end = open.endOfGroup(clash);
    int[] early = IntStream.of(switches).filter(made -> made <= clash || made >= end).toArray();
    int[] late =
        IntStream.of(switches)
            .filter(made -> made > clash || open.groups[made] != open.groups[clash])
            .toArray();
    return branch(open, early, depth - 1, lastStep)
        .max(branch(open, late, depth - 1, lastStep))
        .min(outcome.bound);
  }

  private Outcome solve(OpenOptions open, int[] switches, double epsilon, long steps) {
    long held = budget.heldBytes();
    CoreMethod method = null;
    try {
      Instance instance = instance(open, switches);
      method = new CoreMethod(instance, CopyRanges.all(instance), budget.forSubproblem(steps));
      method.incumbent().aimFor(epsilon);
      method.relax();
      method.search();
    } catch (ArithmeticException | InvalidInstanceException outOfRange) {
      method = null; // Many switches of one group can add up to more than all items do.
    } catch (Budget.Exhausted stop) {
      // What it has counts all the same. If the whole solve must stop, the check below says so.
    }
    Outcome outcome =
        method == null
            ? new Outcome(best.incumbent.bound(), -1)
            : new Outcome(method.incumbent().bound(), offer(open, switches, method.plan()));
    budget.releaseTo(held);
    budget.check();
    return outcome;
  }

  /** A switch to a smaller option counts as made, and its item undoes it. The rest is committed. */
  private Instance instance(OpenOptions open, int[] switches) {
    budget.reserve(64L * (switches.length + groups.periodCount()));
    budget.spend(10L * switches.length + groups.groupCount());
    long[] rewards = new long[switches.length];
    long[] sizes = new long[switches.length];
    int[] deadlines = new int[switches.length];
    long[] net = groups.supply.supply.clone();
    long fixedReward = groups.constant.longValueExact();
    for (int t = 0, group = 0, item = 0; t < net.length; t++) {
      for (; group < groups.firstGroups[t + 1]; group++) {
        net[t] -= groups.sizes[base[group]];
        fixedReward = Math.addExact(fixedReward, groups.rewards[base[group]]);
      }
      for (; item < switches.length && switches[item] < open.starts[t + 1]; item++) {
        int from = base[open.groups[switches[item]]];
        int to = open.options[switches[item]];
        rewards[item] = Math.abs(groups.rewards[to] - groups.rewards[from]);
        sizes[item] = Math.abs(groups.sizes[to] - groups.sizes[from]);
        deadlines[item] = t + 1;
        if (to < from) {
          net[t] = Math.addExact(net[t], sizes[item]);
          fixedReward = Math.subtractExact(fixedReward, rewards[item]);
        }
      }
    }
    InstanceBuilder builder =
        Instance.builder().supply(Arrays.stream(net).map(amount -> Math.max(0, amount)).toArray());
    builder.items(rewards, sizes, deadlines).item(fixedReward, 0, 1).committed();
    for (int t = 0; t < net.length; t++) {
      if (net[t] < 0) {
        builder.item(0, -net[t], t + 1).committed();
      }
    }
    return (groups.instance.scaled().isHard() ? builder : builder.penaltyRates(groups.supply.rates))
        .build();
  }

  /** Offers the plan's choice, with the last of a group's switches, and returns a clash or -1. */
  private int offer(OpenOptions open, int[] switches, Plan plan) {
    int[] choice = base.clone();
    int clash = -1;
    for (int item = 0, latest = -1; item < switches.length; item++) {
      int group = open.groups[switches[item]];
      int option = open.options[switches[item]];
      if (plan.accepts(item) == option > base[group]) {
        clash = choice[group] == base[group] ? clash : latest;
        choice[group] = option;
        latest = switches[item];
      }
    }
    best.offer(choice);
    return clash;
  }
}
