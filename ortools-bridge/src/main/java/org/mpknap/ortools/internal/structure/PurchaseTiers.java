package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.Balance.Flow;

/**
 * Reads one period's purchases as tiers. Columns without a binary fill in the order of their rates.
 * With binaries they must be in the incremental formulation: a binary opens a group of columns, and
 * can be 1 only if the group before is full.
 */
final class PurchaseTiers {
  static final int NO_BINARY = -1;

  /**
   * Purchases that one binary opens, or that none does.
   *
   * @param most by column, in the column's own unit
   */
  record Group(int binary, List<Flow> purchases, Map<Integer, Double> most) {}

  private final WorkingModel model;
  private final Map<Integer, Double> most = new HashMap<>();
  private final Map<Integer, List<Flow>> opened = new HashMap<>();
  // By binary: the columns that must be full, and how much it demands of each.
  private final Map<Integer, Map<Integer, Double>> filled = new HashMap<>();
  private final Set<Integer> switchRows = new HashSet<>();

  private PurchaseTiers(WorkingModel model, List<Flow> purchases) {
    this.model = model;
    purchases.forEach(this::readSwitches);
  }

  /**
   * Returns the groups in the order in which they fill, and takes their binaries and rows out of
   * the model. Binaries of any other pattern stay in it, and the purchases are then one group.
   */
  static List<Group> take(WorkingModel model, List<Flow> purchases) {
    PurchaseTiers tiers = new PurchaseTiers(model, purchases);
    List<Group> groups = tiers.inOrder();
    if (groups.size() < tiers.opened.size() || !tiers.ownsItsBinaries()) {
      return List.of(new Group(NO_BINARY, purchases, tiers.most));
    }
    tiers.switchRows.forEach(row -> model.rows[row] = WorkingModel.STATED);
    for (Group group : groups) {
      if (group.binary() != NO_BINARY) {
        model.roles[group.binary()] = WorkingModel.Role.SUPPLY;
      }
    }
    return groups;
  }

  /**
   * Returns whether the row holds an amount above or below a multiple of a binary without a reward.
   */
  static boolean isSwitch(WorkingModel model, LinearRow row) {
    int[] columns = row.columns();
    if (columns.length != 2
        || row.coefficients()[0] * row.coefficients()[1] > 0
        || !((row.lower() == -INFINITY && row.upper() == 0)
            || (row.lower() == 0 && row.upper() == INFINITY))) {
      return false;
    }
    int binary = model.isBinary(columns[0]) ? 0 : 1;
    return model.isBinary(columns[binary])
        && model.gains[columns[binary]] <= 0
        && !model.isBinary(columns[1 - binary]);
  }

  private void readSwitches(Flow purchase) {
    int column = purchase.column();
    int opener = NO_BINARY;
    most.put(column, model.upper[column]);
    for (int index : model.rowsOf(column)) {
      LinearRow row = model.rows[index];
      if (isSwitch(model, row)) {
        LinearRow scaled = row.times(1 / row.coefficient(column));
        int binary = row.columns()[0] + row.columns()[1] - column;
        double multiple = -scaled.coefficient(binary);
        if (scaled.upper() == INFINITY) {
          // That a binary is 1 only if something is bought is no demand: it has no reward.
          if (multiple > 1 || !model.isWhole(column)) {
            filled
                .computeIfAbsent(binary, any -> new HashMap<>())
                .merge(column, multiple, Math::max);
          }
          switchRows.add(index);
        } else if (opener == NO_BINARY) {
          opener = binary;
          most.merge(column, multiple, Math::min);
          switchRows.add(index);
        }
      }
    }
    opened.computeIfAbsent(opener, any -> new ArrayList<>()).add(purchase);
  }

  /** Returns as many groups as follow each other. */
  private List<Group> inOrder() {
    List<Group> groups = new ArrayList<>();
    List<Flow> before = List.of();
    while (groups.size() < opened.size()) {
      List<Flow> full = before;
      var next = opened.entrySet().stream().filter(group -> follows(group.getKey(), full)).toList();
      if (next.size() != 1) {
        break;
      }
      before = next.get(0).getValue();
      groups.add(new Group(next.get(0).getKey(), before, most));
    }
    return groups;
  }

  private boolean follows(int binary, List<Flow> before) {
    Map<Integer, Double> demands = filled.getOrDefault(binary, Map.of());
    return demands.size() == before.size()
        && before.stream()
            .allMatch(
                purchase ->
                    WholeUnit.areSame(
                        demands.getOrDefault(purchase.column(), 0.0),
                        most.getOrDefault(purchase.column(), INFINITY)));
  }

  private boolean ownsItsBinaries() {
    return opened.keySet().containsAll(filled.keySet())
        && opened.keySet().stream()
            .filter(binary -> binary != NO_BINARY)
            .allMatch(
                binary ->
                    model.roles[binary] == WorkingModel.Role.OPEN
                        && Arrays.stream(model.rowsOf(binary)).allMatch(switchRows::contains));
  }
}
