package org.mpknap.fptas.internal.general.heuristics;

/**
 * A constraint or a kink in the cost of supply, as the core sees it.
 *
 * @param constraint the constraint's index, or -1 for supply
 * @param side -1 if the row is the lower side of a constraint's range, and so has its weights
 *     negated; otherwise 1
 * @param first the first cell whose demand counts; for a constraint, past {@code last}
 * @param room what the row has left before the core's options are added
 * @param underCost what each unit of room that stays unused loses
 * @param overCost what each unit beyond the room loses; infinite for a hard row
 * @param price a first guess at the row's price
 */
record CoreRow(
    int constraint,
    int side,
    int first,
    int last,
    double room,
    double underCost,
    double overCost,
    double price) {

  boolean isHard() {
    return overCost == Double.POSITIVE_INFINITY;
  }
}
