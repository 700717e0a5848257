package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Fonts;
import io.hopsim.report.internal.canvas.Palette;
import io.hopsim.report.internal.canvas.Print;
import io.hopsim.report.internal.canvas.Sampling;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.report.internal.canvas.Svg;
import io.hopsim.report.internal.figures.CurveFigures;
import io.hopsim.report.internal.figures.EnergyFigures;
import io.hopsim.report.internal.figures.EnsembleFigures;
import io.hopsim.report.internal.figures.SweepFigures;
import io.hopsim.report.internal.figures.TimelineFigure;
import io.hopsim.report.internal.maps.MapFigure;
import io.hopsim.results.CsvSheets;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Ensemble;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Chooses a report's figures, writes their files, and returns their part of the page. */
record Gallery(Results results, Palette palette, ResultFolder folder, Set<FigureFormat> formats) {
  private static final int MOST_DETAILS = 4;

  String draw() {
    if (!Fonts.areUsable()) {
      return apology(
          "This Java cannot measure text, so there are no figures. Install fontconfig and a font,"
              + " then run 'hopsim report' on the folder.");
    }
    Ensemble ensemble = Ensemble.of(results.outcomes());
    List<Outcome> means = ensemble.meansWithCurves();
    List<String> swept =
        results.sweptKeys().stream().filter(key -> !ensemble.over().contains(key)).toList();
    int mostDetails = results.sweptKeys().isEmpty() ? Style.MOST_SERIES : MOST_DETAILS;
    List<Outcome> details = sample(results.outcomes(), Sheet.NODES, mostDetails);
    List<Outcome> mapped =
        details.stream()
            .filter(outcome -> outcome.table(Sheet.NODES).rows() <= MapFigure.MOST_NODES)
            .toList();
    int mostCurves = swept.isEmpty() ? Style.MOST_SERIES : Style.MOST_SERIES - 2;
    List<Outcome> curves = sample(means, Sheet.CURVES, mostCurves);
    String unmapped =
        "Networks of over " + MapFigure.MOST_NODES + " nodes are not mapped; see nodes.csv.";
    return section("Across " + ensemble.noun(), () -> EnsembleFigures.of(palette, ensemble))
        + section("Trade-offs", () -> SweepFigures.of(palette, means, swept))
        + section("Learning curves", () -> CurveFigures.of(palette, curves))
        + section("Energy", () -> EnergyFigures.of(palette, ensemble, details))
        + section("Network", () -> MapFigure.of(mapped))
        + (mapped.size() < details.size() ? Html.element("p", unmapped) : "")
        + guarded("Repairs", () -> repairs(mostDetails))
        + section("Frames", () -> TimelineFigure.of(details));
  }

  private static List<Outcome> sample(List<Outcome> outcomes, Sheet needed, int most) {
    return Sampling.sample(
        outcomes.stream().filter(outcome -> outcome.table(needed).rows() > 0).toList(), most);
  }

  private String repairs(int most) {
    List<Outcome> shown = sample(results.outcomes(), Sheet.REPAIRS, most);
    long all =
        results.outcomes().stream().filter(each -> each.table(Sheet.REPAIRS).rows() > 0).count();
    StringBuilder html = new StringBuilder();
    for (int place = 0; place < shown.size(); place++) {
      html.append(new Replay(shown.get(place), "repair-" + (place + 1), this).html());
    }
    if (shown.size() < all) {
      String some = "Only " + shown.size() + " of the " + all + " cases in repairs.csv are shown.";
      html.append(Html.element("p", some));
    }
    return html.toString();
  }

  private String section(String title, Supplier<List<Figure>> figures) {
    return guarded(
        title, () -> figures.get().parallelStream().map(this::publish).collect(joining()));
  }

  /** A figure that cannot be drawn costs only its own section. */
  private String guarded(String title, Supplier<String> section) {
    String html;
    try {
      html = section.get();
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      String comfort = "The results are whole, and 'hopsim report' tries again.";
      html = apology("'" + title + "' could not be drawn (" + e + "). " + comfort);
    }
    return html.isEmpty() ? "" : Html.element("h2", title) + "<section>\n" + html + "</section>\n";
  }

  /** Writes a figure's files, and returns its element. */
  String publish(Figure figure) {
    String file = "figures/" + figure.name();
    Svg svg = Svg.of(figure);
    folder.write(file + ".svg", svg.text());
    folder.write(file + ".csv", figure.data().stream().map(CsvSheets::line).collect(joining()));
    if (formats.contains(FigureFormat.PDF)) {
      folder.write(file + ".pdf", path -> Print.pdf(figure, path));
    }
    if (formats.contains(FigureFormat.PNG)) {
      folder.write(file + ".png", path -> Print.png(figure, path));
    }
    if (formats.contains(FigureFormat.PDF) || formats.contains(FigureFormat.PNG)) {
      warnOfLackingGlyphs(file, svg);
    }
    return element(figure, svg);
  }

  /** A browser borrows such characters from another font, but print has only the one. */
  private static void warnOfLackingGlyphs(String file, Svg svg) {
    List<String> lacking = Fonts.lacking(svg.words());
    if (!lacking.isEmpty()) {
      LoggerFactory.getLogger(Gallery.class)
          .warn(
              "{}: the print font lacks {}, so only the SVG is right; for PDF and PNG, use names in"
                  + " Latin, Greek or Cyrillic",
              file,
              String.join(", ", lacking));
    }
  }

  static String element(Figure figure, Svg svg) {
    return "<figure"
        + figure.subject().map(Html::belongingTo).orElse("")
        + Html.data("marks", svg.marks())
        + ">\n"
        + svg.text()
        + Html.element("figcaption", figure.caption())
        + "</figure>\n";
  }

  private static String apology(String reason) {
    LoggerFactory.getLogger(Gallery.class).warn(reason);
    return Html.element("p", reason);
  }
}
