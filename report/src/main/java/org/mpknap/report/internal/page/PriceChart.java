package org.mpknap.report.internal.page;

import java.util.Arrays;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.report.internal.facts.Decision;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.Axis;
import org.mpknap.report.internal.html.Chart;
import org.mpknap.report.internal.html.Html;

/** Each bid's reward per unit, by deadline, against the shadow prices: why bids are declined. */
final class PriceChart {
  /** Past this many bids, dots give way to a grid that is shaded by count. */
  private static final int MOST_DOTS = 1_500;

  private static final int FEW_PERIODS = 30;
  private static final int GRID_COLUMNS = 160;
  private static final int GRID_ROWS = 90;
  private static final int SHADES = 4;
  private static final int MOST_STEPS = 1_000;

  private final SolvedProblem solved;
  private final Instance instance;
  private final ScaledInstance scaled;
  private final double unit;
  // An item without a size has no reward per unit.
  private final int[] items;
  private final Axis axis;

  PriceChart(SolvedProblem solved) {
    this.solved = solved;
    instance = solved.instance();
    scaled = instance.scaled();
    unit = Math.pow(10, scaled.sizeScale() - scaled.moneyScale());
    items = solved.bids().filter(i -> scaled.size(i) > 0).toArray();
    axis = items.length == 0 ? Axis.covering(0, 1) : fitAxis();
  }

  boolean isEmpty() {
    return items.length == 0;
  }

  void write(Html html) {
    Chart chart = new Chart(new PeriodBars(solved.problem()).axis(), axis);
    if (items.length <= MOST_DOTS) {
      drawBands(chart);
      drawDots(chart);
    } else {
      Arrays.stream(Decision.values()).forEach(decision -> drawShades(chart, decision));
    }
    if (solved.hasPrices()) {
      drawPrices(chart);
    }
    html.heading(solved.isJobs() ? "Why jobs are late" : "Why bids are declined");
    html.element("p", explanation());
    if (solved.isJobs()) {
      chart.write(
          html, "Due date", solved.numbers().heading("Weight per unit of time", Measure.SIZE));
    } else {
      String sizeUnit = solved.numbers().unit(Measure.SIZE);
      chart.write(
          html,
          "Last period that can serve the bid",
          solved
              .numbers()
              .heading("Reward per " + (sizeUnit.isEmpty() ? "unit" : sizeUnit), Measure.MONEY));
    }
    writeNote(html);
  }

  private String explanation() {
    String noun = solved.noun();
    String marks =
        items.length <= MOST_DOTS
            ? "Each dot is a " + noun + ". "
            : "Deeper colour means more " + noun + "s. ";
    if (!solved.hasPrices()) {
      return marks
          + "Higher ones give more for what they use, and tend to be chosen first. The method used"
          + " gives no cut-off line.";
    }
    String limits =
        solved.resultHas(Feature.LIMITS) ? " A limit can also shut out one that is above it." : "";
    return marks
        + (solved.isJobs()
            ? "The cut-off is the weight that a unit of time can win elsewhere. Jobs above it are"
                + " on time if they fit. Those below are late, unless they fill a gap."
            : "The cut-off estimates what a unit of supply is worth, as if bids could be split. Bids above it"
                + " are accepted if they fit. Those below are declined, unless they fill a gap."
                + " A declined bid may have to offer more than the cut-off to win.")
        + limits
        + (solved.resultHas(Feature.RULES) ? " A rule can overturn either." : "");
  }

  private void writeNote(Html html) {
    long outside = Arrays.stream(items).filter(item -> !axis.covers(perUnit(item))).count();
    long sizeless = solved.bids().count() - items.length;
    String note = "";
    if (outside > 0) {
      note +=
          "Off the scale and drawn at its edge: "
              + ReportNumbers.count(outside, solved.noun())
              + ". ";
    }
    if (sizeless > 0) {
      note += "Not drawn, for using nothing: " + ReportNumbers.count(sizeless, solved.noun()) + ".";
    }
    if (!note.isEmpty()) {
      html.element("p", note.strip(), "class", "note");
    }
  }

