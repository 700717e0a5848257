package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.CommonLevel;
import io.hopsim.results.internal.Ensemble;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The variants that meet at one sweep point.
 *
 * @param place the point; empty if there is no sweep
 * @param level the common level, in words
 * @param draws what the cases of an ensemble are called
 */
record Contest(String place, List<Contestant> contestants, String level, String draws) {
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
    Map<List<String>, Double> levels = new HashMap<>();
    Set<List<String>> usable = new HashSet<>();
    groups.forEach(
        group ->
            group
                .draws()
                .forEach(
                    (draw, outcome) -> {
                      outcome.number("level_db").ifPresent(db -> levels.merge(draw, db, Math::min));
                      if (outcome.text("status").equals("ok")) {
                        usable.add(draw);
                      }
                    }));
    List<Contestant> contestants = new ArrayList<>();
    for (Ensemble.Group group : groups) {
      Map<List<String>, Outcome> measured = new LinkedHashMap<>();
      group
          .draws()
          .forEach(
              (draw, outcome) -> {
                double level = levels.getOrDefault(draw, Double.NaN);
                if (usable.isEmpty() || usable.contains(draw)) {
                  measured.put(
                      draw,
                      outcome.number("level_db").orElse(Double.NaN) == level
                          ? outcome
                          : CommonLevel.to(level, outcome));
                }
              });
      contestants.add(
          new Contestant(
              naming.apply(group), new Ensemble.Group(group.variant(), group.point(), measured)));
    }
    return new Contest(
        place,
        contestants,
        levels.size() == 1 ? Words.decibels(levels.values().iterator().next()) : "the common level",
        ensemble.noun());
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
      double[] targets =
          cases()
              .flatMapToDouble(outcome -> outcome.number("target_msd_db").stream())
              .distinct()
              .toArray();
      return "At an equal steady MSD"
          + (withFigure && targets.length == 1 ? " of " + Words.decibels(targets[0]) : "");
    }
    return isAt("best-step")
        ? "With each at its best step size"
        : varies("step_size") ? "At their own step sizes" : "At equal step sizes";
  }
}
