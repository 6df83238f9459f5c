package org.mpknap.cli;

import com.google.common.collect.Sets;
import com.google.common.primitives.Booleans;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.WorstCase;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of {@code mpknap verify}, which holds claims against the exact optimum. */
@Command(name = "verify", description = "Holds each algorithm's claims against the exact optimum.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
  private static final List<Double> RANDOM_EPSILONS = List.of(0.0, 0.01, 0.1, 0.5, 1.0);

  /** An instance's kind settles the other two. */
  private static final Set<Feature> FURTHER_FEATURES =
      Sets.immutableEnumSet(EnumSet.complementOf(EnumSet.of(Feature.PENALTIES, Feature.SCENARIOS)));

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Instances, in any format that solve reads.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      split = ",",
      description = "Default: all that mpknap algorithms lists, or none with --program.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      split = ",",
      description = "Default: each algorithm's own; with --random 0, 0.01, 0.1, 0.5 and 1 in turn.")
  private List<BigDecimal> epsilons = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each solve, the exact ones included. Default: 10.")
  private BigDecimal timeLimit = BigDecimal.TEN;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: all processors; one with --worst-case.")
  private @Nullable Integer threads;

  @Option(
      names = "--json",
      description = "Prints one line of JSON for each instance, random run or search.")
  private boolean json;

  @Option(
      names = "--random",
      paramLabel = "N",
      description = "Makes N small instances in place of files, and saves any counterexample.")
  private @Nullable Long random;

  @Option(
      names = "--worst-case",
      description =
          "Searches for the instance with the highest ratio, in place of files, and saves it.")
  private boolean worstCase;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For --random and --worst-case. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--sample",
      paramLabel = "NAME=K",
      split = ",",
      description = "For --random: gives a slow algorithm only one instance in K.")
  private Map<String, Long> strides = new LinkedHashMap<>();

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description =
          "For --random and --worst-case: where instances go. Default: the current folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "hard|soft|stochastic",
      split = ",",
      description = "The instances to make for --program or --worst-case. Default: all three.")
  private List<String> kindNames = new ArrayList<>();

  @Option(
      names = "--features",
      paramLabel = "NAME",
      split = ",",
      description =
          "What those may also have: committed-items, and what generate takes. Default: none for"
              + " a program, and all that a Java algorithm declares.")
  private List<String> featureNames = new ArrayList<>();

  @Mixin private ExternalOptions external;
  @Mixin private WorstCaseOptions search;
  @Mixin private StudyOptions study;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    checkFlags();
    List<SolveOptions> turns = turns();
    // What is in a file is what the user means the program to get.
    Set<Feature> features = files.isEmpty() ? features() : FURTHER_FEATURES;
    Optional<ExternalSolver> program = external.solver(kinds(), features, turns, timeLimit());
    CommandLine line = spec.commandLine();
    Verification run =
        new Verification(solvers(program), program, turns, json, line.getOut(), line.getErr());
    try {
      return verify(run);
    } finally {
      program.ifPresent(ExternalSolver::close);
    }
  }

  private int verify(Verification run) throws IOException {
    if (!files.isEmpty()) {
      return new FileVerification(run, input, study, timeLimit()).verify(files);
    }
    Counterexamples counterexamples = new Counterexamples(folder, seed, programFlags());
    if (random == null) {
      return new WorstCaseVerification(run, counterexamples, seed).verify(this::searchFor);
    }
    checkStrides(run.solvers());
    return new RandomVerification(run, counterexamples).verify(random, seed, threads(), strides);
  }

  /** Returns the flags that repeat a verdict on the program. Its hangs depend on the time limit. */
  private List<String> programFlags() {
    List<String> flags = new ArrayList<>(external.flags());
    if (!flags.isEmpty() && isGiven("--time-limit")) {
      flags.addAll(List.of("--time-limit", timeLimit.toString()));
    }
    return flags;
  }

  private boolean isGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  private void checkFlags() {
    boolean isRandom = random != null;
    boolean hasProgram = !external.flags().isEmpty();
    if (Booleans.countTrue(!files.isEmpty(), isRandom, worstCase) != 1) {
      throw mistake("Give either instance files, --random N or --worst-case.");
    }
    allow(files.isEmpty(), "--random or --worst-case", "--seed", "--output");
    allow(isRandom, "--random", "--sample");
    allow(worstCase, "--worst-case", "--effort", "--search-time", "--max-items");
    allow(!files.isEmpty(), "files", "--summary", "--csv", "--report", "--warm-up");
    allow(
        worstCase || (isRandom && hasProgram),
        "--worst-case, or with --random and --program",
        "--kind",
        "--features");
    if (random != null && random < 1) {
      throw mistake("--random is " + random + ". Give 1 or more instances.");
    }
    if (worstCase && algorithms.isEmpty() && !hasProgram) {
      throw mistake("--worst-case needs a solver. Give --algorithm NAME or --program COMMAND.");
    }
  }

  private void allow(boolean allowed, String company, String... flags) {
    for (String flag : flags) {
      if (!allowed && isGiven(flag)) {
        throw mistake("%s goes with %s. Leave it out here.".formatted(flag, company));
      }
    }
  }

  private void checkStrides(List<Solver> solvers) {
    strides.forEach(
        (name, stride) -> {
          if (stride < 1 || solvers.stream().noneMatch(solver -> solver.name().equals(name))) {
            throw mistake(
                "--sample %s=%s needs an algorithm of this run and a K of 1 or more."
                    .formatted(name, stride));
          }
        });
  }

  private WorstCase.Builder searchFor(Solver solver) {
    WorstCase.Builder settings = search.applyTo(WorstCase.builder(solver));
    if (kindNames.isEmpty() && featureNames.isEmpty()) {
      return settings;
    }
    Set<Feature> features = features();
    InstanceGenerator.Builder instances = InstanceGenerator.builder();
    if (!features.remove(Feature.COMMITTED_ITEMS)) {
      instances.committed(0);
    }
    try {
      instances.kinds(kinds().toArray(Instance.Kind[]::new));
      return settings.instances(instances.features(features.toArray(Feature[]::new)).build());
    } catch (IllegalArgumentException impossible) {
      throw mistake(String.valueOf(impossible.getMessage()));
    }
  }

  private Set<Instance.Kind> kinds() {
    Set<Instance.Kind> all = EnumSet.allOf(Instance.Kind.class);
    return kindNames.isEmpty() ? all : named("--kind", kindNames, all);
  }

  private Set<Feature> features() {
    return named("--features", featureNames, FURTHER_FEATURES);
  }

  private <T extends Enum<T>> Set<T> named(String flag, List<String> names, Set<T> choices) {
    Set<T> chosen = new TreeSet<>();
    names.forEach(name -> chosen.add(Choices.named(spec.commandLine(), flag, name, choices)));
    return chosen;
  }

  private List<Solver> solvers(Optional<ExternalSolver> program) {
    if (algorithms.isEmpty() && program.isEmpty()) {
      return Solvers.all();
    }
    List<Solver> solvers = new ArrayList<>(program.stream().toList());
    try {
      algorithms.stream().distinct().map(Solvers::named).forEach(solvers::add);
    } catch (IllegalArgumentException unknown) {
      throw mistake(String.valueOf(unknown.getMessage()));
    }
    return solvers;
  }

  private List<SolveOptions> turns() {
    try {
      SolveOptions options =
          SolveOptions.defaults().withTimeLimit(timeLimit()).withThreads(threads());
      if (epsilons.isEmpty()) {
        return random == null
            ? List.of(options)
            : RANDOM_EPSILONS.stream().map(options::withEpsilon).toList();
      }
      return epsilons.stream()
          .map(BigDecimal::doubleValue)
          .distinct()
          .map(options::withEpsilon)
          .toList();
    } catch (IllegalArgumentException impossible) {
      throw mistake(String.valueOf(impossible.getMessage()));
    }
  }

  private int threads() {
    return threads != null ? threads : worstCase ? 1 : Runtime.getRuntime().availableProcessors();
  }

  private Duration timeLimit() {
    return SolverOptions.duration("--time-limit", timeLimit, spec.commandLine());
  }

  private ParameterException mistake(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