  /** Covers the prices and the bids, but for outliers that would flatten all the others. */
  private Axis fitAxis() {
    double[] sorted = Arrays.stream(items).mapToDouble(this::perUnit).sorted().toArray();
    int last = sorted.length - 1;
    double lowMiddle = sorted[(last + 9) / 10];
    double highMiddle = sorted[last - (last + 9) / 10];
    double reach = Math.max(1.5 * (highMiddle - lowMiddle), Math.abs(highMiddle) / 2);
    boolean trim = sorted.length >= 10 && reach > 0;
    double low = trim ? Math.max(sorted[0], lowMiddle - reach) : sorted[0];
    double high = trim ? Math.min(sorted[last], highMiddle + reach) : sorted[last];
    if (solved.hasPrices()) {
      // The highest prices can be as extreme as any outlier, so the middle one counts.
      double[] prices =
          solved.periods().mapToDouble(t -> solved.price(t).doubleValue()).sorted().toArray();
      low = Math.min(low, prices[0]);
      high = Math.max(high, prices[prices.length / 2]);
    }
    double margin = (high - low) / 40;
    return Axis.covering(low < 0 ? low - margin : Math.max(0, low - margin), high + margin);
  }

  /** Shades every other period, so that the eye can tell which one a dot is in. */
  private void drawBands(Chart chart) {
    int periods = instance.periodCount();
    for (int period = 2; period <= periods && periods <= FEW_PERIODS; period += 2) {
      chart.box("band", period - 1, period, axis.low(), axis.high());
    }
  }

  /** The bids of one period stand side by side, in the order of the file. */
  private void drawDots(Chart chart) {
    int[] due = new int[instance.periodCount() + 1];
    int[] drawn = new int[due.length];
    Arrays.stream(items).forEach(item -> due[instance.deadline(item)]++);
    int radius = items.length <= 60 ? 6 : items.length <= 300 ? 4 : 3;
    for (int item : items) {
      int period = instance.deadline(item);
      double x = period - 0.9 + 0.8 * (drawn[period]++ + 0.5) / due[period];
      String perUnit = ReportNumbers.perUnit(instance.reward(item), instance.size(item));
      String style = "dot " + solved.decision(item).style();
      chart.dot(style, x, perUnit(item), radius, instance.id(item) + ": " + perUnit + " per unit");
    }
    for (Decision decision : Decision.values()) {
      if (Arrays.stream(items).anyMatch(item -> solved.decision(item) == decision)) {
        chart.explain("dot " + decision.style(), decision.word(solved.isJobs()));
      }
    }
  }

  private void drawShades(Chart chart, Decision decision) {
    int periods = instance.periodCount();
    int stride = (periods + GRID_COLUMNS - 1) / GRID_COLUMNS;
    int[][] counts = new int[(periods + stride - 1) / stride][GRID_ROWS];
    int most = 0;
    for (int item : items) {
      if (solved.decision(item) == decision) {
        int row = Math.min(GRID_ROWS - 1, (int) (axis.share(perUnit(item)) * GRID_ROWS));
        most = Math.max(most, ++counts[(instance.deadline(item) - 1) / stride][row]);
      }
    }
    if (most > 0) {
      chart.explain(decision.style(), decision.word(solved.isJobs()));
    }
    double rowHeight = (axis.high() - axis.low()) / GRID_ROWS;
    double margin = periods <= FEW_PERIODS ? 0.06 : 0;
    for (int column = 0; column < counts.length; column++) {
      for (int row = 0; row < GRID_ROWS; row++) {
        if (counts[column][row] > 0) {
          int shade = (int) (SHADES * Math.sqrt(counts[column][row] / (most + 1.0)));
          double bottom = axis.low() + row * rowHeight;
          chart.box(
              decision.style() + " shade-" + shade,
              column * stride + margin,
              Math.min(periods, (column + 1) * stride) - margin,
              bottom,
              bottom + rowHeight);
        }
      }
    }
  }

  private void drawPrices(Chart chart) {
    int periods = instance.periodCount();
    int stride = (periods + MOST_STEPS - 1) / MOST_STEPS;
    for (int left = 0; left < periods; left += stride) {
      int right = Math.min(periods, left + stride);
      chart.step("ink line", left, right, solved.price(right).doubleValue());
    }
    chart.explain("ink line", solved.isJobs() ? "Cut-off" : "Cut-off (shadow price)");
  }

  private double perUnit(int item) {
    return unit * (double) scaled.reward(item) / (double) scaled.size(item);
  }
}
