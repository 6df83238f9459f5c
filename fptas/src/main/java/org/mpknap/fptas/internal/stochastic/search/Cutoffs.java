package org.mpknap.fptas.internal.stochastic.search;

import java.math.BigInteger;
import java.util.BitSet;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SafeGains;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;

/**
 * The incumbent as a search sees it.
 *
 * <p>The search works in doubles, on {@linkplain SafeGains gains} over the fixed items alone.
 */
public final class Cutoffs {
  /** More than the relative error of any usual bound. It only decides when to look closer. */
  private static final double TIE_TOLERANCE = 1e-11;

  private final SortedItems items;
  private final Incumbent incumbent;
  private final Budget budget;
  private final BigInteger fixedValue;
  private final SafeGains gains;
  private BitSet accepted;
  private BigInteger sufficientBound;
  private double improvingGain;
  private double gainBeyondEpsilon;

  /** Takes over an incumbent that accepts no item yet. */
  public Cutoffs(SortedItems items, Incumbent incumbent, Budget budget) {
    accepted = new BitSet();
    this.items = items;
    this.incumbent = incumbent;
    this.budget = budget;
    fixedValue = items.fixedPlan().scaledValue();
    gains = items.gains();
    update();
  }

  /** Returns the items of the best plan that was offered here. */
  public BitSet accepted() {
    return accepted;
  }

  public boolean isProven() {
    return incumbent.bound().compareTo(sufficientBound) <= 0;
  }

  /** Returns the bound less the value, scaled. */
  public BigInteger gap() {
    return incumbent.bound().subtract(incumbent.value());
  }

  /** Returns a gain that every better plan reaches. */
  public double improvingGain() {
    return improvingGain;
  }

  /** Returns a gain that every plan reaches which is better by more than epsilon. */
  public double gainBeyondEpsilon() {
    return gainBeyondEpsilon;
  }

  /** Offers the incumbent the plan with these items. */
  public void offer(BitSet accepted) {
    if (incumbent.offer(items.plan(accepted))) {
      this.accepted = accepted;
      update();
    }
    budget.spend(items.stepsPerPlan());
  }

  /** Records that no plan better than the incumbent gains more than this. */
  public void proveGain(double gain) {
    incumbent.prove(gains.scaledValue(Math.max(0, gain)));
  }

  /** Records that no plan's scaled gain is higher than this. */
  public void proveScaledGain(BigInteger gain) {
    incumbent.prove(fixedValue.add(gain));
  }

  /** Returns whether the incumbent has at least this scaled gain. */
  public boolean reaches(BigInteger scaledGain) {
    return incumbent.value().compareTo(fixedValue.add(scaledGain)) >= 0;
  }

  /** Returns whether a bound that is too high to prune may be so by its rounding error alone. */
  public boolean mayTie(double gainBound) {
    return gainBound * (1 - TIE_TOLERANCE) <= improvingGain;
  }

  /** Follows a change of the incumbent's value or epsilon. */
  public void update() {
    sufficientBound = incumbent.sufficientBound();
    improvingGain = gains.beyond(incumbent.value());
    gainBeyondEpsilon = gains.beyond(sufficientBound);
  }
}
