package org.mpknap.formats.internal.table;

import static java.util.stream.Collectors.joining;
import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.supply.SupplyTable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/**
 * Finds the columns in which bids and supply name their products: the two that share most names.
 */
final class ProductColumns {
  /** A column of the bids and one of the supply. */
  private record Pair(ColumnView asked, ColumnView offered, int sharedNames) {
    boolean haveOneHeader() {
      return Vocabulary.key(asked.name()).equals(Vocabulary.key(offered.name()));
    }

    /** The less the headers say, the more names it takes. */
    boolean areProducts() {
      if (isProduct(asked) && isProduct(offered)) {
        return sharedNames > 0 || (isSurelyProduct(asked) && isSurelyProduct(offered));
      }
      return sharedNames > 1 && (isProduct(asked) || isProduct(offered));
    }
  }

  private ProductColumns() {}

  /** Returns what the bids may mean by a product, as {@linkplain Words#identity identities}. */
  static Set<String> namedBy(HeaderRow bids) {
    int[] rows = IntStream.range(bids.firstRowBelow(), bids.sheet().rowCount()).toArray();
    Set<String> names = new HashSet<>();
    bids.where(ProductColumns::isProduct)
        .forEach(column -> names.addAll(names(bids.view(column), rows)));
    return names;
  }

  /** Gives both columns their role, and returns whether there are such. */
  static boolean find(BidTable bids, SupplyTable supply, Consumer<String> warnings) {
    HeaderRow header = bids.columns().header();
    List<Pair> pairs = pairs(bids, supply);
    Pair best =
        pairs.stream()
            .filter(Pair::areProducts)
            .max(Comparator.comparingInt(Pair::sharedNames).thenComparing(Pair::haveOneHeader))
            .orElse(null);
    boolean isNamed = header.options().names(ColumnRole.PRODUCT);
    if (best == null && isNamed) {
      HeaderRow lacking = header.has(ColumnRole.PRODUCT) ? supply.columns().header() : header;
      throw lacking.error(
          "there is no column for the product, which the other table has."
              + " Give both the same header, or leave out "
              + Flag.COLUMN
              + " product.");
    }
    if (best == null) {
      warnOfFurtherKeys(bids, supply, warnings);
      return false;
    }
    int offered = best.offered().index();
    if (best.sharedNames() == 0 && !best.haveOneHeader() && !isNamed) {
      // Bread and rolls may well share a supply of flour.
      warnings.accept(
          ("%s: %s names none of the supply's %s, so all bids share all supply. Correct the "
                  + "names, or confirm that with %s product=.")
              .formatted(
                  header.sheet().place(),
                  quote(best.asked().name()),
                  BadInput.quoteAll(supply.cells().sheet().distinct(supply.rows(), offered)),
                  Flag.COLUMN));
      supply.columns().excuse(offered);
      return false;
    }
    // The pair stands for the last key that the options name.
    List<String> keys = header.options().keys();
    for (String key : keys.subList(0, Math.max(0, keys.size() - 1))) {
      if (header.columnsCalled(key).noneMatch(column -> column == best.asked().index())
          && supply.columns().header().columnsCalled(key).noneMatch(column -> column == offered)) {
        bids.columns().put(ColumnRole.PRODUCT, header.require(key));
        supply.columns().put(ColumnRole.PRODUCT, supply.columns().header().require(key));
      }
    }
    bids.columns().put(ColumnRole.PRODUCT, best.asked().index());
    supply.columns().put(ColumnRole.PRODUCT, offered);
    warnOfFurtherKeys(bids, supply, warnings);
    return true;
  }

  /** Stock may be kept apart by any column that both tables have, with entries in common. */
  private static void warnOfFurtherKeys(
      BidTable bids, SupplyTable supply, Consumer<String> warnings) {
    ColumnMap columns = supply.columns();
    if (columns.header().isNamed(ColumnRole.PRODUCT) && !columns.has(ColumnRole.PRODUCT)) {
      return;
    }
    for (ColumnView offered : columns.unusedViews()) {
      ColumnView asked =
          bids.columns()
              .header()
              .view(
                  bids.columns()
                      .firstUnused(
                          column ->
                              Vocabulary.key(column.name())
                                  .equals(Vocabulary.key(offered.name()))));
      if (asked.name().isEmpty() || !couldBeKey(offered)) {
        continue;
      }
      Set<String> arriving = names(offered, supply.rows());
      Set<String> wanted = names(asked, bids.rows());
      if (!Collections.disjoint(arriving, wanted) && Sets.union(arriving, wanted).size() > 1) {
        String flags =
            Stream.concat(columns.all(ColumnRole.PRODUCT).stream(), Stream.of(offered.index()))
                .sorted()
                .map(column -> columns.header().flag(ColumnRole.PRODUCT, column))
                .collect(joining(" "));
        warnings.accept(
            columns.ignoring(
                offered.index(),
                "The bids have it too. If each entry has its own stock, give " + flags + "."));
        columns.excuse(offered.index());
      }
    }
  }

  private static boolean couldBeKey(ColumnView column) {
    return !column.holdsDates()
        && !column.isCalled(Term.STATUS, Term.LEAD_TIME)
        && (!column.hasWord(Term.REMARK) || column.isCalled(Term.CUSTOMER))
        && Stream.of(ColumnRole.PERIOD, ColumnRole.YEAR, ColumnRole.LINE)
            .noneMatch(column::suggests);
  }

  static Set<String> names(ColumnView column, int[] rows) {
    return column.header().sheet().distinct(rows, column.index()).stream()
        .map(Words::identity)
        .collect(Collectors.toSet());
  }

  private static List<Pair> pairs(BidTable bids, SupplyTable supply) {
    List<Pair> pairs = new ArrayList<>();
    for (ColumnView offered : candidates(supply.columns())) {
      Set<String> arriving = names(offered, supply.rows());
      for (ColumnView asked : candidates(bids.columns())) {
        pairs.add(
            new Pair(
                asked, offered, Sets.intersection(arriving, names(asked, bids.allRows())).size()));
      }
    }
    return pairs;
  }

  /** Returns the filled columns that are called products, or else could hold their names. */
  private static List<ColumnView> candidates(ColumnMap columns) {
    HeaderRow header = columns.header();
    Stream<ColumnView> others =
        columns.unusedViews().stream()
            .filter(column -> !header.isNamed(ColumnRole.PRODUCT) && couldHoldNames(column));
    return Stream.concat(header.where(ProductColumns::isProduct).stream().map(header::view), others)
        .distinct()
        .filter(column -> column.holds(Content.ANYTHING))
        .toList();
  }

  private static boolean couldHoldNames(ColumnView column) {
    return !column.holds(Content.TIME)
        && !column.holds(Content.YES_OR_NO)
        && !column.isCalled(Term.STATUS, Term.REMARK);
  }

  /** An "Item" of 10, 20 and 30 is an order's line. */
  private static boolean isProduct(ColumnView column) {
    return isSurelyProduct(column)
        || ((column.canHave(ColumnRole.PRODUCT)
                || column.header().behindPrefix(ColumnRole.PRODUCT).contains(column.index()))
            && !column.sample().allMatch(text -> text.matches("0*\\d{1,3}")));
  }

  private static boolean isSurelyProduct(ColumnView column) {
    return column.rank(ColumnRole.PRODUCT) <= 0;
  }
}
