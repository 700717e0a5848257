package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;

/** Measures the cases that are compared with each other to one level of MSD. */
public final class CommonLevel {
  /** The columns are rounded, which must not cost a curve the level that it set itself. */
  private static final double ROUNDING_DB = 1e-7;

  private CommonLevel() {}

  /** Fills in each case's level, unless it has one, and what it took to get there. */
  public static List<Outcome> measured(List<Outcome> outcomes) {
    boolean oneVariant = outcomes.stream().map(Outcome::variant).distinct().count() == 1;
    List<String> over = Ensemble.keys(outcomes);
    List<Outcome> byAccuracy =
        outcomes.stream()
            .filter(outcome -> !Double.isNaN(convergenceLevel(outcome)))
            .sorted(Comparator.comparingDouble(CommonLevel::openingDb))
            .toList();
    return outcomes.stream()
        .map(
            outcome -> {
              if (outcome.table(Sheet.NODES).rows() == 0) {
                return outcome;
              }
              return to(
                  outcome
                      .number("level_db")
                      .orElseGet(
                          () ->
                              byAccuracy.stream()
                                  .filter(
                                      other ->
                                          oneVariant
                                              ? outcome.point().keySet().stream()
                                                  .filter(
                                                      key ->
                                                          over.contains(key)
                                                              || Ensemble.isCircumstance(key))
                                                  .allMatch(
                                                      key ->
                                                          Objects.equals(
                                                              outcome.point().get(key),
                                                              other.point().get(key)))
                                              : outcome
                                                  .point()
                                                  .entrySet()
                                                  .containsAll(other.point().entrySet()))
                                  .findFirst()
                                  .map(CommonLevel::convergenceLevel)
                                  .orElse(Double.NaN)),
                  outcome);
            })
        .toList();
  }

  /** Returns a case as measured to a level. */
  public static Outcome to(double levelDb, Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    int rows =
        outcome.text("status").equals("ok")
            ? (int)
                Math.min(curve.rows(), outcome.number("opening_iterations").orElse(curve.rows()))
            : 0;
    OptionalInt row = arrival(curve, rows, levelDb, 0);
    ToDoubleFunction<String> there =
        column ->
            row.isEmpty() ? Double.NaN : curve.number(column, row.getAsInt()).orElse(Double.NaN);
    return outcome.with(
        Sheet.SUMMARY,
        outcome.table(Sheet.SUMMARY).toBuilder()
            .number("level_db", levelDb)
            .number("iterations_to_level", there.applyAsDouble("iteration"))
            .number(
                "iterations_to_level_ci",
                Double.isNaN(there.applyAsDouble("msd_ci_db"))
                    ? Double.NaN
                    : (arrival(curve, rows, levelDb, 1).orElse(rows)
                            - arrival(curve, rows, levelDb, -1).orElse(0))
                        / 2.0)
            .number("seconds_to_level", there.applyAsDouble("seconds"))
            .number("energy_to_level", there.applyAsDouble("energy"))
            .build());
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
   * A curve that only touches the level by chance has not arrived: on average it must stay there.
   */
  private static OptionalInt arrival(Table curve, int rows, double levelDb, int side) {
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
      if (above <= 0 && excess <= 0) {
        first = OptionalInt.of(row);
      }
    }
    return first;
  }
}
