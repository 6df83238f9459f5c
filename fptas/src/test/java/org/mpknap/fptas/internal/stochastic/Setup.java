package org.mpknap.fptas.internal.stochastic;

import java.math.BigInteger;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.common.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/** The solver's parts for an instance, with the relaxation solved and no plan found yet. */
final class Setup {
  final Instance instance;
  final Budget budget;
  final Bids bids;
  final Root root;
  final Incumbent incumbent;
  final double bound;

  Setup(Instance instance) {
    this.instance = instance;
    budget = Meter.budget();
    bids = new Bids(instance.scaled(), budget);
    root = new Root(instance.scaled(), bids, budget);
    incumbent = new Incumbent(instance, bids, budget);
    bound = root.relaxation().solve(Double.NEGATIVE_INFINITY);
  }

  /** Returns the core of all plans that beat the incumbent. */
  Core core() {
    return new Core(root, new Watch(root, budget), incumbent.improvingGain(), bids.count(), budget);
  }

  BigInteger scaledGain(BigInteger scaledValue) {
    return scaledValue.subtract(Plan.of(instance, bids.certainItems()).scaledValue());
  }

  double gain(BigInteger scaledValue) {
    return scaledGain(scaledValue).doubleValue() / instance.scaled().totalWeight().doubleValue();
  }
}
