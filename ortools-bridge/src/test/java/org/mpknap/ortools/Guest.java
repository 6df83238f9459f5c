package org.mpknap.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.Scip;

/** A library user's program, which {@link ProcessTest} runs in a JVM of its own. */
final class Guest {
  private Guest() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "refusal" ->
          System.out.print(
              Solvers.named("scip")
                  .refusal(Instances.stubborn(5), SolveOptions.defaults())
                  .orElse("none"));
      case "hints" -> logHints();
      case "highs" -> hintHighs();
      case "interrupted" -> solveAfterAnInterruptedLoad();
      case "signal" -> solveAndAwaitSignal();
      default -> solveMany(Integer.parseInt(args[0]));
    }
  }

  /** Apart from the rest, whose code names types of OR-Tools. */
  static final class Lister {
    private Lister() {}

    public static void main(String[] args) {
      Solvers.all().forEach(solver -> System.out.println(solver.name() + solver.description()));
    }
  }

  /** Prints what the default solver makes of a first plan, on so many items. */
  static final class Staged {
    private static final List<byte[]> HELD = new ArrayList<>();

    private Staged() {}

    public static void main(String[] args) {
      while (HELD.size() < 16 * Integer.getInteger("held.megabytes", 0)) {
        HELD.add(new byte[1 << 16]);
      }
      Instance instance = Instances.stubborn(Integer.parseInt(args[0]));
      Solver solver = new DefaultSolverTest.GivingUp().withOrTools();
      Result result = solver.solve(instance);
      System.out.println(
          List.of(
              result.algorithm(),
              result.plan().acceptedIds(),
              result.reason().orElseThrow(),
              solver.guarantee(instance, SolveOptions.defaults())));
    }
  }

  private static void solveAfterAnInterruptedLoad() {
    Thread.currentThread().interrupt();
    System.out.println(Solvers.named("scip").solve(Instances.stubborn(12)).reason().orElseThrow());
    System.out.println(Thread.interrupted());
    System.out.println(Solvers.named("scip").solve(Instances.stubborn(12)).status());
  }

  private static void logHints() {
    for (Instance.Kind kind : Instance.Kind.values()) {
      Instance instance =
          IntStream.range(0, 1000)
              .mapToObj(seed -> Instances.small(new Random(seed)))
              .filter(i -> i.kind() == kind && i.itemCount() > 6 && i.periodCount() == 3)
              .findFirst()
              .orElseThrow();
      Plan plan = Instances.best(instance);

      CpModel model = new CpModel();
      CpSatBlock inSat = CpSatBlock.addTo(model, instance);
      model.maximize(inSat.profit());
      inSat.hint(plan);
      CpSolver sat = new CpSolver();
      sat.getParameters().setLogSearchProgress(true).setNumWorkers(1);
      sat.solve(model);

      MPSolver scip = Scip.create();
      MpSolverBlock inScip = MpSolverBlock.addTo(scip, instance);
      inScip.addProfitTo(scip.objective());
      scip.objective().setMaximization();
      inScip.hint(plan);
      scip.enableOutput();
      scip.solve();
    }
  }

  private static void hintHighs() {
    NativeLibraries.require();
    MPSolver highs = MPSolver.createSolver("HIGHS");
    MpSolverBlock block = MpSolverBlock.addTo(highs, Instances.stubborn(12));
    block.addProfitTo(highs.objective());
    highs.objective().setMaximization();
    block.hint(Plan.minimal(block.instance()));
    highs.solve();
    System.out.println("value " + block.plan().value());

    ModelBuilder model = new ModelBuilder();
    ModelBuilderBlock built = ModelBuilderBlock.addTo(model, block.instance());
    model.maximize(built.profit());
    ModelStart.find(built).fix();
    model.getHelper().clearHints();
    ModelSolver solver = new ModelSolver("highs");
    solver.solve(model);
    System.out.println("cleared " + built.plan(solver).value());
  }

  /** Says "ready" once it has used everything, and "hook" if SIGINT then still reaches the JVM. */
  private static void solveAndAwaitSignal() {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
    Instance instance = Instances.stubborn(500);
    for (Solver solver : solvers()) {
      solver.solve(Instances.stubborn(10));
    }
    for (Solver solver : Solvers.all()) {
      solver.solve(instance, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(100)));
    }
    for (UserModel.Api api : UserModel.Api.values()) {
      UserModel model = api.open();
      Block block = model.add(Instances.stubborn(10), Map.of());
      model.maximize(List.of(block), 0);
      block.fix(Instances.start(block.instance(), new Random(1)));
    }
    System.out.println("ready");
    Solvers.named("scip")
        .solve(instance, SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(30)));
  }

  /** Checks solves on four threads, and prints the resident kilobytes after each tenth of them. */
  private static void solveMany(int count) throws Exception {
    List<Solver> solvers = solvers();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (int tenth = 0; tenth < 10; tenth++) {
        List<? extends Future<?>> solves =
            IntStream.range(tenth * count / 10, (tenth + 1) * count / 10)
                .mapToObj(seed -> pool.submit(() -> check(solvers.get(seed % 4), seed)))
                .toList();
        for (Future<?> solve : solves) {
          solve.get();
        }
        System.out.println(residentKilobytes());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static void check(Solver solver, int seed) {
    SolveOptions options = SolveOptions.defaults().withThreads(1 + seed / 4 % 2);
    Instance instance = Instances.knifeEdge(new Random(seed), 100, 1000);
    ExactSolversTest.assertOptimal(
        solver.solve(instance, seed % 3 == 0 ? options.withListener(progress -> {}) : options));
  }

  private static List<Solver> solvers() {
    Solver sat = Solvers.named("cp-sat");
    Solver scip = Solvers.named("scip");
    Solver starter = (instance, options) -> Result.builder("none", Plan.minimal(instance)).build();
    return List.of(sat, scip, WarmStart.of(sat, starter), WarmStart.of(scip, starter));
  }

  private static String residentKilobytes() throws IOException {
    return Files.readString(Path.of("/proc/self/status"))
        .replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1");
  }
}
