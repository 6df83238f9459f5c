package org.mpknap.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.mpknap.formats.Column;
import org.mpknap.formats.Problem;

/** Tells the products of one table, which make one plan, from a file of separate instances. */
final class ProductGroups {
  private ProductGroups() {}

  static boolean areSeveral(List<Problem> problems) {
    return problems.size() > 1 && problems.get(0).product().isPresent();
  }

  /** Returns a file's problems as the groups that are solved and reported together. */
  static List<List<Problem>> grouped(List<Problem> problems) {
    return areSeveral(problems) ? List.of(problems) : Lists.partition(problems, 1);
  }

  static String title(List<Problem> group) {
    return areSeveral(group) ? group.get(0).file() : group.get(0).title();
  }

  /** Returns the flag that picks the first of several products. */
  static String flagForFirst(List<Problem> products) {
    Problem first = products.get(0);
    return first.columnUses().stream()
        .filter(
            use ->
                !use.table().equals("supply") && use.meaning().equals(Optional.of(Column.PRODUCT)))
        .map(use -> use.header() + "=" + first.cell(0, first.columns().indexOf(use.header())))
        .map(pick -> "--where " + (pick.matches("[\\w=.-]+") ? pick : '"' + pick + '"'))
        .collect(joining(" "));
  }
}
