package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.internal.Ensemble;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.slf4j.LoggerFactory;

/** Writes report.html and the figures from results alone, so it can be redrawn at any time. */
public final class Report {
  private static final int MOST_DETAILS = 4;

  /** A longer table would push the figures off the first screens, so it goes below them. */
  private static final int SHORT_TABLE = 12;

  private Report() {}

  /** Draws the report into a folder. */
  public static void write(Results results, ResultFolder folder) {
    Summary summary = Summary.of(results);
    String table = table(summary);
    String figures = figures(results, folder) + inputs(results);
    StringBuilder page =
        new StringBuilder(
            """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            """);
    page.append(element("title", results.name()))
        .append("<style>\n")
        .append(styleSheet())
        .append("</style>\n");
    page.append(element("h1", results.name()))
        .append(element("p", summary.verdict().get(0)).replace("<p>", "<p class=\"advice\">"))
        .append("<ul class=\"verdict\">\n");
    summary.verdict().stream()
        .skip(1)
        .forEach(
            line ->
                page.append("<li>")
                    .append(escape(line).replaceFirst("^([^:]*:)", "<b>$1</b>"))
                    .append("</li>\n"));
    page.append("</ul>\n")
        .append(summary.rows().size() <= SHORT_TABLE ? table + figures : figures + table);
    page.append(
        element(
            "footer",
            "hopsim "
                + results.version()
                + ", result fingerprint "
                + results.fingerprint()
                + ". The noise is a 95% confidence half-width across trials. scenario.properties in"
                + " this folder repeats the study, and figures/ has each figure as an SVG file."));
    folder.write("report.html", page + "</html>\n");
  }

  /** Starts to load fonts and chart classes on a spare core, so that drawing later is quick. */
  public static void prepare() {
    Thread loader =
        new Thread(
            () -> {
              if (Fonts.areUsable()) {
                LineChart chart = new LineChart(Style.axis("x"), "y", LineChart.Kind.CURVE);
                chart.add(
                    "",
                    List.of(new LineChart.Point(0, 0, 1), new LineChart.Point(1, 1, 1)),
                    List.of());
                chart.figure("", "").ifPresent(Figure::toSvg);
              }
            },
            "fonts");
    loader.setDaemon(true);
    loader.setUncaughtExceptionHandler(
        (thread, fault) ->
            LoggerFactory.getLogger(Report.class).debug("loading the charts failed", fault));
    loader.start();
  }

  /** Returns at most {@code most} items, evenly spaced from the first to the last. */
  static <T> List<T> spread(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(
                i ->
                    items.get(
                        most == 1
                            ? items.size() / 2
                            : (int) Math.round(i * (items.size() - 1.0) / (most - 1))))
            .toList();
  }

  static String energyUnit(List<Outcome> outcomes) {
    return "(" + String.join(" or ", Summary.energyUnits(outcomes)) + ")";
  }

  private static String figures(Results results, ResultFolder folder) {

    if (!Fonts.areUsable()) {
      String reason =
          "This Java cannot measure text, so there are no figures. Install fontconfig and a font,"
              + " then run 'hopsim report' on the folder.";
      LoggerFactory.getLogger(Report.class).warn(reason);
      return element("p", reason);
    }
    List<Outcome> drawable =
        results.outcomes().stream()
            .filter(outcome -> outcome.table(Sheet.NODES).rows() > 0)
            .toList();
    Ensemble ensemble = Ensemble.of(results.outcomes());
    List<Outcome> means = ensemble.meansWithCurves();
    List<String> swept =
        results.sweptKeys().stream().filter(key -> !ensemble.over().contains(key)).toList();
    List<Outcome> details =
        sample(drawable, results.sweptKeys().isEmpty() ? Style.MOST_SERIES : MOST_DETAILS);
    List<Outcome> mapped =
        details.stream()
            .filter(outcome -> outcome.table(Sheet.NODES).rows() <= MapFigure.MOST_NODES)
            .toList();
    return section("Across " + ensemble.noun(), () -> EnsembleFigures.of(ensemble), folder)
        + section("Trade-offs", () -> SweepFigures.of(means, swept), folder)
        + section(
            "Learning curves",
            () ->
                CurveFigures.of(
                    sample(
                        means.stream()
                            .filter(outcome -> outcome.table(Sheet.CURVES).rows() > 0)
                            .toList(),
                        swept.isEmpty() ? Style.MOST_SERIES : Style.MOST_SERIES - 2)),
            folder)
        + section("Network", () -> MapFigure.of(mapped), folder)
        + (mapped.size() < details.size()
            ? element(
                "p",
                "Networks of over "
                    + MapFigure.MOST_NODES
                    + " nodes are not mapped; see nodes.csv.")
            : "")
        + section("Frames", () -> TimelineFigure.of(spread(details, MOST_DETAILS)), folder);
  }

  /** Picks the same few sweep points from each variant, and leaves out a sweep's silent start. */
  private static List<Outcome> sample(List<Outcome> outcomes, int most) {
    Collection<List<Outcome>> variants =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(Outcome::variant, LinkedHashMap::new, Collectors.toList()))
            .values();
    long swept = variants.stream().filter(cases -> cases.size() > 1).count();
    int each = (int) Math.max(1, (most - (variants.size() - swept)) / Math.max(1, swept));
    return spread(
        variants.stream()
            .flatMap(
                cases ->
                    spread(
                        cases.subList(cases.size() > 2 * each ? cases.size() / 6 : 0, cases.size()),
                        each)
                        .stream())
            .toList(),
        most);
  }

  /** A figure that cannot be drawn costs only its own section. */
  private static String section(String title, Supplier<List<Figure>> figures, ResultFolder folder) {
    StringBuilder html = new StringBuilder();
    try {
      for (Figure figure : figures.get()) {
        String svg = figure.toSvg();
        folder.write("figures/" + figure.name() + ".svg", svg);
        html.append("<figure>\n")
            .append(svg)
            .append(element("figcaption", figure.caption()))
            .append("</figure>\n");
      }
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      String reason =
          "'"
              + title
              + "' could not be drawn ("
              + e
              + "). The results are whole, and 'hopsim report' tries again.";
      LoggerFactory.getLogger(Report.class).warn(reason);
      html.append(element("p", reason));
    }
    return html.isEmpty() ? "" : element("h2", title) + "<section>\n" + html + "</section>\n";
  }

  private static String inputs(Results results) {
    String items =
        results.outcomes().stream()
            .map(outcome -> outcome.table(Sheet.INPUTS))
            .flatMap(
                table ->
                    IntStream.range(0, table.rows()).mapToObj(row -> table.text("understood", row)))
            .distinct()
            .map(line -> element("li", line))
            .collect(joining());
    return items.isEmpty() ? "" : element("h2", "What was read") + "<ul>\n" + items + "</ul>\n";
  }

  private static String table(Summary summary) {
    StringBuilder html =
        new StringBuilder(element("h2", "Summary") + "<div class=\"scroll\"><table>\n");
    for (int row = 0; row < summary.rows().size(); row++) {
      String tag = row == 0 ? "th" : "td";
      html.append(
          summary.rows().get(row).stream()
              .map(cell -> element(tag, cell.replace("+/-", "\u00b1")).strip())
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    return html
        + "</table></div>\n"
        + summary.notes().stream()
            .map(note -> element("small", note))
            .collect(Collectors.joining());
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
