package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.LineChart;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Paired differences, one point for each network, so that a mean cannot hide the exceptions. */
public final class EnsembleFigures {
  private EnsembleFigures() {}

  public static List<Figure> of(Palette palette, Ensemble ensemble) {
    if (!ensemble.isPooled()) {
      return List.of();
    }
    String unit = AxisTitles.energyUnit(ensemble.means());
    return Stream.of(
            figure(
                palette,
                ensemble,
                "msd",
                "steady MSD (dB)",
                outcome -> outcome.msdDb().orElse(Double.NaN)),
            figure(
                palette,
                ensemble,
                "iterations",
                "iterations to the level",
                Ensemble.column("iterations_to_level")),
            figure(
                palette,
                ensemble,
                "time",
                "time to the level (s)",
                Ensemble.column("seconds_to_level")),
            figure(
                palette,
                ensemble,
                "energy",
                "energy to the level " + unit,
                Ensemble.column("energy_to_level")),
            figure(
                palette,
                ensemble,
                "lifetime",
                "iterations to the first death",
                Ensemble.column("first_death_iteration")))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Figure> figure(
      Palette palette,
      Ensemble ensemble,
      String name,
      String title,
      ToDoubleFunction<Outcome> figure) {
    LineChart chart =
        new LineChart(
            palette,
            Style.axis("Share of the " + ensemble.noun() + " (%), in order of the difference"),
            "Difference in " + title,
            LineChart.Kind.MARKED_CURVE);
    List<String> means = new ArrayList<>();
    for (Ensemble.Group group : Sampling.spread(ensemble.groups(), Style.MOST_SERIES)) {
      Optional<Ensemble.Group> baseline = ensemble.baseline(group);
      double[] sorted =
          baseline.stream()
              .flatMapToDouble(other -> group.differences(other, figure))
              .sorted()
              .toArray();
      String label =
          group.heading().label()
              + " minus "
              + baseline.map(other -> other.heading().label()).orElse("");
      chart.add(
          group.heading(),
          label,
          IntStream.range(0, sorted.length)
              .mapToObj(
                  rank -> new LineChart.Point(100 * (rank + 0.5) / sorted.length, sorted[rank], 0))
              .toList(),
          List.of());
      Moments moments = Moments.of(Arrays.stream(sorted));
      if (sorted.length > 1) {
        means.add(
            Summary.brief(moments.mean())
                + " \u00b1 "
                + Summary.brief(moments.halfWidth())
                + " for "
                + label);
      }
    }
    return chart.figure(
        "ensemble-" + name,
        "Paired differences in "
            + title
            + "."
            + (means.isEmpty() ? "" : " The mean is " + String.join("; ", means) + "."));
  }
}
