package org.mpknap.fptas.internal.choice;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.knapsack.PredecessorTree;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * One pass of dynamic programming over the groups that have {@link OpenOptions}, period by period.
 * For one period this is the expanding core of Pisinger's Mcknap (1995): the groups whose switches
 * lose least for a unit of size come first, so the bound on a state tightens with each.
 *
 * <p>States whose gains differ by less than a step are merged, once for each group. The steps add
 * up to the tolerance, so the best state's choice is that near to the bound that the pass proves.
 */
final class ChoiceDp {
  /** A group, by its switches, or else with none the start of a period. */
  private static final class Stage {
    int period;
    int first;
    int end;

    // What it adds if it makes no switch.
    long reward;
    long size;

    // For what follows it without a switch: the rewards, the worth of the supply less the demand
    // at the prices, and that difference itself up to where the price falls.
    long laterReward;
    double laterWorth;
    long laterSurplus;

    // The least that a unit then loses which is left over, or short.
    double overLoss;
    double shortLoss;
  }

  private final Alternatives groups;
  private final HullRelaxation lp;
  private final OpenOptions open;
  private final BestChoice best;
  private final Budget budget;
  private final PredecessorTree tree;
  private final Stage[] stages;
  private final long step;

  private ChoiceStates states = new ChoiceStates();
  private ChoiceStates merged = new ChoiceStates();
  private ChoiceStates spare = new ChoiceStates();
  private long cutoff;

  ChoiceDp(Alternatives groups, HullRelaxation lp, BestChoice best, Budget budget) {
    this.groups = groups;
    this.lp = lp;
    this.best = best;
    this.budget = budget;
    cutoff = best.cutoff();
    open = new OpenOptions(groups, lp, cutoff, budget);
    tree = new PredecessorTree(budget);
    stages = stages();
    step = (cutoff - best.gain()) / stages.length;
    lookAhead();
  }

  void run() {
    states.clear(1, budget);
    states.append(0, 0, PredecessorTree.ROOT, 0);
    for (int index = 0;
        index < stages.length && states.count > 0 && !best.incumbent.isProven();
        index++) {
      Stage stage = stages[index];
      merged.count = 0;
      mergeIn(stage, stage.reward, stage.size, -1);
      for (int made = stage.first; made < stage.end; made++) {
        if (open.bound + open.error - open.losses[made] >= (double) cutoff + 1) {
          mergeIn(
              stage, groups.rewards[open.options[made]], groups.sizes[open.options[made]], made);
        }
      }
      ChoiceStates next = merged;
      merged = states;
      states = next;
      if (step > 1) {
        states.mergeWithin(step);
      }
      tree.extend(states.nodes, states.count, states.switches);
      if (stage.period == groups.periodCount() - 1) {
        offerBest(stage);
      }
    }
    if (!best.incumbent.isProven()) {
      best.prove(cutoff);
    }
  }

  /** Merges in the states that follow from one option, as far as they could pass the cutoff. */
  private void mergeIn(Stage stage, long reward, long size, int made) {
    ChoiceStates into = spare;
    into.clear((long) merged.count + states.count, budget);
    double price = lp.price(stage.period);
    long rate = groups.supply.rates[stage.period];
    double needed =
        (double) cutoff + 1 - open.error - (double) stage.laterReward - stage.laterWorth;
    int known = 0;
    for (int state = 0; state < states.count; state++) {
      long stock = states.stocks[state] - size;
      long gain = states.gains[state] + reward;
      if (stock < 0) {
        // No part of an optimal choice makes a loss.
        gain -= ExactMath.saturatedProduct(-stock, rate);
        stock = 0;
      }
      double surplus = (double) (stock + stage.laterSurplus);
      double loss = surplus * (surplus > 0 ? stage.overLoss : -stage.shortLoss);
      if (gain >= 0 && (double) gain + price * (double) stock - loss >= needed) {
        while (known < merged.count && merged.stocks[known] >= stock) {
          into.append(merged, known++);
        }
        into.append(stock, gain, made < 0 ? states.nodes[state] : ~states.nodes[state], made);
      }
    }
    budget.spend(states.count + 8L);
    if (into.count > 0) {
      while (known < merged.count) {
        into.append(merged, known++);
      }
      budget.spend(merged.count);
      spare = merged;
      merged = into;
    }
  }

