package org.mpknap.cli;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mpknap.formats.Format;
import org.mpknap.formats.InputException;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say how to read an instance, shared by every command that takes one. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InputOptions {
  enum DecimalMark {
    POINT,
    COMMA
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--supply", paramLabel = "FILE", description = "The supply for a table of bids.")
  private Path supply;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "One amount of supply for all bids, in place of a table.")
  private BigDecimal capacity;

  @Option(
      names = "--penalty-rate",
      paramLabel = "RATE",
      description = "What a unit of shortfall costs, in place of a column.")
  private BigDecimal penaltyRate;

  @Mixin private TableFlags table;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of bids or jobs.")
  private String sheet;

  @Option(names = "--supply-sheet", paramLabel = "NAME", description = "The sheet of supply.")
  private String supplySheet;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, for numbers such as 1,250.")
  private DecimalMark decimalMark;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year, for dates such as 03/04/2027.")
  private ReadOptions.DateOrder dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of text, such as windows-1251.")
  private Charset encoding;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "json, csv, xlsx, standard, kplib, jooken or pisinger. Default: told by the content.")
  private Format format;

  @Option(names = "--size-first", description = "The lines of a text file give size before reward.")
  private boolean sizeFirst;

  @Option(names = "--strict", description = "Makes each warning about the input an error.")
  private boolean strict;

  @Option(
      names = FlagFile.FLAG,
      paramLabel = "FILE",
      parameterConsumer = FlagFile.class,
      description = "Reads further flags from a file.")
  private List<Path> flagFiles = new ArrayList<>();

  /** Reads a file's problems, and prints their warnings. */
  List<Problem> read(Path file) {
    ReadOptions options;
    try {
      options = options();
    } catch (IllegalArgumentException bad) {
      throw new ParameterException(command.commandLine(), String.valueOf(bad.getMessage()), bad);
    }
    List<Problem> problems;
    ProgressLine progress = ProgressLine.start(command.commandLine().getErr(), "Reading");
    try (progress) {
      problems = InstanceFiles.read(file, options);
    }
    problems.stream()
        .flatMap(problem -> problem.warnings().stream())
        .distinct()
        .forEach(
            warning ->
                command.commandLine().getErr().println("warning: " + TextTable.harmless(warning)));
    return problems;
  }

  /** Reads a file that must hold exactly one problem. */
  Problem readOne(Path file) {
    List<Problem> problems = read(file);
    if (ProductGroups.areSeveral(problems)) {
      throw new InputException(
          "%s: it holds %s products, each with a model of its own, and %s takes one. Pick it, as in %s."
              .formatted(
                  file, problems.size(), command.name(), ProductGroups.flagForFirst(problems)));
    }
    if (problems.size() > 1) {
      throw new InputException(
          "%s: it holds %s instances, and %s takes one. Put that one in a file of its own."
              .formatted(file, problems.size(), command.name()));
    }
    return problems.get(0);
  }

  /** Returns these files and those that the flags name: all that no output may replace. */
  List<Path> filesWith(List<Path> files) {
    List<Path> all = new ArrayList<>(files);
    all.addAll(flagFiles);
    if (supply != null) {
      all.add(supply);
    }
    return all;
  }

  private ReadOptions options() {
    ReadOptions.Builder options = ReadOptions.builder();
    Optional.ofNullable(supply).ifPresent(options::supply);
    Optional.ofNullable(capacity).ifPresent(options::capacity);
    Optional.ofNullable(penaltyRate).ifPresent(options::penaltyRate);
    Optional.ofNullable(sheet).ifPresent(options::sheet);
    Optional.ofNullable(supplySheet).ifPresent(options::supplySheet);
    Optional.ofNullable(dateOrder).ifPresent(options::dateOrder);
    Optional.ofNullable(encoding).ifPresent(options::encoding);
    Optional.ofNullable(format).ifPresent(options::format);
    if (decimalMark != null) {
      options.decimalMark(decimalMark == DecimalMark.POINT ? '.' : ',');
    }
    if (sizeFirst) {
      options.sizeFirst();
    }
    if (strict) {
      options.strict();
    }
    table.addTo(options);
    return options.build();
  }
}
