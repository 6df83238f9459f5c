package org.mpknap.fptas.internal.presolve;

import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/**
 * A simpler instance that has the same optimum as the one it was made from, and the way back. It is
 * stated in {@linkplain org.mpknap.model.ScaledInstance#toBuilder scaled units}, so values, bounds
 * and prices need no mapping.
 */
public interface Reformulation {
  Instance simplified();

  /** Returns a feasible plan of the original instance that is worth as much as this one. */
  Plan restore(Plan plan);
}
