package org.mpknap.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.bids.TableItems;
import org.mpknap.formats.internal.json.JsonInput;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;

/** What result JSON says, exactly as written and not yet judged. Immutable. */
public final class ClaimedResult {
  /** Beyond this, an exponent would only make exact arithmetic on a claim run out of memory. */
  private static final int MAX_SCALE = 1000;

  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, BigDecimal> numbers = new HashMap<>();
  private final Map<String, List<String>> ids = new HashMap<>();
  private final Map<String, List<Entry>> entries = new HashMap<>();
  private final Map<String, BigDecimal> quantities = new LinkedHashMap<>();
  // By bid: the id of the item that serves it late.
  private final Map<String, String> servedLate = new HashMap<>();
  private final Set<String> keys;

  /** Reads the object at the cursor. Unknown keys are skipped: later releases may add some. */
  private ClaimedResult(JsonInput json) {
    keys = forEachKey(json, "a result", key -> read(json, key));
    if (!servedLate.isEmpty()) {
      ids.computeIfPresent(
          "selected",
          (key, bids) -> bids.stream().map(id -> servedLate.getOrDefault(id, id)).toList());
    }
  }

  /** Reads a whole result, as {@code solve} writes it. */
  static ClaimedResult whole(JsonInput json) {
    ClaimedResult claim = new ClaimedResult(json);
    if (claim.keys.contains("error")) {
      throw json.error("this records an error, not a result. Solve the file again.");
    }
    claim.require(
        json,
        "Give the output of solve " + Flag.JSON + ".",
        "status",
        "value",
        "bound",
        "selected");
    return claim;
  }

  /** Reads a solver's answer, in which a plan needs only {@code selected}. */
  static ClaimedResult answer(JsonInput json) {
    ClaimedResult claim = new ClaimedResult(json);
    if (claim.keys.contains("error")) {
      throw BadInput.at(
          "it reports an error", claim.texts.getOrDefault("error", "no reason given"));
    }
    claim.texts.putIfAbsent("status", "feasible");
    if (claim.refusal().isEmpty()) {
      claim.require(json, "Add it.", "selected");
    }
    return claim;
  }

  private void require(JsonInput json, String remedy, String... keysOfAPlan) {
    List<String> needed =
        switch (texts.getOrDefault("status", "")) {
          case "infeasible" -> List.of("conflict");
          case "unknown" -> List.of("bound");
          default -> List.of(keysOfAPlan);
        };
    for (String key : needed) {
      if (!keys.contains(key)) {
        throw json.error("the result ends here without \"" + key + "\". " + remedy);
      }
    }
  }

  /** Returns why the solver does not take the instance, if its answer is a refusal. */
  public Optional<String> refusal() {
    return Optional.ofNullable(texts.get("refusal"));
  }

  /**
   * Returns whether the bound is claimed only for plans that force, forbid or continue something.
   */
  public boolean isConditional() {
    return keys.contains("conditions");
  }

  /** Returns the file that was solved, if stated. */
  public Optional<String> file() {
    return Optional.ofNullable(texts.get("file"));
  }

  /** Returns the instance's name within a file that holds several, if stated. */
  public Optional<String> name() {
    return Optional.ofNullable(texts.get("name"));
  }

  /** Returns the algorithm, if stated. */
  public Optional<String> algorithm() {
    return Optional.ofNullable(texts.get("algorithm"));
  }

  /** Returns the status, which need not be a known one. */
  public String status() {
    return Objects.requireNonNull(texts.get("status"));
  }

  /**
   * Returns whether there is a plan: whether the status is not {@code infeasible} or {@code
   * unknown}.
   */
  public boolean hasPlan() {
    return !status().equals("infeasible") && !status().equals("unknown");
  }

  /** Returns the names of the limits and rules that are said to conflict; none if not stated. */
  public List<String> conflict() {
    return ids.getOrDefault("conflict", List.of());
  }

  /** Returns why the status is only feasible, or unknown, if stated. */
  public Optional<String> reason() {
    return Optional.ofNullable(texts.get("reason"));
  }

  /** Returns the epsilon, if stated. */
  public Optional<BigDecimal> epsilon() {
    return number("epsilon");
  }

