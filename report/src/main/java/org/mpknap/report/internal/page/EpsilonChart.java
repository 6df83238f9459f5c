package org.mpknap.report.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mpknap.report.internal.html.Axis;
import org.mpknap.report.internal.html.Chart;
import org.mpknap.report.internal.html.Html;

/**
 * A line for each algorithm, of ratio or time against epsilon. The epsilons stand in order at equal
 * distances, so that 0 and an algorithm's own default have a place.
 */
public final class EpsilonChart {
  /** One algorithm's figures at one epsilon. A ratio is NaN where there was no plan. */
  public record Point(
      String algorithm, OptionalDouble epsilon, double worst, double mean, double seconds) {}

  /** The style sheet has so many colours. Further lines are dashed. */
  private static final int COLOURS = 10;

  /** The share of an epsilon's slot over which its dots are spread, so that equal ones show. */
  private static final double SPREAD = 0.36;

  private static final int MOST_DECADES = 7;

  private final List<Point> points;
  private final List<String> algorithms;
  private final List<OptionalDouble> epsilons;

  public EpsilonChart(List<Point> points) {
    algorithms = points.stream().map(Point::algorithm).distinct().toList();
    this.points =
        points.stream().sorted(Comparator.comparingDouble(p -> p.epsilon().orElse(-1))).toList();
    epsilons = this.points.stream().map(Point::epsilon).distinct().toList();
  }

  /**
   * Plots a ratio by the logarithm of its excess over 1. The ends of the axis are kept for exactly
   * 1 and for infinity, and it is the same for worst and mean.
   */
  public void writeRatios(Html html, String name, Function<Point, Double> ratio) {
    DoubleSummaryStatistics logs =
        DoubleStream.concat(
                points.stream().flatMapToDouble(p -> DoubleStream.of(p.worst(), p.mean())),
                epsilons.stream().mapToDouble(epsilon -> 1 + epsilon.orElse(0)))
            .map(each -> Math.log10(each - 1))
            .filter(Double::isFinite)
            .summaryStatistics();
    int high = logs.getCount() == 0 ? 0 : (int) Math.ceil(logs.getMax() - 1e-9);
    int least = logs.getCount() == 0 ? -1 : (int) Math.floor(logs.getMin() + 1e-9);
    int low = high > 0 ? least : Math.max(least, high - MOST_DECADES);
    List<Axis.Tick> ticks = new ArrayList<>(List.of(new Axis.Tick(0, "1")));
    int stride = 1 + (high - low) / (MOST_DECADES + 1);
    for (int power = low; power <= high; power += stride) {
      BigDecimal label = BigDecimal.ONE.scaleByPowerOfTen(power).add(BigDecimal.ONE);
      ticks.add(new Axis.Tick(power - low + stride, label.toPlainString()));
    }
    boolean infinite = points.stream().anyMatch(point -> Double.isInfinite(point.worst()));
    int top = high - low + (infinite ? 2 : 1) * stride;
    if (infinite) {
      ticks.add(new Axis.Tick(top, "infinite"));
    }
    DoubleUnaryOperator height =
        value -> value <= 1 ? 0 : Math.max(0.5, Math.log10(value - 1) - low + stride);
    Chart chart = new Chart(across(), new Axis(0, top, ticks));
    drawOnePlusEpsilon(chart, height);
    draw(chart, ratio, height, new MathContext(10), "");
    chart.write(html, "Epsilon", name);
  }

  /** Plots the time on a logarithmic scale. */
  public void writeTimes(Html html) {
    DoubleUnaryOperator log = seconds -> Math.log10(Math.max(seconds, 1e-9));
    DoubleSummaryStatistics logs =
        points.stream().mapToDouble(Point::seconds).map(log).summaryStatistics();
    int low = (int) Math.floor(logs.getMin());
    int high = (int) Math.floor(logs.getMax()) + 1;
    List<Axis.Tick> ticks = new ArrayList<>();
    for (int power = low; power <= high; power++) {
      String label = BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString();
      ticks.add(new Axis.Tick(power - low, label));
    }
    Chart chart = new Chart(across(), new Axis(0, high - low, ticks));
    draw(chart, Point::seconds, time -> log.applyAsDouble(time) - low, new MathContext(3), " s");
    chart.write(html, "Epsilon", "Mean seconds for an instance");
  }

  private Axis across() {
    return Axis.ofSlots(epsilons.size(), slot -> label(epsilons.get(slot - 1)));
  }

  private void drawOnePlusEpsilon(Chart chart, DoubleUnaryOperator height) {
    String style = "ink line thin dashed";
    for (int slot = 0; slot < epsilons.size(); slot++) {
      if (epsilons.get(slot).isPresent()) {
        double level = height.applyAsDouble(1 + epsilons.get(slot).getAsDouble());
        chart.level(style, slot + 0.1, slot + 0.9, level);
        chart.explain(style, "1 + epsilon");
      }
    }
  }

  private void draw(
      Chart chart,
      Function<Point, Double> figure,
      DoubleUnaryOperator height,
      MathContext digits,
      String unit) {
    for (int series = 0; series < algorithms.size(); series++) {
      String algorithm = algorithms.get(series);
      String colour = "series-" + series % COLOURS;
      String line = "line of-" + series + (series < COLOURS ? " " : " dashed ") + colour;
      double offset = SPREAD * ((series + 0.5) / algorithms.size() - 0.5);
      chart.explain(line, algorithm);
      for (Point point : points) {
        double value = figure.apply(point);
        if (point.algorithm().equals(algorithm) && !Double.isNaN(value)) {
          double x = epsilons.indexOf(point.epsilon()) + 0.5 + offset;
          double y = height.applyAsDouble(value);
          String text =
              Double.isInfinite(value) ? "infinite" : plain(new BigDecimal(value, digits)) + unit;
          String hint = "%s, epsilon %s: %s".formatted(algorithm, label(point.epsilon()), text);
          chart.lineTo(line, x, y);
          chart.dot("dot " + colour, x, y, 4, hint);
        }
      }
    }
  }

  private static String label(OptionalDouble epsilon) {
    return epsilon.isPresent() ? plain(BigDecimal.valueOf(epsilon.getAsDouble())) : "default";
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
