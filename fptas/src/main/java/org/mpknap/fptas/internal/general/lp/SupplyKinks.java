package org.mpknap.fptas.internal.general.lp;

import java.util.List;

/** The cost of supply near the LP's solution: linear at the multipliers' prices, but for kinks. */
public record SupplyKinks(Multipliers multipliers, List<SupplyKinks.Kink> kinks) {
  /**
   * The point where the open demand of the cells from {@code first} to {@code last} meets {@code
   * room}. Each unit less loses about {@code underCost}, and each unit more about {@code overCost},
   * which may be infinite.
   */
  public record Kink(int first, int last, double room, double underCost, double overCost) {}
}
