package org.mpknap.formats.internal.column;

import static java.util.stream.Collectors.joining;
import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.unit.Conversion;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Lexicon;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/** A sheet's header row, and which of its columns can have which role. A missing column is -1. */
public final class HeaderRow {
  /** The roles that both bids and supply may have, each under a header of its own. */
  public static final ImmutableSet<ColumnRole> SHARED =
      Sets.immutableEnumSet(
          ColumnRole.UNIT, ColumnRole.CURRENCY, ColumnRole.PRODUCT, ColumnRole.YEAR);

  /** How many filled cells of a column show what it holds. */
  private static final int SAMPLE = 50;

  private static final Pattern FIRST_OF_PLAN = Pattern.compile("(plan_)*(accepted|run_order)");
  private static final Pattern REST_OF_PLAN =
      Pattern.compile("[a-z]+(_[a-z]+)+|bought|start|finish|late|reason|headroom");

  private final Sheet sheet;
  private final Vocabulary vocabulary;
  private final TableSettings options;
  private final Set<ColumnRole> wanted;
  private final int row;
  private final List<String> names;
  private final List<Map<ColumnRole, Integer>> roles;
  private final BitSet ignored = new BitSet();
  private final BitSet ofEarlierPlan = new BitSet();
  private final boolean hasUnitsRow;
  // By column. Each is asked for many times, and takes several patterns to work out.
  private final Map<Integer, String> keys = new ConcurrentHashMap<>();
  private final Map<Integer, StatedUnits> units = new ConcurrentHashMap<>();

  /** Takes the row with the most known names for the header, and what is above for a title. */
  public HeaderRow(Sheet sheet, Vocabulary vocabulary, Set<ColumnRole> wanted) {
    if (sheet.rowCount() == 0) {
      throw sheet.error("it is empty. Give a header row, and the data below it.");
    }
    int best = headerOf(sheet, vocabulary);
    this.sheet = sheet;
    this.vocabulary = vocabulary;
    this.options = vocabulary.options();
    this.wanted = wanted;
    this.row = best;
    this.names = sheet.texts(best);
    this.roles = names.stream().map(vocabulary::roles).toList();
    this.hasUnitsRow = best + 1 < sheet.rowCount() && statesOnlyUnits(best + 1);
    options.ignored().forEach(name -> columnsCalled(name).forEach(ignored::set));
    int plan = Iterables.indexOf(names, name -> FIRST_OF_PLAN.matcher(name).matches());
    if (plan >= 0) {
      ofEarlierPlan.set(plan, roles.get(plan).containsValue(Vocabulary.NAMED) ? plan : plan + 1);
      IntStream.range(plan + 1, names.size())
          .takeWhile(column -> REST_OF_PLAN.matcher(name(column)).matches())
          .filter(column -> wanted.stream().noneMatch(role -> roles.get(column).containsKey(role)))
          .forEach(ofEarlierPlan::set);
      ignored.or(ofEarlierPlan);
    }
  }

  /** A row with figures, below as wide a row of words, is data unless most of it is known names. */
  private static int headerOf(Sheet sheet, Vocabulary vocabulary) {
    int best = 0;
    long bestScore = -1;
    long widestWords = 0;
    for (int row = 0; row < Math.min(sheet.rowCount(), Sheet.MAX_ROWS_ABOVE_HEADER); row++) {
      List<String> cells = sheet.texts(row).stream().filter(cell -> !cell.isEmpty()).toList();
      long words = cells.stream().filter(Vocabulary::hasLetter).count();
      long known = vocabulary.countKnown(cells, (int) (bestScore >> 32));
      boolean isData =
          words < cells.size() && cells.size() <= widestWords && 2 * known <= cells.size();
      if (!isData && (known << 32 | words) > bestScore) {
        best = row;
        bestScore = known << 32 | words;
      }
      widestWords = words == cells.size() ? Math.max(widestWords, words) : widestWords;
    }
    return best;
  }

