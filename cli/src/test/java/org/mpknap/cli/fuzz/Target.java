package org.mpknap.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mpknap.cli.CommandLineReaders;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.InputException;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.InstanceLine;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ReadOptions;
import org.mpknap.formats.ResultJson;
import org.mpknap.formats.SavedPlan;
import org.mpknap.model.Instance;
import org.mpknap.validation.ResultCheck;

/**
 * A reader under the fuzzer. Any bytes must give something usable or an {@link InputException}.
 * Readers recognise a file by its content, so several targets differ only in their {@link Seeds}.
 */
enum Target {
  INSTANCE_JSON,
  TEXT_LAYOUTS,
  RESULT_JSON,
  /**
   * A table of bids and, after {@link #SEPARATOR}, one of supply; or a table of jobs alone. A
   * second separator turns on limits by customer.
   */
  CSV,
  /** The parts of a workbook, zipped here: hardly any mutation of a zip file gets past its sums. */
  XLSX_PARTS,
  /** A workbook's zip file itself. */
  XLSX_ZIP,
  /** Options that state rules, one on each line, and then the tables of bids and supply. */
  RULES,
  /** The same, and then a plan file or result JSON from which to plan again. */
  SAVED_PLAN,
  /** A line of a pipe: an instance, or after a separator the answer. */
  PIPE_LINE,
  MPS,
  FLAG_FILE;

  static final String SEPARATOR = "\f";

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Target labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Reads the bytes through files in the folder, and returns whether they were accepted. */
  boolean accepts(byte[] bytes, Path folder) throws IOException {
    try {
      read(new String(bytes, ISO_8859_1), folder);
      return true;
    } catch (InputException refusal) {
      String message = String.valueOf(refusal.getMessage());
      require(message.contains(folder.toString()), "The message names no file: " + message);
      require(message.length() < 5000, "The message is too long to read: " + message);
      return false;
    }
  }

  /** The text has a character for each byte. */
  private void read(String text, Path folder) throws IOException {
    Path file = folder.resolve("input");
    switch (this) {
      case INSTANCE_JSON, TEXT_LAYOUTS, XLSX_ZIP ->
          InstanceFiles.read(write(file, text)).forEach(Target::use);
      case RESULT_JSON -> ResultJson.read(write(file, text)).forEach(Target::use);
      case CSV -> readTables(text, folder).forEach(Target::use);
      case XLSX_PARTS ->
          XLSX_ZIP.read(new String(zipped(text.getBytes(ISO_8859_1)), ISO_8859_1), folder);
      case RULES -> readRules(text, folder).forEach(Target::use);
      case SAVED_PLAN -> readPlan(text, folder);
      case PIPE_LINE -> readLine(text, file.toString());
      case MPS -> CommandLineReaders.readModel(write(file, text));
      case FLAG_FILE -> CommandLineReaders.readFlags(write(file, text));
    }
  }

  private static Path write(Path file, String text) throws IOException {
    // Overwriting a file makes some file systems wait for the disk.
    Files.deleteIfExists(file);
    return Files.writeString(file, text, ISO_8859_1);
  }

  private static List<Problem> readTables(String text, Path folder) throws IOException {
    String[] tables = text.split(SEPARATOR, 3);
    ReadOptions.Builder options = ReadOptions.builder();
    if (tables.length == 2 && tables[1].isEmpty()) {
      options.capacity(BigDecimal.TEN);
    } else if (tables.length >= 2) {
      options.supply(write(folder.resolve("supply"), tables[1]));
    }
    if (tables.length == 3) {
      options.maxSizePer("Customer", BigDecimal.TEN);
    }
    return InstanceFiles.read(write(folder.resolve("input"), tables[0]), options.build());
  }

