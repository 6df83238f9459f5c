package org.mpknap.validation;

import java.util.OptionalDouble;
import java.util.Set;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/** Solves as {@code auto}, one instance at a time, and counts the solves that used two threads. */
final class WatchedAuto implements Solver {
  private final AutoSolver auto = new AutoSolver();
  private long solvesOnTwoThreads;

  /** Returns how many solves shared a step with the second thread, and gave a result. */
  long solvesOnTwoThreads() {
    return solvesOnTwoThreads;
  }

  @Override
  public Result solve(Instance instance, SolveOptions options) {
    Devices devices = new Devices();
    Result result = auto.solve(instance, options, devices);
    solvesOnTwoThreads += Long.signum(devices.uses(Device.SECOND_THREAD));
    return result;
  }

  @Override
  public String name() {
    return auto.name();
  }

  @Override
  public Set<Feature> features() {
    return auto.features();
  }

  @Override
  public OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return auto.guarantee(instance, options);
  }
}
