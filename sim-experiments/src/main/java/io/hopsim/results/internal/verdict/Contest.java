package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.CommonLevel;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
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
    if (ensemble.hasOneVariant()) {
      Function<Ensemble.Group, String> naming =
          group -> group.point().isEmpty() ? group.variant() : group.heading().pointLabel();
      return List.of(among("", groups, naming, ensemble));
    }
    Map<Map<String, String>, Contest> contests = new LinkedHashMap<>();
    for (Ensemble.Group group : groups) {
      // A variant with no sweep of its own competes at the others' points, and holds no contest.
      Map<String, String> point = group.point();
      boolean isGuest =
          groups.stream()
              .anyMatch(
                  other -> other.isComparableTo(group) && other.point().size() > point.size());
      if (!contests.containsKey(point) && !isGuest) {
        List<Ensemble.Group> present = new ArrayList<>(groups);
        present.removeIf(other -> !point.entrySet().containsAll(other.point().entrySet()));
        String place = group.heading().pointLabel();
        contests.put(point, among(place, present, Ensemble.Group::variant, ensemble));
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
      for (Map.Entry<List<String>, Outcome> draw : group.draws().entrySet()) {
        if (Cases.isOk(draw.getValue())) {
          usable.computeIfAbsent(draw.getKey(), key -> new ArrayList<>()).add(draw.getValue());
        }
      }
    }
    List<Contestant> contestants = new ArrayList<>();
    for (Ensemble.Group group : groups) {
      Map<List<String>, Outcome> measured = new LinkedHashMap<>(group.draws());
      measured.keySet().removeIf(draw -> !usable.isEmpty() && !usable.containsKey(draw));
      measured.replaceAll((draw, own) -> measuredAmong(usable.getOrDefault(draw, List.of()), own));
      Ensemble.Group entered = new Ensemble.Group(group.variant(), group.point(), measured);
      contestants.add(new Contestant(naming.apply(group), entered));
    }
    double[] levels =
        usable.values().stream()
            .mapToDouble(Contest::level)
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    String level = levels.length == 1 ? Words.decibels(levels[0]) : "the common level";
    return new Contest(place, contestants, level, ensemble.noun());
  }

  /** Holds a case to its rivals' level, and to their lowest target if it has none. */
  private static Outcome measuredAmong(List<Outcome> rivals, Outcome outcome) {
    Optional<Target.Aim> target =
        rivals.stream().flatMap(rival -> Target.aim(rival).stream()).min(Target.Aim.STRICTEST);
    double level = level(rivals);
    if (target.isPresent() && Target.of(outcome).isEmpty()) {
      return CommonLevel.to(level, Target.judged(target.get(), outcome));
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
    return contestants.stream().flatMap(each -> each.cases().stream()).filter(Cases::isOk);
  }

  /** Returns the names of those of whom something holds in any case. */
  List<String> names(Predicate<Outcome> test) {
    return contestants.stream().filter(each -> each.count(test) > 0).map(Contestant::name).toList();
  }

  /** Returns whether there are batteries, in a folder that is new enough to project them. */
  boolean hasProjections() {
    return cases().anyMatch(outcome -> new Lifetime(outcome).hasProjection());
  }

  /** Returns whether some MSD is unknown, as it is under {@code plan} where there is no theory. */
  boolean lacksAccuracies() {
    return cases()
        .anyMatch(each -> each.number("trials").isEmpty() && Double.isNaN(Target.achievedDb(each)));
  }

  boolean isAt(String terms) {
    return cases().allMatch(outcome -> outcome.text("compare_at").equals(terms));
  }

  boolean varies(String column) {
    return varies(Ensemble.column(column));
  }

  boolean varies(ToDoubleFunction<Outcome> figure) {
    return means(each -> each.mean(figure)).distinct().count() > 1;
  }

  private DoubleStream means(ToDoubleFunction<Contestant> mean) {
    return contestants.stream().mapToDouble(mean).filter(Double::isFinite);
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
    DoubleSummaryStatistics msds = means(each -> each.mean(msd)).summaryStatistics();
    double apart = msds.getMax() - msds.getMin();
    if (apart > TUNING_DB) {
      return "With tuned step sizes but MSDs "
          + (withFigure ? Words.decibels(apart) + " apart" : "that differ");
    }
    double astray =
        means(each -> Math.abs(each.mean(msd) - each.mean("target_msd_db"))).max().orElse(0);
    Stream<Outcome> unsettled = cases().filter(Cases::isUnsettled);
    if (astray > ASTRAY_DB
        || unsettled.anyMatch(each -> each.number("death_share").orElse(0) == 0)) {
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
