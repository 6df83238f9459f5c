package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;

/**
 * For each item, the reward for one copy at which the best plan with it ties with the best plan
 * without it, all else being equal. Immutable.
 *
 * <p>A reward that is not exact is on the safe side: at any higher one, every optimal plan accepts
 * the item. So it is a price that would surely win a declined bid, and an accepted one has at least
 * the margin by which its reward passes it.
 */
public final class BreakEvens {
  private final Instance instance;
  private final @Nullable BigDecimal[] rewards;
  private final BigDecimal uncertainty;
  private final boolean isComplete;

  BreakEvens(
      Instance instance,
      @Nullable BigDecimal[] rewards,
      BigDecimal uncertainty,
      boolean isComplete) {
    this.instance = instance;
    this.rewards = rewards;
    this.uncertainty = uncertainty;
    this.isComplete = isComplete;
  }

  /**
   * Returns the break-even reward of the item with this index. There is none if no reward can move
   * the item, because every plan accepts it or none can. One without a finite decimal is rounded
   * up.
   */
  public Optional<BigDecimal> reward(int item) {
    return Optional.ofNullable(rewards[item]);
  }

  /**
   * As {@link #reward(int)}, for the item with this id.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public Optional<BigDecimal> reward(String id) {
    return reward(Conditions.indexOf(instance, id));
  }

  /**
   * Returns the most by which any of the rewards is too high: 0 if all are exact, and no more than
   * twice epsilon times the best plan's value if the solver proves its epsilon.
   */
  public BigDecimal uncertainty() {
    return uncertainty;
  }

  /**
   * Returns false if a limit stopped the search, so that some items have no reward for that reason.
   */
  public boolean isComplete() {
    return isComplete;
  }

  @Override
  public String toString() {
    return "BreakEvens[%s items, uncertainty %s%s]"
        .formatted(rewards.length, uncertainty.toPlainString(), isComplete ? "" : ", incomplete");
  }
}
