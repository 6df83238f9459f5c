package org.mpknap.fptas.internal.paper.schemes;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The search for P<sub>0</sub> of Algorithms 5 and 10, around a program with an additive loss.
 *
 * <p>The optimum is at most the sum of the items' own profits, and P<sub>0</sub> starts at half of
 * that. A round may lose P<sub>0</sub> ε/(1 + ε). If its loss is within ε of its profit, the plan
 * is good enough. If not, profit and loss together are below P<sub>0</sub>, which becomes the new
 * ceiling. Tables double from round to round, so the last ones dominate the time.
 */
abstract class HalvingScheme extends Scheme {
  /**
   * The outcome of a round.
   *
   * @param loss how far the optimum can be above the value of the best state
   */
  record Round(Step best, long loss) {}

  /** Runs the program, losing no more than the allowance if the optimum is within the ceiling. */
  abstract Round round(List<Offers> periods, long ceiling, long allowance, Budget budget);

  @Override
  final void search(
      ScaledInstance instance, double epsilon, PublishedMethod method, Budget budget) {
    List<Offers> periods = Offers.byPeriod(instance, budget);
    BigDecimal ratio = BigDecimal.valueOf(epsilon);
    long ceiling =
        IntStream.range(0, instance.itemCount()).mapToLong(i -> Offers.profit(instance, i)).sum();
    while (ceiling > 0) {
      long guess = (ceiling + 1) / 2;
      long allowance =
          ratio
              .multiply(BigDecimal.valueOf(guess))
              .divide(ratio.add(BigDecimal.ONE), 0, RoundingMode.FLOOR)
              .longValueExact();
      Round round = round(periods, ceiling, allowance, budget);
      long profit = round.best().value();
      method.offer(round.best().selection().items());
      method.prove(BigInteger.valueOf(profit + round.loss()));
      if (round.loss() <= ratio.multiply(BigDecimal.valueOf(profit)).longValue()) {
        return;
      }
      ceiling = guess;
    }
    method.prove(BigInteger.ZERO);
  }
}
