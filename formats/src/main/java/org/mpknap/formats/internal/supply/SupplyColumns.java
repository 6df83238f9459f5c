package org.mpknap.formats.internal.supply;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.words.Term;

/** Gives the columns of a table of supply their roles. */
public final class SupplyColumns {
  public static final ImmutableSet<ColumnRole> ROLES =
      Sets.immutableEnumSet(
          ColumnRole.PERIOD,
          ColumnRole.SUPPLY,
          ColumnRole.CAPACITY,
          ColumnRole.PENALTY_RATE,
          ColumnRole.SCENARIO,
          ColumnRole.PROBABILITY,
          ColumnRole.OPENING_STOCK,
          ColumnRole.STORAGE_LIMIT,
          ColumnRole.HOLDING_COST,
          ColumnRole.PURCHASE_CAP,
          ColumnRole.ORDER_COST,
          ColumnRole.PRICE_BREAK,
          ColumnRole.UNIT,
          ColumnRole.CURRENCY,
          ColumnRole.PRODUCT,
          ColumnRole.YEAR);

  static final ImmutableList<ColumnRole> TERMS_OF_PURCHASE =
      ImmutableList.of(ColumnRole.PURCHASE_CAP, ColumnRole.ORDER_COST, ColumnRole.PRICE_BREAK);

  private final HeaderRow header;
  private final ColumnMap columns;

  private SupplyColumns(HeaderRow header) {
    this.header = header;
    this.columns = new ColumnMap(header);
  }

  public static ColumnMap of(HeaderRow header, Vocabulary vocabulary, ColumnMap bids) {
    return new SupplyColumns(header)
        .find(vocabulary, bids.header().view(bids.get(ColumnRole.DEADLINE)));
  }

  /** Returns the column that says how much there is. */
  static int amount(ColumnMap columns) {
    return Stream.of(ColumnRole.SUPPLY, ColumnRole.CAPACITY, ColumnRole.OPENING_STOCK)
        .filter(columns::has)
        .findFirst()
        .map(columns::get)
        .orElse(-1);
  }

  private ColumnMap find(Vocabulary vocabulary, ColumnView deadline) {
    columns.put(ColumnRole.PERIOD, findPeriod(deadline));
    findSupplyAndCapacity();
    findOpeningStock();
    if (amount(columns) < 0) {
      findSupplyOtherwise(new SupplyPerColumn(header, vocabulary).candidates());
    }
    if (header.options().penaltyRate() == null && !listsPurchases()) {
      columns.find(ColumnRole.PENALTY_RATE);
    }
    columns.find(
        ColumnRole.SCENARIO,
        ColumnRole.PROBABILITY,
        ColumnRole.STORAGE_LIMIT,
        ColumnRole.HOLDING_COST);
    findTermsOfPurchase();
    columns.findUnitAndCurrency(amount(columns));
    if (columns.has(ColumnRole.PROBABILITY)) {
      columns.require(ColumnRole.SCENARIO);
    }
    if (!columns.has(ColumnRole.PERIOD) && !isStockList()) {
      columns.put(ColumnRole.PERIOD, columns.guessBehindPrefix(ColumnRole.PERIOD));
      columns.require(ColumnRole.PERIOD);
    }
    return columns;
  }

  /** Of a week's number and its date, takes what is most like the bids' deadlines. */
  private int findPeriod(ColumnView deadline) {
    ColumnRole role = ColumnRole.PERIOD;
    Grain grain = Grain.inHeader(deadline.name());
    List<Integer> found =
        header.where(column -> column.canHave(role) && column.rank(role) < Vocabulary.WEAK);
    found = preferring(found, column -> header.view(column).holdsDates() == deadline.holdsDates());
    found =
        preferring(found, column -> grain != null && grain == Grain.inHeader(header.name(column)));
    return found.isEmpty()
        ? header.findRequired(role)
        : header.only(role, header.surest(role, found));
  }

