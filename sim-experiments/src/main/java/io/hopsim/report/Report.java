package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.report.internal.canvas.Fonts;
import io.hopsim.report.internal.canvas.LineChart;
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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    String table =
        table(
            summary,
            Ensemble.of(results.outcomes()).isPooled()
                ? Ensemble.of(results.outcomes()).means()
                : results.outcomes());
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
        .append("<ul class=\"verdict\">\n");
    summary.verdict().stream()
        .skip(1)
        .forEach(
            line ->
                page.append("<li>")
                    .append(Html.escape(line).replaceFirst("^([^:]*:)", "<b>$1</b>"))
                    .append("</li>\n"));
    page.append(
            "</ul>\n<div id=\"controls\""
                + Html.data("study", study(results, palette))
                + "></div>\n")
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
    Thread loader =
        new Thread(
            () -> {
              if (Fonts.areUsable()) {
                LineChart chart =
                    new LineChart(
                        new Palette(List.of("")), Style.axis("x"), "y", LineChart.Kind.CURVE);
                chart.add(
                    new Outcome("", Map.of(), Map.of()),
                    "",
                    List.of(new LineChart.Point(0, 0, 1), new LineChart.Point(1, 1, 1)),
                    List.of());
                chart.figure("", "").ifPresent(Svg::of);
              }
            },
            "fonts");
    loader.setDaemon(true);
    loader.setUncaughtExceptionHandler(
        (thread, fault) ->
            LoggerFactory.getLogger(Report.class).debug("loading the charts failed", fault));
    loader.start();
  }

  private static String inputs(Results results) {
    String items =
        results.outcomes().stream()
            .map(outcome -> outcome.table(Sheet.INPUTS))
            .flatMap(
                table ->
                    IntStream.range(0, table.rows()).mapToObj(row -> table.text("understood", row)))
            .distinct()
            .map(line -> Html.element("li", line))
            .collect(joining());
    return items.isEmpty()
        ? ""
        : Html.element("h2", "What was read") + "<ul>\n" + items + "</ul>\n";
  }

  private static String table(Summary summary, List<Outcome> cases) {
    StringBuilder html =
        new StringBuilder(Html.element("h2", "Summary") + "<div class=\"scroll\"><table>\n");
    for (int row = 0; row < summary.rows().size(); row++) {
      String tag = row == 0 ? "th" : "td";
      html.append(
          summary.rows().get(row).stream()
              .map(cell -> Html.element(tag, cell.replace("+/-", "\u00b1")).strip())
              .collect(
                  Collectors.joining(
                      "",
                      "<tr"
                          + (row > 0 && cases.size() == summary.rows().size() - 1
                              ? Html.belongingTo(cases.get(row - 1))
                              : "")
                          + ">",
                      "</tr>\n")));
    }
    return html
        + "</table></div>\n"
        + summary.notes().stream()
            .map(note -> Html.element("small", note))
            .collect(Collectors.joining());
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
    palette.variants().stream()
        .filter(any -> Fonts.areUsable())
        .forEach(
            variant ->
                colours.put(
                    variant,
                    String.format(
                        Locale.ROOT,
                        "#%06x",
                        Style.colour(palette.place(variant, 0)).getRGB() & 0xffffff)));
    return new TreeMap<>(
        Map.of(
            "variants",
            palette.variants(),
            "colours",
            colours,
            "points",
            cases.stream()
                .map(Outcome::pointLabel)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList(),
            "curves",
            cases.stream().map(Report::sketch).toList()));
  }

  private static Map<String, Object> sketch(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    String column = curve.numbers("msd_db").findAny().isPresent() ? "msd_db" : "theory_msd_db";
    return new TreeMap<>(
        Map.of(
            "variant",
            outcome.variant(),
            "point",
            outcome.pointLabel(),
            "last",
            curve.rows(),
            "db",
            IntStream.rangeClosed(0, curve.rows() == 0 ? -1 : SKETCH)
                .mapToObj(i -> curve.number(column, (int) ((curve.rows() - 1L) * i / SKETCH)))
                .flatMapToDouble(OptionalDouble::stream)
                .mapToObj(db -> Math.round(10 * db) / 10.0)
                .toList()));
  }
}
