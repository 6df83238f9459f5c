package org.mpknap.validation.internal;

import java.util.Optional;
import org.mpknap.model.Solver;

/** What to call a solver whose author may not have overridden {@link Solver#name}. */
public final class SolverName {
  private static final String DEFAULT = "custom";

  private SolverName() {}

  /**
   * Returns the solver's own name, or else that of its class. A lambda or an anonymous class may
   * have neither.
   */
  public static Optional<String> of(Solver solver) {
    Class<?> type = solver.getClass();
    if (!solver.name().equals(DEFAULT)) {
      return Optional.of(solver.name());
    }
    return type.isSynthetic() || type.isAnonymousClass()
        ? Optional.empty()
        : Optional.of(type.getSimpleName());
  }
}