  static List<Problem> readRules(String text, Path folder) throws IOException {
    String[] parts = (text + SEPARATOR + SEPARATOR).split(SEPARATOR, -1);
    ReadOptions.Builder options = ReadOptions.builder();
    parts[0].lines().forEach(line -> addOption(line, options));
    if (!parts[2].isEmpty()) {
      options.supply(write(folder.resolve("supply"), parts[2]));
    }
    return InstanceFiles.read(write(folder.resolve("input"), parts[1]), options.build());
  }

  /** The line is a name, a header and a value, with commas between them. */
  private static void addOption(String line, ReadOptions.Builder options) {
    String[] words = (line + ",,").split(",", -1);
    try {
      switch (words[0]) {
        case "together" -> options.together(words[1]);
        case "one" -> options.onePer(words[1]);
        case "max" -> options.maxSizePer(words[1], new BigDecimal(words[2]));
        case "min" -> options.minSizePer(words[1], new BigDecimal(words[2]));
        case "share" -> options.minSharePer(words[1], new BigDecimal(words[2]));
        case "sum" -> options.maxSum(words[1], new BigDecimal(words[2]));
        case "budget" -> options.budget(words[1], new BigDecimal(words[2]));
        case "carry" -> options.carryOver();
        case "setup" -> options.setupCost(words[1], words[2]);
        case "late" -> options.lateCost(words[1]);
        case "where" -> options.where(words[1]);
        default -> {}
      }
    } catch (IllegalArgumentException refused) {
      // The tables are read without it.
    }
  }

  private static void readPlan(String text, Path folder) throws IOException {
    Problem problem = readRules(text, folder).get(0);
    String plan = text.substring(text.lastIndexOf(SEPARATOR) + 1);
    SavedPlan saved =
        SavedPlan.read(write(folder.resolve(plan.startsWith("{") ? "plan.json" : "plan"), plan));
    for (int period = 1; period <= Math.min(3, problem.instance().periodCount()); period++) {
      saved.planFor(problem, period, warning -> {});
    }
  }

  /** Whoever reads an answer names the stream in its errors. */
  private static void readLine(String text, String stream) {
    if (!text.startsWith(SEPARATOR)) {
      use(InstanceLine.parse(text, stream, 1).problem());
      return;
    }
    try {
      ResultJson.parseAnswer(text.substring(1));
    } catch (InputException refusal) {
      throw new InputException(stream + ": " + refusal.getMessage());
    }
  }

  /** Each part is its name, a line break and its content. */
  static byte[] zipped(byte[] bytes) throws IOException {
    Set<String> names = new HashSet<>();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (String part : new String(bytes, ISO_8859_1).split(SEPARATOR, -1)) {
        String[] nameAndContent = part.split("\n", 2);
        if (nameAndContent.length == 2
            && nameAndContent[0].length() < 100
            && names.add(nameAndContent[0])) {
          zip.putNextEntry(new ZipEntry(nameAndContent[0]));
          zip.write(nameAndContent[1].getBytes(ISO_8859_1));
        }
      }
    }
    return out.toByteArray();
  }

  private static void use(ClaimedResult claim) {
    for (Instance instance : Seeds.INSTANCES) {
      ResultCheck.of(instance, claim).certifiedBound();
    }
  }

  /** Touches all that the commands and the report read from a problem. */
  private static void use(Problem problem) {
    Instance instance = problem.instance();
    for (int item = 0; item < instance.itemCount(); item++) {
      for (int column = 0; column < problem.columns().size(); column++) {
        problem.cell(item, column);
        problem.number(item, column);
        problem.date(item, column);
      }
      problem.isDivisible(item);
      if (problem.isSchedule()) {
        problem.timeLabel(problem.dueTime(item));
      }
    }
    SavedPlan.editedDecisions(problem);
    problem.periodLabel(instance.periodCount());
    if (problem.rounded().isExact()) {
      String json = InstanceJson.toJson(instance);
      try {
        require(InstanceJson.parse(json).equals(instance), "It reads back changed: " + json);
      } catch (InputException unreadable) {
        throw new AssertionError("It does not read back: " + json, unreadable);
      }
    }
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new AssertionError(message);
    }
  }
}
