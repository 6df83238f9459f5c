package org.mpknap.ortools.internal.structure;

import java.util.List;
import org.mpknap.ortools.internal.host.LinearRow;

/**
 * One period of a supply, as a model states it. Its terms and the stock that is kept, less the
 * stock that comes in, are at most the supply.
 *
 * @param terms without the stocks. Their upper side is the supply, and so is their lower if nothing
 *     may be discarded
 * @param stock the columns that are kept for the next period; none if anything may be, at no cost
 */
record Balance(LinearRow terms, List<Flow> stock) {
  /** A column, and the supply that one unit of it stands for. */
  record Flow(int column, double amount) {}
}