  /** A job called "Roll", or a "t" in a column of units, makes no row of units. */
  private boolean statesOnlyUnits(int below) {
    List<String> cells = sheet.texts(below);
    return cells.stream()
            .noneMatch(
                cell ->
                    Numeral.of(cell).isNumber() || ClockText.isClock(cell) || DateText.isDate(cell))
        && IntStream.range(0, Math.min(cells.size(), names.size()))
            .filter(
                column ->
                    Stream.of(ColumnRole.ID, ColumnRole.UNIT, ColumnRole.CURRENCY)
                        .noneMatch(roles.get(column)::containsKey))
            .anyMatch(column -> !StatedUnits.in(cells.get(column)).equals(StatedUnits.NONE));
  }

  public Sheet sheet() {
    return sheet;
  }

  public TableSettings options() {
    return options;
  }

  public int row() {
    return row;
  }

  /** Returns the first row below the header, and below the row of units if there is one. */
  public int firstRowBelow() {
    return row + (hasUnitsRow ? 2 : 1);
  }

  public List<String> names() {
    return names;
  }

  public String name(int column) {
    return column >= 0 && column < names.size() ? names.get(column) : "";
  }

  public String key(int column) {
    return keys.computeIfAbsent(column, unused -> Vocabulary.key(name(column)));
  }

  /** Returns the units that the header states, or the row below it. */
  public StatedUnits units(int column) {
    return units.computeIfAbsent(column, this::readUnits);
  }

  private StatedUnits readUnits(int column) {
    // A lone d is a due date, and no day.
    StatedUnits own = name(column).length() == 1 ? StatedUnits.NONE : StatedUnits.in(name(column));
    if (own.per() == null) {
      own = own.or(convertedUnitIn(name(column)));
    }
    return hasUnitsRow ? StatedUnits.in(sheet.text(row + 1, column)).or(own) : own;
  }

  /** A word that we do not know is a unit if the user converts it. */
  private StatedUnits convertedUnitIn(String header) {
    for (Conversion conversion : options.conversions()) {
      String dimension = conversion.from().dimension();
      if (Words.of(header).stream()
          .anyMatch(
              word ->
                  UnitNames.known(word) == null
                      && UnitNames.named(word).dimension().equals(dimension))) {
        return StatedUnits.of(conversion.from());
      }
    }
    return StatedUnits.NONE;
  }

  /** Returns the columns that are neither ignored by an option nor added by an earlier plan. */
  public IntStream columns() {
    return IntStream.range(0, names.size()).filter(column -> !ignored.get(column));
  }

  public ColumnView view(int column) {
    return new ColumnView(this, column);
  }

  /** Returns those of the {@link #columns} that pass a test. */
  public List<Integer> where(Predicate<ColumnView> test) {
    return columns().filter(column -> test.test(view(column))).boxed().toList();
  }

  /** Returns the columns with this header, in any letter case. */
  public IntStream columnsCalled(String header) {
    String folded = Words.fold(header);
    return IntStream.range(0, names.size())
        .filter(column -> Words.fold(name(column)).equals(folded));
  }

  /** Returns whether the table has this header. */
  public boolean mentions(String header) {
    return columnsCalled(header).findAny().isPresent();
  }

  public boolean hasEarlierPlan() {
    return !ofEarlierPlan.isEmpty();
  }

  /** Returns whether a plan file added the column. */
  public boolean isOfEarlierPlan(int column) {
    return ofEarlierPlan.get(column);
  }

  /** Returns the column with this header. */
  public int require(String header) {
    return columnsCalled(header).findFirst().orElseThrow(() -> noColumnCalled(header));
  }

  /** Returns whether an option says which column has the role in this table, or that none has. */
  public boolean isNamed(ColumnRole role) {
    String name = options.columns().get(role);
    return name != null && (!SHARED.contains(role) || name.isBlank() || mentions(name));
  }

