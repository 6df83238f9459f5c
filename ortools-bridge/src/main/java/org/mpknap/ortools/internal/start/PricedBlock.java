package org.mpknap.ortools.internal.start;

import com.google.common.collect.ImmutableListMultimap;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.host.Embedding;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.LinearRow;

/**
 * A block as a native solver's subproblem: its instance, with the user's rows that have the form of
 * a limit, and with whatever rewards the priced objective gives its items.
 */
final class PricedBlock {
  /** Changed rewards are rounded up, to this many digits of the largest. */
  private static final int REWARD_DIGITS = 8;

  /** A row with longer weights is taken to hold fractions, which no decimal states exactly. */
  private static final int MOST_WEIGHT_DECIMALS = 6;

  /** Doubles that differ by less than this share stand for the same decimal. */
  private static final double SAME = 1e-14;

  private final Embedding block;
  private final LinearModel model;
  private final ImmutableListMultimap<Integer, Integer> itemsByColumn;
  private final Map<Integer, Double> profit = new HashMap<>();
  private final double weight;
  private final List<LinearRow> rows;
  private final InstanceBuilder builder;

  private PricedBlock(Embedding block, LinearModel model) {
    this.block = block;
    this.model = model;
    ImmutableListMultimap.Builder<Integer, Integer> items = ImmutableListMultimap.builder();
    for (int item = 0; item < block.instance().itemCount(); item++) {
      items.put(block.column(item), item);
    }
    itemsByColumn = items.build();
    double scale = block.profitScale().doubleValue();
    block.profitTerms().forEach((column, term) -> profit.put(column, term.doubleValue() / scale));
    weight = weightInObjective();
    rows = new ArrayList<>(block.rows(model));
    builder = block.instance().toBuilder();
  }

  /** Returns nothing if the user has changed the block, or does not pay for its purchases. */
  static Optional<PricedBlock> of(Embedding block, LinearModel model) {
    return block.isIntact(model)
        ? Optional.of(new PricedBlock(block, model)).filter(priced -> priced.weight > 0)
        : Optional.empty();
  }

  Embedding embedding() {
    return block;
  }

  /** Returns what one unit of the instance's money is worth in the objective. */
  double weight() {
    return weight;
  }

  /**
   * Returns the rows that the native solver respects: the block's own, and those taken as limits.
   */
  List<LinearRow> rows() {
    return rows;
  }

  Set<Integer> itemColumns() {
    return itemsByColumn.keySet();
  }

  /** Takes the row as a limit if it is one, on this block's items, and returns whether it did. */
  boolean takeAsLimit(LinearRow row) {
    int[] columns = row.columns();
    if (columns.length == 0 || !Arrays.stream(columns).allMatch(itemsByColumn::containsKey)) {
      return false;
    }
    int[] items = Arrays.stream(columns).map(column -> itemsByColumn.get(column).get(0)).toArray();
    double[] weights = row.coefficients().clone();
    double withNone = 0;
    for (int term = 0; term < items.length; term++) {
      if (block.isNegated(items[term])) {
        withNone += weights[term];
        weights[term] = -weights[term];
      }
    }
    double sign = Math.signum(weights[0]);
    double atMost = sign * ((sign > 0 ? row.upper() : row.lower()) - withNone);
    if (withNone < row.lower()
        || withNone > row.upper()
        || Arrays.stream(weights).anyMatch(w -> w * sign < 0)) {
      return false;
    }
    for (int decimals = 0; decimals <= MOST_WEIGHT_DECIMALS; decimals++) {
      double factor = sign * Math.pow(10, decimals);
      double most = Math.floor(atMost * Math.abs(factor) * (1 + SAME) + 1e-9);
      if (most < 0x1p53 && Arrays.stream(weights).allMatch(w -> isWhole(w * factor))) {
        long[] whole = Arrays.stream(weights).mapToLong(w -> Math.round(w * factor)).toArray();
        builder.limit(null, items, whole, (long) most);
        rows.add(row);
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the instance whose profit, times the {@link #weight}, is no less than this block's part
   * of the objective. What that part has beyond the profit is added to the objective's constant.
   *
   * @param shares this block's part of the coefficient of each item column
   */
  Instance instance(PricedObjective objective, IntToDoubleFunction shares) {
    for (int column : block.ownColumns().keySet()) {
      objective.charge(column, weight * profit.getOrDefault(column, 0.0));
    }
    Instance instance = block.instance();
    double[] rewards = new double[instance.itemCount()];
    for (int item = 0; item < rewards.length; item++) {
      int column = block.column(item);
      double share = shares.applyAsDouble(column) / itemsByColumn.get(column).size();
      objective.add(block.isNegated(item) ? share : 0);
      rewards[item] = (block.isNegated(item) ? -share : share) / weight;
    }
    double largest = Arrays.stream(rewards).map(Math::abs).max().orElse(0);
    int decimals = largest > 0 ? REWARD_DIGITS - (int) Math.ceil(Math.log10(largest)) : 0;
    for (int item = 0; item < rewards.length; item++) {
      builder.setReward(item, roundedUp(rewards[item], instance.scaled().moneyScale(), decimals));
      respectRange(item);
    }
    return builder.build();
  }

  /** Returns the block's plan for a plan of the subproblem. */
  Plan translate(Plan plan) {
    Plan items = Plan.ofCounts(block.instance(), plan.counts());
    List<Plan> parts = new ArrayList<>();
    for (int product = 0; product < block.instance().products().size(); product++) {
      Plan part = items.product(product);
      ScaledInstance scaled = part.instance().scaled();
      if (!scaled.hasConvexCosts()) {
        long[][] bought = new long[scaled.scenarioCount()][];
        Arrays.setAll(bought, plan.product(product)::scaledPurchases);
        part = part.withScaledPurchases(bought);
      }
      parts.add(part);
    }
    return Plan.ofProducts(block.instance(), parts);
  }

  /**
   * An item that the user has fixed is committed, or given a reward that rules it out. If a rule
   * calls for it all the same, the bound still holds.
   */
  private void respectRange(int item) {
    LinearModel.Column range = model.columns().get(block.column(item));
    double least = block.isNegated(item) ? 1 - range.upper() : range.lower();
    double most = block.isNegated(item) ? 1 - range.lower() : range.upper();
    if (most < 1) {
      builder.setReward(item, -1);
    } else if (least >= (double) block.instance().quantity(item)) {
      builder.setCommitted(item, true);
    }
  }

  /** The costs tell the weight. Without any, every weight is as good as another. */
  private double weightInObjective() {
    for (int column : block.ownColumns().keySet()) {
      if (profit.getOrDefault(column, 0.0) != 0) {
        return ratio(column);
      }
    }
    return itemColumns().stream()
        .mapToDouble(this::ratio)
        .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
        .findFirst()
        .orElse(1);
  }

  private double ratio(int column) {
    return model.columns().get(column).gain() / profit.getOrDefault(column, 0.0);
  }

  /** Keeps a reward that has the instance's own decimals, so that an unchanged one stays exact. */
  private static BigDecimal roundedUp(double reward, int ownDecimals, int decimals) {
    double steps = reward * Math.pow(10, ownDecimals);
    if (isWhole(steps) && Math.abs(steps) < 0x1p62) {
      return BigDecimal.valueOf(Math.round(steps), ownDecimals);
    }
    return BigDecimal.valueOf(reward)
        .setScale(Math.max(ownDecimals, decimals), RoundingMode.CEILING);
  }

  private static boolean isWhole(double number) {
    return Math.abs(number - Math.rint(number)) <= SAME * Math.abs(number);
  }
}
