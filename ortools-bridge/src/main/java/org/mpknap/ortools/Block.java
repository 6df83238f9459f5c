package org.mpknap.ortools;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.ortools.internal.host.Embedding;
import org.mpknap.ortools.internal.host.ModelCopy;

/**
 * An instance's {@link IntegerProgram} inside a model of your own.
 *
 * <p>A block adds variables and constraints. It leaves your objective, your parameters and the
 * hints for your other variables alone, and any number of blocks can share a model. Like the model,
 * it is not safe to share between threads. {@link ModelStart} gives the whole model a start.
 */
public abstract sealed class Block permits CpSatBlock, MpSolverBlock, ModelBuilderBlock {
  /** What undoes the fixing of these blocks' items, and the model for which it was found valid. */
  private record Fixed(List<? extends Block> blocks, Runnable lift, ModelCopy model) {}

  private final Embedding embedding;
  private @Nullable Fixed fixed;
  private boolean overflowIsHandedOut;

  Block(Embedding embedding) {
    this.embedding = embedding;
  }

  /** Returns the instance that the block states. */
  public final Instance instance() {
    return embedding.instance();
  }

  /**
   * Returns an overflow variable's value for one unit of the instance's supply: 1 if sizes and
   * supply are whole, and otherwise a power of ten. In CP-SAT it is the one that makes them whole.
   * In a model in doubles it is smaller where that one would be badly scaled.
   */
  public final BigDecimal overflowScale() {
    return embedding.amountScale();
  }

  /**
   * Hints the plan's value for every variable of the block, in place of any earlier hint for it.
   * The hint is complete once your other variables have one too. A solver drops or repairs a hint
   * that breaks your constraints. See {@link ModelBuilderBlock} before you use HiGHS.
   *
   * @throws IllegalArgumentException if the plan is infeasible or for another instance
   */
  public final void hint(Plan plan) {
    embedding.hint(plan);
  }

  /**
   * Adds the cut that the block's profit is at most the result's bound. It holds whatever your
   * objective and other constraints are.
   *
   * @throws IllegalArgumentException if the result is for another instance
   */
  public final void addBound(Result result) {
    requireSameInstance(result);
    embedding.limitProfit(result.scaledBound());
  }

  /**
   * Fixes the items that the result's prices settle, if that provably keeps the model's optimum.
   * Call it last, when the model has its objective and all its constraints.
   *
   * <p>Fixing is valid only if the block's profit is the whole objective and the result's plan
   * satisfies your other constraints. This method checks both, the second by solving a copy of the
   * model with the plan held still, for at most ten seconds. If either fails it fixes nothing. If
   * the model changes afterwards, reading a plan throws until you call {@link #unfix} or fix again.
   *
   * @throws IllegalArgumentException if the result is for another instance
   * @see #fixAll
   * @see ModelStart#fix
   */
  public final Fixing fix(Result result) {
    return fixAll(Map.of(this, result));
  }

  /**
   * As {@link #fix}, for several blocks whose profits together are the objective, each with a
   * result of its own. In CP-SAT that objective is {@link CpSatBlock#totalProfit}.
   *
   * @throws IllegalArgumentException if there is no block, the blocks are in different models, or a
   *     result is for another instance than its block's
   */
  public static Fixing fixAll(Map<? extends Block, Result> results) {
    List<? extends Block> blocks = List.copyOf(results.keySet());
    requireOneModel(blocks);
    results.forEach(Block::requireSameInstance);
    blocks.forEach(Block::unfix);
    return new SettledItems(results).fix();
  }

  /** Frees the items that were fixed, so that the model can be changed and solved again. */
  public final void unfix() {
    Fixed undone = fixed;
    if (undone != null) {
      undone.lift().run();
      for (Block block : undone.blocks()) {
        block.fixed = null;
      }
    }
  }

  @Override
  public final String toString() {
    return "%s[%s%s]"
        .formatted(getClass().getSimpleName(), instance(), fixed == null ? "" : ", fixed");
  }

  final Embedding embedding() {
    return embedding;
  }

  /** Takes note that the blocks' items have just been fixed, for the model as it now stands. */
  static void markFixed(List<? extends Block> blocks, Runnable lift) {
    Fixed fixed = new Fixed(blocks, lift, blocks.get(0).embedding().host().copy());
    for (Block block : blocks) {
      block.fixed = fixed;
    }
  }

