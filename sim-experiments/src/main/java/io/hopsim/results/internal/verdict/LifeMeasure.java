package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How lifetimes are read in one contest: in which unit, and whether they can be compared. */
final class LifeMeasure {
  static final String DAYS = " days";

  private final Contest contest;
  private final List<Lifetime> lifetimes;
  private final boolean inIterations;
  private final boolean inDays;

  LifeMeasure(Contest contest) {
    this.contest = contest;
    lifetimes = contest.cases().map(Lifetime::new).toList();
    inIterations = countsIterations(contest);
    inDays =
        contest.hasProjections()
            && lifetimes.stream()
                .mapToDouble(Lifetime::seconds)
                .anyMatch(life -> Double.isFinite(life) && life >= Lifetime.SECONDS_PER_DAY);
  }

  /** An automatic period is longer where traffic is heavier, which would pass for a longer life. */
  static boolean countsIterations(Contest contest) {
    return contest.varies("iteration_seconds")
        && contest.cases().anyMatch(outcome -> !outcome.text("period").equals("set"));
  }

  Measure measure() {
    // Beside variants with batteries, one that has none never runs flat.
    boolean batteries = lifetimes.stream().anyMatch(Lifetime::hasBatteries);
    ToDoubleFunction<Outcome> life =
        outcome ->
            batteries && outcome.number("iterations").isPresent()
                ? new Lifetime(outcome).seconds() / secondsPerUnit(outcome)
                : Double.NaN;
    double latest =
        contest
            .cases()
            .mapToDouble(life)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return new Measure(
        life,
        outcome -> life.applyAsDouble(outcome) * new Lifetime(outcome).relativeSpread(),
        unit(),
        Double.isFinite(latest) ? remark() : "",
        obstacle(latest));
  }

  private String unit() {
    if (inIterations) {
      return " iterations";
    }
    return inDays ? DAYS : " s";
  }

  private double secondsPerUnit(Outcome outcome) {
    if (inIterations) {
      return outcome.number("iteration_seconds").orElse(Double.NaN);
    }
    return inDays ? Lifetime.SECONDS_PER_DAY : 1;
  }

  private String remark() {
    List<String> sentences = new ArrayList<>();
    List<String> projected = contest.names(each -> isProjectedDeath(new Lifetime(each)));
    if (!projected.isEmpty()) {
      boolean all = projected.size() == contest.contestants().size();
      sentences.add(
          (all ? "Projected" : "Projected for " + Words.list(projected)) + whyProjected() + ".");
    }
    if (inIterations) {
      sentences.add(
          "The automatic periods differ, so lifetimes count in iterations; fixed periods would"
              + " give seconds.");
    }
    return String.join(" ", sentences);
  }

  private static boolean isProjectedDeath(Lifetime lifetime) {
    return lifetime.isProjected() && Double.isFinite(lifetime.seconds());
  }

  private String whyProjected() {
    List<Outcome> cases =
        lifetimes.stream().filter(LifeMeasure::isProjectedDeath).map(Lifetime::outcome).toList();
    if (cases.stream().allMatch(each -> each.number("trials").isEmpty())) {
      return " from the plan";
    }
    boolean someDied = cases.stream().anyMatch(each -> each.number("death_share").orElse(0) > 0);
    boolean capped =
        cases.stream()
            .anyMatch(
                each ->
                    each.text("ended_by").equals("run.duration")
                        && !each.text("run_until").isEmpty());
    return (someDied ? ", since not every trial" : ", since no trial")
        + " ran to the death"
        + (capped ? "; raise run.duration to simulate it" : "");
  }

  /** Without a projection, a trial with no death shows only that it lasts as long as its run. */
  private String obstacle(double latestDeath) {
    boolean isPooled = contest.contestants().get(0).cases().size() > 1;
    for (Lifetime lifetime : lifetimes) {
      Outcome outcome = lifetime.outcome();
      double share = outcome.number("death_share").orElse(1);
      if (share == 1 || lifetime.isProjected() || lifetime.livesOnHarvest()) {
        continue;
      }
      if (share > 0 || isPooled || lifetime.runSeconds() / secondsPerUnit(outcome) <= latestDeath) {
        return whyNoDeath(outcome);
      }
    }
    return contest.hasProjections() && contest.contestants().stream().anyMatch(LifeMeasure::isMixed)
        ? "batteries run flat for only some of the " + contest.draws()
        : "";
  }

  /** A mean of lifetimes says nothing if some of them are endless. */
  private static boolean isMixed(Contestant contestant) {
    long endless =
        contestant.count(
            each ->
                each.number("iterations").isPresent()
                    && Double.isInfinite(new Lifetime(each).seconds()));
    return endless > 0
        && contestant.count(each -> Double.isFinite(new Lifetime(each).seconds())) > 0;
  }

  /** Names the key that ended the run, and never one that would change nothing. */
  private static String whyNoDeath(Outcome outcome) {
    String reason = "some trials end before a battery does";
    if (outcome.text("ended_by").equals("data.file")) {
      return "the recording ends before a battery does";
    }
    if (outcome.text("ended_by").equals("run.duration")) {
      return reason + "; raise run.duration";
    }
    // Older folders have only the note to tell that the key is set.
    boolean awaitsDeath =
        !outcome.text("run_until").isEmpty() || outcome.text("note").contains("run.until");
    return awaitsDeath ? reason : reason + "; set run.until=first-death";
  }
}
