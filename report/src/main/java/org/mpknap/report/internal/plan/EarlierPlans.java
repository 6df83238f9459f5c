package org.mpknap.report.internal.plan;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.Problem;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.Reasons;

/** Recognises the columns of an earlier plan, which come back when its file is solved again. */
final class EarlierPlans {
  private static final List<List<String>> DECISIONS =
      List.of(List.of("accepted", "accepted_copies", "accepted_amount"), List.of("accepted"));

  private static final List<List<String>> LATENESS =
      List.of(List.of("served_in", "late"), List.of());
  private static final List<List<String>> SOURCES =
      List.of(
          List.of("served_from", "bought", "bought_in", "purchase_cost"),
          List.of("served_from"),
          List.of(
              "likeliest_served_from",
              "shortfall_chance",
              "expected_bought",
              "bought_in",
              "expected_cost"));

  private static final List<List<String>> UNITS = List.of(List.of("measured_in"), List.of());
  private static final List<String> SCHEDULE = List.of("run_order", "start", "finish", "late");
  private static final List<String> ANSWERS =
      List.of(
          "earlier_copies",
          "break_even_total",
          "break_even_net_total",
          "headroom_total",
          "break_even_unit_price",
          "break_even_per_copy");
  private static final Pattern REASON = Pattern.compile("(?i)(plan_)*reason");

  private EarlierPlans() {}

  /**
   * Returns each run of headers that a plan may have added; of two that start alike, the longer
   * first.
   */
  static List<List<String>> headers(Portfolio portfolio) {
    List<List<String>> runs = new ArrayList<>(List.of(SCHEDULE));
    for (List<List<String>> parts : Lists.cartesianProduct(DECISIONS, LATENESS, SOURCES, UNITS)) {
      runs.add(ImmutableList.copyOf(Iterables.concat(parts)));
    }
    if (portfolio.products().stream().allMatch(product -> endsInOurReasons(product.problem()))) {
      runs.addAll(
          0,
          runs.stream()
              .map(run -> Streams.concat(run.stream(), Stream.of("reason")).toList())
              .toList());
      ANSWERS.forEach(header -> runs.add(List.of(header)));
    }
    return runs;
  }

  /** Plans of version 0.1 have no reasons, so a column of that name may be the user's own. */
  private static boolean endsInOurReasons(Problem problem) {
    return IntStream.range(0, problem.columns().size())
        .filter(column -> REASON.matcher(problem.columns().get(column)).matches())
        .max()
        .stream()
        .anyMatch(
            column ->
                IntStream.range(0, problem.instance().itemCount())
                    .mapToObj(item -> problem.cell(item, column))
                    .allMatch(cell -> cell.isEmpty() || Reasons.isReason(cell)));
  }
}
