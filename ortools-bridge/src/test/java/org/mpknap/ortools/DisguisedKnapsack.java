package org.mpknap.ortools;

import static org.mpknap.ortools.AlgebraicModel.INFINITY;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import org.mpknap.ortools.AlgebraicModel.Constraint;
import org.mpknap.ortools.AlgebraicModel.Row;
import org.mpknap.ortools.AlgebraicModel.Sum;

/** A small random multiperiod knapsack, in one of the ways in which modellers write it. */
final class DisguisedKnapsack {
  /** What an instance can state, and ways of stating it. */
  enum Trait {
    PURCHASES,
    RISING_RATES,
    FIXED_COSTS,
    STORAGE,
    HOLDING,
    COPIES,
    WHOLE_ORDERS,
    RULES,
    NO_DELIVERY,
    CUMULATIVE,
    EQUALITIES,
    WASTE,
    LOADS,
    OBJECTIVE_COLUMN,
    BOUNDS_AS_ROWS,
    SHIFTS,
    NEGATIONS
  }

  /** What makes the model another problem. */
  enum NearMiss {
    NONE,
    CHANGED_COEFFICIENT,
    DECAY,
    BACKLOG,
    BUDGET,
    SHARED_STORE,
    BOUNDED_SALE,
    NO_DISCARDING,
    LEAST_ORDER
  }

  /** The end of a range that merely holds an amount, where a model needs one. */
  private static final int AMPLE = 400;

  final AlgebraicModel model = new AlgebraicModel();
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final int periods;
  final int products;
  final int scenarios;

  private final Random random;
  private final boolean isWhole;
  private final NearMiss miss;
  private final List<Sum> binaries = new ArrayList<>();
  private final List<Sum> firstStocks = new ArrayList<>();
  private final List<Sum> purchases = new ArrayList<>();

  /** Draws a model; if it is whole, then all its columns are whole and bounded. */
  DisguisedKnapsack(Random random, boolean isWhole, NearMiss miss) {
    this.random = random;
    this.isWhole = isWhole;
    this.miss = miss;
    drawTraits();
    periods = random.nextInt(3, 5);
    products = random.nextInt(3) == 0 ? 2 : 1;
    scenarios = has(Trait.PURCHASES) && random.nextBoolean() ? random.nextInt(2, 4) : 1;
    int[] weights = random.ints(scenarios, 1, 4).toArray();
    for (int product = 0; product < products; product++) {
      addProduct(weights);
    }
    for (int rule = has(Trait.RULES) ? random.nextInt(1, 4) : 0; rule > 0; rule--) {
      addRule();
    }
    if (miss == NearMiss.BUDGET || miss == NearMiss.SHARED_STORE) {
      model.add(Sum.of(miss == NearMiss.BUDGET ? purchases : firstStocks), -INFINITY, 4);
    }
    model.objective = model.objective.plus(random.nextInt(3) * random.nextInt(-200, 50));
    if (has(Trait.OBJECTIVE_COLUMN)) {
      Sum total = model.column(isWhole ? -1e6 : -INFINITY, isWhole ? 1e6 : INFINITY, isWhole);
      model.add(total.plus(-1, model.objective), random.nextBoolean() ? 0 : -INFINITY, 0);
      model.objective = total;
    }
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public String toString() {
    return "%s %s, %s periods, %s products, %s scenarios"
        .formatted(miss, traits, periods, products, scenarios);
  }

  private void drawTraits() {
    Arrays.stream(Trait.values()).filter(any -> random.nextInt(3) == 0).forEach(traits::add);
    if (has(Trait.RISING_RATES) || miss == NearMiss.BUDGET || miss == NearMiss.LEAST_ORDER) {
      traits.add(Trait.PURCHASES);
    }
    if (has(Trait.CUMULATIVE) && miss.compareTo(NearMiss.CHANGED_COEFFICIENT) <= 0) {
      traits.removeAll(List.of(Trait.STORAGE, Trait.HOLDING, Trait.WASTE));
    } else {
      traits.remove(Trait.CUMULATIVE);
    }
    if (miss == NearMiss.NO_DISCARDING) {
      traits.addAll(List.of(Trait.EQUALITIES, Trait.STORAGE));
      traits.remove(Trait.WASTE);
    } else if (has(Trait.EQUALITIES) && has(Trait.STORAGE)) {
      traits.add(Trait.WASTE);
    }
  }

  /** One period of a product, as all its scenarios have it. */
  private record Period(Sum load, int rate, int fixedCost, int length, int store, int holding) {}

  private void addProduct(int[] weights) {
    List<Sum> earlier = List.copyOf(binaries);
    List<Period> all = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      Sum load = Sum.ZERO;
      for (int item = 0; item < 3; item++) {
        load = load.plus(2 + item + 3 * random.nextInt(3), item(item == 0));
      }
      if (has(Trait.WHOLE_ORDERS) && !earlier.isEmpty()) {
        load = load.plus(random.nextInt(1, 5), earlier.get(t));
      }
      all.add(
          new Period(
              has(Trait.LOADS) ? named(load) : load,
              random.nextInt(2, 7),
              random.nextInt(1, 9),
              random.nextInt(2, 6),
              random.nextInt(2, 7),
              has(Trait.HOLDING) ? random.nextInt(3) : 0));
    }
    Arrays.stream(weights).forEach(weight -> addScenario(all, weight));
  }

