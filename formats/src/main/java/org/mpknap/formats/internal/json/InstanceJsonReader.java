package org.mpknap.formats.internal.json;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ObjectArrays;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.RoundedInstance;

/** Streams instance JSON into a builder, keeping no object for an item. */
public final class InstanceJsonReader {
  private final JsonInput json;
  private final InstanceBuilder builder = Instance.builder();
  private final ObjectKeys itemKeys;
  private final Amount reward = new Amount();
  private final Amount size = new Amount();
  private final MeantNumbers numbers;
  // Where each rule and each product starts, for the errors that only the whole instance shows.
  private List<Long> ruleLines = List.of();
  private final List<Long> productLines = new ArrayList<>();
  private final long firstLine;
  private OptionalDouble epsilon = OptionalDouble.empty();
  private int periodsOfProducts;
  // The error for the first item without a deadline, which is none if there is one period.
  private @Nullable BadInput missingDeadline;

  private InstanceJsonReader(JsonInput json) {
    this.json = json;
    firstLine = json.line();
    numbers = new MeantNumbers(json);
    itemKeys =
        new ObjectKeys(
            json, "id", "reward", "size", "deadline", "committed", "quantity", "product");
  }

  /** An instance, the line on which it starts, and any epsilon that came with it. */
  public record Located(RoundedInstance instance, long line, OptionalDouble epsilon) {}

  /** Reads text with one instance, whose numbers need no rounding. */
  public static Instance read(Reader text, String file) {
    return JsonInput.read(
        text,
        file,
        json -> {
          InstanceJsonReader reader = first(json, file);
          refuseMore(json, "Keep one instance to a file.");
          return reader.build(InstanceBuilder::build, file, false);
        });
  }

  /** Reads text with one instance or more, such as JSON Lines. */
  public static List<Located> readAll(Reader text, String file) {
    return JsonInput.read(
        text,
        file,
        json -> {
          List<Located> all = new ArrayList<>();
          InstanceJsonReader reader = first(json, file);
          while (json.advance()) {
            if (!json.isObject()) {
              throw json.error("more follows the instance, and is no instance. Remove it.");
            }
            all.add(reader.located(file, true));
            reader = new InstanceJsonReader(json).instance();
          }
          all.add(reader.located(file, !all.isEmpty()));
          return all;
        });
  }

  /** Reads the line with this number, which holds one instance and may give an epsilon. */
  public static Located readLine(Reader text, String file, long line) {
    return JsonInput.read(
        text,
        file,
        line - 1,
        json -> {
          InstanceJsonReader reader = first(json, file, "epsilon");
          refuseMore(json, "Keep one instance to a line.");
          return reader.located(file, true);
        });
  }

  private static InstanceJsonReader first(JsonInput json, String file, String... furtherKeys) {
    if (!json.advance()) {
      throw BadInput.at(file, "it is empty. Give capacities and items.");
    }
    return new InstanceJsonReader(json).instance(furtherKeys);
  }

  private static void refuseMore(JsonInput json, String remedy) {
    if (json.advance()) {
      throw json.error("more follows the instance. " + remedy);
    }
  }

  private Located located(String file, boolean hasNeighbours) {
    return new Located(
        build(InstanceBuilder::buildRounded, file, hasNeighbours), firstLine, epsilon);
  }

  private <T> T build(Function<InstanceBuilder, T> build, String file, boolean hasNeighbours) {
    try {
      return build.apply(builder);
    } catch (InvalidInstanceException e) {
      throw new BadInput(file + lineOf(e, hasNeighbours) + ", " + e.getMessage());
    }
  }

  private String lineOf(InvalidInstanceException error, boolean hasNeighbours) {
    if (error.rule().isPresent()) {
      return ", line " + ruleLines.get(error.rule().getAsInt());
    }
    if (error.product().isPresent()) {
      return ", line " + productLines.get(error.product().getAsInt());
    }
    return hasNeighbours ? ", line " + firstLine : "";
  }

  private InstanceJsonReader instance(String... furtherKeys) {
    String[] usual = {"version", "items", "limits", "rules", "products", "exact"};
    try {
      instance(supplyKeysAnd(ObjectArrays.concat(usual, furtherKeys, String.class)));
    } catch (InvalidInstanceException e) {
      throw json.error(String.valueOf(e.getMessage()));
    }
    return this;
  }