  /**
   * Returns the value.
   *
   * @throws IllegalStateException if there is none, for want of {@linkplain #hasPlan a plan}
   */
  public BigDecimal value() {
    return stated(numbers.get("value"), "value");
  }

  /**
   * Returns the bound.
   *
   * @throws IllegalStateException if there is none, as the status is {@code infeasible}
   */
  public BigDecimal bound() {
    return stated(numbers.get("bound"), "bound");
  }

  /**
   * Returns the accepted ids, with any unknown or repeated ones. A bid that is served late has the
   * id of {@linkplain Problem#isLate that item}.
   *
   * @throws IllegalStateException if there are none, for want of {@linkplain #hasPlan a plan}
   */
  public List<String> selected() {
    return stated(ids.get("selected"), "selected");
  }

  /** Returns the ids of a schedule's jobs in running order, if stated. */
  public Optional<List<String>> order() {
    return Optional.ofNullable(ids.get("order"));
  }

  /** Returns the ids of a schedule's late jobs, if stated. */
  public Optional<List<String>> late() {
    return Optional.ofNullable(ids.get("late"));
  }

  /** Returns the number under a key of the top level, such as {@code seconds}, if stated. */
  public Optional<BigDecimal> number(String key) {
    return Optional.ofNullable(numbers.get(key));
  }

  /** Returns the entries of {@code periods}; none if it is not stated. */
  public List<Entry> periods() {
    return entries.getOrDefault("periods", List.of());
  }

  /** Returns the entries of {@code scenarios}; none if it is not stated. */
  public List<Entry> scenarios() {
    return entries.getOrDefault("scenarios", List.of());
  }

  /** Returns the entries of {@code limits}; none if it is not stated. */
  public List<Entry> limits() {
    return entries.getOrDefault("limits", List.of());
  }

  /** Returns the entries of {@code rules}; none if it is not stated. */
  public List<Entry> rules() {
    return entries.getOrDefault("rules", List.of());
  }

  /** Returns the entries of {@code products}; none if it is not stated. */
  public List<Entry> products() {
    return entries.getOrDefault("products", List.of());
  }

  /** Returns the accepted copies by id, for the items whose count is stated. */
  public Map<String, BigDecimal> quantities() {
    return Collections.unmodifiableMap(quantities);
  }

  @Override
  public String toString() {
    return hasPlan() && refusal().isEmpty()
        ? "%s: value %s, bound %s, %s selected"
            .formatted(status(), numbers.get("value"), numbers.get("bound"), selected().size())
        : status() + ": no plan";
  }

  private <T> T stated(@Nullable T value, String key) {
    if (value == null) {
      throw new IllegalStateException(
          "The status is %s, so there is no \"%s\". Ask hasPlan() first.".formatted(status(), key));
    }
    return value;
  }

  private void read(JsonInput json, String key) {
    switch (key) {
      case "version" -> json.requireVersion();
      case "status" -> texts.put(key, json.text(key));
      case "value", "bound" -> numbers.put(key, bounded(json, json.number(key)));
      case "file", "name", "algorithm", "reason" -> {
        if (!json.isNull()) {
          texts.put(key, json.text(key));
        }
      }
      case "error", "refusal" -> {
        if (json.isText()) {
          texts.put(key, json.text(key));
        }
        json.skipValue();
      }
      case "selected", "conflict" -> readIds(json, key);
      case "order", "late" -> {
        if (!json.isNull()) {
          readIds(json, key);
        }
      }
      case "periods", "scenarios", "limits", "rules", "products" ->
          entries.put(key, readEntries(json, key));
      case "servedLate" ->
          forEachKey(
              json, key, id -> servedLate.put(id, id + TableItems.SERVED + json.text("a period")));
      case "quantities" ->
          forEachKey(json, key, id -> quantities.put(id, bounded(json, json.number("a quantity"))));
      default -> readNumber(json, key, numbers);
    }
  }

  private void readIds(JsonInput json, String key) {
    ids.put(key, Collections.unmodifiableList(json.ids(key)));
  }

  private static List<Entry> readEntries(JsonInput json, String list) {
    json.requireList(list);
    List<Entry> entries = new ArrayList<>();
    while (json.nextElement()) {
      entries.add(new Entry(json, list));
    }
    return List.copyOf(entries);
  }