  public boolean has(ColumnRole role) {
    return !candidates(role).isEmpty();
  }

  /** Returns the rank of the role's {@link #candidates}. */
  public int bestRank(ColumnRole role) {
    return rank(first(role), role);
  }

  /** Returns the first of the role's {@link #candidates}. */
  public int first(ColumnRole role) {
    return candidates(role).stream().findFirst().orElse(-1);
  }

  /** Returns how surely the column's header gives it the role; lower is surer. */
  public int rank(int column, ColumnRole role) {
    int rank =
        column < 0 || column >= roles.size()
            ? Vocabulary.UNKNOWN
            : roles.get(column).getOrDefault(role, Vocabulary.UNKNOWN);
    boolean isOverruled =
        rank != Vocabulary.UNKNOWN && (isNamed(role) || isTaken(column) || ignored.get(column));
    return rank != Vocabulary.NAMED && isOverruled ? Vocabulary.UNKNOWN : rank;
  }

  /**
   * Returns the columns that have the role most surely. Unless its header is the role's surest, a
   * column must also hold what the role needs: "Firm" over names of companies commits no bid.
   */
  public List<Integer> candidates(ColumnRole role) {
    return surest(role, where(column -> column.canHave(role)));
  }

  /** Returns whether the column's header and cells allow the role. */
  public boolean canHave(int column, ColumnRole role) {
    int rank = rank(column, role);
    if (rank == Vocabulary.UNKNOWN || rank == Vocabulary.NAMED) {
      return rank == Vocabulary.NAMED;
    }
    Content content = Content.of(role);
    if (content.isAmount() && holdsPercentages(column)) {
      return false;
    }
    // An empty column or a failed formula should be named in an error, not passed over.
    return rank == 0
        || holds(column, content)
        || sample(column).allMatch(cell -> sheet.text(cell, column).matches("(?s)[=#].*"));
  }

  /** Returns whether some of the column's first cells look like this. */
  public boolean holds(int column, Content content) {
    return sample(column).anyMatch(cell -> content.matches(sheet, cell, column));
  }

  public boolean holdsPercentages(int column) {
    return (units(column).percent()
            || sample(column).anyMatch(cell -> sheet.unit(cell, column).equals("%")))
        && (units(column).percent() || !holds(column, Content.AMOUNT));
  }

  /** Returns the rows of the column's first filled cells. */
  public IntStream sample(int column) {
    return sheet.filledRows(firstRowBelow(), column).limit(SAMPLE);
  }

  /** Returns whether the column's header allows the role only as a guess. */
  boolean isGuess(int column, ColumnRole role) {
    Lexicon.Sureness sureness = vocabulary.usual(name(column)).get(role);
    return sureness != null && sureness.isGuess();
  }

  /** Returns whether the column would have the role, had an option not given it to another. */
  boolean isOverruled(int column, ColumnRole role) {
    return options.names(role)
        && vocabulary.usual(name(column)).containsKey(role)
        && holds(column, Content.of(role));
  }

  /**
   * Returns the columns of unknown name that end in the surest name for the role, as "Lineitem
   * quantity" does. A cost, a discount or what is withdrawn does not count.
   */
  public List<Integer> behindPrefix(ColumnRole role) {
    Map<Integer, Integer> ranks = new TreeMap<>();
    for (int column : where(other -> !isNamed(role) && mayHavePrefix(other, role))) {
      Vocabulary.endings(name(column)).stream()
          .map(ending -> vocabulary.usual(ending).get(role))
          .filter(
              sureness -> sureness != null && !(sureness.isGuess() && role == ColumnRole.DEADLINE))
          .findFirst()
          .ifPresent(sureness -> ranks.put(column, sureness.rank()));
    }
    int best = ranks.values().stream().min(Integer::compare).orElse(0);
    return List.copyOf(Maps.filterValues(ranks, rank -> rank == best).keySet());
  }

