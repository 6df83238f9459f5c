package org.mpknap.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mpknap.model.Result;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Other people's instances with side constraints, solved exactly as {@code mpknap solve} does. */
@Command(
    name = "side-public",
    description = "Public instances with side constraints, capped at 3 s.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PublicSideSuite extends ComparisonSuite {
  /**
   * A file's best known value.
   *
   * @param offset the part of it that is only a bonus for taking one of each set
   */
  private record Known(BigDecimal value, BigDecimal offset) {}

  @Parameters(paramLabel = "FOLDER", description = "Has a folder for each family, and known.csv.")
  private Path folder;

  @Override
  List<Workload> workloads() {
    return Workload.inFolder(folder);
  }

  @Override
  List<Double> usualGaps() {
    return List.of(0.0);
  }

  @Override
  double usualCap() {
    return 3;
  }

  @Override
  OurSolver ours() {
    return OurSolver.WITH_BACK_END;
  }

  @Override
  List<String> warmUpInstances() {
    return new SideSuite.Limits().warmUpInstances();
  }

  /**
   * Gives the speed-up over the rows that anyone proves, and the native solver's worst plan on all
   * rows.
   */
  @Override
  void conclude(List<Row> rows) throws IOException {
    Map<String, Known> known = known();
    MarkdownTable table =
        new MarkdownTable(
            "Family",
            "Files",
            "Proven by auto",
            "By a peer",
            "Speed-up where any proves",
            "Native plan, most below the best known");
    Map<String, Double> shortfalls = new HashMap<>();
    rows.forEach(
        row ->
            shortfalls.put(
                row.name(), shortfall(row, Objects.requireNonNull(known.get(row.name())))));
    Map<String, List<Row>> families =
        Measurements.grouped(rows, row -> Workload.folderIn(row.name()).orElseThrow());
    families.put("All", rows);
    families.forEach(
        (family, own) -> {
          List<Row> decided =
              own.stream()
                  .filter(
                      row ->
                          !row.peers().isEmpty()
                              && (row.auto().isProven() || row.isProvenByAPeer()))
                  .toList();
          table.row(
              family,
              own.size(),
              own.stream().filter(row -> row.auto().isProven()).count(),
              own.stream().filter(Row::isProvenByAPeer).count(),
              decided.isEmpty()
                  ? Scoreboard.NOTHING
                  : Measurements.ratio(
                      Measurements.geometricMean(
                          decided, row -> row.speedUp(row.auto()).orElseThrow())),
              Measurements.number(
                      100
                          * own.stream()
                              .map(row -> Objects.requireNonNull(shortfalls.get(row.name())))
                              .reduce(0.0, Math::max))
                  + "%");
        });
    System.out.println(table);
  }

  /** Also holds every answer of ours against the best known value. */
  private double shortfall(Row row, Known known) {
    Result result = Solvers.auto().solve(row.instance(), Machine.options(row.gap(), cap()));
    Optional<String> fault =
        Answer.of(Optional.of(result))
            .fault(row.instance(), row.gap(), known.value())
            .or(() -> row.ourFault(known.value()));
    if (fault.isPresent()) {
      throw new IllegalStateException("auto is wrong on %s. %s".formatted(row.name(), fault.get()));
    }
    return known.value().subtract(result.value()).doubleValue()
        / known.value().subtract(known.offset()).abs().doubleValue();
  }

  private Map<String, Known> known() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("known.csv"));
    List<String> header = List.of(lines.get(0).split(",", -1));
    Map<String, Known> known = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      known.put(
          cells[header.indexOf("file")],
          new Known(
              new BigDecimal(cells[header.indexOf("best_known")]),
              new BigDecimal(cells[header.indexOf("offset")])));
    }
    return known;
  }
}
