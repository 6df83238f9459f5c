package org.mpknap.fptas.internal.runtime;

/**
 * A part of the default solver that is there only for speed, or for a better answer within a fixed
 * effort. Plans stay feasible and bounds true without it, so {@link Devices} can turn it off to
 * measure its worth. The pages in docs/internals describe each.
 */
public enum Device {
  // Before a method is chosen.
  DROPPING_REDUNDANT_CONSTRAINTS,

  // The core algorithm.
  BEAM_SEARCH,
  BEAM_SEARCH_BY_SIZE,
  MEET_IN_THE_MIDDLE,
  STATE_SPACE_RELAXATION,
  CARDINALITY_BOUND,
  CARDINALITY_BRANCHING,
  LAGRANGIAN_SUBPROBLEM,
  SALVAGE,
  GROUP_RELAXATION,
  SWEEP_BY_SIZE,
  FIXING_BY_DOMINANCE,
  BUNDLES,
  DENSE_STATES,
  SECOND_THREAD,

  // Lot sizing and quantities.
  SEGMENT_BEAM,
  TIER_RELAXATION,
  PROXIMITY,

  // Alternatives.
  CHEAPEST_SWITCHES,
  INDEPENDENT_SWITCHES,
  DELIVERY_WINDOWS,
  RUSSIAN_DOLLS,

  // Scenarios.
  COARSE_HULLS,
  RESTRICTED_DP,
  LOSS_ESTIMATE,
  RELAXED_DP,
  FINE_FLIP_GRID,
  NEAR_DOMINANCE,
  RELAXED_ITEMS,
  SHORT_CHOICE_SETS,
  SURCHARGES,
  SCENARIO_AGGREGATION,
  TRUST_REGION,

  // The general engine.
  BEAM_OVER_PATTERNS,
  BEAM_OVER_ITEMS,
  COLUMN_GENERATION,
  ENUMERATION,
  FIX_AND_PROPAGATE,
  BREAKOUT_SEARCH,
  DIVING,
  RENS,
  RINS,
  BRANCH_AND_BOUND,
  CUTTING_PLANES,
  PATTERN_TREE,
  CARDINALITY_LP,
  ANNEALING,
  CLIQUE_TREE,
  SURROGATE_RELAXATION,
  SUBPROBLEMS_WITHOUT_LIMITS,
  ALTERNATING_DIRECTIONS
}