  private void addScenario(List<Period> all, int weight) {
    int dry = has(Trait.NO_DELIVERY) ? random.nextInt(1, periods) : -1;
    int odd = random.nextInt(periods);
    Sum carried = Sum.ZERO;
    for (int t = 0; t < periods; t++) {
      Period period = all.get(t);
      Sum excess = period.load().plus(-1, buy(period, weight)).plus(1, carried);
      excess = excess.plus(t == dry ? 0 : -random.nextInt(5, 9));
      if (has(Trait.CUMULATIVE)) {
        carried = excess;
        excess = has(Trait.EQUALITIES) ? excess.plus(1, amount(INFINITY)) : excess;
      } else {
        Sum stock = amount(has(Trait.STORAGE) ? period.store() : INFINITY);
        stock = miss == NearMiss.BACKLOG && t == odd ? stock.plus(-1, cost(2, amount(5))) : stock;
        firstStocks.addAll(t == 0 ? List.of(stock) : List.of());
        cost(weight * period.holding(), stock);
        double decay = miss != NearMiss.DECAY ? 1 : isWhole ? 2 : 1.25;
        excess = excess.plus(decay, stock);
        excess = has(Trait.WASTE) ? excess.plus(1, amount(INFINITY)) : excess;
        carried = Sum.ZERO.plus(-1, stock);
      }
      if (t == odd && miss == NearMiss.CHANGED_COEFFICIENT) {
        excess = excess.plus(random.nextBoolean() ? 1 : -1, binaries.get(0));
      } else if (t == odd && miss == NearMiss.BOUNDED_SALE) {
        excess = excess.plus(1, cost(-random.nextInt(1, 6), amount(random.nextInt(2, 30))));
      }
      model.add(excess, has(Trait.EQUALITIES) ? 0 : -INFINITY, 0);
    }
  }

  /** Returns a period's purchase. With fixed costs, its second tier is the cheaper. */
  private Sum buy(Period period, int weight) {
    if (!has(Trait.PURCHASES)) {
      return Sum.ZERO;
    }
    boolean hasTiers = has(Trait.RISING_RATES) || has(Trait.FIXED_COSTS);
    Sum first =
        cost(
            weight * period.rate(),
            hasTiers ? model.column(0, period.length(), isWhole) : amount(INFINITY));
    Sum bought = first;
    if (has(Trait.FIXED_COSTS)) {
      Sum second = cost(weight * (period.rate() - 1), amount(INFINITY));
      Sum orders = cost(weight * period.fixedCost(), model.column(0, 1, true));
      Sum isFull = model.column(0, 1, true);
      model.add(new Row(first, -INFINITY, 0, orders.not()));
      model.add(first.plus(-period.length(), isFull), 0, INFINITY);
      model.add(second.plus(-9, isFull), -INFINITY, 0);
      bought = first.plus(1, second);
    } else if (hasTiers) {
      bought = first.plus(1, cost(weight * (period.rate() + 2), amount(INFINITY)));
    }
    if (miss == NearMiss.LEAST_ORDER) {
      Sum orders = model.column(0, 1, true);
      model.add(first.plus(-20, orders), -INFINITY, 0);
      model.add(first.plus(-random.nextInt(1, 3), orders), 0, INFINITY);
    }
    purchases.add(bought);
    return bought;
  }

