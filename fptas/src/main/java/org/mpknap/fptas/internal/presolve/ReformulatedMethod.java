package org.mpknap.fptas.internal.presolve;

import java.util.Optional;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/** Solves an instance by a method for its {@link Reformulation}. */
public final class ReformulatedMethod implements SolutionMethod {
  private final Reformulation reformulation;
  private final SolutionMethod inner;

  /** Takes the method for the simplified instance. */
  public ReformulatedMethod(Reformulation reformulation, SolutionMethod inner) {
    this.reformulation = reformulation;
    this.inner = inner;
  }

  @Override
  public Incumbent incumbent() {
    return inner.incumbent();
  }

  @Override
  public void relax() {
    inner.relax();
  }

  @Override
  public void search() {
    inner.search();
  }

  @Override
  public long stepsForOptimality() {
    return inner.stepsForOptimality();
  }

  @Override
  public Plan plan() {
    return reformulation.restore(inner.plan());
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return inner.prices(original);
  }
}
