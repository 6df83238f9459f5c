package org.mpknap.formats.internal.unit;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.words.Term;

/** The units and currencies that we know by name, in the languages of the headers. */
public final class UnitNames {
  /**
   * Each line is a dimension, a size in its base unit, the symbol, and other spellings. All sizes
   * are exact by definition. A dimension of "-" is the unit's own.
   */
  private static final String MEASURES =
      """
      mass 0.000001 mg
      mass 0.001 g gram grams gramm gramme grammes gramos grammi gramas
      mass 1 kg kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramo
      mass 1 kg kilogramos chilogrammi chili quilo quilos quilogramas
      mass 100 dt dz quintal quintals quintali quintale quintaux
      mass 1000 t to tonne tonnes tonnen mt tne tonelada toneladas tonnellata tonnellate
      mass 1000 t metricton metrictons metrictonne metrictonnes
      mass 1000 ton tons
      mass 1000000 kt kilotonne kilotonnes
      mass 0.45359237 lb lbs pound pounds
      mass 0.028349523125 oz ounce ounces
      mass 907.18474 short_ton shortton shorttons uston ustons
      mass 1016.0469088 long_ton longton longtons
      volume 0.001 ml millilitre millilitres milliliter milliliters
      volume 0.01 cl
      volume 1 l ltr litre litres liter liters litro litros litri
      volume 100 hl hectolitre hectolitres hectoliter hectoliters hektoliter
      volume 1000 m3 cbm kl cubicmetre cubicmetres cubicmeter cubicmeters kubikmeter
      volume 3.785411784 gal gallon gallons
      volume 3.785411784 US_gal usgal usgallon usgallons
      volume 4.54609 imp_gal impgal ukgal
      volume 158.987294928 bbl
      volume 28.316846592 ft3 cuft cubicfeet
      energy 3.6 Wh
      energy 3600 kWh
      energy 3600000 MWh
      energy 3600000000 GWh
      energy 3600000000000 TWh
      energy 1 kJ
      energy 1000 MJ
      energy 1000000 GJ
      energy 1000000000 TJ
      energy 1055055.85262 MMBtu
      energy 105505.585262 therm therms
      power 1 kW
      power 1000 MW
      length 0.001 mm
      length 0.01 cm
      length 1 m metre metres meter meters metro metros metri
      length 1000 km
      length 0.3048 ft feet
      area 1 m2 sqm qm
      area 10000 ha
      time 0.001 ms
      time 1 s sec secs second seconds sek sekunden secondes segundos secondi seconden
      time 60 min mins minute minutes minuten minuto minutos minuti
      time 3600 h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren
      time 86400 day d days tag tage tagen jour jours dia dias giorno giorni dag dagen
      time 604800 week wk wks weeks woche wochen semaine semaines semana semanas settimane weken
      count 1 pcs pc pce piece pieces ea stk st stuck stuk stuks pz pezzo pezzi
      count 1 pcs pieza piezas peca pecas
      count 12 dozen doz dutzend
      - 1 pallet pallets pal plt palette paletten palettes palet palets pale pales palete paletes
      - 1 box boxes bx caja cajas caixa caixas scatole doos
      - 1 case cases cs
      - 1 carton cartons ctn karton kartons cartoni
      - 1 bag bags sack sacks sacke sac sacs saco sacos sacchi zak zakken
      - 1 crate crates kiste kisten
      - 1 container containers
      - 1 truck trucks truckload truckloads lkw
      - 1 drum drums
      - 1 barrel barrels
      - 1 roll rolls
      - 1 bottle bottles flaschen
      - 1 bushel bushels bu
      - 1 shift shifts schichten
      """;

  /** Each line is a currency's symbol and its other spellings. */
  private static final String CURRENCIES =
      """
      EUR € euro euros
      GBP £
      USD us$
      CAD c$ ca$
      AUD a$ au$
      NZD nz$
      HKD hk$
      SGD s$
      BRL r$
      CHF fr sfr
      JPY 円 yen
      CNY 元 rmb
      INR ₹
      PLN zł
      CZK kč
      $ dollar dollars
      ¥
      kr
      ct cent cents €ct eurct eurocent eurocents
      """
          + "SEK NOK DKK MXN ZAR HUF RON TRY KRW RUB AED SAR ILS THB IDR ARS CLP COP"
              .replace(' ', '\n');

  /** A sign that several currencies share, with their codes. */
  private static final Map<String, Set<String>> SHARED_SIGNS =
      Map.of(
          "$",
          Set.of("USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN", "ARS", "CLP", "COP"),
          "¥",
          Set.of("JPY", "CNY"),
          "ct",
          Set.of("EUR", "$", "USD", "CAD", "AUD", "NZD"),
          "kr",
          Set.of("SEK", "NOK", "DKK"));

  /** Symbols that differ from others only in their capitals. */
  private static final Map<String, Unit> BY_CASE =
      Map.of(
          "Mg", new Unit("Mg", "mass", BigDecimal.TEN.pow(3)),
          "Mt", new Unit("Mt", "mass", BigDecimal.TEN.pow(9)),
          "Gt", new Unit("Gt", "mass", BigDecimal.TEN.pow(12)),
          "Ml", new Unit("Ml", "volume", BigDecimal.TEN.pow(6)),
          "ML", new Unit("ML", "volume", BigDecimal.TEN.pow(6)),
          "GL", new Unit("GL", "volume", BigDecimal.TEN.pow(9)));

