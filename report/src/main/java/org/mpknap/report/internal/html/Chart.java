package org.mpknap.report.internal.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A chart on two axes, drawn in the axes' own values.
 *
 * <p>Shapes stretch with the page, while labels, dots and line widths keep their size. So one
 * drawing is legible on a phone, on a desktop and on paper, and needs no script.
 */
public final class Chart {
  /** The width and height of the stretching part, in its own units. */
  private static final int UNITS = 10_000;

  /**
   * The narrowest chart, in pixels, of each of the three widths that the style sheet tells apart.
   */
  private static final int[] WIDTHS = {250, 440, 760};

  private static final List<String> TIERS = List.of("narrow", "medium", "wide");

  // In pixels.
  private static final double CHARACTER_WIDTH = 6.4;
  private static final int LABEL_GAP = 9;
  private static final int OVERHANG = 24;

  private final Axis across;
  private final Axis up;
  // By style, in order of first use, which is the order of painting.
  private final Map<String, StringBuilder> paths = new LinkedHashMap<>();
  private final Map<String, String> legend = new LinkedHashMap<>();
  private final Html marks = new Html();

  public Chart(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  /** Explains a style in the legend. */
  public void explain(String style, String meaning) {
    legend.put(style, meaning);
  }

  /** Fills a rectangle, unless it has no area. One too thin to see is made just visible. */
  public void box(String style, double left, double right, double bottom, double top) {
    if (bottom != top && left != right) {
      long x = x(left);
      long y = y(Math.min(bottom, top));
      long width = Math.max(UNITS / 1000, x(right) - x);
      long height = Math.max(UNITS / 500, y - y(Math.max(bottom, top)));
      path(style).append("M" + x + " " + y + "h" + width + "v-" + height + "h-" + width + "z");
    }
  }

  /** Continues the style's stepped line with a level stretch. */
  public void step(String style, double left, double right, double level) {
    StringBuilder path = path(style);
    path.append(path.isEmpty() ? "M" + x(left) + " " : "V").append(y(level) + "H" + x(right));
  }

  /** Continues the style's line to a point. */
  public void lineTo(String style, double x, double y) {
    StringBuilder path = path(style);
    path.append(path.isEmpty() ? "M" : "L").append(x(x) + " " + y(y));
  }

  /** Draws a level line that joins no other. */
  public void level(String style, double left, double right, double level) {
    path(style).append("M" + x(left) + " " + y(level) + "H" + x(right));
  }

  /** Draws an upright line. */
  public void upright(String style, double at, double bottom, double top) {
    path(style).append("M" + x(at) + " " + y(bottom) + "V" + y(top));
  }

  /** Draws a dot that shows the hint when pointed at. */
  public void dot(String style, double x, double y, int radius, String hint) {
    String left = percent(across.share(x));
    String top = percent(1 - up.share(y));
    marks.open("circle", "class", style, "cx", left, "cy", top, "r", Integer.toString(radius));
    marks.element("title", hint).close();
  }

  /** Writes the chart, with the names of its axes. */
  public void write(Html html, String acrossName, String upName) {
    String gutter = "--gutter:" + Math.min(14, up.longestLabel() + 1) + "ch";
    html.open("figure", "class", "plot", "style", gutter).open("ul", "class", "legend");
    legend.forEach(
        (style, meaning) -> html.open("li").element("i", "", "class", style).text(meaning).close());
    html.close().element("div", upName, "class", "up-name").open("div", "class", "up");
    for (Axis.Tick tick : up.ticks()) {
      html.element("span", tick.label(), "style", "bottom:" + percent(up.share(tick.value())));
    }
    html.close().open("svg", "role", "img", "aria-label", upName + " by " + acrossName);
    writeShapes(html);
    html.raw(marks.toString()).close();
    writeAcrossLabels(html);
    html.element("div", acrossName, "class", "across-name").close();
  }

  private void writeShapes(Html html) {
    html.open("svg", "viewBox", "0 0 " + UNITS + " " + UNITS, "preserveAspectRatio", "none");
    for (Axis.Tick tick : up.ticks()) {
      String style = tick.value() == 0 ? "zero" : "grid";
      html.open("path", "class", style, "d", "M0 " + y(tick.value()) + "H" + UNITS).close();
    }
    paths.forEach((style, path) -> html.open("path", "class", style, "d", path.toString()).close());
    html.close();
  }

  /** Writes a row of labels for each width, with as many as have room there. */
  private void writeAcrossLabels(Html html) {
    List<Axis.Tick> ticks = across.ticks();
    double labelWidth = across.longestLabel() * CHARACTER_WIDTH;
    html.open("div", "class", "across");
    for (int tier = 0; tier < WIDTHS.length; tier++) {
      html.open("div", "class", TIERS.get(tier));
      int stride = (int) Math.ceil(ticks.size() * (labelWidth + LABEL_GAP) / WIDTHS[tier]);
      for (int i = (stride - 1) / 2; i < ticks.size(); i += stride) {
        Axis.Tick tick = ticks.get(i);
        double share = across.share(tick.value());
        if (Math.min(share, 1 - share) * WIDTHS[tier] + OVERHANG >= labelWidth / 2) {
          html.element("span", tick.label(), "style", "left:" + percent(share));
        }
      }
      html.close();
    }
    html.close();
  }

  private StringBuilder path(String style) {
    return paths.computeIfAbsent(style, unused -> new StringBuilder());
  }

  private long x(double value) {
    return Math.round(across.share(value) * UNITS);
  }

  private long y(double value) {
    return Math.round((1 - up.share(value)) * UNITS);
  }

  public static String percent(double share) {
    return Math.round(share * 10_000) / 100.0 + "%";
  }
}
