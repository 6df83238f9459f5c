package org.mpknap.formats.internal.column;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.base.Strings;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;

/** The roles that one table's columns have been given. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box the columns.
public final class ColumnMap {
  private static final Set<String> PHYSICAL = Set.of("mass", "volume", "energy");

  private static final List<ColumnRole> NO_SIZES =
      List.of(
          ColumnRole.DEADLINE,
          ColumnRole.PERIOD,
          ColumnRole.LOT_SIZE,
          ColumnRole.STORAGE_LIMIT,
          ColumnRole.PURCHASE_CAP);

  /** Of these a table may well mean two at once, where it can mean only one size or deadline. */
  private static final List<ColumnRole> CUMULATIVE =
      List.of(
          ColumnRole.COMMITTED,
          ColumnRole.COPIES,
          ColumnRole.LOT_SIZE,
          ColumnRole.SUPPLY,
          ColumnRole.STORAGE_LIMIT,
          ColumnRole.HOLDING_COST,
          ColumnRole.PURCHASE_CAP,
          ColumnRole.ORDER_COST);

  private final HeaderRow header;
  private final ListMultimap<ColumnRole, Integer> columns = LinkedListMultimap.create();
  // By role, or -1. Quicker to ask than the multimap, as it is for each cell.
  private final int[] firstColumns = new int[ColumnRole.values().length];
  private final List<ColumnRole> missing = new ArrayList<>();
  private final List<String> questions = new ArrayList<>();
  private final BitSet consulted = new BitSet();
  private final BitSet excused = new BitSet();
  private final BitSet guessed = new BitSet();

  public ColumnMap(HeaderRow header) {
    this.header = header;
    Arrays.fill(firstColumns, -1);
  }

  public HeaderRow header() {
    return header;
  }

  /** Returns the role's column, or -1. */
  public int get(ColumnRole role) {
    return firstColumns[role.ordinal()];
  }

  public List<Integer> all(ColumnRole role) {
    return List.copyOf(columns.get(role));
  }

  public boolean has(ColumnRole role) {
    return get(role) >= 0;
  }

  /** Returns whether the role has a column, or the user has said that it has none. */
  public boolean isSettled(ColumnRole role) {
    return has(role) || header.isNamed(role);
  }

  /** Gives the role to the first column that one of the searches finds. */
  public void putFirst(ColumnRole role, IntSupplier... searches) {
    put(
        role,
        Stream.of(searches)
            .mapToInt(IntSupplier::getAsInt)
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(-1));
  }

  /** Gives a column a role; -1 stands for none. */
  public void put(ColumnRole role, int column) {
    if (column >= 0) {
      columns.put(role, column);
      firstColumns[role.ordinal()] = columns.get(role).get(0);
    }
  }

  /** Notes that the column, if it is one, is about to get its role on weak evidence. Returns it. */
  public int guess(int column) {
    if (column >= 0) {
      guessed.set(column);
    }
    return column;
  }

  /** Returns the unused column that has a name for the role behind a prefix, as a guess; or -1. */
  public int guessBehindPrefix(ColumnRole role) {
    return guess(
        header.only(
            role,
            header.behindPrefix(role).stream().filter(column -> roleOf(column) == null).toList()));
  }

  /** Returns whether the role's column rests on weak evidence. */
  public boolean isGuess(ColumnRole role) {
    return has(role)
        && !header.isNamed(role)
        && (guessed.get(get(role)) || header.isGuess(get(role), role));
  }

  /** Returns what to do about an unused column whose role an option has given to another. */
  public Optional<String> overruled(ColumnView column, int[] rows) {
    return CUMULATIVE.stream()
        .filter(
            role ->
                has(role)
                    && header.isOverruled(column.index(), role)
                    && !column.repeats(get(role), rows))
        .findFirst()
        .map(
            role ->
                "Only %s is read as %s. If both count, join them in one column."
                    .formatted(quote(header.name(get(role))), role.label()));
  }

  /** Gives each role the column that its header finds, unless that has a role already. */
  public void find(ColumnRole... roles) {
    for (ColumnRole role : roles) {
      put(
          role,
          header.only(
              role,
              header.candidates(role).stream().filter(column -> roleOf(column) == null).toList()));
    }
  }

  /**
   * Finds the columns of units and currencies. If the sizes' header has a unit, the former is
   * another's.
   */
  public void findUnitAndCurrency(int sizes) {
    if (header.units(sizes).measure() == null || header.isNamed(ColumnRole.UNIT)) {
      find(ColumnRole.UNIT);
      findByCells(
          ColumnRole.UNIT, unit -> !unit.isMoney(), unit -> PHYSICAL.contains(unit.dimension()));
    }
    find(ColumnRole.CURRENCY);
    findByCells(ColumnRole.CURRENCY, Unit::isMoney, unit -> unit.symbol().length() == 3);
  }

  /** A column of t and KG, or of EUR and USD, is known by its cells; one of S, M and L is not. */
  private void findByCells(ColumnRole role, Predicate<Unit> all, Predicate<Unit> some) {
    if (!has(role) && !header.isNamed(role)) {
      put(
          role,
          firstUnused(
              column ->
                  column
                          .sample()
                          .allMatch(
                              text ->
                                  UnitNames.known(text) != null && all.test(UnitNames.named(text)))
                      && column
                          .sample()
                          .anyMatch(
                              text -> text.length() > 1 && some.test(UnitNames.named(text)))));
    }
  }

  /**
   * Returns the only unused column of numbers whose header has a unit, as "Energy (MWh)" does, as a
   * guess; or -1.
   */
  public int onlyMeasured() {
    List<ColumnView> measured = unusedViews().stream().filter(ColumnMap::isMeasured).toList();
    return measured.size() == 1 ? guess(measured.get(0).index()) : -1;
  }

  private static boolean isMeasured(ColumnView column) {
    return column.units().measure() != null
        && column.units().per() == null
        && column.holds(Content.AMOUNT)
        && NO_SIZES.stream().noneMatch(column::canHave);
  }

  public void remove(ColumnRole role) {
    columns.removeAll(role);
    firstColumns[role.ordinal()] = -1;
  }

  /** Notes that the table needs the role, for {@link #complaint}. */
  public void require(ColumnRole role) {
    if (!has(role)) {
      missing.add(role);
    }
  }

  /** Notes something else that the table leaves open, for {@link #complaint}. */
  public void ask(String question) {
    questions.add(question);
  }

  /** Returns the message that names all missing columns and open questions, if there are any. */
  public Optional<String> complaint() {
    String asked = String.join(" ", questions);
    if (missing.isEmpty()) {
      return questions.isEmpty()
          ? Optional.empty()
          : Optional.ofNullable(header.error(asked).getMessage());
    }
    return Optional.of((header.missing(missing).getMessage() + " " + asked).strip());
  }

  /** Notes that a column, if it is one, needs no warning although it goes unused. */
  public void excuse(int column) {
    if (column >= 0) {
      excused.set(column);
    }
  }

  /** Returns the warning about an unused column. */
  public String ignoring(int column, String advice) {
    return "%s: the column %s is ignored. %s To leave it so, give %s."
        .formatted(
            header.sheet().place(),
            quote(header.name(column)),
            advice,
            Flag.IGNORE.with(header.name(column)));
  }

  /** Notes that an option picks rows or sets a limit by the column, so that it needs no warning. */
  public void consult(int column) {
    consulted.set(column);
  }

  /** Returns the column's role, if it has one. A product may also serve as an id or a line. */
  public @Nullable ColumnRole roleOf(int column) {
    if (columns.containsEntry(ColumnRole.PRODUCT, column)) {
      return ColumnRole.PRODUCT;
    }
    return columns.entries().stream()
        .filter(entry -> entry.getValue() == column)
        .map(Map.Entry::getKey)
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /** Returns the columns that have had no say, and that the user has not set aside. */
  private IntStream unused() {
    return header
        .columns()
        .filter(column -> roleOf(column) == null && !consulted.get(column) && !excused.get(column));
  }

  public List<ColumnView> unusedViews() {
    return unused().mapToObj(header::view).toList();
  }

  /** Returns the first unused column that passes a test, or -1. */
  public int firstUnused(Predicate<ColumnView> test) {
    return unusedViews().stream().filter(test).mapToInt(ColumnView::index).findFirst().orElse(-1);
  }

  /** Returns what each column with a header served for, given the units found by column. */
  public List<ColumnReading> readings(String table, Map<Integer, String> units) {
    return IntStream.range(0, header.names().size())
        .filter(column -> !header.name(column).isEmpty())
        .boxed()
        .flatMap(
            column ->
                header.sheet().sourceHeaders(column, header.name(column)).stream()
                    .filter(name -> !name.isEmpty())
                    .map(
                        name ->
                            new ColumnReading(
                                table,
                                name,
                                roleOf(column) == null && consulted.get(column)
                                    ? ColumnRole.RULE
                                    : roleOf(column),
                                Strings.emptyToNull(units.get(column)))))
        .toList();
  }
}