  private void addRule() {
    Collections.shuffle(binaries, random);
    List<Sum> three = List.copyOf(binaries.subList(0, 3));
    Sum count = Sum.of(three);
    Sum first = three.get(0);
    Sum others = count.plus(-1, first);
    switch (random.nextInt(10)) {
      case 0 -> addLogic(three, CpModel::addAtMostOne, Row.atMost(count, 1));
      case 1 -> addLogic(three, CpModel::addBoolOr, new Row(count, 1, INFINITY, null));
      case 2 -> addLogic(three, CpModel::addExactlyOne, new Row(count, 1, 1, null));
      case 3 ->
          addLogic(
              three,
              (cp, x) -> cp.addBoolAnd(new Literal[] {x[1], x[2].not()}).onlyEnforceIf(x[0]),
              Row.atMost(first.plus(-1, three.get(1)), 0),
              Row.atMost(first.plus(1, three.get(2)), 1));
      case 4 -> model.add(count.plus(12, first).plus(10, others), -INFINITY, 23);
      case 5 -> model.add(new Row(others, -INFINITY, 1, first));
      case 6 -> model.add(first.plus(-1, three.get(1)), 0, 0);
      case 7 -> model.add(others.plus(-1, cost(random.nextInt(-15, 15), binary())), 0, 0);
      case 8 ->
          addMaximum(
              cost(random.nextInt(1, 20), binary()),
              three.get(0),
              three.get(1),
              (cp, x) -> cp.addMaxEquality(x[0], new Literal[] {x[1], x[2]}));
      default ->
          addMaximum(
              cost(random.nextInt(-15, 15), binary()).not(),
              three.get(0).not(),
              three.get(1).not(),
              random.nextBoolean()
                  ? (cp, x) -> cp.addMinEquality(x[0].not(), new Literal[] {x[1].not(), x[2].not()})
                  : (cp, x) -> cp.addMultiplicationEquality(x[0].not(), x[1].not(), x[2].not()));
    }
  }

  private void addMaximum(Sum target, Sum one, Sum other, BiConsumer<CpModel, Literal[]> inCpSat) {
    addLogic(
        List.of(target, one, other),
        inCpSat,
        Row.atMost(one.plus(-1, target), 0),
        Row.atMost(other.plus(-1, target), 0),
        Row.atMost(target.plus(-1, one).plus(-1, other), 0));
  }

  private void addLogic(List<Sum> literals, BiConsumer<CpModel, Literal[]> inCpSat, Row... rows) {
    model.constraints.add(new Constraint(List.of(rows), literals, inCpSat));
  }

  private Sum item(boolean mayHaveCopies) {
    if (mayHaveCopies && has(Trait.COPIES)) {
      return cost(-random.nextInt(5, 30), ranging(random.nextInt(2, 4), true));
    }
    binaries.add(binary());
    return cost(-random.nextInt(5, 30), binaries.get(binaries.size() - 1));
  }

  private Sum binary() {
    Sum column = model.column(0, 1, true);
    return has(Trait.NEGATIONS) && random.nextBoolean() ? column.not() : column;
  }

  private Sum named(Sum sum) {
    Sum name = amount(INFINITY);
    model.add(name.plus(-1, sum), 0, 0);
    return name;
  }

  private Sum amount(double most) {
    return ranging(isWhole ? Math.min(most, AMPLE) : most, isWhole);
  }

  /** Returns what ranges from 0 to the most. A shift is a safety stock, or a least order. */
  private Sum ranging(double most, boolean whole) {
    int shift = has(Trait.SHIFTS) ? random.nextInt(4) : 0;
    if (!has(Trait.BOUNDS_AS_ROWS)) {
      return model.column(shift, shift + most, whole).plus(-shift);
    }
    Sum column = model.column(isWhole ? -999 : -INFINITY, isWhole ? 999 : INFINITY, whole);
    model.add(column, shift, shift + most);
    return column.plus(-shift);
  }

  private Sum cost(double rate, Sum sum) {
    model.objective = model.objective.plus(-rate, sum);
    return sum;
  }
}
