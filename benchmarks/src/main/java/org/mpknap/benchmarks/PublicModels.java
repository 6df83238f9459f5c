package org.mpknap.benchmarks;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.ortools.modelbuilder.ModelBuilderHelper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the models of MIPLIB and MineLib. */
final class PublicModels {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private PublicModels() {}

  /** Reads {@code NAME.mps}, or else {@code NAME.cpit} with {@code NAME.prec}. */
  static PlainModel read(Path folder, String name) throws IOException {
    Path pit = folder.resolve(name + ".cpit");
    return Files.exists(pit)
        ? readPit(sections(pit), Files.readAllLines(folder.resolve(name + ".prec")))
        : readMps(folder.resolve(name + ".mps"));
  }

  private static PlainModel readMps(Path file) throws IOException {
    ModelBuilderHelper mps = new ModelBuilderHelper();
    if (!mps.importFromMpsString(Files.readString(file))) {
      throw new IOException(file + " is not an MPS file.");
    }
    PlainModel model = new PlainModel(mps.getMaximize());
    for (int j = 0; j < mps.numVariables(); j++) {
      model.addColumn(
          mps.getVarObjectiveCoefficient(j),
          mps.getVarLowerBound(j),
          mps.getVarUpperBound(j),
          mps.getVarIntegrality(j));
    }
    for (int row = 0; row < mps.numConstraints(); row++) {
      int[] columns = mps.getConstraintVarIndices(row);
      double[] coefficients = mps.getConstraintCoefficients(row);
      Map<Integer, Double> terms = new HashMap<>();
      for (int k = 0; k < columns.length; k++) {
        terms.put(columns[k], coefficients[k]);
      }
      model.addRow(terms, mps.getConstraintLowerBound(row), mps.getConstraintUpperBound(row));
    }
    return model;
  }

  /**
   * States the constrained pit limit problem in its "by" formulation: column {@code b * periods +
   * t} is 1 if block b has been mined by period t.
   */
  private static PlainModel readPit(Map<String, List<String>> pit, List<String> precedences) {
    int periods = Integer.parseInt(pit.getOrDefault("NPERIODS", List.of()).get(0));
    double growth = 1 + Double.parseDouble(pit.getOrDefault("DISCOUNT_RATE", List.of()).get(0));
    PlainModel model = new PlainModel(true);
    for (String line : pit.getOrDefault("OBJECTIVE_FUNCTION", List.of())) {
      double profit = Double.parseDouble(WORDS.splitToList(line).get(1));
      for (int t = 0; t < periods; t++) {
        double later = t + 1 < periods ? Math.pow(growth, -t - 1) : 0;
        int mined = model.addColumn(profit * (Math.pow(growth, -t) - later), 0, 1, true);
        if (t > 0) {
          model.addAtMost(Map.of(mined - 1, 1.0, mined, -1.0), 0);
        }
      }
    }
    for (String line : precedences) {
      int[] blocks = WORDS.splitToStream(line).mapToInt(Integer::parseInt).toArray();
      for (int above = 2; above < blocks.length; above++) {
        for (int t = 0; t < periods; t++) {
          model.addAtMost(
              Map.of(blocks[0] * periods + t, 1.0, blocks[above] * periods + t, -1.0), 0);
        }
      }
    }
    for (String line : pit.getOrDefault("RESOURCE_CONSTRAINT_LIMITS", List.of())) {
      List<String> uses = pit.getOrDefault("RESOURCE_CONSTRAINT_COEFFICIENTS", List.of());
      addResource(model, WORDS.splitToList(line), uses, periods);
    }
    return model;
  }

  /** A limit is a resource, a period, L and an amount. A use is a block, a resource and one. */
  private static void addResource(
      PlainModel model, List<String> limit, List<String> uses, int periods) {
    if (!limit.get(2).equals("L")) {
      throw new IllegalArgumentException("Only upper limits on resources are read: " + limit);
    }
    int period = Integer.parseInt(limit.get(1));
    Map<Integer, Double> terms = new HashMap<>();
    for (String line : uses) {
      List<String> use = WORDS.splitToList(line);
      if (use.get(1).equals(limit.get(0))) {
        int mined = Integer.parseInt(use.get(0)) * periods + period;
        terms.put(mined, Double.parseDouble(use.get(2)));
        if (period > 0) {
          terms.put(mined - 1, -Double.parseDouble(use.get(2)));
        }
      }
    }
    model.addAtMost(terms, Double.parseDouble(limit.get(3)));
  }

  /** Returns the lines after each {@code KEY:}, of which the first may stand beside it. */
  private static Map<String, List<String>> sections(Path file) throws IOException {
    Map<String, List<String>> sections = new HashMap<>();
    List<String> section = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      int colon = line.indexOf(':');
      if (colon >= 0) {
        section = new ArrayList<>();
        sections.put(line.substring(0, colon), section);
      }
      String data = line.substring(colon + 1).strip();
      if (!data.isEmpty() && !data.equals("EOF")) {
        section.add(data);
      }
    }
    return sections;
  }
}
