package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Summary;
import io.hopsim.results.internal.Ensemble;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The verdict on one variant in changing circumstances, where there is nothing to choose. */
record Ranges(Ensemble ensemble, List<Outcome> points) {
  Ranges(Ensemble ensemble) {
    this(ensemble, ensemble.means());
  }

  static boolean applyTo(Ensemble ensemble) {
    return ensemble.groups().size() > 1
        && ensemble.groups().stream().map(Ensemble.Group::variant).distinct().count() == 1
        && ensemble.groups().get(0).point().keySet().stream().anyMatch(Ensemble::isCircumstance);
  }

  /** The first line lacks its full stop. */
  List<String> lines() {
    String energy = " " + String.join(" or ", Summary.energyUnits(points));
    boolean unsettled =
        ensemble.groups().stream()
            .flatMap(group -> group.draws().values().stream())
            .anyMatch(outcome -> outcome.text("settled").equals("no"));
    return Stream.of(
            range(outcome -> outcome.msdDb().orElse(Double.NaN), Words::decibels)
                .map(
                    range ->
                        "Along the sweep, the "
                            + (unsettled ? "final" : "steady")
                            + " MSD runs "
                            + range
                            + (unsettled ? ", and not every point has settled" : ""))
                .or(() -> Optional.of("No point of the sweep has a steady MSD; the notes say why")),
            line("Iterations to each point's level", "iterations_to_level", ""),
            line("Time to each point's level", "seconds_to_level", " s"),
            line("Energy to each point's level", "energy_to_level", energy)
                .filter(any -> Summary.energyUnits(points).size() == 1),
            line("Lifetime, to the first death", "first_death_iteration", " iterations"))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> line(String title, String column, String unit) {
    long missing =
        points.stream()
            .filter(
                outcome ->
                    outcome.number(column).isEmpty()
                        || (column.startsWith("first_death")
                            && outcome.number("death_share").orElse(1) < 1))
            .count();
    return range(Ensemble.column(column), value -> Summary.brief(value) + unit)
        .map(
            range ->
                title
                    + ": "
                    + range
                    + (missing == 0
                        ? "."
                        : "; the run gives no such figure at "
                            + missing
                            + " of "
                            + points.size()
                            + " points."));
  }

  private Optional<String> range(ToDoubleFunction<Outcome> figure, DoubleFunction<String> wording) {
    List<Outcome> sorted =
        points.stream()
            .filter(outcome -> !Double.isNaN(figure.applyAsDouble(outcome)))
            .sorted(Comparator.comparingDouble(figure))
            .toList();
    Function<Outcome, String> end =
        outcome -> wording.apply(figure.applyAsDouble(outcome)) + " (" + outcome.pointLabel() + ")";
    return sorted.stream()
        .findFirst()
        .map(
            least ->
                "from " + end.apply(least) + " to " + end.apply(sorted.get(sorted.size() - 1)));
  }
}
