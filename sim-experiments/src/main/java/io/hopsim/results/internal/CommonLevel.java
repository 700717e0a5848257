package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Measures the cases that are compared with each other to one level of MSD. */
public final class CommonLevel {
  /** The columns are rounded, which must not cost a curve the level that it set itself. */
  private static final double ROUNDING_DB = 1e-7;

  /** A curve that settles at its target only ever nears it, so this near counts as there. */
  private static final double NEAR_DB = 0.1;

  private CommonLevel() {}

  /** Fills in whether each case meets its target, its level, and what it took to get there. */
  public static List<Outcome> measured(List<Outcome> outcomes) {
    BiPredicate<Outcome, Outcome> meets = meeting(outcomes);
    List<Outcome> judged = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Target.Aim target =
          Target.aim(outcome).orElseGet(() -> borrowedTarget(outcome, outcomes, meets));
      judged.add(Target.judged(target, outcome));
    }
    List<Outcome> measured = new ArrayList<>();
    for (Outcome outcome : judged) {
      if (outcome.table(Sheet.NODES).rows() == 0) {
        measured.add(outcome);
      } else {
        List<Outcome> rivals = judged.stream().filter(other -> meets.test(outcome, other)).toList();
        measured.add(to(outcome.number("level_db").orElseGet(() -> level(rivals)), outcome));
      }
    }
    return measured;
  }

  /** Returns whether a case is compared with another, or is that other. */
  private static BiPredicate<Outcome, Outcome> meeting(List<Outcome> outcomes) {
    if (outcomes.stream().map(Outcome::variant).distinct().count() > 1) {
      return (one, other) -> one.point().entrySet().containsAll(other.point().entrySet());
    }
    List<String> over = Ensemble.keys(outcomes);
    List<String> given = new ArrayList<>(Cases.sweptKeys(outcomes));
    given.removeIf(key -> !over.contains(key) && !Ensemble.isCircumstance(key));
    return (one, other) ->
        given.stream()
            .filter(one.point()::containsKey)
            .allMatch(key -> Objects.equals(one.point().get(key), other.point().get(key)));
  }

  /** A case with no target is held to its rivals' lowest, or else to the study's only one. */
  private static Target.Aim borrowedTarget(
      Outcome outcome, List<Outcome> all, BiPredicate<Outcome, Outcome> meets) {
    List<Target.Aim> targets = targets(all.stream()).distinct().toList();
    if (targets.size() == 1) {
      return targets.get(0);
    }
    return targets(all.stream().filter(other -> meets.test(outcome, other)))
        .min(Target.Aim.STRICTEST)
        .orElse(Target.Aim.NONE);
  }

  private static Stream<Target.Aim> targets(Stream<Outcome> outcomes) {
    return outcomes.flatMap(outcome -> Target.aim(outcome).stream());
  }

  /** Returns the lowest target, or else the level at which the most accurate case converges. */
  private static double level(List<Outcome> rivals) {
    OptionalDouble target =
        targets(rivals.stream().filter(rival -> Cases.isOk(rival)))
            .mapToDouble(Target.Aim::decibels)
            .min();
    if (target.isPresent()) {
      return target.getAsDouble();
    }
    return rivals.stream()
        .filter(rival -> !Double.isNaN(convergenceLevel(rival)))
        .min(Comparator.comparingDouble(CommonLevel::openingDb))
        .map(CommonLevel::convergenceLevel)
        .orElse(Double.NaN);
  }

  /** Returns a case as measured to a level. */
  public static Outcome to(double levelDb, Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    int rows =
        (int) Math.min(curve.rows(), outcome.number("opening_iterations").orElse(curve.rows()));
    boolean atTarget =
        levelDb >= Target.of(outcome).orElse(Double.NaN) && Target.isHeldAtFirst(outcome);
    double line =
        atTarget
            ? Math.max(levelDb, openingDb(outcome) + Math.max(NEAR_DB, Target.allowanceDb(outcome)))
            : levelDb;
    boolean hasSettled = !Cases.isUnsettled(outcome) || rows < curve.rows();
    boolean settlesAbove = hasSettled && openingDb(outcome) > line + ROUNDING_DB;
    OptionalInt row =
        Cases.isOk(outcome) && !settlesAbove
            ? arrival(outcome, rows, line, 0)
            : OptionalInt.empty();
    ToDoubleFunction<String> there =
        column ->
            row.isEmpty() ? Double.NaN : curve.number(column, row.getAsInt()).orElse(Double.NaN);
    double spread = Double.NaN;
    if (!Double.isNaN(there.applyAsDouble("msd_ci_db"))) {
      int early = arrival(outcome, rows, line, -1).orElse(0);
      int late = arrival(outcome, rows, line, 1).orElse(rows);
      // The upper edge of the band around a curve that settles at its target never gets there.
      spread =
          (atTarget ? Math.min(late - early, 2 * (row.getAsInt() - early)) : late - early) / 2.0;
    }
    return outcome.with(
        Sheet.SUMMARY,
        outcome.table(Sheet.SUMMARY).toBuilder()
            .number("level_db", levelDb)
            .number("iterations_to_level", there.applyAsDouble("iteration"))
            .number("iterations_to_level_ci", spread)
            .number("seconds_to_level", there.applyAsDouble("seconds"))
            .number("energy_to_level", there.applyAsDouble("energy"))
            .build());
  }

  /**
   * Returns the 95% half-width of {@link #openingDb}; NaN if there is none. Errors are forgotten
   * faster than the start is, so a quarter has at least that many independent spells.
   */
  public static double openingSpread(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    double length = outcome.number("opening_iterations").orElse(1);
    if (curve.rows() < length) {
      return Double.NaN;
    }
    return curve.number("msd_ci_db", (int) length - 1).orElse(Double.NaN)
        * Math.sqrt(
            Math.min(1, 4 * outcome.number("iterations_to_converge").orElse(length) / length));
  }

  /** Returns the steady MSD before any change or death. */
  public static double openingDb(Outcome outcome) {
    return (outcome.number("opening_iterations").isPresent()
            ? outcome.number("opening_msd_db")
            : outcome.msdDb())
        .orElse(Double.NaN);
  }

  /** The rate times the iterations is nine tenths of the drop, and the level lies one tenth up. */
  private static double convergenceLevel(Outcome outcome) {
    return openingDb(outcome)
        + outcome.number("convergence_rate").orElse(Double.NaN)
            * outcome.number("iterations_to_converge").orElse(Double.NaN)
            / 9;
  }

  /**
   * A curve that only touches the level by chance has not arrived: on average it must stay there,
   * for a whole round at least.
   */
  private static OptionalInt arrival(Outcome outcome, int rows, double levelDb, int side) {
    Table curve = outcome.table(Sheet.CURVES);
    double round = outcome.number("relay_every").orElse(1);
    String column = rows > 0 && curve.number("msd_db", 0).isPresent() ? "msd_db" : "theory_msd_db";
    OptionalInt first = OptionalInt.empty();
    double excess = 0;
    for (int row = rows - 1; row >= 0; row--) {
      double above =
          curve.number(column, row).orElse(Double.NaN)
              + side * curve.number("msd_ci_db", row).orElse(0)
              - levelDb
              - ROUNDING_DB;
      excess += above;
      if (above <= 0 && excess <= 0 && rows - row >= round) {
        first = OptionalInt.of(row);
      }
    }
    return first;
  }
}
