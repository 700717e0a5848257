package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.LineChart;
import io.hopsim.report.internal.canvas.LineChart.Kind;
import io.hopsim.report.internal.canvas.LineChart.Point;
import io.hopsim.report.internal.canvas.Palette;
import io.hopsim.report.internal.canvas.Sampling;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Summary;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;

/** Paired differences, one point for each network, so that a mean cannot hide the exceptions. */
public final class EnsembleFigures {
  private final List<Figure> figures = new ArrayList<>();
  private final Palette palette;
  private final Ensemble ensemble;

  private EnsembleFigures(Palette palette, Ensemble ensemble) {
    this.palette = palette;
    this.ensemble = ensemble;
  }

  public static List<Figure> of(Palette palette, Ensemble ensemble) {
    if (!ensemble.isPooled()) {
      return List.of();
    }
    String unit = AxisTitles.energyUnit(ensemble.means());
    EnsembleFigures all = new EnsembleFigures(palette, ensemble);
    all.add("msd", "steady MSD (dB)", outcome -> outcome.msdDb().orElse(Double.NaN));
    all.add("iterations", "iterations to the level", Ensemble.column("iterations_to_level"));
    all.add("time", "time to the level (s)", Ensemble.column("seconds_to_level"));
    all.add("energy", "energy to the level " + unit, Ensemble.column("energy_to_level"));
    all.add("lifetime", "iterations to the first death", Ensemble.column("first_death_iteration"));
    all.add("projected-life", "projected life (days)", Ensemble.column("lifetime_days"));
    return all.figures;
  }

  private void add(String name, String title, ToDoubleFunction<Outcome> figure) {
    String share = "Share of the " + ensemble.noun() + " (%), in order of the difference";
    LineChart chart =
        new LineChart(palette, Style.axis(share), "Difference in " + title, Kind.MARKED_CURVE);
    StringJoiner means = new StringJoiner("; ", " The mean is ", ".").setEmptyValue("");
    for (Ensemble.Group group : Sampling.spread(ensemble.groups(), Style.MOST_SERIES)) {
      Optional<Ensemble.Group> baseline = ensemble.baseline(group);
      double[] sorted =
          baseline.stream().flatMapToDouble(other -> group.differences(other, figure)).toArray();
      Arrays.sort(sorted);
      String against = baseline.map(other -> other.heading().label()).orElse("");
      String label = group.heading().label() + " minus " + against;
      List<Point> points = new ArrayList<>();
      for (int rank = 0; rank < sorted.length; rank++) {
        points.add(new Point(100 * (rank + 0.5) / sorted.length, sorted[rank], 0));
      }
      chart.add(group.heading(), label, points, List.of());
      if (sorted.length > 1) {
        Moments moments = Moments.of(Arrays.stream(sorted));
        String spread = " \u00b1 " + Summary.brief(moments.halfWidth());
        means.add(Summary.brief(moments.mean()) + spread + " for " + label);
      }
    }
    String caption = "Paired differences in " + title + "." + means;
    chart.figure("ensemble-" + name, caption).ifPresent(figures::add);
  }
}
