package org.mpknap.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Plan;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.CpSatTuning;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.SparseProgram;
import org.mpknap.ortools.internal.host.CpSatEmbedding;
import org.mpknap.ortools.internal.host.CpSatHost;

/**
 * An instance inside your own {@link CpModel}.
 *
 * <pre>{@code
 * CpModel model = new CpModel();
 * CpSatBlock block = CpSatBlock.addTo(model, instance);
 * model.addAtMostOne(List.of(block.accepts("north"), block.accepts("south")));
 * model.maximize(block.profit());
 * ModelStart.find(block);
 *
 * CpSolver solver = new CpSolver();
 * block.tune(solver);
 * solver.solve(model);
 * Plan plan = block.plan(solver);
 * }</pre>
 */
public final class CpSatBlock extends Block {
  private final CpModel model;
  private final CpSatEmbedding embedding;

  private CpSatBlock(CpModel model, CpSatEmbedding embedding) {
    super(embedding);
    this.model = model;
    this.embedding = embedding;
  }

  /**
   * Adds the instance to the model, with a new Boolean for each item. Loads OR-Tools if need be.
   *
   * @throws UnsupportedInstanceException if its sums are too large for CP-SAT
   */
  public static CpSatBlock addTo(CpModel model, Instance instance) {
    return addTo(model, instance, Map.of());
  }

  /**
   * Adds the instance to the model, with your literals for the items whose ids they are listed
   * under. The other items get new ones. If this throws, the model is unchanged.
   *
   * @throws IllegalArgumentException if an id is unknown, or a literal is from another model
   * @throws UnsupportedInstanceException if the instance's sums are too large for CP-SAT
   */
  public static CpSatBlock addTo(
      CpModel model, Instance instance, Map<String, ? extends Literal> accepts) {
    NativeLibraries.require();
    Map<Integer, Literal> bound = byItem(instance, accepts, literal -> isIn(model, literal));
    IntegerProgram program = IntegerProgram.of(instance);
    Magnitudes magnitudes = Magnitudes.of(SparseProgram.of(program));
    if (!magnitudes.fitCpSat()) {
      throw new UnsupportedInstanceException(
          "In whole numbers this instance's sums can pass 2^61, which is too much for CP-SAT."
              + " Use coarser units, shorter probabilities or lower penalty rates.");
    }
    return new CpSatBlock(model, new CpSatEmbedding(model, program, magnitudes, bound));
  }

  /**
   * Returns the literal that is true if the item with this id is accepted.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public Literal accepts(String id) {
    return accepts(indexOf(instance(), id));
  }

  /**
   * Returns the literal that is true if the item with this index is accepted.
   *
   * @throws IllegalStateException if the item has several copies
   */
  public Literal accepts(int item) {
    return (Literal) embedding.variable(checkedSingleItem(item));
  }

  /**
   * Returns the number of accepted copies of the item with this id.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public LinearArgument copies(String id) {
    return copies(indexOf(instance(), id));
  }

  /** Returns the number of accepted copies of the item with this index. */
  public LinearArgument copies(int item) {
    return embedding.variable(checkedItem(item));
  }

  /**
   * Returns what is bought in the period, times {@link #overflowScale}.
   *
   * @throws IllegalStateException if capacities are hard, or there are several scenarios or
   *     products
   */
  public IntVar overflow(int period) {
    return (IntVar) embedding.variable(overflowVariable(period));
  }

  /**
   * Returns what is bought in the period if the scenario comes true, times {@link #overflowScale}.
   *
   * @throws IllegalStateException if capacities are hard, or there are products
   */
  public IntVar overflow(int scenario, int period) {
    return (IntVar) embedding.variable(overflowVariable(scenario, period));
  }

  /**
   * Returns the rewards less the expected costs, times {@link #profitScale}. Each block has its own
   * scale, so do not add the profits of several: use {@link #totalProfit}.
   */
  public LinearExpr profit() {
    return embedding.profit();
  }

  /**
   * Returns the value of {@link #profit} for one unit of the instance's money. CP-SAT needs whole
   * numbers, so it is above 1 if there are decimals or several scenarios.
   */
  public BigDecimal profitScale() {
    return embedding.profitScale();
  }

