package org.mpknap.ortools.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/** Gives a plan the purchases of a solver's solution, in exact numbers. */
public final class Purchases {
  private Purchases() {}

  /** What a solution has for each variable of a program, in the program's whole units. */
  public interface Solution {
    /** Returns the variable's value, rounded. */
    long value(int variable);

    /** Returns the solution whose values are these doubles. */
    static Solution rounding(IntToDoubleFunction values) {
      return variable -> Math.max(0, Math.round(values.applyAsDouble(variable)));
    }
  }

  /** Tells for which products a plan is to buy as a solution does. */
  public interface Choice {
    /** Returns whether to replace the purchases that the product's plan has found itself. */
    boolean adopts(int product, Plan part);
  }

  /**
   * Returns the plan of the solution's items, with its purchases in the chosen products. Where
   * rounding or a solver's tolerance leaves them short, a little more is bought.
   */
  public static Plan planOf(IntegerProgram program, Solution solution, Choice choice) {
    Plan items = itemsOf(program, solution);
    List<Plan> parts =
        IntStream.range(0, program.instance().products().size())
            .mapToObj(
                product -> {
                  Plan part = items.product(product);
                  return choice.adopts(product, part)
                      ? adopt(program, solution, product, part)
                      : part;
                })
            .toList();
    return Plan.ofProducts(program.instance(), parts);
  }

  private static Plan itemsOf(IntegerProgram program, Solution solution) {
    long[] counts = new long[program.instance().itemCount()];
    for (int item = 0; item < counts.length; item++) {
      counts[item] = Math.min(solution.value(item), program.upperBound(item));
    }
    return Plan.ofCounts(program.instance(), counts);
  }

  private static Plan adopt(IntegerProgram program, Solution solution, int product, Plan items) {
    ScaledInstance scaled = items.instance().scaled();
    if (scaled.isHard()) {
      return items;
    }
    long[] due = new long[scaled.periodCount()];
    for (int item = 0; item < scaled.itemCount(); item++) {
      due[scaled.deadline(item) - 1] += items.count(item) * scaled.size(item);
    }
    long[][] bought = new long[scaled.scenarioCount()][scaled.periodCount()];
    for (int scenario = 0; scenario < bought.length; scenario++) {
      for (int period = 1; period <= scaled.periodCount(); period++) {
        long amount = solution.value(program.overflowVariable(product, scenario, period));
        bought[scenario][period - 1] = Math.min(amount, scaled.purchaseLimit(period));
      }
      coverShortfalls(scaled, scenario, due, bought[scenario]);
    }
    return items.withScaledPurchases(bought);
  }

  private static void coverShortfalls(
      ScaledInstance scaled, int scenario, long[] due, long[] bought) {
    long[] stock = new long[due.length + 1]; // The most that can be left after each period.
    for (int period = 1; period <= due.length; period++) {
      long left =
          stock[period - 1]
              + scaled.supply(scenario, period)
              + bought[period - 1]
              - due[period - 1];
      if (left < 0) {
        int source = sourceFor(scaled, period, -left, bought, stock);
        bought[source - 1] -= left;
        for (int between = source; between < period; between++) {
          stock[between] -= left;
        }
      }
      stock[period] = Math.min(Math.max(0, left), scaled.storageLimit(period));
    }
  }

  /** Prefers the latest period that buys already and has room, which adds no fixed cost. */
  private static int sourceFor(
      ScaledInstance scaled, int period, long shortfall, long[] bought, long[] stock) {
    int fallback = 0;
    for (int source = period; source >= 1; source--) {
      if (source < period && stock[source] + shortfall > scaled.storageLimit(source)) {
        break;
      }
      if (bought[source - 1] + shortfall <= scaled.purchaseLimit(source)) {
        if (bought[source - 1] > 0) {
          return source;
        }
        fallback = Math.max(fallback, source);
      }
    }
    return fallback > 0 ? fallback : period;
  }
}
