package org.mpknap.fptas.internal.presolve;

import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/**
 * A simpler instance that has the same optimum as the one it was made from, and the way back. It is
 * stated in {@linkplain org.mpknap.model.ScaledInstance#toBuilder scaled units}, so values and
 * bounds need no mapping.
 */
public interface Reformulation {
  Instance simplified();

  /** Returns a feasible plan of the original instance that is worth as much as this one. */
  Plan restore(Plan plan);

  /** Returns prices for the original instance that prove the same bound as these. */
  Prices restore(Prices prices);
}
