package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Ensemble;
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

  /** Returns why it cannot win on accuracy, or on anything else. */
  Optional<String> fault(String draws) {
    return where(outcome -> outcome.text("status").equals("diverged"), "diverges", draws)
        .or(() -> where(outcome -> !outcome.text("status").equals("ok"), "has no result", draws))
        .or(
            () ->
                where(
                    outcome ->
                        outcome.text("on_target").equals("no")
                            && outcome.number("target_msd_db").isPresent(),
                    "cannot be tuned to "
                        + (cases().size() > 1
                            ? "the same MSD"
                            : Words.decibels(mean("target_msd_db"))),
                    draws));
  }

  /** Returns why it cannot win on what the level costs. */
  Optional<String> shortfall(String level, String draws) {
    boolean cutShort =
        count(
                outcome ->
                    outcome.number("opening_iterations").orElse(Double.NaN)
                            < outcome.number("iterations").orElse(Double.NaN)
                        && outcome.number("opening_msd_db").isEmpty())
            > 0;
    boolean unsettled =
        count(
                outcome ->
                    outcome.text("settled").equals("no")
                        && outcome.number("iterations_to_level").isEmpty())
            > 0;
    return fault(draws)
        .or(
            () ->
                where(
                    outcome ->
                        outcome.number("level_db").isPresent()
                            && outcome.table(Sheet.CURVES).rows() > 0
                            && outcome.number("iterations_to_level").isEmpty(),
                    cutShort
                        ? "does not reach " + level + " before a change or death"
                        : "never reaches " + level + (unsettled ? " in this run" : ""),
                    draws));
  }

  private Optional<String> where(Predicate<Outcome> test, String what, String draws) {
    long count = count(test);
    return count == 0
        ? Optional.empty()
        : Optional.of(
            name
                + " "
                + what
                + (cases().size() == 1
                    ? ""
                    : " for " + count + " of the " + cases().size() + " " + draws));
  }
}