  private void instance(ObjectKeys keys) {
    keys.open("an instance");
    SupplyJsonReader supply = new SupplyJsonReader(json, numbers, builder);
    ConstraintJsonReader constraints = new ConstraintJsonReader(json, numbers, builder);
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (keys.note(key)) {
        case "version" -> json.requireVersion();
        case "items" -> items();
        case "limits" -> constraints.limits();
        case "rules" -> ruleLines = constraints.rules();
        case "products" -> products();
        case "exact" -> numbers.readExact(key);
        case "epsilon" -> readEpsilon(key);
        default -> supply.read(key);
      }
    }
    keys.require("items");
    SupplyJsonReader.refuseRivals(keys);
    for (String key : SupplyJsonReader.KEYS) {
      keys.refuseBoth("products", key, "Move " + quote(key) + " into each product.");
    }
    if (missingDeadline != null && Math.max(supply.periodCount(), periodsOfProducts) != 1) {
      throw missingDeadline;
    }
  }

  private void readEpsilon(String key) {
    BigDecimal given = json.number(key);
    if (given.signum() < 0 || Double.isInfinite(given.doubleValue())) {
      throw json.error(
          "epsilon is " + given + ". Give a relative gap such as 0.01, or 0 for the optimum.");
    }
    epsilon = OptionalDouble.of(given.doubleValue());
  }

  private void products() {
    json.requireList("products");
    ObjectKeys keys = supplyKeysAnd("name");
    while (json.nextElement()) {
      productLines.add(json.line());
      product(keys);
    }
    if (productLines.isEmpty()) {
      throw json.error("products is empty. Give at least one, with its name and supply.");
    }
  }

  private void product(ObjectKeys keys) {
    keys.open("a product");
    InstanceBuilder own = Instance.builder();
    SupplyJsonReader supply = new SupplyJsonReader(json, numbers, own);
    String name = "";
    String subject = "product " + productLines.size();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (keys.note(key).equals("name")) {
        name = json.text(key);
        subject = "product " + quote(name);
        continue;
      }
      try {
        supply.read(key);
      } catch (InvalidInstanceException e) {
        throw json.error(subject + ", " + e.getMessage());
      }
    }
    keys.rename(subject);
    keys.require("name");
    keys.requireAny("capacities", "supply", "scenarios");
    SupplyJsonReader.refuseRivals(keys);
    builder.product(name, own);
    periodsOfProducts = Math.max(periodsOfProducts, supply.periodCount());
  }

  private ObjectKeys supplyKeysAnd(String... others) {
    return new ObjectKeys(
        json,
        Stream.concat(Stream.of(others), SupplyJsonReader.KEYS.stream()).toArray(String[]::new));
  }

  private void items() {
    json.requireList("items");
    while (json.nextElement()) {
      item();
    }
  }

  private void item() {
    itemKeys.open("an item");
    String id = null;
    String product = null;
    int deadline = 1;
    long quantity = 1;
    boolean committed = false;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (itemKeys.note(key)) {
        case "id" -> id = json.text(key);
        case "reward" -> reward.read(key);
        case "size" -> size.read(key);
        case "deadline" -> deadline = deadline();
        case "quantity" -> quantity = quantity();
        case "product" -> product = json.text(key);
        default -> committed = json.flag(key);
      }
    }
    itemKeys.require("reward");
    itemKeys.require("size");
    if (!itemKeys.has("deadline") && missingDeadline == null) {
      missingDeadline = itemKeys.missing("deadline");
    }
    if (reward.isWhole && size.isWhole) {
      builder.item(id, reward.whole, size.whole, deadline);
    } else {
      builder.item(id, reward.decimal(), size.decimal(), deadline);
    }
    if (committed) {
      builder.committed();
    }
    if (quantity != 1) {
      builder.quantity(quantity);
    }
    if (product != null) {
      builder.ofProduct(product);
    }
  }

  private long quantity() {
    try {
      return json.isLong() ? json.asLong() : numbers.read("quantity").longValueExact();
    } catch (ArithmeticException e) {
      throw json.error(
          "the quantity "
              + json.number("quantity")
              + " is no number of copies. Give a whole number from 1, of at most 18 digits.");
    }
  }

  private int deadline() {
    try {
      return json.isLong()
          ? Math.toIntExact(json.asLong())
          : numbers.read("deadline").intValueExact();
    } catch (ArithmeticException e) {
      throw json.error(
          "the deadline " + json.number("deadline") + " is no period. Give 1, 2, 3 and so on.");
    }
  }

  /** A reusable number, which is an object only if it must be. */
  private final class Amount {
    private boolean isWhole;
    private long whole;
    private BigDecimal other = BigDecimal.ZERO;

    void read(String key) {
      isWhole = json.isLong();
      if (isWhole) {
        whole = json.asLong();
      } else {
        other = numbers.read(key);
      }
    }

    BigDecimal decimal() {
      return isWhole ? BigDecimal.valueOf(whole) : other;
    }
  }
}
