package org.mpknap.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;

/** The rows of a comparison as Markdown: a table for each group, then the summary. */
final class Scoreboard {
  static final String NOTHING = "–";

  private final List<Row> rows;
  private final List<Peer> peers;

  Scoreboard(List<Row> rows) {
    this.rows = rows;
    peers = peersIn(rows);
  }

  /** Returns one row on one line, for following a run. */
  static String line(Row row) {
    return row.attempts().entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue().cell())
        .collect(
            Collectors.joining(
                ", ", row.name() + " at " + Measurements.number(row.gap()) + ": ", ""));
  }

  /** Sorts rows under titles by kind and gap, in the order in which they were run. */
  static Map<String, List<Row>> groups(List<Row> rows) {
    return Measurements.grouped(rows, row -> title(kindOf(row), row));
  }

  /** Returns the peers that ran on any of the rows. */
  static List<Peer> peersIn(List<Row> rows) {
    return rows.stream().flatMap(row -> row.peers().keySet().stream()).distinct().sorted().toList();
  }

  String markdown() {
    StringBuilder page = new StringBuilder();
    Map<String, List<Row>> groups = groups(rows);
    groups.forEach((title, group) -> page.append("### %s\n\n%s\n".formatted(title, table(group))));
    Measurements.grouped(rows, row -> title("All", row)).entrySet().stream()
        .filter(all -> !groups.containsValue(all.getValue()))
        .forEach(all -> groups.put(all.getKey(), all.getValue()));
    page.append("### Summary\n\n").append(summary(groups)).append('\n');
    for (Row row : rows) {
      row.attempts().forEach((solver, attempt) -> page.append(note(row, solver, attempt)));
    }
    return page.toString();
  }

  private static String title(String kind, Row row) {
    return kind + ", gap " + Measurements.number(row.gap());
  }

  private static String kindOf(Row row) {
    return Workload.folderIn(row.name()).orElseGet(() -> kindOf(row.instance()));
  }

  private static String kindOf(Instance instance) {
    if (instance.has(Feature.RULES) || instance.has(Feature.PRODUCTS)) {
      return "Rules and products";
    }
    if (instance.has(Feature.LIMITS)) {
      return "Limits";
    }
    if (Stream.of(
            Feature.QUANTITIES,
            Feature.STORAGE_LIMITS,
            Feature.HOLDING_COSTS,
            Feature.PURCHASE_COSTS)
        .anyMatch(instance::has)) {
      return "Extensions";
    }
    if (instance.has(Feature.SCENARIOS)) {
      return "Scenarios";
    }
    return instance.periodCount() == 1 ? "Single period" : "Hard and soft";
  }

  private MarkdownTable table(List<Row> group) {
    List<String> headings = new ArrayList<>(List.of("Instance", "auto", Row.FIRST));
    peers.forEach(peer -> headings.add(peer.toString()));
    headings.addAll(List.of("Warm speed-up", "First-solve speed-up"));
    MarkdownTable table = new MarkdownTable(headings);
    for (Row row : group) {
      List<String> cells =
          new ArrayList<>(List.of(row.name(), row.auto().cell(), row.first().cell()));
      for (Peer peer : peers) {
        Attempt attempt = row.peers().get(peer);
        cells.add(attempt == null ? NOTHING : attempt.cell());
      }
      for (Attempt ours : List.of(row.auto(), row.first())) {
        cells.add(speedUp(row, ours) + (row.isLoss(ours) ? " **loss**" : ""));
      }
      table.row(cells);
    }
    return table;
  }

  private static String speedUp(Row row, Attempt ours) {
    if (row.peers().isEmpty() || !ours.isProven()) {
      return NOTHING;
    }
    return (row.isProvenByAPeer() ? "" : "> ")
        + Measurements.ratio(row.speedUp(ours).orElseThrow());
  }

  private MarkdownTable summary(Map<String, List<Row>> groups) {
    Map<String, Function<List<Row>, Object>> figures = new LinkedHashMap<>();
    figures.put("Instances", List::size);
    figures.put("Proven by auto", group -> count(group, row -> row.auto().isProven()));
    for (Peer peer : peers) {
      figures.put("Proven by " + peer, group -> provenBy(peer, group));
    }
    figures.put("Proven by any peer", group -> count(group, Row::isProvenByAPeer));
    addTimes(figures, "Warm", Row::auto);
    addTimes(figures, "First-solve", Row::first);

    MarkdownTable table =
        new MarkdownTable(Stream.concat(Stream.of("Figure"), groups.keySet().stream()).toList());
    figures.forEach(
        (name, figure) ->
            table.row(
                Stream.concat(Stream.of(name), groups.values().stream().map(figure)).toList()));
    return table;
  }

  /** A peer that a race stopped below the cap might have proven more, and its count says so. */
  private static String provenBy(Peer peer, List<Row> group) {
    List<Attempt> attempts =
        group.stream().flatMap(row -> Stream.ofNullable(row.peers().get(peer))).toList();
    boolean outrun =
        attempts.stream().anyMatch(attempt -> attempt.outcome() == Attempt.Outcome.OUTRUN);
    String tried = attempts.size() < group.size() ? " of " + attempts.size() + " tried" : "";
    return (outrun ? "≥ " : "") + count(attempts, Attempt::isProven) + tried;
  }

  private static void addTimes(
      Map<String, Function<List<Row>, Object>> figures, String label, Function<Row, Attempt> ours) {
    ToDoubleFunction<Row> time = row -> ours.apply(row).seconds();
    ToDoubleFunction<Row> speedUp = row -> row.speedUp(ours.apply(row)).orElseThrow();
    figures.put(
        label + " time, geometric mean",
        group -> Measurements.time(Measurements.geometricMean(group, time)));
    figures.put(
        label + " time, slowest",
        group -> ours.apply(Collections.max(group, Comparator.comparingDouble(time))).cell());
    figures.put(
        label + " speed-up, geometric mean",
        group -> overRaces(group, raced -> Measurements.geometricMean(raced, speedUp)));
    figures.put(
        label + " speed-up, least",
        group ->
            overRaces(group, raced -> raced.stream().mapToDouble(speedUp).min().orElseThrow()));
    figures.put(label + " losses", group -> count(group, row -> row.isLoss(ours.apply(row))));
  }

  /** Returns a ratio over the rows on which a peer ran. */
  private static String overRaces(List<Row> group, ToDoubleFunction<List<Row>> ratio) {
    List<Row> raced = group.stream().filter(row -> !row.peers().isEmpty()).toList();
    return raced.isEmpty() ? NOTHING : Measurements.ratio(ratio.applyAsDouble(raced));
  }

  private static <T> long count(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).count();
  }

  private static String note(Row row, String solver, Attempt attempt) {
    return attempt.note().isEmpty()
        ? ""
        : "- %s on %s at gap %s: %s\n"
            .formatted(solver, row.name(), Measurements.number(row.gap()), attempt.note());
  }
}
