package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.CommonLevel;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.RoundCount;
import io.hopsim.results.internal.TheoryGap;
import io.hopsim.results.internal.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * How a criterion is read in one contest.
 *
 * @param figure NaN where a case has none
 * @param spread the 95% half-width of a case's own figure
 * @param remark what the reader must know about the figures
 * @param obstacle why nobody can win; empty if somebody can
 */
record Measure(
    ToDoubleFunction<Outcome> figure,
    ToDoubleFunction<Outcome> spread,
    String unit,
    String remark,
    String obstacle) {
  static Measure of(Criterion criterion, Contest contest) {
    Measure measure = read(criterion, contest);
    List<String> cut = contest.names(Measure::isTooShort);
    if (cut.isEmpty() || criterion == Criterion.LIFETIME) {
      return measure;
    }
    String whose = contest.contestants().size() == 1 ? "" : " of " + Words.list(cut);
    String obstacle = "the run is too short for the rounds" + whose;
    return new Measure(measure.figure, measure.spread, measure.unit, measure.remark, obstacle);
  }

  private static boolean isTooShort(Outcome outcome) {
    return Cases.isOk(outcome)
        && RoundCount.isTooFew(
            (int) outcome.number("iterations").orElse(0),
            (int) outcome.number("relay_every").orElse(1));
  }

  /** Returns the energy per iteration that a run leaves uncounted by ending within a round. */
  static double cutRound(Outcome outcome) {
    double iterations = outcome.number("iterations").orElse(1);
    double rest =
        outcome.number("trials").isEmpty()
            ? 0
            : iterations % outcome.number("relay_every").orElse(1);
    return outcome.number("energy_per_iteration").orElse(0) * rest / Math.max(1, iterations - rest);
  }

  private static Measure read(Criterion criterion, Contest contest) {
    List<String> units = Cases.energyUnits(contest.cases().toList());
    String energy = " " + String.join(" or ", units);
    String mixed = units.size() > 1 ? "the variants count energy in different units" : "";
    return switch (criterion) {
      case ACCURACY -> accuracy(contest);
      case ITERATIONS -> toLevel("iterations_to_level", "", "");
      case TIME -> toLevel("seconds_to_level", " s", "");
      case ENERGY -> toLevel("energy_to_level", energy, mixed);
      case UPKEEP ->
          new Measure(
              Ensemble.column("energy_per_iteration"),
              Ensemble.column("energy_per_iteration_ci"),
              energy,
              "",
              mixed);
      case LIFETIME -> new LifeMeasure(contest).measure();
    };
  }

  private static Measure toLevel(String column, String unit, String obstacle) {
    ToDoubleFunction<Outcome> figure = Ensemble.column(column);
    return new Measure(figure, scaled(figure, "iterations_to_level"), unit, "", obstacle);
  }

  /** Gives a figure the relative spread of a column that it follows from. */
  private static ToDoubleFunction<Outcome> scaled(ToDoubleFunction<Outcome> figure, String column) {
    return outcome ->
        figure.applyAsDouble(outcome)
            * outcome.number(column + "_ci").orElse(Double.NaN)
            / outcome.number(column).orElse(Double.NaN);
  }

  /** A network can look accurate because its worst nodes are down. */
  private static Measure accuracy(Contest contest) {
    if (contest.cases().anyMatch(outcome -> outcome.number("death_share").orElse(0) > 0)) {
      Predicate<Outcome> diesLast =
          each -> each.number("opening_iterations").equals(each.number("iterations"));
      List<String> early = contest.names(diesLast.and(Cases::isUnsettled));
      boolean known =
          contest.cases().allMatch(outcome -> outcome.number("opening_msd_db").isPresent());
      return new Measure(
          known ? CommonLevel::openingDb : Ensemble.column("steady_msd_db"),
          CommonLevel::openingSpread,
          " dB",
          known ? "These are the MSDs before any node dies." : "Only the nodes that are up count.",
          known && early.isEmpty()
              ? ""
              : "the MSD before the first death is not known to have settled");
    }
    Optional<Outcome> fewest =
        contest
            .cases()
            .filter(outcome -> upAtTheEnd(outcome) < outcome.number("nodes").orElse(0))
            .min(Comparator.comparingDouble(Measure::upAtTheEnd));
    boolean survivorsDiffer =
        fewest.isPresent()
            && contest.varies(each -> each.number("nodes").orElse(0) - upAtTheEnd(each));
    return new Measure(
        outcome -> outcome.msdDb().orElse(Double.NaN),
        Ensemble.column("steady_msd_ci_db"),
        " dB",
        fewest.map(Measure::survivors).orElse(""),
        survivorsDiffer ? "different nodes are up at the end" : whyNotSteady(contest));
  }

  /** Returns why the last quarters may not show the steady MSDs; empty if they do. */
  private static String whyNotSteady(Contest contest) {
    if (contest.cases().anyMatch(TheoryGap::isWide)) {
      return "the simulation and the theory disagree";
    }
    List<String> unsettled =
        contest.names(
            outcome ->
                Cases.isUnsettled(outcome)
                    || (outcome.text("settled").isEmpty()
                        && outcome.text("note").matches(".*(not yet steady|disturbs the last).*")));
    return unsettled.isEmpty()
        ? ""
        : Words.list(unsettled) + Words.verb(unsettled, " has", " have") + " not settled";
  }

  private static String survivors(Outcome outcome) {
    String up = Digits.brief(upAtTheEnd(outcome)) + " of " + outcome.text("nodes");
    return "Only the nodes that are up count, and " + outcome.label() + " ends with " + up + ".";
  }

  static double upAtTheEnd(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    return curve.rows() == 0
        ? Double.NaN
        : curve.number("nodes_up", curve.rows() - 1).orElse(Double.NaN);
  }
}