  private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> wish) {
    return columns.stream().anyMatch(wish) ? columns.stream().filter(wish).toList() : columns;
  }

  /** An option that names one of the two rules out the other, and "Capacity" rules out "Output". */
  private void findSupplyAndCapacity() {
    boolean supplyNamed = header.isNamed(ColumnRole.SUPPLY);
    boolean capacityNamed = header.isNamed(ColumnRole.CAPACITY);
    boolean isOutranked =
        header.bestRank(ColumnRole.CAPACITY) < Vocabulary.WEAK
            && header.bestRank(ColumnRole.SUPPLY) >= Vocabulary.WEAK;
    if (supplyNamed || !(capacityNamed || isOutranked)) {
      columns.find(ColumnRole.SUPPLY);
    }
    if (capacityNamed || !supplyNamed) {
      columns.find(ColumnRole.CAPACITY);
    }
  }

  /**
   * A bare "Stock" beside the supply is as likely what is left at the end, unless only the first
   * row has it. And a cumulative capacity may have counted any stock already.
   */
  private void findOpeningStock() {
    ColumnRole role = ColumnRole.OPENING_STOCK;
    int stock = header.find(role);
    int first = header.firstRowBelow();
    boolean isOnlyInFirstRow =
        first + 1 < header.sheet().rowCount()
            && header.sample(stock).boxed().toList().equals(List.of(first));
    boolean isOpening =
        header.rank(stock, role) % Vocabulary.AFTER_ALL_OTHERS == 0 || isOnlyInFirstRow;
    if (header.isNamed(role)
        || amount(columns) < 0
        || (isOpening && !columns.has(ColumnRole.CAPACITY))) {
      columns.put(role, stock);
    }
  }

  /**
   * On a list of purchase orders, a bare "Rate" is what has been paid, and no right to buy more.
   */
  private boolean listsPurchases() {
    return !header.isNamed(ColumnRole.PENALTY_RATE)
        && header.key(header.first(ColumnRole.PENALTY_RATE)).equals("rate")
        && header.findCalled(Term.PURCHASE_ORDER) >= 0;
  }

  /** Takes the headers of the columns of numbers that have no role. */
  private void findSupplyOtherwise(List<String> candidates) {
    boolean mayGoByUnit = candidates.size() == 1 && !header.isNamed(ColumnRole.SUPPLY);
    columns.putFirst(
        ColumnRole.SUPPLY,
        () -> header.findRequired(ColumnRole.SUPPLY),
        () -> mayGoByUnit ? columns.onlyMeasured() : -1,
        () ->
            header.behindPrefix(ColumnRole.SUPPLY).size() == 1
                ? columns.guessBehindPrefix(ColumnRole.SUPPLY)
                : -1);
    columns.require(ColumnRole.SUPPLY);
    if (!columns.has(ColumnRole.SUPPLY) && candidates.size() > 1) {
      columns.ask(
          "If each column is a scenario, give %s %s."
              .formatted(Flag.SCENARIO_COLUMNS, BadInput.shellWord(String.join(",", candidates))));
    }
  }

  /**
   * Where nothing can be bought, a "Fixed cost" is the supply's own, and no decision changes it.
   */
  private void findTermsOfPurchase() {
    boolean canBuy = columns.has(ColumnRole.PENALTY_RATE) || header.options().penaltyRate() != null;
    for (ColumnRole role : TERMS_OF_PURCHASE) {
      if (canBuy && role == ColumnRole.PRICE_BREAK && !header.isNamed(role)) {
        header.where(column -> column.canHave(role)).forEach(column -> columns.put(role, column));
      } else if (canBuy || header.isNamed(role)) {
        columns.find(role);
      }
    }
  }

  /**
   * Stock on hand needs no periods. Nor does a lone amount or a list of products or scenarios,
   * unless it seems to have some: dates, or numbers beside a name that repeats.
   */
  private boolean isStockList() {
    int amount = amount(columns);
    if (amount == columns.get(ColumnRole.OPENING_STOCK) || header.isNamed(ColumnRole.PERIOD)) {
      return amount >= 0;
    }
    ColumnView key =
        header.view(Math.max(header.first(ColumnRole.PRODUCT), columns.get(ColumnRole.SCENARIO)));
    boolean repeats = key.index() < 0 || key.sample().distinct().count() < key.sample().count();
    boolean hasTimes =
        columns.firstUnused(
                column ->
                    !column.canHave(ColumnRole.PRODUCT)
                        && !column.isCalled(Term.SOURCE)
                        && column.holds(Content.TIME)
                        && (repeats || column.holdsCalendar()))
            >= 0;
    return !hasTimes && (key.index() >= 0 || header.sample(amount).count() == 1);
  }
}
