package org.mpknap.fptas.internal.general.lp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SideConstraints;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/**
 * Turns multipliers into the exact decimal prices of a result. An interior-point method leaves a
 * tiny price on everything, so prices that cannot matter become 0 and the others are rounded.
 */
public final class ShadowPrices {
  private static final MathContext DIGITS = new MathContext(9);
  private static final MathContext DOWNWARD = new MathContext(9, RoundingMode.DOWN);

  private final BinaryProgram program;
  private final Multipliers multipliers;
  private final Instance instance;
  private final ScaledInstance scaled;

  private ShadowPrices(Instance instance, BinaryProgram program, Multipliers multipliers) {
    this.program = program;
    this.multipliers = multipliers;
    this.instance = instance;
    scaled = instance.scaled();
  }

  /** Returns prices for the program's instance, or for one that was simplified to it. */
  public static Prices of(Instance instance, BinaryProgram program, Multipliers multipliers) {
    ShadowPrices prices = new ShadowPrices(instance, program, multipliers);
    Prices withLimits = prices.ofSupply().withLimitPrices(prices.ofLimits());
    return prices.instance.has(Feature.RULES)
        ? withLimits.withRulePrices(prices.ofRules())
        : withLimits;
  }

  private Prices ofSupply() {
    List<Prices> parts = new ArrayList<>();
    double[] path = new double[scaled.periodCount()];
    for (Product product : instance.products()) {
      double[][] given = multipliers.supplyPrices(parts.size());
      double negligible = Multipliers.NEGLIGIBLE * meanDensity(product.instance().scaled());
      IntFunction<double[]> paths =
          scenario -> {
            Arrays.setAll(path, t -> given[scenario][t] > negligible ? given[scenario][t] : 0);
            return path;
          };
      parts.add(PriceRepair.exact(product.instance(), paths, DIGITS.getPrecision()));
    }
    return Prices.ofProducts(instance, parts);
  }

  private static double meanDensity(ScaledInstance product) {
    long rewards = 0;
    long sizes = 0;
    for (int item = 0; item < product.itemCount(); item++) {
      rewards += product.quantity(item) * Math.max(0, product.reward(item));
      sizes += product.quantity(item) * product.size(item);
    }
    return (double) rewards / (double) Math.max(1, sizes);
  }

  private List<BigDecimal> ofLimits() {
    BigDecimal[] prices = new BigDecimal[scaled.limitCount()];
    Arrays.fill(prices, BigDecimal.ZERO);
    for (int constraint = 0;
        constraint < program.constraintCount()
            && program.source(constraint).index() < prices.length;
        constraint++) {
      int limit = program.source(constraint).index();
      boolean hasNoRoom = program.rooms[constraint] == 0 && !instance.has(Feature.RULES);
      prices[limit] =
          decimal(
              hasNoRoom
                  ? worthOfFirstUnit(constraint)
                  : multipliers.significantConstraintPrice(constraint),
              scaled.limitScale(limit));
    }
    return Arrays.asList(prices);
  }

  /** A limit without room could have any high price, and gets what its first unit would earn. */
  private double worthOfFirstUnit(int constraint) {
    SparseMatrix items = program.byConstraint;
    double worth = 0;
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      int item = items.indices[entry];
      worth =
          Math.max(
              worth,
              ((double) program.rewards[item] - multipliers.supplyCost(item))
                  / (double) items.weights[entry]);
    }
    return worth;
  }

  private List<List<BigDecimal>> ofRules() {
    ScaledRules rules = scaled.rules();
    List<List<BigDecimal>> prices = new ArrayList<>(Collections.nCopies(rules.count(), List.of()));
    for (int constraint = 0; constraint < program.constraintCount(); constraint++) {
      SideConstraints.Source source = program.source(constraint);
      int rule = source.index() - scaled.limitCount();
      double price = multipliers.significantConstraintPrice(constraint);
      if (rule >= 0 && price != 0 && rules.kind(rule) == Rule.Kind.SUM) {
        prices.set(rule, List.of(decimal(source.sign() * price, rules.scale(rule))));
      } else if (rule >= 0 && price != 0) {
        if (prices.get(rule).isEmpty()) {
          prices.set(
              rule,
              new ArrayList<>(
                  Collections.nCopies(rules.end(rule) - rules.start(rule), BigDecimal.ZERO)));
        }
        addPair(prices.get(rule), rules.start(rule), source, decimal(price, 0));
      }
    }
    for (int rule = 0; rule < rules.count(); rule++) {
      if (rules.kind(rule) == Rule.Kind.REQUIRE && !prices.get(rule).isEmpty()) {
        coverCharges(prices.get(rule), rules.start(rule));
      }
    }
    return prices;
  }

  private void addPair(
      List<BigDecimal> prices, int start, SideConstraints.Source source, BigDecimal price) {
    BigDecimal credit = price;
    if (source.requiring() != SideConstraints.NO_ENTRY) {
      prices.set(source.requiring() - start, prices.get(source.requiring() - start).add(price));
      credit = price.multiply(quantity(source.requiring()));
    }
    if (source.required() != SideConstraints.NO_ENTRY) {
      prices.set(source.required() - start, prices.get(source.required() - start).add(credit));
    }
  }

  /**
   * Credits a required item with whatever the charges leave uncovered. If each has copies, that
   * would cost the bound many times over, so the charges are cut down instead.
   */
  private void coverCharges(List<BigDecimal> prices, int start) {
    BigDecimal charges = BigDecimal.ZERO;
    BigDecimal credits = BigDecimal.ZERO;
    int single = -1;
    for (int i = 0; i < prices.size(); i++) {
      if (scaled.rules().weight(start + i) > 0) {
        charges = charges.add(prices.get(i).multiply(quantity(start + i)));
      } else {
        credits = credits.add(prices.get(i));
        single = scaled.quantity(scaled.rules().item(start + i)) == 1 ? i : single;
      }
    }
    if (charges.compareTo(credits) > 0 && single >= 0) {
      prices.set(single, prices.get(single).add(charges.subtract(credits)));
    } else if (charges.compareTo(credits) > 0) {
      BigDecimal share = credits.divide(charges, DOWNWARD);
      for (int i = 0; scaled.rules().weight(start + i) > 0; i++) {
        prices.set(i, prices.get(i).multiply(share, DOWNWARD));
      }
    }
  }

  private BigDecimal quantity(int entry) {
    return BigDecimal.valueOf(scaled.quantity(scaled.rules().item(entry)));
  }

  /** Returns a price in the user's money, for a unit of weights that have this scale. */
  private BigDecimal decimal(double price, int scale) {
    return price == 0
        ? BigDecimal.ZERO
        : BigDecimal.valueOf(price).round(DIGITS).scaleByPowerOfTen(scale - scaled.moneyScale());
  }
}
