package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/** Reads files under command-line flags, and judges the outcome by enumerating all plans. */
final class Readings {
  /** The outcome of a file that gets an error. */
  private static final String REFUSED = "refused";

  private Readings() {}

  /**
   * Checks the sum of the problems' optima, or else the refusal.
   *
   * @param said texts between "&" that the error or the warnings must have; null for no warning
   */
  static void check(Path file, ReadOptions options, String outcome, String said) {
    String[] texts = said == null ? new String[0] : said.split(" & ", -1);
    if (outcome.equals(REFUSED)) {
      assertThatThrownBy(() -> InstanceFiles.read(file, options))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(texts);
      return;
    }
    List<Problem> problems = InstanceFiles.read(file, options);
    assertThat(
            problems.stream()
                .map(problem -> optimum(problem.instance()))
                .reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualByComparingTo(outcome);
    if (said == null) {
      assertThat(problems.get(0).warnings()).isEmpty();
    } else {
      assertThat(String.join("\n", problems.get(0).warnings())).contains(texts);
    }
  }

  /** Checks tables that are written on one line, with ~ for a line end. The supply may be null. */
  static void check(
      Path folder, String bids, String supply, String flags, String outcome, String said)
      throws IOException {
    check(write(folder, "bids.csv", bids), options(folder, supply, flags), outcome, said);
  }

  static List<Problem> read(Path folder, String bids, String supply, String flags)
      throws IOException {
    return InstanceFiles.read(write(folder, "bids.csv", bids), options(folder, supply, flags));
  }

  private static ReadOptions options(Path folder, String supply, String flags) throws IOException {
    ReadOptions.Builder options = flags(flags);
    return (supply == null ? options : options.supply(write(folder, "supply.csv", supply))).build();
  }

  private static Path write(Path folder, String name, String table) throws IOException {
    return Files.writeString(folder.resolve(name), table.replace('~', '\n'));
  }

  /** Reads flags such as {@code --column size=net weight --capacity 10}, which need no quotes. */
  static ReadOptions.Builder flags(String flags) {
    ReadOptions.Builder options = ReadOptions.builder();
    for (String flag :
        Splitter.on("--").trimResults().omitEmptyStrings().split(Strings.nullToEmpty(flags))) {
      String name = flag.replaceFirst(" .*", "");
      String value = flag.substring(name.length()).strip();
      String left = value.replaceFirst("=.*", "");
      String right = value.replaceFirst(".*?=", "");
      switch (name) {
        case "capacity" -> options.capacity(new BigDecimal(value));
        case "penalty-rate" -> options.penaltyRate(new BigDecimal(value));
        case "column" ->
            options.column(Column.valueOf(left.toUpperCase(Locale.ROOT).replace('-', '_')), right);
        case "where" -> options.where(value);
        case "strict" -> options.strict();
        case "together" -> options.together(value);
        case "setup-cost" -> options.setupCost(left, right);
        case "late-cost" -> options.lateCost(value);
        case "budget" -> options.budget(left, new BigDecimal(right));
        case "carry-over" -> options.carryOver();
        case "min-size-per" -> {
          if (right.endsWith("%")) {
            options.minSharePer(left, new BigDecimal(right.replace("%", "")).movePointLeft(2));
          } else {
            options.minSizePer(left, new BigDecimal(right));
          }
        }
        case "ignore" -> options.ignore(value);
        case "hidden-rows" -> options.skipHiddenRows(value.equals("skip"));
        case "size-first" -> options.sizeFirst();
        case "format" -> options.format(Format.valueOf(value.toUpperCase(Locale.ROOT)));
        case "unit" -> options.unit(value);
        case "convert" -> options.convert(left, right);
        case "starts-at" -> options.start(value);
        case "scenario-columns" -> options.scenarioColumns(Splitter.on(',').splitToList(value));
        case "one-per" -> options.onePer(value);
        case "max-size-per" -> options.maxSizePer(left, new BigDecimal(right));
        case "max-sum" -> options.maxSum(left, new BigDecimal(right));
        case "max-bids" -> options.maxBids(Long.parseLong(value));
        case "lot-size" -> options.lotSize(new BigDecimal(value));
        default -> throw new IllegalArgumentException(flag);
      }
    }
    return options;
  }

  static BigDecimal optimum(Instance instance) {
    List<List<Long>> choices =
        IntStream.range(0, instance.itemCount())
            .mapToObj(item -> LongStream.rangeClosed(0, instance.quantity(item)).boxed().toList())
            .toList();
    return Lists.cartesianProduct(choices).stream()
        .map(counts -> Plan.ofCounts(instance, Longs.toArray(counts)))
        .filter(Plan::isFeasible)
        .map(Plan::value)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
