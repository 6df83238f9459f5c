package org.mpknap.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.host.LinearEmbedding;
import org.mpknap.ortools.internal.host.LinearHost;
import org.mpknap.ortools.internal.host.MpSolverHost;

/**
 * An instance inside your own {@link MPSolver}.
 *
 * <pre>{@code
 * MpSolverBlock block = MpSolverBlock.addTo(solver, instance);
 * block.addProfitTo(solver.objective());
 * solver.objective().setMaximization();
 * ModelStart.find(block);
 *
 * solver.solve();
 * Plan plan = block.plan();
 * }</pre>
 *
 * <p>HiGHS is never hinted, since a hint to it kills the JVM. The block cannot be used once the
 * solver is cleared or deleted.
 */
public final class MpSolverBlock extends Block {
  private final MPSolver solver;
  private final MpSolverHost host;
  private final LinearEmbedding embedding;

  private MpSolverBlock(MPSolver solver, MpSolverHost host, LinearEmbedding embedding) {
    super(embedding);
    this.solver = solver;
    this.host = host;
    this.embedding = embedding;
  }

  /**
   * Adds the instance to the solver's model, with a new Boolean for each item.
   *
   * @throws UnsupportedInstanceException if doubles cannot hold its sizes exactly
   */
  public static MpSolverBlock addTo(MPSolver solver, Instance instance) {
    return addTo(solver, instance, Map.of());
  }

  /**
   * Adds the instance to the solver's model, with your variables for the items whose ids they are
   * listed under. The other items get new ones. If this throws, the model is unchanged.
   *
   * @throws IllegalArgumentException if an id is unknown, or a variable is not a Boolean of this
   *     solver
   * @throws UnsupportedInstanceException if doubles cannot hold the instance's sizes exactly
   */
  public static MpSolverBlock addTo(
      MPSolver solver, Instance instance, Map<String, MPVariable> accepts) {
    MpSolverHost host = new MpSolverHost(solver);
    Map<Integer, Integer> bound = new HashMap<>();
    if (!accepts.isEmpty()) {
      MPModelProto model =
          solver.exportModelToProto(); // MPVariable does not tell whether it is whole.
      Block.<MPVariable>byItem(instance, accepts, variable -> isBoolean(model, variable))
          .forEach((item, variable) -> bound.put(item, host.remember(variable)));
    }
    MpSolverBlock block =
        new MpSolverBlock(solver, host, LinearEmbedding.add(host, instance, bound));
    block.warning().ifPresent(Block::log);
    return block;
  }

  /**
   * Returns the variable that is 1 if the item with this id is accepted.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public MPVariable accepts(String id) {
    return accepts(indexOf(instance(), id));
  }

  /**
   * Returns the variable that is 1 if the item with this index is accepted.
   *
   * @throws IllegalStateException if the item has several copies
   */
  public MPVariable accepts(int item) {
    return variable(checkedSingleItem(item));
  }

  /**
   * Returns the number of accepted copies of the item with this id.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public MPVariable copies(String id) {
    return copies(indexOf(instance(), id));
  }

  /** Returns the number of accepted copies of the item with this index. */
  public MPVariable copies(int item) {
    return variable(checkedItem(item));
  }

  /**
   * Returns what is bought in the period, times {@link #overflowScale}.
   *
   * @throws IllegalStateException if capacities are hard, or there are several scenarios or
   *     products
   */
  public MPVariable overflow(int period) {
    return variable(overflowVariable(period));
  }

  /**
   * Returns what is bought in the period if the scenario comes true, times {@link #overflowScale}.
   *
   * @throws IllegalStateException if capacities are hard, or there are products
   */
  public MPVariable overflow(int scenario, int period) {
    return variable(overflowVariable(scenario, period));
  }

  /** Returns the terms of the rewards less the expected costs, in the instance's units. */
  public Map<MPVariable, Double> profit() {
    Map<MPVariable, Double> terms = new LinkedHashMap<>();
    embedding
        .profit()
        .forEach((column, coefficient) -> terms.put(host.variable(column), coefficient));
    return Collections.unmodifiableMap(terms);
  }

  /** Adds the {@link #profit} to what the objective has already. Its sense is yours to set. */
  public void addProfitTo(MPObjective objective) {
    profit().forEach((v, term) -> objective.setCoefficient(v, objective.getCoefficient(v) + term));
  }

  /**
   * Returns why this solver's back end may give a wrong optimum for the block, and the remedy, if
   * it may. {@code addTo} has logged it too, to the {@link System.Logger} of this package.
   */
  public Optional<String> warning() {
    return embedding.warning(host.backEnd() == LinearHost.BackEndKind.SAT);
  }

  /**
   * Hints values for variables of your own, and keeps all other hints. {@link MPSolver#setHint}
   * would erase those.
   */
  public void addHints(Map<MPVariable, Double> values) {
    Map<Integer, Double> hints = new HashMap<>();
    values.forEach((variable, value) -> hints.put(variable.index(), value));
    host.hint(hints);
  }

  /**
   * Returns the plan in the solver's last solution, with its purchases and its exact value. Solvers
   * that work in doubles can pass a capacity by their tolerance: {@link Plan#isFeasible} tells.
   *
   * <p>This also clears SCIP's hints, which have served: with them, solving the same model again
   * would end as {@code ABNORMAL}.
   *
   * @throws IllegalStateException if there is no solution, or the model changed after {@link #fix}
   */
  public Plan plan() {
    requireValidFixing();
    MPSolutionResponse response = solver.createSolutionResponseProto();
    return switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE -> {
        if (host.isScip()) {
          solver.setHint(new MPVariable[0], new double[0]);
        }
        yield read(response::getVariableValue);
      }
      case MPSOLVER_ABNORMAL ->
          throw new IllegalStateException(
              "There is no plan: the solver's status is ABNORMAL. SCIP ends so when a hinted model"
                  + " is solved again unchanged. Call reset() on the solver, and solve again.");
      default ->
          throw new IllegalStateException(
              "There is no plan: the solver's status is %s. Solve, and test the status first."
                  .formatted(response.getStatus()));
    };
  }

  private MPVariable variable(int variable) {
    return host.variable(embedding.column(variable));
  }

  private static boolean isBoolean(MPModelProto model, MPVariable variable) {
    return variable.index() < model.getVariableCount()
        && model.getVariable(variable.index()).getName().equals(variable.name())
        && model.getVariable(variable.index()).getIsInteger()
        && variable.lb() >= 0
        && variable.ub() <= 1;
  }
}
