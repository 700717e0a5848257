package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.report.internal.canvas.Fonts;
import io.hopsim.report.internal.canvas.LineChart;
import io.hopsim.report.internal.canvas.LineChart.Kind;
import io.hopsim.report.internal.canvas.LineChart.Point;
import io.hopsim.report.internal.canvas.Palette;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.report.internal.canvas.Svg;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Ensemble;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Writes report.html and the figures from results alone, so it can be redrawn at any time. */
public final class Report {

  /** A longer table would push the figures off the first screens, so it goes below them. */
  private static final int SHORT_TABLE = 12;

  private static final int SKETCH = 100;

  private Report() {}

  /** Draws the report into a folder. */
  public static void write(Results results, ResultFolder folder) {
    write(results, folder, Set.of());
  }

  /** Draws the report into a folder, with its figures in more formats than SVG. */
  public static void write(Results results, ResultFolder folder, Set<FigureFormat> formats) {
    Palette palette =
        new Palette(results.outcomes().stream().map(Outcome::variant).distinct().toList());
    Summary summary = Summary.of(results);
    Ensemble ensemble = Ensemble.of(results.outcomes());
    String table = table(summary, ensemble.isPooled() ? ensemble.means() : results.outcomes());
    folder.write("summary.tex", Latex.table(summary));
    String figures = new Gallery(results, palette, folder, formats).draw() + inputs(results);
    StringBuilder page =
        new StringBuilder(
            """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            """);
    page.append(Html.element("title", results.name()))
        .append("<style>\n")
        .append(Html.resource("report.css"))
        .append("</style>\n");
    page.append(Html.element("h1", results.name()))
        .append(Html.element("p", summary.verdict().get(0)).replace("<p>", "<p class=\"advice\">"))
        .append("<div id=\"controls\"" + Html.data("study", study(results, palette)) + "></div>\n")
        .append(Designs.html(ensemble))
        .append(grounds(summary))
        .append(summary.rows().size() <= SHORT_TABLE ? table + figures : figures + table);

    page.append(
        Html.element(
            "footer",
            "hopsim "
                + results.version()
                + ", result fingerprint "
                + results.fingerprint()
                + ". The noise is a 95% confidence half-width across trials. scenario.properties in"
                + " this folder repeats the study, and figures/ has each figure with its data."));
    folder.write(
        "report.html", page + "<script>\n" + Html.resource("report.js") + "</script>\n</html>\n");
  }

  /** Starts to load fonts and chart classes on a spare core, so that drawing later is quick. */
  public static void prepare() {
    Thread loader = new Thread(Report::drawAnything, "fonts");
    loader.setDaemon(true);
    loader.setUncaughtExceptionHandler(
        (thread, fault) ->
            LoggerFactory.getLogger(Report.class).debug("loading the charts failed", fault));
    loader.start();
  }

  private static void drawAnything() {
    if (Fonts.areUsable()) {
      LineChart chart = new LineChart(new Palette(List.of("")), Style.axis("x"), "y", Kind.CURVE);
      List<Point> line = List.of(new Point(0, 0, 1), new Point(1, 1, 1));
      chart.add(new Outcome("", Map.of(), Map.of()), "", line, List.of());
      chart.figure("", "").ifPresent(Svg::of);
    }
  }

  /** Returns the lines of the verdict that follow its advice. */
  private static String grounds(Summary summary) {
    StringBuilder items = new StringBuilder();
    for (String line : summary.verdict().subList(1, summary.verdict().size())) {
      items.append("<li>" + Html.escape(line).replaceFirst("^([^:]*:)", "<b>$1</b>") + "</li>\n");
    }
    return items.isEmpty()
        ? ""
        : Html.element("h2", "Verdict") + "<ul class=\"verdict\">\n" + items + "</ul>\n";
  }

  private static String inputs(Results results) {
    Set<String> lines = new LinkedHashSet<>();
    for (Outcome outcome : results.outcomes()) {
      Table table = outcome.table(Sheet.INPUTS);
      for (int row = 0; row < table.rows(); row++) {
        lines.add(table.text("understood", row));
      }
    }
    String items = lines.stream().map(line -> Html.element("li", line)).collect(joining());
    return items.isEmpty()
        ? ""
        : Html.element("h2", "What was read") + "<ul>\n" + items + "</ul>\n";
  }

  private static String table(Summary summary, List<Outcome> cases) {
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < summary.rows().size(); row++) {
      boolean isCase = row > 0 && cases.size() == summary.rows().size() - 1;
      List<String> cells =
          summary.rows().get(row).stream().map(cell -> cell.replace("+/-", "\u00b1")).toList();
      rows.append(
          Html.row(
              row == 0 ? "th" : "td", isCase ? Html.belongingTo(cases.get(row - 1)) : "", cells));
    }
    StringBuilder html = new StringBuilder(Html.element("h2", "Summary") + Html.table(rows));
    summary.notes().forEach(note -> html.append(Html.element("small", note)));
    return html.toString();
  }

  /**
   * Returns what the page's controls need: the variants, the sweep points, and every case's curve.
   */
  private static Map<String, Object> study(Results results, Palette palette) {
    List<Outcome> cases =
        results.sweptKeys().isEmpty()
            ? List.of()
            : Ensemble.of(results.outcomes()).meansWithCurves();
    Map<String, String> colours = new TreeMap<>();
    if (Fonts.areUsable()) {
      for (String variant : palette.variants()) {
        int rgb = Style.colour(palette.place(variant, 0)).getRGB() & 0xffffff;
        colours.put(variant, String.format(Locale.ROOT, "#%06x", rgb));
      }
    }
    Stream<String> points = cases.stream().map(Outcome::pointLabel).distinct();
    Map<String, Object> study = new TreeMap<>();
    study.put("variants", palette.variants());
    study.put("colours", colours);
    study.put("points", points.filter(label -> !label.isEmpty()).toList());
    study.put("curves", cases.stream().map(Report::sketch).toList());
    return study;
  }

  private static Map<String, Object> sketch(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    String column = curve.numbers("msd_db").findAny().isPresent() ? "msd_db" : "theory_msd_db";
    List<Double> decibels = new ArrayList<>();
    for (int i = 0; i <= SKETCH && curve.rows() > 0; i++) {
      int row = (int) ((curve.rows() - 1L) * i / SKETCH);
      curve.number(column, row).ifPresent(db -> decibels.add(Math.round(10 * db) / 10.0));
    }
    Map<String, Object> sketch = new TreeMap<>();
    sketch.put("variant", outcome.variant());
    sketch.put("point", outcome.pointLabel());
    sketch.put("last", curve.rows());
    sketch.put("db", decibels);
    return sketch;
  }
}
