package org.mpknap.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;

/**
 * A side constraint of an {@link Instance}: the weights of the accepted copies may sum to at most a
 * given number. It is stated with {@link InstanceBuilder#limit}. Immutable.
 */
public final class Limit {
  private final Instance instance;
  private final ScaledInstance scaled;
  private final int index;

  Limit(Instance instance, int index) {
    this.instance = instance;
    this.scaled = instance.scaled();
    this.index = index;
  }

  /** Returns the name. A limit that was given none has its position, from {@code "1"}. */
  public String name() {
    return scaled.limitRows().names()[index];
  }

  /** Returns the most that the accepted copies may weigh. */
  public BigDecimal atMost() {
    return Decimals.of(scaled.limitAtMost(index), scaled.limitScale(index));
  }

  /** Returns the positive weights by item id, in the instance's order. Each call makes the map. */
  public Map<String, BigDecimal> weights() {
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    for (int entry = scaled.limitStart(index); entry < scaled.limitEnd(index); entry++) {
      weights.put(instance.id(scaled.limitItem(entry)), weight(entry));
    }
    return Collections.unmodifiableMap(weights);
  }

  /** Returns whether every weight is 1, so that the limit caps a number of copies. */
  public boolean isCount() {
    for (int entry = scaled.limitStart(index); entry < scaled.limitEnd(index); entry++) {
      if (weight(entry).compareTo(BigDecimal.ONE) != 0) {
        return false;
      }
    }
    return true;
  }

  private BigDecimal weight(int entry) {
    return Decimals.of(scaled.limitWeight(entry), scaled.limitScale(index));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limit that
        && name().equals(that.name())
        && atMost().compareTo(that.atMost()) == 0
        && weights().equals(that.weights());
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), atMost());
  }

  @Override
  public String toString() {
    int items = scaled.limitEnd(index) - scaled.limitStart(index);
    return "Limit[%s, %s items, at most %s]".formatted(name(), items, atMost().toPlainString());
  }
}
