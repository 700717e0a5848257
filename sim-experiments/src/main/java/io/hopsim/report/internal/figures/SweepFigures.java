package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.LineChart;
import io.hopsim.report.internal.canvas.Palette;
import io.hopsim.report.internal.canvas.Sampling;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Trade-offs: each figure of the summary against the swept key, and accuracy against its price. */
public final class SweepFigures {
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("([+-]?\\d*\\.?\\d+(?:[eE][+-]?\\d+)?)\\s*([\\p{L}%]*)");

  private static final String FRONTIER =
      " Each line joins the points that no other of its series beats on both counts.";

  /** The key on the horizontal axis: the one with the most values. */
  private final String key;

  private final List<String> values;
  private final Optional<String> unit;

  /** Whether the values lie on a scale, as 10, 20 and unlimited do, or are mere names. */
  private final boolean ordered;

  private final Map<String, List<Outcome>> series = new LinkedHashMap<>();
  private final String energyUnit;

  private final Palette palette;

  private SweepFigures(Palette palette, List<Outcome> outcomes, List<String> keys) {
    this.palette = palette;
    Function<String, List<String>> valuesOf =
        swept ->
            outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.point().get(swept)))
                .distinct()
                .toList();
    key = Collections.max(keys, Comparator.comparingInt(swept -> valuesOf.apply(swept).size()));
    values = valuesOf.apply(key);
    List<Optional<String>> units =
        values.stream()
            .filter(value -> !value.equals("0") || values.size() == 1)
            .map(LEADING_NUMBER::matcher)
            .map(parts -> parts.matches() ? Optional.of(parts.group(2)) : Optional.<String>empty())
            .distinct()
            .toList();
    unit = units.size() == 1 ? units.get(0) : Optional.empty();
    ordered = values.stream().anyMatch(LEADING_NUMBER.asMatchPredicate());
    energyUnit = AxisTitles.energyUnit(outcomes);
    for (Outcome outcome : outcomes) {
      Map<String, String> rest = new LinkedHashMap<>(outcome.point());
      // A variant with a sweep of its own is one series along that.
      rest.keySet().removeIf(swept -> swept.equals(key) || !outcome.point().containsKey(key));
      series
          .computeIfAbsent(
              new Outcome(outcome.variant(), rest, Map.of()).label(), label -> new ArrayList<>())
          .add(outcome);
    }
  }

  public static List<Figure> of(Palette palette, List<Outcome> outcomes, List<String> keys) {
    if (keys.isEmpty()) {
      return List.of();
    }
    SweepFigures sweep = new SweepFigures(palette, outcomes, keys);
    String some =
        sweep.series.size() > Style.MOST_SERIES
            ? " Only " + Style.MOST_SERIES + " of the " + sweep.series.size() + " series are drawn."
            : "";
    Predicate<String> varies =
        column ->
            outcomes.stream()
                    .flatMapToDouble(outcome -> outcome.number(column).stream())
                    .distinct()
                    .count()
                > 1;
    // Against energy, nothing would tell which point is which category.
    Predicate<String> tradesOff = varies.and(any -> sweep.ordered);
    return Stream.of(
            sweep
                .along("steady_msd_db", "Steady MSD (dB)")
                .figure("sweep-msd", "Accuracy along the sweep." + some),
            sweep
                .along("iterations_to_converge", "Iterations to converge")
                .figure("sweep-iterations", "Speed along the sweep, in iterations."),
            sweep
                .along("convergence_rate", "Convergence rate (dB per iteration)")
                .figure("sweep-rate", "The paper's convergence rate."),
            sweep
                .along("seconds_to_converge", "Time to converge (s)")
                .figure("sweep-time", "Speed along the sweep, in simulated time."),
            sweep
                .along("energy_to_converge", "Energy to converge " + sweep.energyUnit)
                .figure("sweep-energy", "Energy along the sweep.")
                .filter(any -> !sweep.ordered),
            sweep
                .against("energy_per_iteration", "Energy per iteration ")
                .figure("tradeoff-energy", "What the energy of each iteration buys." + FRONTIER)
                .filter(any -> tradesOff.test("energy_per_iteration")),
            sweep
                .against("energy_to_converge", "Energy to converge ")
                .figure(
                    "tradeoff-total-energy", "What it costs to reach each steady state." + FRONTIER)
                .filter(any -> tradesOff.test("energy_to_converge")),
            sweep
                .along("delivery_ratio", "Delivery ratio")
                .figure("sweep-delivery", "Frames received, over those of a perfect radio.")
                .filter(any -> varies.test("delivery_ratio")),
            sweep
                .along("first_death_seconds", "Time to the first death (s)")
                .figure("sweep-lifetime", "When the first battery runs flat."))
        .flatMap(Optional::stream)
        .toList();
  }

  private LineChart along(String column, String title) {
    LineChart chart =
        new LineChart(
            palette,
            unit.map(name -> Style.axis(AxisTitles.of(key, name, energyUnit)))
                .orElseGet(() -> Style.categories(AxisTitles.of(key, "", energyUnit), values)),
            title,
            ordered ? LineChart.Kind.MARKED_CURVE : LineChart.Kind.POINTS);
    // A variant that is not swept at all has the same level at every value.
    draw(
        chart,
        column,
        outcome ->
            (outcome.point().isEmpty()
                    ? values.stream()
                    : Stream.ofNullable(outcome.point().get(key)))
                .mapToDouble(this::place));
    return chart;
  }

  private LineChart against(String column, String title) {
    ToDoubleFunction<Outcome> cost = outcome -> outcome.number(column).orElse(Double.NaN);
    LineChart chart =
        new LineChart(
            palette,
            Style.axisFor(
                title + energyUnit,
                series.values().stream()
                    .flatMap(List::stream)
                    .mapToDouble(cost)
                    .filter(energy -> energy > 0)
                    .summaryStatistics()),
            "Steady MSD (dB)",
            LineChart.Kind.MARKED_CURVE);
    for (Map.Entry<String, List<Outcome>> line :
        Sampling.spread(List.copyOf(series.entrySet()), 2 * Style.MOST_SERIES)) {
      List<LineChart.Point> frontier = new ArrayList<>();
      for (Outcome outcome :
          line.getValue().stream()
              .filter(each -> cost.applyAsDouble(each) > 0 && each.msdDb().isPresent())
              .sorted(Comparator.comparingDouble(cost))
              .toList()) {
        if (frontier.isEmpty()
            || outcome.msdDb().orElseThrow() < frontier.get(frontier.size() - 1).y()) {
          frontier.add(
              new LineChart.Point(
                  cost.applyAsDouble(outcome),
                  outcome.msdDb().orElseThrow(),
                  outcome.number("steady_msd_ci_db").orElse(0),
                  outcome.pointLabel()));
        }
      }
      Outcome first = line.getValue().get(0);
      if (frontier.isEmpty() && cost.applyAsDouble(first) == 0 && first.msdDb().isPresent()) {
        chart.addLevel(first, line.getKey(), first.msdDb().orElseThrow());
      } else {
        chart.add(first, line.getKey(), frontier, List.of());
      }
    }
    return chart;
  }

  private void draw(LineChart chart, String column, Function<Outcome, DoubleStream> places) {
    boolean isMsd = column.equals("steady_msd_db");
    Sampling.spread(List.copyOf(series.entrySet()), Style.MOST_SERIES)
        .forEach(
            line ->
                chart.add(
                    line.getValue().get(0),
                    line.getKey(),
                    points(
                        line.getValue(),
                        column,
                        isMsd ? "steady_msd_ci_db" : column + "_ci",
                        places),
                    points(line.getValue(), isMsd ? "theory_msd_db" : "", "", places)));
  }

  private List<LineChart.Point> points(
      List<Outcome> outcomes,
      String column,
      String spread,
      Function<Outcome, DoubleStream> places) {
    return outcomes.stream()
        .filter(outcome -> outcome.number(column).isPresent())
        .sorted(
            Comparator.comparingDouble(
                outcome -> place(outcome.point().getOrDefault(key, values.get(0)))))
        .flatMap(
            outcome ->
                places
                    .apply(outcome)
                    .mapToObj(
                        x ->
                            new LineChart.Point(
                                x,
                                outcome.number(column).orElseThrow(),
                                outcome.number(spread).orElse(0),
                                outcome.pointLabel())))
        .toList();
  }

  private double place(String value) {
    Matcher parts = LEADING_NUMBER.matcher(value);
    return unit.isPresent() && parts.matches()
        ? Double.parseDouble(parts.group(1))
        : values.indexOf(value);
  }
}
