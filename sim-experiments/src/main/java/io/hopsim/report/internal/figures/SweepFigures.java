package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.LineChart;
import io.hopsim.report.internal.canvas.LineChart.Kind;
import io.hopsim.report.internal.canvas.LineChart.Point;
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
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;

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
  private final List<Figure> figures = new ArrayList<>();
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
    sweep.drawAll();
    return sweep.figures;
  }

  private void drawAll() {
    String only = " Only " + Style.MOST_SERIES + " of the " + series.size() + " series are drawn.";
    String some = series.size() > Style.MOST_SERIES ? only : "";
    add("sweep-msd", along("steady_msd_db", "Steady MSD (dB)"), "Accuracy along the sweep." + some);
    if (series.values().stream().flatMap(List::stream).anyMatch(SweepFigures::aimsAtObjective)) {
      LineChart objective = along("achieved_objective", "Objective of (P1)");
      add(
          "sweep-objective",
          objective,
          "(P1) of what the nodes consulted in the last quarter. Lower is better.");
    }
    LineChart iterations = along("iterations_to_converge", "Iterations to converge");
    add("sweep-iterations", iterations, "Speed along the sweep, in iterations.");
    LineChart rate = along("convergence_rate", "Convergence rate (dB per iteration)");
    add("sweep-rate", rate, "The paper's convergence rate.");
    LineChart time = along("seconds_to_converge", "Time to converge (s)");
    add("sweep-time", time, "Speed along the sweep, in simulated time.");
    // Against energy, nothing would tell which point is which category.
    if (!ordered) {
      LineChart energy = along("energy_to_converge", "Energy to converge " + energyUnit);
      add("sweep-energy", energy, "Energy along the sweep.");
    }
    if (ordered && varies("energy_per_iteration")) {
      LineChart upkeep = against("energy_per_iteration", "Energy per iteration ");
      add("tradeoff-energy", upkeep, "What the energy of each iteration buys." + FRONTIER);
    }
    if (ordered && varies("energy_to_converge")) {
      LineChart total = against("energy_to_converge", "Energy to converge ");
      add("tradeoff-total-energy", total, "What it costs to reach each steady state." + FRONTIER);
    }
    if (varies("delivery_ratio")) {
      LineChart delivery = along("delivery_ratio", "Delivery ratio");
      add("sweep-delivery", delivery, "Frames received, over those of a perfect radio.");
    }
    LineChart lifetime = along("first_death_seconds", "Time to the first death (s)");
    add("sweep-lifetime", lifetime, "When the first battery runs flat.");
    LineChart projected = along("lifetime_days", "Projected life (days)");
    add("sweep-projected-life", projected, "When the first battery is projected to run flat.");
  }

  private static boolean aimsAtObjective(Outcome outcome) {
    return outcome.text("agent").startsWith("priced");
  }

  private void add(String name, LineChart chart, String caption) {
    chart.figure(name, caption).ifPresent(figures::add);
  }

  private DoubleStream all(String column) {
    return series.values().stream()
        .flatMap(List::stream)
        .flatMapToDouble(outcome -> outcome.number(column).stream());
  }

  private boolean varies(String column) {
    return all(column).distinct().count() > 1;
  }

  private LineChart along(String column, String title) {
    String name = AxisTitles.of(key, unit.orElse(""), energyUnit);
    ValueAxis x =
        unit.isPresent()
            ? Style.axisFor(name, values.stream().mapToDouble(this::place).summaryStatistics())
            : Style.categories(name, values);
    LineChart chart = new LineChart(palette, x, title, ordered ? Kind.MARKED_CURVE : Kind.POINTS);
    boolean isMsd = column.equals("steady_msd_db");
    for (String label : Sampling.spread(List.copyOf(series.keySet()), Style.MOST_SERIES)) {
      List<Outcome> cases = series.getOrDefault(label, List.of());
      String spread = isMsd ? "steady_msd_ci_db" : column + "_ci";
      List<Point> theory = isMsd ? points(cases, "theory_msd_db", "") : List.of();
      chart.add(cases.get(0), label, points(cases, column, spread), theory);
    }
    return chart;
  }

  private LineChart against(String column, String title) {
    ToDoubleFunction<Outcome> cost = outcome -> outcome.number(column).orElse(Double.NaN);
    ValueAxis x =
        Style.axisFor(
            title + energyUnit, all(column).filter(spent -> spent > 0).summaryStatistics());
    LineChart chart = new LineChart(palette, x, "Steady MSD (dB)", Kind.MARKED_CURVE);
    for (Map.Entry<String, List<Outcome>> line :
        Sampling.spread(List.copyOf(series.entrySet()), 2 * Style.MOST_SERIES)) {
      List<Point> frontier = new ArrayList<>();
      for (Outcome outcome :
          line.getValue().stream()
              .filter(each -> cost.applyAsDouble(each) > 0 && each.msdDb().isPresent())
              .sorted(Comparator.comparingDouble(cost))
              .toList()) {
        double msd = outcome.msdDb().orElseThrow();
        if (frontier.isEmpty() || msd < frontier.get(frontier.size() - 1).y()) {
          double spread = outcome.number("steady_msd_ci_db").orElse(0);
          frontier.add(new Point(cost.applyAsDouble(outcome), msd, spread, outcome.pointLabel()));
        }
      }
      Outcome first = line.getValue().get(0);
      if (frontier.isEmpty() && cost.applyAsDouble(first) == 0 && first.msdDb().isPresent()) {
        chart.addLevel(first, line.getKey(), first.msdDb().orElseThrow());
      } else {
        chart.add(first, line.getKey(), frontier, List.of());
      }
    }
    String limit = varies("limit_msd_db") ? "lowest Kalman limit" : "Kalman limit";
    all("limit_msd_db").min().ifPresent(lowest -> chart.addLimit(limit, lowest));
    return chart;
  }

  private List<Point> points(List<Outcome> outcomes, String column, String spreadColumn) {
    List<Outcome> sorted = new ArrayList<>(outcomes);
    sorted.removeIf(outcome -> outcome.number(column).isEmpty());
    sorted.sort(
        Comparator.comparingDouble(each -> place(each.point().getOrDefault(key, values.get(0)))));
    List<Point> points = new ArrayList<>();
    for (Outcome outcome : sorted) {
      double y = outcome.number(column).orElseThrow();
      double spread = outcome.number(spreadColumn).orElse(0);
      for (String value : values) {
        // A variant that is not swept at all has the same level at every value.
        if (outcome.point().isEmpty() || value.equals(outcome.point().get(key))) {
          points.add(new Point(place(value), y, spread, outcome.pointLabel()));
        }
      }
    }
    return points;
  }

  private double place(String value) {
    Matcher parts = LEADING_NUMBER.matcher(value);
    return unit.isPresent() && parts.matches()
        ? Double.parseDouble(parts.group(1))
        : values.indexOf(value);
  }
}
