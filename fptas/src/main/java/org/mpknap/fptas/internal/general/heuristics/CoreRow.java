package org.mpknap.fptas.internal.general.heuristics;

/**
 * A limit or a kink in the cost of supply, as the core sees it.
 *
 * @param limit the limit's index, or -1 for supply
 * @param first the first period whose demand counts; for a limit, past {@code last}
 * @param room what the row has left before the core's options are added
 * @param underCost what each unit of room that stays unused loses
 * @param overCost what each unit beyond the room loses; infinite for a hard row
 * @param price a first guess at the row's price
 */
record CoreRow(
    int limit, int first, int last, double room, double underCost, double overCost, double price) {

  boolean isHard() {
    return overCost == Double.POSITIVE_INFINITY;
  }
}
