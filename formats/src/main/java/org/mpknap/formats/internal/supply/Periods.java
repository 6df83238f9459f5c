package org.mpknap.formats.internal.supply;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The periods of an instance: when supply arrives, of any of its products.
 *
 * @param leadIn whether a period without deliveries comes first, for the bids due before them all
 */
public record Periods(List<BigDecimal> arrivals, boolean leadIn) {
  /** Where a figure goes if one period of a product spans several of the instance. */
  enum Placement {
    EACH,
    FIRST,
    LAST
  }

  /** Returns how many of some sorted times are not after the limit. */
  public static int countUpTo(List<BigDecimal> sorted, BigDecimal limit) {
    int index = Collections.binarySearch(sorted, limit);
    return index >= 0 ? index + 1 : -index - 1;
  }

  public int count() {
    return after(arrivals.size());
  }

  /** Returns the period, from 1, in which so many deliveries have arrived. */
  public int after(int deliveries) {
    return deliveries + (leadIn ? 1 : 0);
  }

  /** Returns when a period begins that is not the lead-in. */
  public BigDecimal start(int period) {
    return arrivals.get(period - after(1));
  }

  /**
   * Returns a product's figures, given by its own arrivals, for each of these periods.
   *
   * @param otherwise the figure before its first arrival, and where the placement puts none
   */
  <T> List<T> spread(List<BigDecimal> own, List<T> figures, Placement placement, T otherwise) {
    int[] spans =
        IntStream.rangeClosed(1, count())
            .map(period -> period < after(1) ? 0 : countUpTo(own, start(period)))
            .toArray();
    List<T> spread = new ArrayList<>();
    for (int t = 0; t < spans.length; t++) {
      boolean isPlaced =
          switch (placement) {
            case EACH -> true;
            case FIRST -> t == 0 || spans[t - 1] != spans[t];
            case LAST -> t + 1 == spans.length || spans[t + 1] != spans[t];
          };
      spread.add(spans[t] > 0 && isPlaced ? figures.get(spans[t] - 1) : otherwise);
    }
    return spread;
  }
}
