package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Limit;

/**
 * How much of a limit a plan uses.
 *
 * @param price the limit's shadow price, if the solver gave prices
 */
public record LimitUse(
    String name, BigDecimal used, BigDecimal atMost, Optional<BigDecimal> price) {
  /** Returns the use of each limit, in the instance's order. */
  public static List<LimitUse> of(SolvedProblem solved) {
    List<Limit> limits = solved.result().plan().instance().limits();
    return IntStream.range(0, limits.size())
        .mapToObj(
            limit ->
                new LimitUse(
                    limits.get(limit).name(),
                    solved.result().plan().limitUse(limit),
                    limits.get(limit).atMost(),
                    solved.result().prices().map(prices -> prices.limitPrice(limit))))
        .toList();
  }

  public BigDecimal left() {
    return ReportNumbers.bare(atMost.subtract(used));
  }

  public boolean isFull() {
    return left().signum() == 0;
  }
}
