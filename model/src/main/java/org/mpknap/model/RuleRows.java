package org.mpknap.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.IntegerProgram.Row;

/**
 * The rows that state the rules in an {@link IntegerProgram}, and the binaries that they need.
 *
 * <p>Each side of a sum is a row, the lower one negated. Items that go together are each at most
 * the next, and the next at most they. A requirement has a row for each pair of items, which is far
 * tighter than their sum. Where pairs would outnumber the items, or a required item has copies, a
 * binary stands between the two lists.
 */
final class RuleRows {
  /** A row in short, from which it is written out on demand. */
  private sealed interface Outline permits Side, Link {}

  /** The upper side of a sum if the sign is 1, and the lower if it is -1. */
  private record Side(int rule, int sign) implements Outline {}

  /** The row {@code bounded <= factor * bounding}, which has this number within its rule. */
  private record Link(int rule, int number, int bounded, long factor, int bounding)
      implements Outline {}

  private final ScaledInstance scaled;
  private final ScaledRules rules;
  private final int first;
  private final List<Outline> outlines = new ArrayList<>();
  private final List<Integer> rulesOfBinaries = new ArrayList<>();
  private int linksOfRule;

  /** States the rules. The first binary is the program's variable {@code first}. */
  RuleRows(ScaledInstance scaled, int first) {
    this.scaled = scaled;
    this.first = first;
    rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      linksOfRule = 0;
      switch (rules.kind(rule)) {
        case SUM -> addSum(rule);
        case TOGETHER -> addTogether(rule);
        case REQUIRE -> addRequirement(rule);
      }
    }
  }

  int variableCount() {
    return rulesOfBinaries.size();
  }

  String name(int variable) {
    return "any_" + stem(rulesOfBinaries.get(variable - first));
  }

  int rowCount() {
    return outlines.size();
  }

  Row row(int index) {
    if (outlines.get(index) instanceof Link link) {
      return Row.ofRule(stem(link.rule()) + "_" + link.number(), 2, 0, link.rule(), 0)
          .plus(link.bounded(), 1)
          .plus(link.bounding(), -link.factor());
    }
    Side side = (Side) outlines.get(index);
    int rule = side.rule();
    Row row =
        Row.ofRule(
            stem(rule) + (side.sign() > 0 ? "_max" : "_min"),
            rules.end(rule) - rules.start(rule),
            side.sign() > 0 ? rules.atMost(rule) : -rules.atLeast(rule),
            rule,
            rules.scale(rule));
    for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
      if (rules.weight(entry) != 0) {
        row.plus(rules.item(entry), side.sign() * rules.weight(entry));
      }
    }
    return row;
  }

  /** Sets the binaries' values from those of the items. */
  void fill(long[] values) {
    for (int index = 0; index < rulesOfBinaries.size(); index++) {
      for (int item : itemsOf(rulesOfBinaries.get(index), 1)) {
        values[first + index] |= Long.signum(values[item]);
      }
    }
  }

  private void addSum(int rule) {
    if (rules.atLeast(rule) != ScaledRules.NO_MINIMUM) {
      outlines.add(new Side(rule, -1));
    }
    if (rules.atMost(rule) != ScaledInstance.UNLIMITED) {
      outlines.add(new Side(rule, 1));
    }
  }

  private void addTogether(int rule) {
    for (int entry = rules.start(rule) + 1; entry < rules.end(rule); entry++) {
      link(rule, rules.item(entry - 1), 1, rules.item(entry));
      link(rule, rules.item(entry), 1, rules.item(entry - 1));
    }
  }

  private void addRequirement(int rule) {
    int[] required = itemsOf(rule, -1);
    int[] items = itemsOf(rule, 1);
    if ((long) items.length * required.length > items.length + required.length
        || IntStream.of(required).anyMatch(item -> scaled.quantity(item) > 1)) {
      int binary = first + rulesOfBinaries.size();
      rulesOfBinaries.add(rule);
      for (int item : required) {
        link(rule, binary, 1, item);
      }
      required = new int[] {binary};
    }
    for (int item : items) {
      for (int needed : required) {
        if (item != needed) {
          link(rule, item, scaled.quantity(item), needed);
        }
      }
    }
  }

  private void link(int rule, int bounded, long factor, int bounding) {
    outlines.add(new Link(rule, ++linksOfRule, bounded, factor, bounding));
  }

  /** Returns the items that require if the weight is 1, and the required ones if it is -1. */
  private int[] itemsOf(int rule, int weight) {
    return IntStream.range(rules.start(rule), rules.end(rule))
        .filter(entry -> rules.weight(entry) == weight)
        .map(rules::item)
        .toArray();
  }

  private static String stem(int rule) {
    return "rule" + (rule + 1);
  }
}
