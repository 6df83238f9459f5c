package org.mpknap.formats;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.json.JsonInput;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.DecodingReader;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.model.Account;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Product;
import org.mpknap.model.Result;
import org.mpknap.model.ScaledRules;
import org.mpknap.model.whatif.Answers;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Writes and reads result JSON: one line for each result. */
public final class ResultJson {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private ResultJson() {}

  /** Writes the result as one line, and leaves the writer open. */
  public static void write(Problem problem, Result result, Writer out) throws IOException {
    writeAnswers(problem, Answers.of(result), out);
  }

  /** As {@link #write}, with the conditions of the result and the further answers. */
  public static void writeAnswers(Problem problem, Answers answers, Writer out) throws IOException {
    Result result = answers.result();
    // The past of a continued plan need not be the cheapest way to serve its items.
    boolean statesStock = answers.firstPeriod().isPresent();
    writeLine(
        out,
        json -> {
          headline(json, problem, result);
          Instance instance = problem.instance();
          Prices prices = result.prices().orElse(null);
          if (instance.has(Feature.PRODUCTS)) {
            products(json, problem, result.plan(), prices, statesStock);
          } else {
            periods(json, problem, result.plan(), prices, statesStock);
          }
          if (instance.has(Feature.LIMITS)) {
            limits(json, result.plan(), prices);
          }
          if (instance.has(Feature.RULES)) {
            rules(json, result.plan(), prices);
          }
          if (!instance.has(Feature.PRODUCTS)) {
            risk(json, result.plan(), prices, statesStock);
          }
          if (problem.isSchedule()) {
            schedule(json, Schedule.of(result.plan()), problem.instance());
          }
          AnswersJson.write(json, problem, answers);
          reading(json, problem);
        });
  }

  /**
   * Writes the line for a solve that ended without a plan, with the status {@code infeasible} or
   * {@code unknown}, and leaves the writer open.
   */
  public static void writeNoPlan(Problem problem, NoPlanException outcome, Writer out)
      throws IOException {
    writeLine(
        out,
        json -> {
          subject(json, problem, outcome.algorithm());
          json.writeStringProperty("status", outcome.isInfeasible() ? "infeasible" : "unknown");
          outcome.reason().ifPresent(reason -> json.writeStringProperty("reason", reason.label()));
          outcome.bound().ifPresent(bound -> json.writeNumberProperty("bound", bound));
          if (outcome.isInfeasible()) {
            json.writeArrayPropertyStart("conflict");
            outcome.conflict().forEach(json::writeString);
            json.writeEndArray();
            AnswersJson.conditionsIn(json, problem.instance(), outcome.conflict());
          }
          seconds(json, outcome.elapsed());
          reading(json, problem);
        });
  }

  /** Writes the line that stands for a file that gave no result, and leaves the writer open. */
  public static void writeError(String file, String message, Writer out) throws IOException {
    writeLine(
        out, json -> json.writeStringProperty("file", file).writeStringProperty("error", message));
  }

  /**
   * Reads the results in a file: at least one.
   *
   * @throws InputException if it cannot be read or is not result JSON
   */
  public static List<ClaimedResult> read(Path file) {
    String name = file.toString();
    try (Reader text = new DecodingReader(Files.newInputStream(file), name, null, warning -> {})) {
      return JsonInput.read(text, name, ResultJson::results);
    } catch (BadInput e) {
      throw InputException.of(e);
    } catch (IOException e) {
      throw InputException.failedTo("read", file, e);
    }
  }

  /**
   * Reads the results in JSON text: at least one.
   *
   * @throws InputException if it is not result JSON
   */
  public static List<ClaimedResult> parse(String json) {
    return InputException.from(
        () -> JsonInput.read(new StringReader(json), "JSON", ResultJson::results));
  }

  /**
   * Reads one line with which a solver answers an {@link InstanceLine}. A plan needs only {@code
   * selected}, so ask {@link ClaimedResult#number} for its value and bound. Its status is {@code
   * feasible} unless stated. The line may also be a {@linkplain ClaimedResult#refusal refusal}.
   *
   * @throws InputException if it is none of these, or reports an error
   */
  public static ClaimedResult parseAnswer(String line) {
    return InputException.from(
        () -> JsonInput.read(new StringReader(line), "JSON", ResultJson::answer));
  }