  private boolean mayHavePrefix(ColumnView column, ColumnRole role) {
    return wanted.stream().noneMatch(roles.get(column.index())::containsKey)
        && Stream.of(Term.COST_WORD, Term.DISCOUNT_WORD, Term.WITHDRAWAL).noneMatch(column::hasWord)
        && column.holds(Content.of(role));
  }

  /** Returns the one column with the role, if there is any. */
  public int find(ColumnRole role) {
    return only(role, candidates(role));
  }

  /** As {@link #find}, but falls back on a column with bad cells, so that an error can name one. */
  public int findRequired(ColumnRole role) {
    int column = find(role);
    return column >= 0 ? column : only(role, surest(role, where(other -> other.suggests(role))));
  }

  /** Returns the only one of some candidates for the role, if there is any. */
  public int only(ColumnRole role, List<Integer> candidates) {
    if (candidates.size() > 1) {
      throw either(role, candidates.get(0), candidates.get(1));
    }
    String name = options.columns().getOrDefault(role, "");
    if (candidates.isEmpty() && isNamed(role) && !name.isBlank()) {
      throw noColumnCalled(name);
    }
    return candidates.isEmpty() ? -1 : candidates.get(0);
  }

  /** Returns the first column that is called by one of the terms, and that no option names. */
  public int findCalled(Term... terms) {
    return columns()
        .filter(column -> !isTaken(column) && view(column).isCalled(terms))
        .findFirst()
        .orElse(-1);
  }

  public BadInput either(ColumnRole role, int oneColumn, int otherColumn) {
    String one = name(oneColumn);
    String other = name(otherColumn);
    return error(
        one.equalsIgnoreCase(other)
            ? "two columns are called " + quote(one) + ". Rename one."
            : "both %s and %s could be the %s. Choose, as in %s."
                .formatted(quote(one), quote(other), role.label(), flag(role, oneColumn)));
  }

  /** Returns one error for all the roles that lack a column. */
  public BadInput missing(List<ColumnRole> missing) {
    boolean isData =
        roles.stream().allMatch(Map::isEmpty)
            && names.stream().anyMatch(name -> Numeral.of(name).isNumber());
    if (isData) {
      return error(
          ("this is data, and no header row names the columns."
                  + " Add one above it, with names such as %s.")
              .formatted(missing.stream().map(ColumnRole::label).collect(joining(", "))));
    }
    return error(
        "there is %s among %s. Add %s with %s."
            .formatted(
                missing.stream()
                    .map(role -> "no column for the " + role.label())
                    .collect(joining(" and ")),
                listed(),
                missing.size() == 1 ? "one, or name it" : "them, or name them",
                missing.stream()
                    .map(role -> Flag.COLUMN.with(role.label(), "HEADER"))
                    .collect(joining(" "))));
  }

  public BadInput error(String problem) {
    return BadInput.at(sheet.place(row), problem);
  }

  /** Returns the flag that gives a column a role, ready for a shell. */
  public String flag(ColumnRole role, int column) {
    return Flag.COLUMN.with(role.label(), name(column));
  }

  /** Returns those of the columns whose headers give them the role most surely. */
  public List<Integer> surest(ColumnRole role, List<Integer> columns) {
    int best = columns.stream().mapToInt(column -> rank(column, role)).min().orElse(0);
    return columns.stream().filter(column -> rank(column, role) == best).toList();
  }

  private BadInput noColumnCalled(String header) {
    return error(
        "no column is called %s. The headers are %s.".formatted(quote(header.strip()), listed()));
  }

  /** Returns whether an option gives the column a role in this kind of table. */
  public boolean isTaken(int column) {
    Map<ColumnRole, Integer> ranks = roles.get(column);
    return wanted.stream().anyMatch(role -> ranks.getOrDefault(role, 0) == Vocabulary.NAMED);
  }

  private String listed() {
    return BadInput.quoteAll(names.stream().filter(name -> !name.isEmpty()).toList());
  }
}
