package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.CommonLevel;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Target;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The variants that meet at one sweep point.
 *
 * @param place the point; empty if there is no sweep
 * @param level the common level, in words
 * @param draws what the cases of an ensemble are called
 */
record Contest(String place, List<Contestant> contestants, String level, String draws) {
  /** Pilot runs tune an MSD about this well. */
  static final double TUNING_DB = 0.25;

  /** Results this far from the MSD that they were tuned to show that the tuning meant little. */
  private static final double ASTRAY_DB = 1;

  /** With one variant, the points of its sweep meet each other. */
  static List<Contest> of(Ensemble ensemble) {
    List<Ensemble.Group> groups = ensemble.groups();
    if (groups.stream().map(Ensemble.Group::variant).distinct().count() == 1) {
      return List.of(
          among(
              "",
              groups,
              group -> group.point().isEmpty() ? group.variant() : group.heading().pointLabel(),
              ensemble));
    }
    Map<Map<String, String>, Contest> contests = new LinkedHashMap<>();
    for (Ensemble.Group group : groups) {
      // A variant with no sweep of its own competes at the others' points, and holds no contest.
      if (!contests.containsKey(group.point())
          && groups.stream()
              .noneMatch(
                  other ->
                      other.isComparableTo(group) && other.point().size() > group.point().size())) {
        contests.put(
            group.point(),
            among(
                group.heading().pointLabel(),
                groups.stream()
                    .filter(other -> group.point().entrySet().containsAll(other.point().entrySet()))
                    .toList(),
                Ensemble.Group::variant,
                ensemble));
      }
    }
    List<Contest> real =
        contests.values().stream().filter(contest -> contest.contestants.size() > 1).toList();
    // Variants whose sweeps share no point can still all be set against each other.
    return real.isEmpty()
        ? List.of(among("", groups, group -> group.heading().label(), ensemble))
        : real;
  }

  private static Contest among(
      String place,
      List<Ensemble.Group> groups,
      Function<Ensemble.Group, String> naming,
      Ensemble ensemble) {
    Map<List<String>, List<Outcome>> usable = new HashMap<>();
    for (Ensemble.Group group : groups) {
      group
          .draws()
          .forEach(
              (draw, outcome) -> {
                if (outcome.text("status").equals("ok")) {
                  usable.computeIfAbsent(draw, key -> new ArrayList<>()).add(outcome);
                }
              });
    }
    List<Contestant> contestants = new ArrayList<>();
    for (Ensemble.Group group : groups) {
      Map<List<String>, Outcome> measured = new LinkedHashMap<>();
      group
          .draws()
          .forEach(
              (draw, outcome) -> {
                if (usable.isEmpty() || usable.containsKey(draw)) {
                  measured.put(draw, measuredAmong(usable.getOrDefault(draw, List.of()), outcome));
                }
              });
      contestants.add(
          new Contestant(
              naming.apply(group), new Ensemble.Group(group.variant(), group.point(), measured)));
    }
    double[] levels =
        usable.values().stream()
            .mapToDouble(Contest::level)
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    return new Contest(
        place,
        contestants,
        levels.length == 1 ? Words.decibels(levels[0]) : "the common level",
        ensemble.noun());
  }

  /** Holds a case to its rivals' level, and to their lowest target if it has none. */
  private static Outcome measuredAmong(List<Outcome> rivals, Outcome outcome) {
    OptionalDouble target =
        rivals.stream().flatMapToDouble(rival -> Target.of(rival).stream()).min();
    double level = level(rivals);
    if (target.isPresent() && Target.of(outcome).isEmpty()) {
      return CommonLevel.to(level, Target.judged(target.getAsDouble(), outcome));
    }
    return outcome.number("level_db").orElse(Double.NaN) == level
        ? outcome
        : CommonLevel.to(level, outcome);
  }

  /** Returns the lowest level; where there are targets, among the cases that have one. */
  private static double level(List<Outcome> rivals) {
    List<Outcome> aimed = rivals.stream().filter(rival -> Target.of(rival).isPresent()).toList();
    return (aimed.isEmpty() ? rivals : aimed)
        .stream()
            .flatMapToDouble(rival -> rival.number("level_db").stream())
            .min()
            .orElse(Double.NaN);
  }

  Stream<Outcome> cases() {
    return contestants.stream()
        .flatMap(each -> each.cases().stream())
        .filter(outcome -> outcome.text("status").equals("ok"));
  }

  boolean isAt(String terms) {
    return cases().allMatch(outcome -> outcome.text("compare_at").equals(terms));
  }

  boolean varies(String column) {
    return contestants.stream()
            .mapToDouble(each -> each.mean(column))
            .filter(Double::isFinite)
            .distinct()
            .count()
        > 1;
  }

  /** Returns the terms of the comparison, to open a sentence. */
  String terms(boolean withFigure) {
    if (isAt("equal-msd")) {
      return tunedTerms(withFigure);
    }
    if (isAt("best-step")) {
      return cases().anyMatch(outcome -> outcome.text("on_target").equals("no"))
          ? "With tuned step sizes"
          : "With each at its best step size";
    }
    return varies("step_size") ? "At their own step sizes" : "At equal step sizes";
  }

  /** Tuning aims at one MSD, but only the results can say that it got there. */
  private String tunedTerms(boolean withFigure) {
    ToDoubleFunction<Outcome> msd = Measure.of(Criterion.ACCURACY, this).figure();
    DoubleSummaryStatistics msds =
        contestants.stream()
            .mapToDouble(each -> each.mean(msd))
            .filter(Double::isFinite)
            .summaryStatistics();
    double apart = msds.getMax() - msds.getMin();
    if (apart > TUNING_DB) {
      return "With tuned step sizes but MSDs "
          + (withFigure ? Words.decibels(apart) + " apart" : "that differ");
    }
    double astray =
        contestants.stream()
            .mapToDouble(each -> Math.abs(each.mean(msd) - each.mean("target_msd_db")))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    if (astray > ASTRAY_DB
        || cases()
            .anyMatch(
                outcome ->
                    outcome.text("settled").equals("no")
                        && outcome.number("death_share").orElse(0) == 0)) {
      return "With tuned step sizes that this run does not confirm";
    }
    double[] targets =
        cases()
            .flatMapToDouble(outcome -> outcome.number("target_msd_db").stream())
            .distinct()
            .toArray();
    boolean hasFigure = withFigure && targets.length == 1 && astray <= TUNING_DB;
    return "At an equal steady MSD" + (hasFigure ? " of " + Words.decibels(targets[0]) : "");
  }
}
