package org.mpknap.cli;

import com.google.common.base.Ascii;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InputException;
import org.mpknap.formats.StartFormat;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.ModelStart;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;

/** Finds the start for a model file, writes it, and says what it is worth. */
record StartRun(PrintWriter out, PrintWriter err, boolean json, CtrlC ctrlC) {
  /** Returns the exit code. */
  int run(Path path, SolveOptions options, @Nullable StartFile file) {
    ModelFile model;
    ProgressLine reading = ProgressLine.start(err, "Reading");
    try (reading) {
      model = ModelFile.read(path);
    }
    model.warnings().forEach(warning -> warn(path + ": " + warning));
    ModelStart start = find(model, options);
    boolean isFound = start.value().isPresent();
    if (file != null && isFound) {
      write(model, start, file);
    } else if (file != null) {
      warn(
          file.path()
              + " is not written, since there is no start."
              + (Files.exists(file.path()) ? " The file of that name is an older one." : ""));
    }
    if (json) {
      printJson(model, start);
    } else {
      printText(model, start, isFound ? file : null);
    }
    return isFound ? Mpknap.OK : ctrlC.wasPressed() ? Mpknap.INTERRUPTED : Mpknap.NO_PLAN;
  }

  private ModelStart find(ModelFile model, SolveOptions options) {
    try (ProgressLine progress = ProgressLine.start(err, "Searching")) {
      SolveOptions own = ProgressLine.isWanted() ? options.withListener(progress::update) : options;
      return ctrlC.solving(() -> model.findStart(own));
    } catch (IllegalArgumentException invalid) {
      throw new InputException(model.path() + ": " + invalid.getMessage());
    }
  }

  private void write(ModelFile model, ModelStart start, StartFile file) {
    file.write(model.names(), model.values(start), start.value().orElseThrow());
    if (start.isWeak()) {
      warn(
          "the start may be too far from the optimum to help, and a poor one can slow a solver."
              + " Try yours without it too.");
    }
    if (model.names().stream().anyMatch(name -> name.contains(" "))) {
      warn(
          "some names have blanks, which a start cannot hold. CBC drops them too, but for another solver rename those columns.");
    }
    if (file.format() == StartFormat.CBC && model.maximises()) {
      warn(StartFile.CBC_SIGN + " Give it the model with the objective negated and minimised.");
    }
  }

  private void printText(ModelFile model, ModelStart start, @Nullable StartFile written) {
    out.println(TextTable.harmless(model.summary()));
    out.println();
    TextTable.line(out, "Structure", start.structure());
    String seconds = TerminalNumbers.brief(seconds(start), RoundingMode.HALF_EVEN);
    TextTable.line(out, "Status", "%s (%s s)".formatted(status(start), seconds));
    BigDecimal value = finite(start.value().orElse(Double.NaN));
    BigDecimal bound = finite(start.bound());
    if (value != null) {
      TextTable.line(out, "Value", TerminalNumbers.amount(value));
    }
    if (bound != null) {
      RoundingMode outward = model.maximises() ? RoundingMode.CEILING : RoundingMode.FLOOR;
      String gap = value == null ? "" : " (gap " + TerminalNumbers.distance(value, bound) + ")";
      TextTable.line(out, "Bound", TerminalNumbers.amount(bound, outward) + gap);
    }
    if (written != null) {
      TextTable.line(
          out, "Start", written.path() + ", for " + StartFile.solverOf(written.format()));
    }
  }

  private void printJson(ModelFile model, ModelStart start) {
    try (JsonGenerator line =
        VerdictJson.FACTORY.createGenerator(ObjectWriteContext.empty(), out)) {
      line.writeStartObject()
          .writeNumberProperty("version", 1)
          .writeStringProperty("file", model.path().toString())
          .writeStringProperty("status", status(start))
          .writeNumberProperty("value", finite(start.value().orElse(Double.NaN)))
          .writeNumberProperty("bound", finite(start.bound()))
          .writeNumberProperty("seconds", seconds(start))
          .writeStringProperty("structure", start.structure())
          .writeEndObject()
          .writeRaw('\n');
    }
  }

  private void warn(String warning) {
    err.println("warning: " + TextTable.harmless(warning));
  }

  private static String status(ModelStart start) {
    return Ascii.toLowerCase(start.status().name()).replace('_', '-');
  }

  private static BigDecimal seconds(ModelStart start) {
    return BigDecimal.valueOf(start.elapsed().toNanos() / 1000, 6);
  }

  private static @Nullable BigDecimal finite(double number) {
    return Double.isFinite(number) ? BigDecimal.valueOf(number).stripTrailingZeros() : null;
  }
}