  private static ClaimedResult answer(JsonInput json) {
    if (!json.advance()) {
      throw json.error("the line is empty. Give a result.");
    }
    ClaimedResult answer = ClaimedResult.answer(json);
    if (json.advance()) {
      throw json.error("more follows the result. Keep one result to a line.");
    }
    return answer;
  }

  private static List<ClaimedResult> results(JsonInput json) {
    List<ClaimedResult> results = new ArrayList<>();
    while (json.advance()) {
      results.add(ClaimedResult.whole(json));
    }
    if (results.isEmpty()) {
      throw json.error("there is no result. Give the output of solve " + Flag.JSON + ".");
    }
    return List.copyOf(results);
  }

  private static void writeLine(Writer out, Consumer<JsonGenerator> keys) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(ObjectWriteContext.empty(), out)) {
      json.writeStartObject();
      keys.accept(json);
      json.writeEndObject().writeRaw('\n');
    } catch (JacksonIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static void subject(JsonGenerator json, Problem problem, String algorithm) {
    json.writeNumberProperty("version", 1).writeStringProperty("file", problem.file());
    problem.name().ifPresent(name -> json.writeStringProperty("name", name));
    problem.product().ifPresent(product -> json.writeStringProperty("product", product));
    json.writeStringProperty("algorithm", algorithm);
  }

  private static void headline(JsonGenerator json, Problem problem, Result result) {
    subject(json, problem, result.algorithm());
    json.writeStringProperty("status", result.status().label());
    result.reason().ifPresent(reason -> json.writeStringProperty("reason", reason.label()));
    json.writeNumberProperty("epsilon", BigDecimal.valueOf(result.epsilon()).stripTrailingZeros());
    json.writeNumberProperty("value", result.value()).writeNumberProperty("bound", result.bound());
    AnswersJson.choice(json, problem, result.plan());
    seconds(json, result.elapsed());
  }

  private static void seconds(JsonGenerator json, Duration elapsed) {
    BigDecimal seconds = BigDecimal.valueOf(elapsed.toNanos(), 9);
    json.writeNumberProperty("seconds", seconds.stripTrailingZeros());
  }

  private static void limits(JsonGenerator json, Plan plan, @Nullable Prices prices) {
    List<Limit> limits = plan.instance().limits();
    json.writeArrayPropertyStart("limits");
    for (int index = 0; index < limits.size(); index++) {
      json.writeStartObject().writeStringProperty("name", limits.get(index).name());
      json.writeNumberProperty("used", plan.limitUse(index));
      json.writeNumberProperty("atMost", limits.get(index).atMost());
      if (prices != null) {
        json.writeNumberProperty("price", prices.limitPrice(index));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Of many rules most have no price, and then they get no key for it. */
  private static void rules(JsonGenerator json, Plan plan, @Nullable Prices prices) {
    ScaledRules rules = plan.instance().scaled().rules();
    json.writeArrayPropertyStart("rules");
    for (int rule = 0; rule < rules.count(); rule++) {
      json.writeStartObject().writeStringProperty("name", rules.name(rule));
      json.writeNumberProperty("used", plan.ruleUse(rule));
      List<BigDecimal> own = prices == null ? List.of() : prices.rulePrices(rule);
      if (own.stream().anyMatch(price -> price.signum() != 0)) {
        json.writeArrayPropertyStart("prices");
        own.forEach(json::writeNumber);
        json.writeEndArray();
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void products(
      JsonGenerator json,
      Problem problem,
      Plan plan,
      @Nullable Prices prices,
      boolean statesStock) {
    List<Product> products = plan.instance().products();
    json.writeArrayPropertyStart("products");
    for (int index = 0; index < products.size(); index++) {
      Plan own = plan.product(index);
      Prices ownPrices = prices == null ? null : prices.product(index);
      json.writeStartObject().writeStringProperty("name", products.get(index).name());
      json.writeNumberProperty("value", own.value());
      periods(json, problem, own, ownPrices, statesStock);
      risk(json, own, ownPrices, statesStock);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /**
   * Returns whether the plan's value rests on its own purchases and stock, not on its items alone.
   */
  private static boolean decidesStock(Instance instance) {
    return instance.has(Feature.STORAGE_LIMITS)
        || instance.has(Feature.HOLDING_COSTS)
        || instance.has(Feature.PURCHASE_COSTS);
  }

  private static void path(
      JsonGenerator json, String key, int periods, IntFunction<BigDecimal> numbers) {
    json.writeArrayPropertyStart(key);
    IntStream.rangeClosed(1, periods).mapToObj(numbers).forEach(json::writeNumber);
    json.writeEndArray();
  }

  private static void periods(
      JsonGenerator json,
      Problem problem,
      Plan plan,
      @Nullable Prices prices,
      boolean statesStock) {
    Account account = plan.account();
    json.writeArrayPropertyStart("periods");
    for (int period = 1; period <= problem.instance().periodCount(); period++) {
      json.writeStartObject().writeNumberProperty("period", period);
      if (problem.hasPeriodLabels()) {
        json.writeStringProperty("label", problem.periodLabel(period));
      }
      json.writeNumberProperty("supply", account.supply(period));
      json.writeNumberProperty("accepted", account.accepted(period));
      json.writeNumberProperty("bought", account.bought(period));
      json.writeNumberProperty("leftover", account.leftover(period));
      if (statesStock || decidesStock(plan.instance())) {
        json.writeNumberProperty("discarded", account.discarded(period));
      }
      if (prices != null) {
        json.writeNumberProperty("price", prices.price(period));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void risk(
      JsonGenerator json, Plan plan, @Nullable Prices prices, boolean statesStock) {
    Instance instance = plan.instance();
    if (instance.kind() != Instance.Kind.STOCHASTIC) {
      return;
    }
    int worst = plan.worstScenario();
    json.writeNumberProperty("shortfallChance", plan.account().shortfallChance());
    json.writeNumberProperty("worstScenario", worst + 1);
    json.writeNumberProperty("worstProfit", plan.account(worst).profit());
    json.writeArrayPropertyStart("scenarios");
    for (int s = 0; s < instance.scenarios().size(); s++) {
      json.writeStartObject().writeNumberProperty("scenario", s + 1);
      instance.scenarios().get(s).name().ifPresent(name -> json.writeStringProperty("name", name));
      json.writeNumberProperty("probability", instance.probability(s));
      Account account = plan.account(s);
      json.writeNumberProperty("profit", account.profit());
      if (statesStock || decidesStock(instance)) {
        path(json, "bought", instance.periodCount(), account::bought);
        path(json, "leftover", instance.periodCount(), account::leftover);
      }
      if (prices != null) {
        int scenario = s;
        path(json, "prices", instance.periodCount(), period -> prices.price(scenario, period));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void schedule(JsonGenerator json, Schedule schedule, Instance instance) {
    json.writeArrayPropertyStart("order");
    schedule.order().forEach(job -> json.writeString(instance.id(job)));
    json.writeEndArray().writeArrayPropertyStart("late");
    schedule.lateJobs().forEach(job -> json.writeString(instance.id(job)));
    json.writeEndArray().writeNumberProperty("lateWeight", schedule.lateWeight());
  }

  private static void reading(JsonGenerator json, Problem problem) {
    if (!problem.columnUses().isEmpty()) {
      whatWasRead(json, problem);
    }
    if (!problem.warnings().isEmpty()) {
      json.writeArrayPropertyStart("warnings");
      problem.warnings().forEach(json::writeString);
      json.writeEndArray();
    }
  }

  private static void whatWasRead(JsonGenerator json, Problem problem) {
    json.writeObjectPropertyStart("read");
    problem.sizeUnit().ifPresent(unit -> json.writeStringProperty("sizeUnit", unit));
    problem.currency().ifPresent(currency -> json.writeStringProperty("currency", currency));
    if (problem.rowsLeftOut() > 0) {
      json.writeNumberProperty("rowsLeftOut", problem.rowsLeftOut());
    }
    json.writeArrayPropertyStart("columns");
    for (ColumnUse use : problem.columnUses()) {
      json.writeStartObject().writeStringProperty("table", use.table());
      json.writeStringProperty("header", use.header());
      json.writeStringProperty("meaning", use.meaning().map(Column::label).orElse("unused"));
      use.unit().ifPresent(unit -> json.writeStringProperty("unit", unit));
      json.writeEndObject();
    }
    json.writeEndArray().writeEndObject();
  }
}
