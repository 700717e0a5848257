package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.Words;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A variant in one contest, with its cases measured to that contest's level. */
record Contestant(String name, Ensemble.Group group) {
  Collection<Outcome> cases() {
    return group.draws().values();
  }

  long count(Predicate<Outcome> test) {
    return cases().stream().filter(test).count();
  }

  double mean(ToDoubleFunction<Outcome> figure) {
    return group.each(figure).average().orElse(Double.NaN);
  }

  double mean(String column) {
    return mean(Ensemble.column(column));
  }

  /** Returns why it cannot win on a criterion. */
  Optional<Remark> excuse(Criterion criterion, Contest contest) {
    if (criterion == Criterion.ACCURACY) {
      return fault(contest.draws());
    }
    // Living long or spending little counts for a variant that is as accurate as it was asked to
    // be.
    if (!criterion.isToLevel() && count(outcome -> Target.of(outcome).isPresent()) > 0) {
      Predicate<Outcome> misses = each -> Target.isMissed(each) && !Target.isHeldAtFirst(each);
      return fault(contest.draws())
          .or(() -> where(misses, "misses the target", "miss the target", contest.draws()));
    }
    return shortfall(contest.level(), contest.draws());
  }

  /** Returns why it cannot win on accuracy, or on anything else. */
  Optional<Remark> fault(String draws) {
    Predicate<Outcome> untuned =
        outcome ->
            outcome.text("on_target").equals("no") && outcome.number("target_msd_db").isPresent();
    String tuning =
        "cannot be tuned to "
            + (cases().size() > 1 ? "the same MSD" : Words.decibels(mean("target_msd_db")));
    return where(outcome -> outcome.text("status").equals("diverged"), "diverges", "diverge", draws)
        .or(() -> where(Predicate.not(Cases::isOk), "has no result", "have no result", draws))
        .or(() -> where(untuned, tuning, tuning, draws));
  }

  /** Returns why it cannot win on what the level costs. */
  Optional<Remark> shortfall(String level, String draws) {
    boolean cutShort = count(Contestant::isCutShort) > 0;
    boolean unsettled =
        count(each -> Cases.isUnsettled(each) && each.number("iterations_to_level").isEmpty()) > 0;
    Predicate<Outcome> never =
        outcome ->
            outcome.number("level_db").isPresent()
                && outcome.table(Sheet.CURVES).rows() > 0
                && outcome.number("iterations_to_level").isEmpty();
    if (cutShort) {
      String late = " not reach " + level + " before a change or death";
      return fault(draws).or(() -> where(never, "does" + late, "do" + late, draws));
    }
    String goal = level + (unsettled ? " in this run" : "");
    return fault(draws)
        .or(() -> where(never, "never reaches " + goal, "never reach " + goal, draws));
  }

  private static boolean isCutShort(Outcome outcome) {
    double opening = outcome.number("opening_iterations").orElse(Double.NaN);
    return opening < outcome.number("iterations").orElse(Double.NaN)
        && outcome.number("opening_msd_db").isEmpty();
  }

  private Optional<Remark> where(
      Predicate<Outcome> test, String singular, String plural, String draws) {
    long count = count(test);
    String share =
        cases().size() == 1 ? "" : " for " + count + " of the " + cases().size() + " " + draws;
    return count == 0
        ? Optional.empty()
        : Optional.of(new Remark(name, singular + share, plural + share));
  }
}