  private static void readNumber(JsonInput json, String key, Map<String, BigDecimal> numbers) {
    boolean mustBeNumber =
        switch (key) {
          case "epsilon", "period", "supply", "accepted", "bought", "leftover", "price" -> true;
          case "scenario", "probability", "profit", "lateWeight" -> true;
          case "shortfallChance", "worstScenario", "worstProfit" -> true;
          case "used", "atMost", "discarded" -> true;
          default -> false;
        };
    if (json.isNumber() || (mustBeNumber && !json.isNull())) {
      numbers.put(key, bounded(json, json.number(key)));
    } else {
      json.skipValue();
    }
  }

  private static BigDecimal bounded(JsonInput json, BigDecimal number) {
    if (Math.abs((long) number.scale()) > MAX_SCALE) {
      throw json.error(
          number + " has an exponent out of range. Give the result as it was written.");
    }
    return number;
  }

  private static Set<String> forEachKey(JsonInput json, String subject, Consumer<String> reader) {
    json.requireObject(subject);
    Set<String> keys = new HashSet<>();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (!keys.add(key)) {
        throw json.repeated(key);
      }
      reader.accept(key);
    }
    return keys;
  }

  /** What a result says about one period, scenario, limit, rule or product. Immutable. */
  public static final class Entry {
    private static final Set<String> PATHS = Set.of("prices", "bought", "leftover");

    private final Map<String, BigDecimal> numbers;
    private final Map<String, List<BigDecimal>> paths = new HashMap<>();
    private final Map<String, List<Entry>> entries = new HashMap<>();
    private final Optional<String> name;
    private final Optional<String> label;

    private Entry(JsonInput json, String list) {
      Map<String, BigDecimal> stated = new HashMap<>();

      Map<String, String> names = new HashMap<>();
      forEachKey(
          json,
          "an entry of " + list,
          key -> {
            if (list.equals("scenarios") && PATHS.contains(key) && !json.isNull()) {
              List<BigDecimal> path = new ArrayList<>();
              json.forEachPeriod(key, () -> path.add(bounded(json, json.number(key))));
              paths.put(key, List.copyOf(path));
            } else if (list.equals("rules") && key.equals("prices") && !json.isNull()) {
              List<BigDecimal> prices = new ArrayList<>();
              json.requireList(key);
              while (json.nextElement()) {
                prices.add(bounded(json, json.number(key)));
              }
              paths.put(key, List.copyOf(prices));
            } else if (list.equals("products")
                && (key.equals("periods") || key.equals("scenarios"))) {
              entries.put(key, readEntries(json, key));
            } else if ((key.equals("name") || key.equals("label")) && json.isText()) {
              names.put(key, json.text(key));
            } else {
              readNumber(json, key, stated);
            }
          });
      numbers = Map.copyOf(stated);

      name = Optional.ofNullable(names.get("name"));
      label = Optional.ofNullable(names.get("label"));
    }

    /** Returns the name, if stated. */
    public Optional<String> name() {
      return name;
    }

    /** Returns a period's label, if stated. */
    Optional<String> label() {
      return label;
    }

    /** Returns the number under a key, such as {@code bought} or {@code profit}, if stated. */
    public Optional<BigDecimal> number(String key) {
      return Optional.ofNullable(numbers.get(key));
    }

    /**
     * Returns a scenario's price for each period, or a rule's prices; none if they are not stated.
     */
    public List<BigDecimal> prices() {
      return numbers("prices");
    }

    /** Returns a scenario's list under a key, such as {@code bought}; empty if it is not stated. */
    public List<BigDecimal> numbers(String key) {
      return paths.getOrDefault(key, List.of());
    }

    /** Returns a product's {@code periods}; none if they are not stated. */
    public List<Entry> periods() {
      return entries.getOrDefault("periods", List.of());
    }

    /** Returns a product's {@code scenarios}; none if they are not stated. */
    public List<Entry> scenarios() {
      return entries.getOrDefault("scenarios", List.of());
    }

    @Override
    public String toString() {
      return name.map(text -> text + " ").orElse("") + new TreeMap<>(numbers);
    }
  }
}
