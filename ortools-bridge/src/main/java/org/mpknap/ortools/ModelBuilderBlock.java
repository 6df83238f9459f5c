package org.mpknap.ortools;

import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.Variable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.host.LinearEmbedding;
import org.mpknap.ortools.internal.host.ModelBuilderHost;

/**
 * An instance inside your own {@link ModelBuilder}.
 *
 * <pre>{@code
 * ModelBuilderBlock block = ModelBuilderBlock.addTo(model, instance);
 * model.maximize(block.profit());
 * ModelStart.find(block);
 *
 * ModelSolver solver = new ModelSolver("scip");
 * solver.solve(model);
 * Plan plan = block.plan(solver);
 * }</pre>
 *
 * <p><b>Never let HiGHS solve a model that has hints.</b> OR-Tools then crashes the JVM, and the
 * block cannot see which solver you will choose. Call {@code model.getHelper().clearHints()} after
 * {@link #hint} or {@link ModelStart#find}.
 *
 * <p>A {@code ModelBuilder} shows its hints only in a file, so {@link #hint} and {@link #fix} pass
 * the model through a temporary one.
 */
public final class ModelBuilderBlock extends Block {
  private final ModelBuilder model;
  private final LinearEmbedding embedding;

  private ModelBuilderBlock(ModelBuilder model, LinearEmbedding embedding) {
    super(embedding);
    this.model = model;
    this.embedding = embedding;
  }

  /**
   * Adds the instance to the model, with a new Boolean for each item.
   *
   * @throws UnsupportedInstanceException if doubles cannot hold its sizes exactly
   */
  public static ModelBuilderBlock addTo(ModelBuilder model, Instance instance) {
    return addTo(model, instance, Map.of());
  }

  /**
   * Adds the instance to the model, with your variables for the items whose ids they are listed
   * under. The other items get new ones. If this throws, the model is unchanged.
   *
   * @throws IllegalArgumentException if an id is unknown, or a variable is not a Boolean of this
   *     model
   * @throws UnsupportedInstanceException if doubles cannot hold the instance's sizes exactly
   */
  public static ModelBuilderBlock addTo(
      ModelBuilder model, Instance instance, Map<String, Variable> accepts) {
    Map<Integer, Integer> bound = new HashMap<>();
    Block.<Variable>byItem(instance, accepts, variable -> isBoolean(model, variable))
        .forEach((item, variable) -> bound.put(item, variable.getIndex()));
    LinearEmbedding embedding = LinearEmbedding.add(new ModelBuilderHost(model), instance, bound);
    embedding.warning(false).ifPresent(Block::log);
    return new ModelBuilderBlock(model, embedding);
  }

  /**
   * Returns the variable that is 1 if the item with this id is accepted.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public Variable accepts(String id) {
    return accepts(indexOf(instance(), id));
  }

  /**
   * Returns the variable that is 1 if the item with this index is accepted.
   *
   * @throws IllegalStateException if the item has several copies
   */
  public Variable accepts(int item) {
    return variable(checkedSingleItem(item));
  }

  /**
   * Returns the number of accepted copies of the item with this id.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public Variable copies(String id) {
    return copies(indexOf(instance(), id));
  }

  /** Returns the number of accepted copies of the item with this index. */
  public Variable copies(int item) {
    return variable(checkedItem(item));
  }

  /**
   * Returns what is bought in the period, times {@link #overflowScale}.
   *
   * @throws IllegalStateException if capacities are hard, or there are several scenarios or
   *     products
   */
  public Variable overflow(int period) {
    return variable(overflowVariable(period));
  }

  /**
   * Returns what is bought in the period if the scenario comes true, times {@link #overflowScale}.
   *
   * @throws IllegalStateException if capacities are hard, or there are products
   */
  public Variable overflow(int scenario, int period) {
    return variable(overflowVariable(scenario, period));
  }

  /** Returns the rewards less the expected costs, in the instance's units. */
  public LinearExpr profit() {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    embedding.profit().forEach((column, term) -> sum.addTerm(model.varFromIndex(column), term));
    return sum.build();
  }

  /**
   * Returns why a back end may give a wrong optimum for the block, and the remedy, if it may. What
   * concerns every back end, {@code addTo} has logged to the {@link System.Logger} of this package.
   * Ask before you use {@code "sat"}, which makes every variable whole and cuts its range off.
   *
   * @param solverName as for {@link ModelSolver}
   */
  public Optional<String> warning(String solverName) {
    return embedding.warning(solverName.toLowerCase(Locale.ROOT).contains("sat"));
  }

  /**
   * Hints values for variables of your own, each in place of any earlier hint for it. A variable
   * that is hinted twice makes the model invalid.
   */
  public void addHints(Map<Variable, Double> values) {
    Map<Integer, Double> hints = new HashMap<>();
    values.forEach((variable, value) -> hints.put(variable.getIndex(), value));
    embedding.host().hint(hints);
  }

  /**
   * Returns the plan in the solver's last solution, with its purchases and its exact value. Solvers
   * that work in doubles can pass a capacity by their tolerance: {@link Plan#isFeasible} tells.
   *
   * @throws IllegalStateException if there is no solution, or the model changed after {@link #fix}
   */
  public Plan plan(ModelSolver solver) {
    requireValidFixing();
    if (!solver.hasSolution()) {
      throw new IllegalStateException("There is no plan. Solve, and test the status first.");
    }
    return read(column -> solver.getValue(model.varFromIndex(column)));
  }

  private Variable variable(int variable) {
    return model.varFromIndex(embedding.column(variable));
  }

  private static boolean isBoolean(ModelBuilder model, Variable variable) {
    if (variable.getIndex() >= model.numVariables()) {
      return false;
    }
    Variable own = model.varFromIndex(variable.getIndex());
    return own.getName().equals(variable.getName())
        && own.getIntegrality()
        && own.getLowerBound() >= 0
        && own.getUpperBound() <= 1;
  }
}