  /** Units whose size depends on who speaks: metric or short tons, working days or whole ones. */
  private static final Set<String> DOUBTFUL =
      Set.of("ton", "gal", "day", "week", "Mg", "Mt", "Ml", "ML");

  /** Words that stand where a unit could, and state none. */
  private static final int MAX_LENGTH = 40;

  private static final Pattern NOISE = Pattern.compile("[\\p{M}\\s._'’^]");
  private static final Pattern THOUSANDS =
      Pattern.compile("(?:k|t|tsd|1?000s?|thousands?)(.+)|(.+?)(?:k|1?000s?|thousands?)");
  private static final Pattern MILLIONS =
      Pattern.compile("(?:m|mio|millions?)(.+)|(.+?)(?:m|mn|mio|millions?)");
  private static final Map<String, Unit> BY_KEY = new HashMap<>();

  static {
    for (String line : MEASURES.lines().toList()) {
      List<String> words = Splitter.on(' ').splitToList(line);
      String symbol = words.get(2).replace('_', ' ');
      String dimension = words.get(0).equals("-") ? symbol : words.get(0);
      add(
          new Unit(symbol, dimension, new BigDecimal(words.get(1))),
          words.subList(2, words.size()));
    }
    for (String line : CURRENCIES.lines().toList()) {
      List<String> words = Splitter.on(' ').splitToList(line);
      Unit unit = money(words.get(0));
      add(
          unit.symbol().equals("ct")
              ? new Unit("ct", unit.dimension(), new BigDecimal("0.01"))
              : unit,
          words);
    }
  }

  public static final Unit SECOND = named("s");
  public static final Unit MINUTE = named("min");

  private UnitNames() {}

  private static void add(Unit unit, List<String> spellings) {
    spellings.forEach(spelling -> BY_KEY.put(key(spelling), unit));
  }

  /** Returns the unit or currency of this name, such as kg, Tonnen, € or kEUR, if we know it. */
  public static @Nullable Unit known(String name) {
    String key = key(name);
    Unit unit = BY_CASE.getOrDefault(name.strip(), BY_KEY.get(key));
    if (unit == null
        && key.length() == 1
        && Character.getType(key.charAt(0)) == Character.CURRENCY_SYMBOL) {
      return money(key);
    }
    unit = unit != null ? unit : multiple(THOUSANDS.matcher(key), "k", 3);
    return unit != null ? unit : multiple(MILLIONS.matcher(key), "M", 6);
  }

  /** Returns the unit of this name; one that we do not know converts into nothing else. */
  public static Unit named(String name) {
    Unit unit = known(name);
    return unit != null
        ? unit
        : new Unit(printable(name), key(name).replaceFirst("(?<=[^s]{2})s$", ""), BigDecimal.ONE);
  }

  /** As {@link #named}, for a column of units. Such codes are often all capitals, even for ml. */
  public static Unit coded(String code) {
    return code.equals("ML") ? new Unit(code, "volume", named("ml").size()) : named(code);
  }

  /** Returns the currency of this name, whether or not we know it. */
  public static Unit currency(String name) {
    Unit unit = known(name);
    return unit != null && unit.isMoney() ? unit : money(printable(name).toUpperCase(Locale.ROOT));
  }

  /** Returns whether the word, like "units" or "each", leaves open which unit is meant. */
  public static boolean statesNone(String name) {
    return name.isEmpty() || Term.ANY_UNIT.matches(key(name));
  }

  /** Returns what the unit is usually taken for, if people mean different things by it. */
  static Optional<String> usualSize(Unit unit) {
    Unit base = named(unit.isTime() ? "h" : unit.dimension().equals("mass") ? "kg" : "l");
    return DOUBTFUL.contains(unit.symbol())
        ? Optional.of(unit.size().divide(base.size()).toPlainString() + base)
        : Optional.empty();
  }

  /** Returns whether one currency is a sign, such as $, that can stand for the other. */
  static boolean canStandFor(Unit sign, Unit code) {
    return sign.isMoney()
        && code.isMoney()
        && SHARED_SIGNS.getOrDefault(currencyOf(sign), Set.of()).contains(currencyOf(code));
  }

  private static String printable(String name) {
    return Ascii.truncate(
        CharMatcher.javaIsoControl().replaceFrom(name.strip(), ' '), MAX_LENGTH, "...");
  }

  /** Returns the currency without its scale: EUR for kEUR. */
  public static String currencyOf(Unit money) {
    return money.dimension().substring(Unit.MONEY.length());
  }

  private static @Nullable Unit multiple(Matcher name, String prefix, int power) {
    Unit unit = name.matches() ? BY_KEY.get(name.group(name.group(1) != null ? 1 : 2)) : null;
    boolean isCode = unit != null && unit.isMoney() && !unit.symbol().matches("[a-z]+");
    return unit != null && isCode
        ? new Unit(prefix + unit.symbol(), unit.dimension(), BigDecimal.TEN.pow(power))
        : null;
  }

  private static Unit money(String symbol) {
    return new Unit(symbol, Unit.MONEY + symbol, BigDecimal.ONE);
  }

  private static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return NOISE.matcher(plain).replaceAll("");
  }
}
