package org.mpknap.formats.internal.column;

import com.google.common.collect.Maps;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Lexicon;
import org.mpknap.formats.internal.words.Lexicon.Sureness;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/** Tells which roles a header can have: by its usual names, and by those that the options add. */
public final class Vocabulary {
  /** The rank of a header that does not have the role. Lower ranks are surer. */
  public static final int UNKNOWN = Integer.MAX_VALUE;

  /** The rank of a header that an option names. */
  public static final int NAMED = -1;

  /** From this rank on a name is weak, and gives way to other evidence. */
  public static final int WEAK = 10;

  /** Added to the rank of a header that is known only without a rare unit, as "Qty pallets" is. */
  public static final int AFTER_ALL_OTHERS = 20;

  private static final Map<ColumnRole, Map<Sureness, Pattern>> NAMES =
      Maps.toMap(List.of(ColumnRole.values()), role -> Lexicon.ranked(role.label()));

  private static final int MAX_LENGTH = 80;

  private static final Set<String> UNIT_FILLERS = Set.of("in", "en", "em", "k", "2", "3");
  private static final Pattern BRACKETS = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");
  private static final Pattern COMMON_UNIT =
      Pattern.compile(
          "[\\s_,]+(in[\\s_])?(usd|eur|gbp|chf|jpy|cny|inr|kg|t|tonnes|tons|lbs?|pcs|units|[km]wh"
              + "|h|hrs|hours|min|minutes|days|pct|percent)$");
  private static final Pattern PER_UNIT =
      Pattern.compile(
          Term.MONEY.regex()
              + "(?:[^/]*(?:/ ?(?:10+ ?)?\\p{L}|\\b(?:per|pro|je|par|por"
              + "|each)\\b)|\\W*[(\\[]unit[)\\]]).*");

  /** Money that is neither plainly for one unit nor plainly for the whole bid. */
  private static final Pattern OTHER_MONEY =
      Pattern.compile(
          ".*%s.*((per|/)[\\W_]*%2$s|\\b(pro|je|par|por) %2$s\\b|%%|percent|pct).*"
              .formatted(Term.MONEY.regex(), Term.WHOLE_BID.regex()));

  private static final List<Term> UNDECIDED =
      List.of(Term.WEIGHT, Term.OTHER_WEIGHT, Term.BARE_PRICE);

  private final TableSettings options;
  private final Map<String, Map<ColumnRole, Sureness>> usual = new HashMap<>();
  private final Map<String, Map<ColumnRole, Integer>> known = new HashMap<>();

  public Vocabulary(TableSettings options) {
    this.options = options;
  }

  public TableSettings options() {
    return options;
  }

  /** Returns the rank of each role that the header can have. */
  public Map<ColumnRole, Integer> roles(String header) {
    return known.computeIfAbsent(
        header,
        unused -> {
          Map<ColumnRole, Integer> ranks =
              new HashMap<>(Maps.transformValues(usual(header), Sureness::rank));
          options
              .columns()
              .forEach(
                  (role, name) -> {
                    if (!name.isBlank() && Words.fold(name).equals(Words.fold(header))) {
                      ranks.put(role, NAMED);
                    }
                  });
          return ranks;
        });
  }

  /** Returns how surely the header has each role by its own words, whatever the options say. */
  Map<ColumnRole, Sureness> usual(String header) {
    return usual.computeIfAbsent(header, Vocabulary::usualRoles);
  }

  /** Returns the ends of a header of several words, the longest first: "Lineitem price" has one. */
  static List<String> endings(String header) {
    List<String> words =
        header.length() > MAX_LENGTH
            ? List.of()
            : Words.of(BRACKETS.matcher(header).replaceAll(""));
    return IntStream.range(1, words.size())
        .mapToObj(from -> String.join(" ", words.subList(from, words.size())))
        .toList();
  }

