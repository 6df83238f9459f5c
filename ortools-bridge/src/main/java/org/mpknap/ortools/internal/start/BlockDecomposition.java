package org.mpknap.ortools.internal.start;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.host.Embedding;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.LinearRow;

/**
 * A Lagrangian relaxation of a model whose subproblems are its blocks, solved natively.
 *
 * <p>The user's rows become limits of a block where they can, and are priced otherwise. A column
 * that several blocks share is copied for each, and its coefficient split among them (Lagrangian
 * decomposition: Guignard and Kim, 1987). The bound can beat the LP's, since each block counts what
 * its whole items lose.
 */
final class BlockDecomposition {
  /** A bound on the model, and a plan for each block that was solved. */
  record Solved(double bound, Map<Embedding, Plan> plans) {}

  private final LinearModel model;
  private final Solver solver;
  private final List<PricedBlock> blocks = new ArrayList<>();
  private final List<LinearRow> pricedRows = new ArrayList<>();
  private final Multiset<Integer> blocksOnColumn = HashMultiset.create();

  BlockDecomposition(LinearModel model, List<Embedding> embeddings, Solver solver) {
    this.model = model;
    this.solver = solver;
    Set<LinearRow> own = Sets.newIdentityHashSet();
    for (Embedding embedding : embeddings) {
      if (solver.features().containsAll(embedding.instance().features())) {
        PricedBlock.of(embedding, model).ifPresent(blocks::add);
      }
    }
    for (PricedBlock block : blocks) {
      own.addAll(block.rows());
      blocksOnColumn.addAll(block.itemColumns());
    }
    boolean knowsLimits = solver.features().contains(Feature.LIMITS);
    for (LinearRow row : model.rows()) {
      if (!own.contains(row)
          && !(knowsLimits && blocks.stream().anyMatch(block -> block.takeAsLimit(row)))) {
        pricedRows.add(row);
      }
    }
  }

  /** Returns whether prices make any difference to the subproblems. */
  boolean dependsOnPrices() {
    return !pricedRows.isEmpty() || blocksOnColumn.size() > blocksOnColumn.elementSet().size();
  }

  /** Solves each block at these prices. Returns nothing if the solver cannot take one. */
  Optional<Solved> solve(LinearRelaxation prices, SolveOptions options, Deadline deadline) {
    PricedObjective objective = new PricedObjective(model, prices);
    pricedRows.forEach(objective::price);
    List<double[]> charges = blocks.stream().map(block -> charges(block, prices)).toList();
    Map<Embedding, Plan> plans = new LinkedHashMap<>();
    for (int index = 0; index < blocks.size(); index++) {
      PricedBlock block = blocks.get(index);
      double[] own = charges.get(index);
      Instance instance;
      try {
        instance = block.instance(objective, column -> share(objective, column, own, charges));
      } catch (InvalidInstanceException e) {
        return Optional.empty(); // Its numbers are too large, or its fixed items do not fit.
      }
      double seconds = deadline.secondsLeft() / (blocks.size() - index);
      SolveOptions share = options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
      if (Solvers.refusal(solver, instance, share).isPresent()) {
        return Optional.empty();
      }
      try {
        Result result = solver.solve(instance, share);
        objective.add(block.weight() * result.bound().doubleValue());
        plans.put(block.embedding(), block.translate(result.plan()));
      } catch (NoPlanException none) {
        if (none.isInfeasible()) {
          return Optional.of(new Solved(Double.NEGATIVE_INFINITY, Map.of()));
        }
        objective.add(block.weight() * none.bound().orElseThrow().doubleValue());
      }
    }
    for (int column = 0; column < model.columns().size(); column++) {
      if (!blocksOnColumn.contains(column)) {
        objective.addBestOf(column);
      }
    }
    return Optional.of(new Solved(objective.bound(), plans));
  }

  /** Returns what the block's rows charge each column in the LP. */
  private double[] charges(PricedBlock block, LinearRelaxation prices) {
    double[] charges = new double[model.columns().size()];
    for (LinearRow row : block.rows()) {
      double price = prices.price(row);
      for (int term = 0; term < row.columns().length; term++) {
        charges[row.columns()[term]] += price * row.coefficients()[term];
      }
    }
    return charges;
  }

  /** Each block gets what its rows charge and an equal part of the rest, so all agree as the LP. */
  private double share(PricedObjective objective, int column, double[] own, List<double[]> all) {
    int sharers = blocksOnColumn.count(column);
    if (sharers == 1) {
      return objective.gain(column);
    }
    double charged = all.stream().mapToDouble(charges -> charges[column]).sum();
    return own[column] + (objective.gain(column) - charged) / sharers;
  }
}
