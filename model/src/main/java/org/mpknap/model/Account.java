package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.Indices;

/**
 * What a plan does in each period, in the user's units: for one scenario, or in expectation.
 *
 * <p>Every period balances: its leftover is the one before, plus supply, plus what is bought, less
 * what is accepted and what is discarded. A number without a finite decimal keeps 20 significant
 * digits. Immutable.
 */
public final class Account {
  private final ScaledInstance instance;
  private final AcceptedCopies copies;
  private final WeightedSums supply;
  private final WeightedSums bought;
  private final WeightedSums discarded;
  private final WeightedSums leftover;
  private final WeightedSums purchaseCosts;
  private final WeightedSums holdingCosts;
  private BigInteger shortWeight = BigInteger.ZERO;
  private BigInteger totalWeight = BigInteger.ZERO;

  private Account(ScaledInstance instance, AcceptedCopies copies) {
    this.instance = instance;
    this.copies = copies;
    supply = new WeightedSums(instance.sizeScale());
    bought = new WeightedSums(instance.sizeScale());
    discarded = new WeightedSums(instance.sizeScale());
    leftover = new WeightedSums(instance.sizeScale());
    purchaseCosts = new WeightedSums(instance.moneyScale());
    holdingCosts = new WeightedSums(instance.moneyScale());
  }

  static Account of(ScaledInstance instance, AcceptedCopies copies, int scenario, StockFlow flow) {
    Account account = new Account(instance, copies);
    account.add(scenario, flow, BigInteger.ONE);
    return account;
  }

  static Account expected(
      ScaledInstance instance, AcceptedCopies copies, IntFunction<StockFlow> flows) {
    Account account = new Account(instance, copies);
    for (int scenario = 0; scenario < instance.scenarioCount(); scenario++) {
      account.add(scenario, flows.apply(scenario), instance.weight(scenario));
    }
    return account;
  }

  private void add(int scenario, StockFlow flow, BigInteger weight) {
    int periods = instance.periodCount();
    for (int period = 1; period <= periods; period++) {
      supply.add(period, weight, BigInteger.valueOf(instance.supply(scenario, period)));
      bought.add(period, weight, BigInteger.valueOf(flow.bought()[period - 1]));
      discarded.add(period, weight, BigInteger.valueOf(flow.discarded(period)));
      leftover.add(period, weight, BigInteger.valueOf(flow.stock()[period - 1]));
      purchaseCosts.add(period, weight, flow.purchaseCost(period));
      holdingCosts.add(period, weight, flow.holdingCost(period));
    }
    totalWeight = totalWeight.add(weight);
    StockFlow unaided = new StockFlow(instance, scenario, copies.demand(), new long[periods]);
    if (unaided.firstShortPeriod() > 0) {
      shortWeight = shortWeight.add(weight);
    }
  }

  /** Returns the supply that arrives in the period. */
  public BigDecimal supply(int period) {
    return supply.mean(period);
  }

  /** Returns the total size of the accepted items that are due in the period. */
  public BigDecimal accepted(int period) {
    return instance.toAmount(copies.demand()[Indices.period(period, instance.periodCount()) - 1]);
  }

  /** Returns how much is bought in the period. */
  public BigDecimal bought(int period) {
    return bought.mean(period);
  }

  /** Returns how much is thrown away in the period, since it cannot be kept or costs to keep. */
  public BigDecimal discarded(int period) {
    return discarded.mean(period);
  }

  /** Returns the stock at the end of the period; negative where the plan falls short. */
  public BigDecimal leftover(int period) {
    return leftover.mean(period);
  }

  /** Returns the cost of what is bought in the period. */
  public BigDecimal purchaseCost(int period) {
    return purchaseCosts.mean(period);
  }

  /** Returns the cost of keeping the period's leftover. */
  public BigDecimal holdingCost(int period) {
    return holdingCosts.mean(period);
  }

  /** Returns the cost of keeping stock, over all periods. */
  public BigDecimal holdingCost() {
    return mean(holdingCosts.total(), instance.moneyScale());
  }

  /** Returns the sum of the accepted items' rewards. */
  public BigDecimal reward() {
    return Decimals.of(copies.reward(), instance.moneyScale());
  }

  /** Returns the cost of all that is bought, at penalty rates or at purchase costs. */
  public BigDecimal penalty() {
    return mean(purchaseCosts.total(), instance.moneyScale());
  }

  /** Returns the reward less the penalty and the holding cost. */
  public BigDecimal profit() {
    BigInteger reward = totalWeight.multiply(BigInteger.valueOf(copies.reward()));
    BigInteger profit = reward.subtract(purchaseCosts.total()).subtract(holdingCosts.total());
    BigDecimal sum = new BigDecimal(profit, instance.moneyScale());
    return Decimals.quotient(sum, totalWeight, RoundingMode.FLOOR);
  }

  /**
   * Returns the probability that supply, without purchases, falls short in any period: 0 or 1 for
   * one scenario.
   */
  public BigDecimal shortfallChance() {
    return mean(shortWeight, 0);
  }

  @Override
  public String toString() {
    return "Account[reward %s, penalty %s, holding cost %s, profit %s]"
        .formatted(
            reward().toPlainString(),
            penalty().toPlainString(),
            holdingCost().toPlainString(),
            profit().toPlainString());
  }

  private BigDecimal mean(BigInteger weightedSum, int scale) {
    return Decimals.quotient(new BigDecimal(weightedSum, scale), totalWeight);
  }

  /** One figure for each period, summed over the scenarios with their weights. */
  private final class WeightedSums {
    private final BigInteger[] sums = new BigInteger[instance.periodCount()];
    private final int scale;

    WeightedSums(int scale) {
      this.scale = scale;
      Arrays.fill(sums, BigInteger.ZERO);
    }

    void add(int period, BigInteger weight, BigInteger figure) {
      sums[period - 1] = sums[period - 1].add(weight.multiply(figure));
    }

    BigDecimal mean(int period) {
      return Account.this.mean(sums[Indices.period(period, sums.length) - 1], scale);
    }

    BigInteger total() {
      return Arrays.stream(sums).reduce(BigInteger.ZERO, BigInteger::add);
    }
  }
}