  /**
   * Returns how many of a row's cells could be headers, or 0 if it has too few words to reach
   * {@code least}. That spares the rows of data below a header the patterns.
   */
  public int countKnown(List<String> row, int least) {
    if (row.stream().filter(cell -> hasLetter(cell) || !roles(cell).isEmpty()).count() < least) {
      return 0;
    }
    return (int)
        row.stream()
            .filter(
                cell ->
                    !roles(cell).isEmpty()
                        || (hasLetter(cell)
                            && UNDECIDED.stream().anyMatch(term -> term.matches(key(cell)))))
            .count();
  }

  /** Returns the header's letters and digits in lower case, without a unit at the end. */
  public static String key(String header) {
    return Words.joined(COMMON_UNIT.matcher(withoutBrackets(header)).replaceAll(""));
  }

  /** Returns whether a row's label, in place of a period, says that it gives the opening stock. */
  public static boolean namesOpeningStock(String label) {
    return label.length() <= MAX_LENGTH
        && hasLetter(label)
        && ranks(key(label)).containsKey(ColumnRole.OPENING_STOCK);
  }

  public static boolean namesProduct(String header) {
    return ranks(key(header)).containsKey(ColumnRole.PRODUCT);
  }

  public static boolean hasLetter(String text) {
    return text.chars().anyMatch(Character::isLetter);
  }

  private static String withoutBrackets(String header) {
    return BRACKETS.matcher(Words.fold(header)).replaceAll("").strip();
  }

  private static Map<ColumnRole, Sureness> ranks(String key) {
    Map<ColumnRole, Sureness> ranks = new EnumMap<>(ColumnRole.class);
    NAMES.forEach(
        (role, patterns) ->
            patterns.forEach(
                (sureness, pattern) -> {
                  if (pattern.matcher(key).matches()) {
                    ranks.putIfAbsent(role, sureness);
                  }
                }));
    return ranks;
  }

  private static Map<ColumnRole, Sureness> usualRoles(String header) {
    Map<ColumnRole, Sureness> ranks = new EnumMap<>(ColumnRole.class);
    if (header.length() > MAX_LENGTH
        || !hasLetter(header)
        || OTHER_MONEY.matcher(Words.fold(header)).matches()) {
      return ranks;
    }
    // Brackets can hold the meaning, as in "Supply (cumulative)", or just a unit.
    String whole = Words.joined(header);
    ranks.putAll(ranks(whole));
    if (ranks.isEmpty() && !key(header).equals(whole)) {
      ranks.putAll(ranks(key(header)));
    }
    if (PER_UNIT.matcher(Words.fold(header)).matches()
        && !ranks.containsKey(ColumnRole.PRICE_BREAK)) {
      ranks.clear();
      ranks.put(ColumnRole.UNIT_PRICE, new Sureness(1, false));
    }
    if (ranks.isEmpty() && !keyWithoutAnyUnit(header).equals(whole)) {
      ranks(keyWithoutAnyUnit(header))
          .forEach(
              (role, own) ->
                  ranks.put(role, new Sureness(own.rank() + AFTER_ALL_OTHERS, own.isGuess())));
      // "Order pallets" is no order.
      ranks.keySet().removeIf(role -> !Content.of(role).isAmount() && role != ColumnRole.DEADLINE);
    }
    return ranks;
  }

  /** Drops units from the end, as from "Supply m3/day", but not the "week" of "Production week". */
  private static String keyWithoutAnyUnit(String header) {
    List<String> words = Words.of(BRACKETS.matcher(header).replaceAll(""));
    int end = words.size();
    while (end > 1 && isPartOfUnit(words.get(end - 1), header)) {
      end--;
    }
    return String.join("", words.subList(0, end));
  }

  private static boolean isPartOfUnit(String word, String header) {
    return UNIT_FILLERS.contains(word)
        || StatedUnits.isScale(word, header)
        || (UnitNames.known(word) != null
            && (header.contains("/") || !ranks(word).containsKey(ColumnRole.PERIOD)));
  }
}
