package org.mpknap.cli;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.InstanceLine;
import org.mpknap.formats.OutputFile;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.validation.Family;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.RateShape;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code mpknap generate}: writes seeded instances as JSON. */
@Command(name = "generate", description = "Writes seeded instances of a chosen family as JSON.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GenerateCommand implements Callable<Integer> {
  private static final int USUAL_SCENARIOS = 10;

  /** The other features have flags of their own. */
  private static final Set<Feature> OPTIONAL_FEATURES =
      Sets.immutableEnumSet(
          Feature.LIMITS,
          Feature.QUANTITIES,
          Feature.STORAGE_LIMITS,
          Feature.HOLDING_COSTS,
          Feature.PURCHASE_COSTS,
          Feature.RULES,
          Feature.PRODUCTS);

  @Spec private CommandSpec spec;

  @Option(
      names = "--kind",
      paramLabel = "hard|soft|stochastic",
      description =
          "Default: stochastic with --scenarios, else soft with --rates or purchase costs, else hard.")
  private @Nullable String kind;

  @Option(
      names = "--family",
      paramLabel = "NAME",
      completionCandidates = Families.class,
      description = "${COMPLETION-CANDIDATES}. Default: uncorrelated.")
  private String family = Family.UNCORRELATED.label();

  @Option(names = "--items", paramLabel = "N", description = "Default: 100.")
  private int items = 100;

  @Option(names = "--periods", paramLabel = "T", description = "Default: 5.")
  private int periods = 5;

  @Option(names = "--scenarios", paramLabel = "S", description = "Default: 10, if stochastic.")
  private @Nullable Integer scenarios;

  @Option(names = "--range", paramLabel = "R", description = "The range of sizes. Default: 1000.")
  private long range = 1000;

  @Option(
      names = "--rates",
      paramLabel = "SHAPE",
      description =
          "constant, rising, falling, random, cheap, free or prohibitive. Default: constant.")
  private @Nullable String rates;

  @Option(
      names = "--committed",
      paramLabel = "SHARE",
      description = "Each item's chance of being committed. Default: 0.")
  private double committed;

  @Option(
      names = "--features",
      paramLabel = "NAME",
      split = ",",
      description =
          "Any of limits, quantities, storage-limits, holding-costs, purchase-costs, rules and products.")
  private List<String> featureNames = new ArrayList<>();

  @Option(
      names = "--copies",
      paramLabel = "N",
      description = "The most copies of an item. Implies quantities. Default: 3.")
  private @Nullable Long copies;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Writes N instances, one on each line, for the seeds from S on.")
  private @Nullable Integer count;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Default: standard output. With --count, a name without .json or .jsonl is a folder"
              + " that gets a file for each instance.")
  private @Nullable Path output;

  @Override
  public Integer call() throws IOException {
    InstanceGenerator generator = generator();
    if (count != null) {
      writeSeveral(generator, count);
    } else if (output == null) {
      InstanceJson.write(generator.generate(seed), spec.commandLine().getOut());
    } else {
      OutputFile file = OutputFile.of(output, List.of());
      Instance instance = generator.generate(seed);
      file.writeText(out -> InstanceJson.write(instance, out));
    }
    return Mpknap.OK;
  }

  private void writeSeveral(InstanceGenerator generator, int count) throws IOException {
    if (count < 1) {
      throw mistake("--count is " + count + ". Give 1 or more instances.");
    }
    if (output == null) {
      PrintWriter out = spec.commandLine().getOut();
      for (int made = 0; made < count && !out.checkError(); made++) {
        out.write(line(generator, made));
      }
    } else if (isFolder(output)) {
      createFolder(output);
      for (int made = 0; made < count; made++) {
        String name = "%s-%s.json".formatted(family.toLowerCase(Locale.ROOT), seed + made);
        InstanceJson.write(generator.generate(seed + made), output.resolve(name));
      }
    } else {
      OutputFile.of(output, List.of())
          .writeText(
              out -> {
                for (int made = 0; made < count; made++) {
                  out.write(line(generator, made));
                }
              });
    }
  }

  private String line(InstanceGenerator generator, int index) {
    return InstanceLine.toJson(generator.generate(seed + index), OptionalDouble.empty());
  }

  private static boolean isFolder(Path path) {
    return Files.exists(path)
        ? Files.isDirectory(path)
        : !path.toString().matches("(?is).*\\.(jsonl?|ndjson)");
  }

  private void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw mistake("--output \"" + folder + "\" cannot be made a folder. Choose another place.");
    }
  }

  private InstanceGenerator generator() {
    int scenarioCount = scenarios != null ? scenarios : USUAL_SCENARIOS;
    try {
      InstanceGenerator.Builder generator = InstanceGenerator.builder();
      Optional.ofNullable(copies).ifPresent(generator::mostCopies);
      return generator
          .features(features().toArray(Feature[]::new))
          .kinds(kind())
          .families(named("--family", family, Family.values()))
          .rates(rates == null ? RateShape.CONSTANT : named("--rates", rates, RateShape.values()))
          .items(items, items)
          .periods(periods, periods)
          .scenarios(scenarioCount, scenarioCount)
          .range(range)
          .committed(committed)
          .build();
    } catch (IllegalArgumentException impossible) {
      throw mistake(String.valueOf(impossible.getMessage()));
    }
  }

  private Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    featureNames.forEach(
        name -> features.add(named("--features", name, OPTIONAL_FEATURES.toArray(Feature[]::new))));
    if (copies != null) {
      features.add(Feature.QUANTITIES);
    }
    return features;
  }

  private Instance.Kind kind() {
    boolean buys = rates != null || features().contains(Feature.PURCHASE_COSTS);
    Instance.Kind implied =
        scenarios != null
            ? Instance.Kind.STOCHASTIC
            : buys ? Instance.Kind.SOFT : Instance.Kind.HARD;
    Instance.Kind chosen = kind == null ? implied : named("--kind", kind, Instance.Kind.values());
    if (chosen.compareTo(implied) < 0) {
      throw mistake(
          "A %s instance has no %s. Leave out one of the two flags."
              .formatted(
                  Choices.label(chosen),
                  scenarios != null
                      ? "--scenarios"
                      : rates != null ? "--rates" : "--features purchase-costs"));
    }
    return chosen;
  }

  private <T extends Enum<T>> T named(String flag, String name, T[] choices) {
    return Choices.named(spec.commandLine(), flag, name, List.of(choices));
  }

  private ParameterException mistake(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** The families' names, for the help text. */
  static final class Families implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Family.values()).map(Family::label).iterator();
    }
  }
}
