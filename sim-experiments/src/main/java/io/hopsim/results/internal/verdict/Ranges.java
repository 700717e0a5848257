package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The verdict on one variant in changing circumstances, where there is nothing to choose. */
record Ranges(Ensemble ensemble, List<Outcome> points) {
  Ranges(Ensemble ensemble) {
    this(ensemble, ensemble.means());
  }

  static boolean applyTo(Ensemble ensemble) {
    return ensemble.groups().size() > 1
        && ensemble.hasOneVariant()
        && ensemble.groups().get(0).point().keySet().stream().anyMatch(Ensemble::isCircumstance);
  }

  /** The first line lacks its full stop. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(headline() + lifetimes()));
    addLine(lines, "Iterations to each point's level", "iterations_to_level", "");
    addLine(lines, "Time to each point's level", "seconds_to_level", " s");
    List<String> units = Cases.energyUnits(points);
    if (units.size() == 1) {
      addLine(lines, "Energy to each point's level", "energy_to_level", " " + units.get(0));
    }
    addLine(lines, "Lifetime, to the first death", "first_death_iteration", " iterations");
    return lines;
  }

  private String headline() {
    String range = range(outcome -> outcome.msdDb().orElse(Double.NaN), Words::decibels);
    if (range.isEmpty()) {
      return "No point of the sweep has a steady MSD; the notes say why";
    }
    if (ensemble.cases().anyMatch(Cases::isUnsettled)) {
      return "Along the sweep, the final MSD runs " + range + ", and not every point has settled";
    }
    return "Along the sweep, the steady MSD runs " + range;
  }

  /** Returns the headline's clause on the projected lifetimes; empty if there are none. */
  private String lifetimes() {
    ToDoubleFunction<Outcome> days = Ensemble.column("lifetime_days");
    String range = range(days, value -> Words.span(value * Lifetime.SECONDS_PER_DAY));
    if (range.isEmpty()) {
      return "";
    }
    long endless =
        points.stream()
            .filter(each -> Cases.isOk(each) && Double.isNaN(days.applyAsDouble(each)))
            .count();
    return "; the projected lifetime runs "
        + range
        + Longevity.omissions(ensemble.cases().toList())
        + (endless == 0 ? "" : "; at " + Words.points(endless) + " no battery runs flat");
  }

  private void addLine(List<String> lines, String title, String column, String unit) {
    int missing = 0;
    for (Outcome point : points) {
      boolean someOutlive =
          column.startsWith("first_death") && point.number("death_share").orElse(1) < 1;
      missing += point.number(column).isEmpty() || someOutlive ? 1 : 0;
    }
    String gaps =
        "; the run gives no such figure at " + missing + " of " + points.size() + " points.";
    String range = range(Ensemble.column(column), value -> Digits.brief(value) + unit);
    if (!range.isEmpty()) {
      lines.add(title + ": " + range + (missing == 0 ? "." : gaps));
    }
  }

  /** Returns "from a to b"; empty if no point has the figure. */
  private String range(ToDoubleFunction<Outcome> figure, DoubleFunction<String> wording) {
    List<Outcome> sorted = new ArrayList<>(points);
    sorted.removeIf(outcome -> Double.isNaN(figure.applyAsDouble(outcome)));
    sorted.sort(Comparator.comparingDouble(figure));
    Function<Outcome, String> end =
        outcome -> wording.apply(figure.applyAsDouble(outcome)) + " (" + outcome.pointLabel() + ")";
    return sorted.isEmpty()
        ? ""
        : "from " + end.apply(sorted.get(0)) + " to " + end.apply(sorted.get(sorted.size() - 1));
  }
}