  /** Throws if the items were fixed for another model than the present one. */
  final void requireValidFixing() {
    if (fixed != null && !fixed.model().equals(embedding.host().copy())) {
      throw new IllegalStateException(
          "The model has changed since fix(), so the fixed items may have cut off its optimum."
              + " Call fix() again, or unfix(), and then solve.");
    }
  }

  /**
   * Returns the plan of a solution. Where the user has never had an overflow variable in hand,
   * nothing keeps the plan from the cheapest purchases, which a solver may not have reached.
   */
  final Plan read(IntFunction<? extends Number> columnValues) {
    return embedding.plan(columnValues, overflowIsHandedOut);
  }

  /** Returns the program's variable for a purchase, which is about to be handed to the user. */
  final int overflowVariable(int scenario, int period) {
    requireOneSupply();
    int variable = embedding.program().overflowVariable(scenario, period);
    overflowIsHandedOut = true;
    return variable;
  }

  /** Returns the same for an instance with one scenario. */
  final int overflowVariable(int period) {
    requireOneSupply();
    if (instance().scenarios().size() > 1) {
      throw new IllegalStateException(
          "Each scenario has its own overflow. Call overflow(scenario, period).");
    }
    return overflowVariable(0, period);
  }

  /** Returns the index, if it is that of an item. */
  final int checkedItem(int item) {
    if (item < 0 || item >= instance().itemCount()) {
      throw new IndexOutOfBoundsException(
          "There is no item %s. The block has %s items, indexed from 0."
              .formatted(item, instance().itemCount()));
    }
    return item;
  }

  /** Returns the index, if it is that of an item which one Boolean decides. */
  final int checkedSingleItem(int item) {
    if (instance().quantity(checkedItem(item)) > 1) {
      throw new IllegalStateException(
          "The item \"%s\" has %s copies, so no Boolean decides it. Call copies(...) for their number."
              .formatted(instance().id(item), instance().quantity(item)));
    }
    return item;
  }

  /** Throws unless there are blocks, none of them twice, and all in one model. */
  @SuppressWarnings("ReferenceEquality") // A model is known by its identity.
  static void requireOneModel(List<? extends Block> blocks) {
    if (blocks.isEmpty() || blocks.stream().distinct().count() < blocks.size()) {
      throw new IllegalArgumentException("Give at least one block, and each only once.");
    }
    Object model = blocks.get(0).embedding().host().identity();
    if (blocks.stream().anyMatch(block -> block.embedding().host().identity() != model)) {
      throw new IllegalArgumentException(
          "The blocks are in different models. Give those of one model.");
    }
  }

  /** Returns the user's variables by item index, having checked all of them. */
  static <V> Map<Integer, V> byItem(
      Instance instance, Map<String, ? extends V> variables, Predicate<V> isOwnBoolean) {
    Map<Integer, V> byItem = new HashMap<>();
    variables.forEach(
        (id, variable) -> {
          if (!isOwnBoolean.test(variable)) {
            throw new IllegalArgumentException(
                "The variable for \"%s\" is not a Boolean of this model. Give one that is."
                    .formatted(id));
          }
          int item = indexOf(instance, id);
          if (instance.quantity(item) > 1) {
            throw new IllegalArgumentException(
                ("The item \"%s\" has %s copies, which a Boolean cannot count. Leave it out, and"
                        + " put your constraints on copies(...).")
                    .formatted(id, instance.quantity(item)));
          }
          byItem.put(item, variable);
        });
    return byItem;
  }

  static int indexOf(Instance instance, String id) {
    return instance
        .indexOf(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No item has the id \"" + id + "\". Use the ids of the block's instance."));
  }

  /** Logs a warning that the user may not think to ask for. */
  static void log(String warning) {
    System.getLogger(Block.class.getPackageName()).log(System.Logger.Level.WARNING, warning);
  }

  private void requireOneSupply() {
    if (instance().has(Feature.PRODUCTS)) {
      throw new IllegalStateException(
          "This block has products, each with its own overflow. To constrain purchases, add a block"
              + " for each Product.instance(), and state the limits and rules in your model.");
    }
  }

  private void requireSameInstance(Result result) {
    if (!result.plan().instance().equals(instance())) {
      throw new IllegalArgumentException(
          "The result is for another instance. Solve the instance of this block.");
    }
  }
}
