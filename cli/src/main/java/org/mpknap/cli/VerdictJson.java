package org.mpknap.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.mpknap.cli.Counterexamples.Saved;
import org.mpknap.formats.Problem;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Tally;
import org.mpknap.validation.Verdict;
import org.mpknap.validation.WorstCase;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** What {@code verify --json} prints: one line for each instance, random run, search or summary. */
final class VerdictJson {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private final JsonGenerator json;

  private VerdictJson(JsonGenerator json) {
    this.json = json;
  }

  static void print(Problem problem, Optimum optimum, List<Verdict> verdicts, PrintWriter out) {
    printLine(out, line -> line.instance(problem, optimum, verdicts));
  }

  static void print(
      long count, long seed, List<Tally> tallies, List<Saved> counterexamples, PrintWriter out) {
    printLine(out, line -> line.run(count, seed, tallies, counterexamples));
  }

  static void print(
      WorstCase worst,
      long seed,
      Optional<Saved> saved,
      Optional<Saved> unpromised,
      Optional<String> remark,
      PrintWriter out) {
    printLine(
        out,
        line -> {
          line.number("worstRatio", worst.ratio());
          line.worstCase(worst, seed, saved, unpromised);
          line.texts("remarks", remark.stream().toList());
        });
  }

  static void print(Study study, PrintWriter out) {
    printLine(out, line -> line.study(study));
  }

  private static void printLine(PrintWriter out, Consumer<VerdictJson> keys) {
    try (JsonGenerator json = FACTORY.createGenerator(ObjectWriteContext.empty(), out)) {
      json.writeStartObject().writeNumberProperty("version", 1);
      keys.accept(new VerdictJson(json));
      json.writeEndObject().writeRaw('\n');
    }
  }

  private void instance(Problem problem, Optimum optimum, List<Verdict> verdicts) {
    json.writeStringProperty("file", problem.file());
    problem.name().ifPresent(name -> json.writeStringProperty("name", name));
    json.writeObjectPropertyStart("optimum").writeBooleanProperty("exact", optimum.isExact());
    if (optimum.hasPlan()) {
      json.writeNumberProperty("atLeast", optimum.atLeast());
    }
    if (optimum.isInfeasible()) {
      json.writeBooleanProperty("infeasible", true);
    } else {
      json.writeNumberProperty("atMost", optimum.atMost());
    }
    texts("sources", optimum.sources());
    texts("remarks", optimum.remarks());
    json.writeEndObject().writeArrayPropertyStart("verdicts");
    for (Verdict verdict : verdicts) {
      json.writeStartObject();
      verdict(verdict);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void run(long count, long seed, List<Tally> tallies, List<Saved> counterexamples) {
    json.writeNumberProperty("instances", count).writeNumberProperty("seed", seed);
    json.writeArrayPropertyStart("tallies");
    tallies.forEach(this::tally);
    json.writeEndArray().writeArrayPropertyStart("counterexamples");
    for (Saved saved : counterexamples) {
      json.writeStartObject();
      saved(saved);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void worstCase(
      WorstCase worst, long seed, Optional<Saved> saved, Optional<Saved> unpromised) {
    json.writeNumberProperty("instances", worst.instances()).writeNumberProperty("seed", seed);
    json.writeBooleanProperty("stopped", worst.wasStopped());
    saved.ifPresentOrElse(this::saved, () -> verdict(worst.verdict()));
    if (unpromised.isPresent()) {
      json.writeObjectPropertyStart("withoutPromise");
      saved(unpromised.get());
      json.writeEndObject();
    }
  }

  private void saved(Saved saved) {
    json.writeStringProperty("file", saved.file().toString());
    verdict(saved.verdict());
  }

  private void study(Study study) {
    json.writeArrayPropertyStart("summary");
    for (Study.Summary row : study.summaries()) {
      json.writeStartObject().writeStringProperty("algorithm", row.algorithm());
      number("epsilon", row.epsilon());
      json.writeNumberProperty("instances", row.taken().size());
      json.writeNumberProperty("refused", row.refused());
      number("promisedRatio", row.promisedRatio());
      number("worstRatio", row.worstRatio());
      number("meanRatio", row.meanRatio());
      json.writeBooleanProperty("exact", row.isExact());
      json.writeNumberProperty("undecided", row.count(Verdict.Outcome.UNDECIDED));
      json.writeNumberProperty("broken", row.count(Verdict.Outcome.BROKEN));
      seconds(row.meanTime());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void tally(Tally tally) {
    json.writeStartObject().writeStringProperty("algorithm", tally.algorithm());
    number("promisedRatio", tally.promisedRatio());
    number("worstRatio", tally.worstRatio());
    json.writeNumberProperty("instances", tally.instances());
    json.writeNumberProperty("inexact", tally.inexact());
    json.writeNumberProperty("undecided", tally.undecided());
    json.writeNumberProperty("broken", tally.broken());
    seconds(tally.elapsed());
    json.writeEndObject();
  }

  private void verdict(Verdict verdict) {
    json.writeStringProperty("algorithm", verdict.algorithm());
    number("epsilon", verdict.options().epsilon());
    json.writeStringProperty("verdict", verdict.outcome().label());
    if (verdict.refusal().isPresent()) {
      json.writeStringProperty("refusal", verdict.refusal().get());
      return;
    }
    verdict.value().ifPresent(value -> json.writeNumberProperty("value", value));
    verdict.result().ifPresent(this::claims);
    verdict.noPlan().ifPresent(this::claims);
    number("ratio", verdict.ratio());
    number("promisedRatio", verdict.promisedRatio());
    seconds(verdict.elapsed());
    texts("violations", ExternalFailure.violations(verdict));
    texts("doubts", verdict.doubts());
  }

  private void claims(Result result) {
    json.writeNumberProperty("bound", result.bound());
    json.writeStringProperty("status", result.status().label());
    result.reason().ifPresent(reason -> json.writeStringProperty("reason", reason.label()));
  }

  private void claims(NoPlanException none) {
    none.bound().ifPresent(bound -> json.writeNumberProperty("bound", bound));
    json.writeStringProperty("status", none.isInfeasible() ? "infeasible" : "unknown");
    none.reason().ifPresent(reason -> json.writeStringProperty("reason", reason.label()));
    if (none.isInfeasible()) {
      texts("conflict", none.conflict());
    }
  }

  /** JSON has no infinity, so that is null too. */
  private void number(String key, OptionalDouble number) {
    if (number.isPresent() && Double.isFinite(number.getAsDouble())) {
      json.writeNumberProperty(key, BigDecimal.valueOf(number.getAsDouble()).stripTrailingZeros());
    } else {
      json.writeNullProperty(key);
    }
  }

  private void seconds(Duration time) {
    json.writeNumberProperty("seconds", BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros());
  }

  private void texts(String key, List<String> texts) {
    json.writeArrayPropertyStart(key);
    texts.forEach(json::writeString);
    json.writeEndArray();
  }
}
