package org.mpknap.formats.internal.unit;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/**
 * The units that a header, or the text beside a number, states. "Price (EUR per 100 kg)" has a
 * currency, and is for a count of 100 of the unit kg.
 *
 * @param measure what the number counts, as in "Quantity (kg)"
 * @param per what the number is for, as in "Price per tonne"
 * @param perTime the stretch of time that it is for, as in "t/day" or "EUR per t per week"
 * @param scale the multiple that is stated beside a currency or alone, as in "USD bn" and "(000s)".
 *     That of a measure is part of the measure
 */
public record StatedUnits(
    @Nullable Unit measure,
    @Nullable Unit currency,
    @Nullable Unit per,
    BigDecimal perCount,
    @Nullable Unit perTime,
    boolean percent,
    BigDecimal scale) {
  public static final StatedUnits NONE =
      new StatedUnits(null, null, null, BigDecimal.ONE, null, false, BigDecimal.ONE);

  /** A year of 365 days. The calendar's own months count where periods are whole ones. */
  public static final Unit YEAR =
      new Unit("year", "time", BigDecimal.valueOf(Duration.ofDays(365).toSeconds()));

  private static final Unit QUARTER = partOfYear("quarter", 4);
  private static final Unit MONTH = partOfYear("month", 12);
  private static final Map<Term, Unit> STRETCHES =
      Map.of(Term.MONTH, MONTH, Term.QUARTER, QUARTER, Term.ANNUM, YEAR);
  private static final Map<Term, Unit> RECURRENCES =
      Map.of(
          Term.PER_DAY,
          UnitNames.named("day"),
          Term.PER_WEEK,
          UnitNames.named("week"),
          Term.PER_MONTH,
          MONTH,
          Term.PER_YEAR,
          YEAR);

  private static final int MAX_LENGTH = 120;
  private static final Pattern WORD_BREAK = Pattern.compile("_|(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern PER =
      Pattern.compile(
          "(?iu)(?:(?<!\\d\\d)/|(?<!\\p{L})(?:per|pro|je|par|por|al|la)(?!\\p{L}))\\s*"
              + "(?<count>[1-9]\\d{0,5}(?:[,.' ]000|[.,]\\d\\d?(?!\\d))?|0[.,]\\d*[1-9])?\\s*"
              + "(?<scale>(?:hundred|"
              + Term.THOUSAND.regex()
              + "|"
              + Term.MILLION.regex()
              + ")(?!\\p{L}))?\\s*"
              + "(?<unit>(?:(?:metric|short|long|cubic|us) )?\\p{L}+[23]?)?");

  /** In "Rate above 1000 EUR", the number is no scale. */
  private static final Pattern THRESHOLD =
      Pattern.compile("(?i)\\b" + Term.ABOVE.regex() + " ?\\d[\\d.,' ]*(?:t\\b)?");

  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern MULTIPLE =
      Pattern.compile("(?i)(?:(?:in|en|em|x) ?)?(10+|[1-9]\\d{0,2}) ?(\\p{L}+[23]?)");

  /** A word or number that could be a scale, also where it clings to a currency, as in USDbn. */
  private static final Pattern TOKEN =
      Pattern.compile("[A-Z]{3}(?=[a-z]{1,3}\\b)|(?i:x)(?= ?1)|\\p{L}+|\\d[\\d,.']*s?");

  private static final Pattern PERCENT = Pattern.compile("(?i)%|\\b(percent|pct|prozent)");
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf("()[],;:-"))).omitEmptyStrings();

  /** Reads a header or a unit, in which any word may be something else. */
  public static StatedUnits in(String written) {
    if (written.isEmpty() || written.length() > MAX_LENGTH || written.equalsIgnoreCase("n/a")) {
      return NONE;
    }
    String text =
        WORD_BREAK.matcher(Normalizer.normalize(written, Normalizer.Form.NFKC)).replaceAll(" ");
    text = THRESHOLD.matcher(text).replaceAll(" ");
    Unit per = null;
    Unit perTime = null;
    BigDecimal perCount = BigDecimal.ONE;
    for (Matcher part = PER.matcher(text); part.find(); ) {
      Unit unit = unitAfter(part, text.substring(0, part.start()));
      if (per == null && (part.group("count") != null || part.group("scale") != null)) {
        perCount = countAfter(part);
      }
      Unit stretch = lookUp(STRETCHES, Words.joined(Strings.nullToEmpty(part.group("unit"))));
      unit = stretch != null ? null : unit;
      perTime = stretch != null ? stretch : unit != null && unit.isTime() ? unit : perTime;
      if (unit != null && !unit.isMoney() && (per == null || per.isTime())) {
        per = unit;
      }
    }
    String rest = PER.matcher(text).replaceAll(" ");
    for (String word : Words.of(rest.replace("p.a.", "annual"))) {
      perTime = perTime != null ? perTime : lookUp(RECURRENCES, word);
    }
    boolean percent = PERCENT.matcher(text).find();
    Unit currency = currencyIn(rest);
    // Names such as kEUR have their scale in them.
    boolean isWhole = currency != null && currency.size().compareTo(BigDecimal.ONE) > 0;
    for (Matcher token = TOKEN.matcher(rest); !isWhole && token.find(); ) {
      String others = rest.substring(0, token.start()) + " " + rest.substring(token.end());
      BigDecimal scale = scaleOf(token.group(), currencyIn(others) != null);
      if (scale != null && standsAsScale(token, rest)) {
        Unit measure = measureIn(others);
        return new StatedUnits(
            measure == null ? null : measure.times(scale),
            currencyIn(others),
            per,
            perCount,
            perTime,
            percent,
            measure == null ? scale : BigDecimal.ONE);
      }
    }
    return new StatedUnits(
        measureIn(rest), currency, per, perCount, perTime, percent, BigDecimal.ONE);
  }

  /** Returns whether the word, which is in lower case, is a scale such as "bn" in this header. */
  public static boolean isScale(String word, String header) {
    return scaleOf(word, in(header).currency() != null) != null;
  }

  /**
   * A letter or a number is a scale only where one belongs: not in "Price B" or "Rate above 1000".
   */
  private static boolean standsAsScale(Matcher token, String text) {
    String before = text.substring(0, token.start());
    return token.group().matches("\\p{L}{3,}|MM|(?i)[mb]n|\\p{IsHan}+")
        || token.group().equals(text)
        || (token.group().startsWith("0") && !before.matches("(?s).*\\d ?"))
        || before.matches("(?s).*([(\\[]|\\b(in|en|em|x)|\\p{Sc}|\\b[A-Z]{3}) ?'?")
        || text.substring(token.end()).matches("(?s) ?(\\p{Sc}|[A-Z]{3}\\b).*");
  }

  /** Beside money, mm is no length. */
  private static @Nullable BigDecimal scaleOf(String written, boolean besideMoney) {
    String word = Words.fold(written).replace('\u00F5', 'o').replace('\u00E3', 'a');
    int power =
        switch (word) {
          case "\u4E07" -> 4;
          case "lakh", "lakhs" -> 5;
          case "crore", "crores" -> 7;
          case "\u5104", "\u4EBF" -> 8;
          case "miles" -> besideMoney ? 3 : 0;
          case "m", "mm", "mill" -> besideMoney || written.equals("MM") ? 6 : 0;
          case "b", "md", "mds" -> besideMoney ? 9 : 0;
          default ->
              Term.THOUSAND.matches(word)
                  ? 3
                  : Term.MILLION.matches(word) ? 6 : Term.BILLION.matches(word) ? 9 : 0;
        };
    return power == 0 ? null : BigDecimal.TEN.pow(power);
  }

  private static BigDecimal countAfter(Matcher per) {
    String count = Objects.requireNonNullElse(per.group("count"), "1");
    BigDecimal number =
        new BigDecimal(
            count.endsWith("000") ? count.replaceAll("\\D", "") : count.replace(',', '.'));
    String scale = per.group("scale");
    return scale == null
        ? number
        : number.multiply(
            Objects.requireNonNullElse(scaleOf(scale, false), BigDecimal.valueOf(100)));
  }

  private static @Nullable Unit lookUp(Map<Term, Unit> units, String word) {
    return Iterables.getFirst(Maps.filterKeys(units, term -> term.matches(word)).values(), null);
  }

  private static Unit partOfYear(String name, int parts) {
    return new Unit(name, "time", YEAR.size().divide(BigDecimal.valueOf(parts)));
  }

  public boolean hasScale() {
    return scale.compareTo(BigDecimal.ONE) != 0;
  }

  /** Returns these units, with the other's wherever these state none. */
  public StatedUnits or(StatedUnits other) {
    return new StatedUnits(
        measure != null ? measure : other.measure,
        currency != null ? currency : other.currency,
        per != null ? per : other.per,
        perCount.compareTo(BigDecimal.ONE) != 0 ? perCount : other.perCount,
        perTime != null ? perTime : other.perTime,
        percent || other.percent,
        hasScale() ? scale : other.scale);
  }

  public static StatedUnits of(Unit unit) {
    return unit.isMoney()
        ? new StatedUnits(null, unit, null, BigDecimal.ONE, null, false, BigDecimal.ONE)
        : new StatedUnits(unit, null, null, BigDecimal.ONE, null, false, BigDecimal.ONE);
  }

  /**
   * What follows "per" is a unit even if we do not know it, as in "Price per tote" and "EUR/cwt".
   */
  private static @Nullable Unit unitAfter(Matcher part, String before) {
    String word = Strings.nullToEmpty(part.group("unit"));
    boolean isUnit =
        (part.group().matches("(?is)(per|pro|je|par|por).*")
                || (before.matches("(?s).*(\\p{Sc}|\\b[A-Z]{3}|\\b[Pp]rice)")
                    && word.matches("\\p{Ll}+")))
            && !UnitNames.statesNone(word)
            && !Term.NO_UNIT.matches(Words.joined(word));
    return isUnit ? UnitNames.named(word) : UnitNames.known(word);
  }

  /** Looks in brackets, and then at the last words. */
  private static @Nullable Unit measureIn(String text) {
    for (Matcher brackets = BRACKETS.matcher(text); brackets.find(); ) {
      for (String part : Splitter.on(", ").trimResults().split(brackets.group(1))) {
        Matcher multiple = MULTIPLE.matcher(part);
        Unit unit = lastUnit(multiple.matches() ? multiple.group(2) : part);
        if (unit != null) {
          return multiple.matches() ? unit.times(new BigDecimal(multiple.group(1))) : unit;
        }
      }
    }
    return lastUnit(BRACKETS.matcher(text).replaceAll(" "));
  }

  private static @Nullable Unit lastUnit(String text) {
    List<String> words = WORDS.splitToList(text);
    for (int from = Math.max(0, words.size() - 2); from < words.size(); from++) {
      Unit unit = UnitNames.known(String.join(" ", words.subList(from, words.size())));
      if (unit != null && !unit.isMoney() && !words.get(from).equalsIgnoreCase("to")) {
        return unit;
      }
    }
    return null;
  }

  /** Two words, as in "EUR '000", come before one, and a code before a sign that many share. */
  private static @Nullable Unit currencyIn(String text) {
    List<String> words = WORDS.splitToList(text.replaceAll("(?<=\\p{L}{4})(?=\\p{Sc})", " "));
    Unit found = null;
    for (int length = 2; length >= 1; length--) {
      for (int from = 0; from + length <= words.size(); from++) {
        Unit unit = UnitNames.known(String.join(" ", words.subList(from, from + length)));
        if (unit != null
            && unit.isMoney()
            && (found == null
                || (UnitNames.canStandFor(found, unit)
                    && found.size().compareTo(unit.size()) == 0))) {
          found = unit;
        }
      }
    }
    return found;
  }
}
