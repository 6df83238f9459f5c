package org.mpknap.fptas.internal.stochastic;

import java.math.BigInteger;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.fptas.internal.runtime.Driver;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

/** The solver's parts for an instance, with the relaxation solved and no plan found yet. */
public final class SolvedRoot {
  public final Instance instance;
  public final Budget budget;
  public final SortedItems items;
  public final RootRelaxation root;
  public final Incumbent incumbent;
  public final Cutoffs cutoffs;
  public final double bound;

  public SolvedRoot(Instance instance) {
    this.instance = instance;
    budget = Meter.budget();
    items = new SortedItems(instance, budget);
    root = new RootRelaxation(instance.scaled(), items, budget);
    incumbent = items.newIncumbent(budget);
    cutoffs = new Cutoffs(items, incumbent, budget);
    bound = root.simplex().solve(Double.NEGATIVE_INFINITY);
  }

  /** Solves the instance by the scenario method, even if it has only one scenario. */
  public static Result solve(Instance instance, SolveOptions options) {
    double epsilon = options.epsilon().orElse(SolveOptions.USUAL_EPSILON);
    return Driver.solve(
        "auto",
        instance,
        options,
        epsilon,
        new Devices(),
        budget -> new ScenarioMethod(instance, budget));
  }

  public void aimFor(double epsilon) {
    incumbent.aimFor(epsilon);
    cutoffs.update();
  }

  public BigInteger scaledGain(BigInteger scaledValue) {
    return scaledValue.subtract(items.fixedPlan().scaledValue());
  }

  public double gain(BigInteger scaledValue) {
    return scaledGain(scaledValue).doubleValue() / instance.scaled().totalWeight().doubleValue();
  }
}