  /** In the last period, a state becomes a choice if the remaining groups make no switch. */
  private void offerBest(Stage stage) {
    long rate = groups.supply.rates[stage.period];
    int chosen = -1;
    long highest = best.gain();
    for (int state = 0; state < states.count; state++) {
      long shortfall = Math.max(0, -(states.stocks[state] + stage.laterSurplus));
      long gain =
          states.gains[state] + stage.laterReward - ExactMath.saturatedProduct(shortfall, rate);
      chosen = gain > highest ? state : chosen;
      highest = Math.max(gain, highest);
    }
    if (chosen >= 0) {
      int[] choice = lp.breakChoice.clone();
      for (int made : tree.flips(states.nodes[chosen])) {
        choice[open.groups[made]] = open.options[made];
      }
      best.offer(choice);
      cutoff = Math.max(highest, Math.max(cutoff, best.cutoff()));
    }
  }

  private Stage[] stages() {
    Stage[] all =
        new Stage
            [budget.reserveArray(
                (long) groups.periodCount() + Math.min(open.count(), groups.groupCount()), 100)];
    int count = 0;
    for (int t = 0; t < groups.periodCount(); t++) {
      Stage start = new Stage();
      all[count++] = start;
      start.period = t;
      start.size = -groups.supply.supply[t];
      for (int group = groups.firstGroups[t]; group < groups.firstGroups[t + 1]; group++) {
        start.reward += groups.rewards[lp.breakChoice[group]];
        start.size += groups.sizes[lp.breakChoice[group]];
      }
      int from = count;
      for (int first = open.starts[t]; first < open.starts[t + 1]; first = all[count++].end) {
        all[count] = stage(t, first);
        start.reward -= all[count].reward;
        start.size -= all[count].size;
      }
      Stage[] own = Arrays.copyOfRange(all, from, count);
      for (int rank :
          Ranking.ascending(own.length, i -> Math.min(own[i].overLoss, own[i].shortLoss))) {
        all[from++] = own[rank];
      }
    }
    budget.spend(20L * count + groups.groupCount());
    return Arrays.copyOf(all, count);
  }

  /** Its losses for a unit are at first its own. */
  private Stage stage(int period, int first) {
    Stage stage = new Stage();
    int base = lp.breakChoice[open.groups[first]];
    stage.period = period;
    stage.first = first;
    stage.end = open.endOfGroup(first);
    stage.reward = groups.rewards[base];
    stage.size = groups.sizes[base];
    stage.overLoss = Double.MAX_VALUE;
    stage.shortLoss = Double.MAX_VALUE;
    for (int made = first; made < stage.end; made++) {
      double change = (double) (groups.sizes[open.options[made]] - stage.size);
      if (change > 0) {
        stage.overLoss = Math.min(stage.overLoss, open.losses[made] / change);
      } else {
        stage.shortLoss = Math.min(stage.shortLoss, open.losses[made] / -change);
      }
    }
    return stage;
  }

  /**
   * Where the price falls, a unit left over loses the fall, and a unit short its rate less the
   * price.
   */
  private void lookAhead() {
    double nextPrice = 0;
    double overLoss = 0;
    double shortLoss = 0;
    long reward = 0;
    long surplus = 0;
    double worth = 0;
    for (int index = stages.length - 1; index >= 0; index--) {
      Stage stage = stages[index];
      double price = lp.price(stage.period);
      if (index == stages.length - 1 || price != nextPrice) {
        overLoss = price - nextPrice;
        shortLoss = (double) groups.supply.rates[stage.period] - price;
        worth += nextPrice * (double) surplus;
        surplus = 0;
        nextPrice = price;
      }
      boolean isGroup = stage.first < stage.end;
      double ownOver = isGroup ? stage.overLoss : overLoss;
      double ownShort = isGroup ? stage.shortLoss : shortLoss;
      stage.laterReward = reward;
      stage.laterWorth = worth + price * (double) surplus;
      stage.laterSurplus = surplus;
      stage.overLoss = overLoss;
      stage.shortLoss = shortLoss;
      overLoss = Math.min(overLoss, ownOver);
      shortLoss = Math.min(shortLoss, ownShort);
      reward += stage.reward;
      surplus -= stage.size;
    }
  }
}