  /**
   * Returns the sum of the blocks' profits, times {@link #totalProfitScale}.
   *
   * @throws IllegalArgumentException if there is no block, or the blocks are in different models
   * @throws UnsupportedInstanceException if on that scale the sum is too large for CP-SAT
   */
  public static LinearExpr totalProfit(List<CpSatBlock> blocks) {
    BigDecimal common = totalProfitScale(blocks);
    LinearExprBuilder sum = LinearExpr.newBuilder();
    double reach = 0;
    for (CpSatBlock block : blocks) {
      BigDecimal factor = common.divide(block.profitScale());
      reach += factor.doubleValue() * Math.max(1, block.embedding.profitReach());
      if (reach >= Magnitudes.LARGEST_SUM_IN_CP_SAT) {
        throw new UnsupportedInstanceException(
            "On their common scale the blocks' profits can pass 2^61, which is too much for CP-SAT."
                + " Use coarser units or shorter probabilities.");
      }
      sum.addTerm(block.profit(), factor.longValueExact());
    }
    return sum.build();
  }

  /**
   * Returns the value of {@link #totalProfit} for one unit of money: the least common multiple of
   * the blocks' scales. Multiply your own terms by it.
   *
   * @throws IllegalArgumentException if there is no block, or the blocks are in different models
   */
  public static BigDecimal totalProfitScale(List<CpSatBlock> blocks) {
    requireOneModel(blocks);
    BigInteger common = BigInteger.ONE;
    for (CpSatBlock block : blocks) {
      BigInteger scale =
          block.profitScale().setScale(Math.max(0, block.profitScale().scale())).unscaledValue();
      common = common.divide(common.gcd(scale)).multiply(scale);
    }
    return new BigDecimal(common);
  }

  /**
   * Sets the parameters that suit this block. Call it after setting the number of workers. With
   * CP-SAT's defaults and few workers, even a tiny instance with penalties can take minutes if its
   * sizes are in the millions. No other method of the block touches parameters.
   */
  public void tune(CpSolver solver) {
    CpSatTuning.apply(solver.getParameters(), embedding.magnitudes());
  }

  /**
   * Hints values for variables or literals of your own, each in place of any earlier hint for it.
   * {@link CpModel#addHint} does not replace, and a variable that is hinted twice makes the model
   * invalid.
   *
   * @throws IllegalArgumentException if a key is an expression in more than one variable
   */
  public void addHints(Map<? extends LinearArgument, Long> values) {
    Map<Integer, Long> hints = new HashMap<>();
    values.forEach(
        (variable, value) -> {
          LinearExpr term = variable.build();
          if (term.numElements() != 1 || Math.abs(term.getCoefficient(0)) != 1) {
            throw new IllegalArgumentException(
                "Only a variable or a literal can be hinted. Hint each term's variable instead.");
          }
          hints.put(term.getVariableIndex(0), (value - term.getOffset()) * term.getCoefficient(0));
        });
    embedding.host().hint(hints);
  }

  /**
   * Returns the plan in the solver's last solution, with its purchases and its exact value.
   *
   * @throws IllegalStateException if there is no solution, or the model changed after {@link #fix}
   */
  public Plan plan(CpSolver solver) {
    requireValidFixing();
    var response = solver.response();
    if (response == null) {
      throw new IllegalStateException("There is no plan yet. Solve the model first.");
    }
    return switch (response.getStatus()) {
      case OPTIMAL, FEASIBLE -> read(response::getSolution);
      case MODEL_INVALID ->
          throw new IllegalStateException(
              ("There is no plan: the model is invalid. %s. If a variable is hinted twice, give"
                      + " your hints through addHints(...).")
                  .formatted(model.validate().strip()));
      default ->
          throw new IllegalStateException(
              "There is no plan: the solve ended as %s. Test its status first."
                  .formatted(response.getStatus()));
    };
  }

  @SuppressWarnings("ReferenceEquality") // A variable is known only by its place in the model.
  private static boolean isIn(CpModel model, Literal literal) {
    int index = CpSatHost.columnOf(literal.getIndex());
    return index < model.getBuilder().getVariablesCount()
        && (literal.getIndex() < 0 ? literal.not() : literal) instanceof BoolVar variable
        && variable.getBuilder() == model.getBuilder().getVariablesBuilder(index);
  }
}
