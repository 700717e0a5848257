package io.hopsim.study.internal.analysis;

import static io.hopsim.theory.Convergence.decibels;
import static java.lang.Double.NaN;

import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Moments;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.sheets.DesignSheet;
import io.hopsim.study.internal.sheets.FrameSheets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Turns one case's trials and theory into its tables. */
public final class Analysis {
  private Analysis() {}

  /** Returns a case's own tables, from its tallies in order. Without any, the theory fills them. */
  public static Map<Sheet, Table> of(
      PreparedCase prepared, Prediction predicted, Optional<Stream<Tally>> tallies) {
    Measurement measured = new Measurement(prepared, tallies.orElseGet(Stream::empty));
    Prediction theory = measured.hasDeaths() ? Prediction.despiteDeaths(prepared) : predicted;
    Spending spending = new Spending(prepared, measured);
    Endurance endurance = new Endurance(prepared, measured, spending);
    LearningCurve curve = new LearningCurve(prepared, measured, theory);
    List<String> inputs = prepared.setup().provenance();
    Map<Sheet, Table> tables = new EnumMap<>(Sheet.class);
    Table summary = new SummaryRow(prepared, theory, measured, spending, endurance, curve).table();
    tables.put(Sheet.SUMMARY, summary);
    tables.putAll(RepairTables.of(prepared, measured, summary.number("repairs", 0).orElse(0)));
    tables.put(Sheet.CURVES, curves(prepared, theory, measured, spending));
    tables.put(
        Sheet.NODES,
        NetworkTables.nodes(prepared, theory, measured.sums, spending, curve.hasSteadyMsd()));
    tables.put(Sheet.ENERGY, endurance.byNode());
    tables.put(Sheet.LINKS, NetworkTables.links(prepared));
    tables.put(Sheet.TIMELINE, measured.exists() ? FrameSheets.timeline(prepared) : Table.EMPTY);
    tables.put(Sheet.ROUND, measured.exists() ? FrameSheets.round(prepared) : Table.EMPTY);
    tables.put(Sheet.DESIGN, DesignSheet.of(prepared));
    tables.put(Sheet.ROUTES, NetworkTables.routes(prepared));
    List<Integer> changes = measured.exists() && !curve.diverges() ? curve.changes() : List.of();
    tables.put(Sheet.CHANGES, changes(changes, curve, spending, prepared.period()));
    tables.put(
        Sheet.INPUTS, new Table.Builder(inputs.size()).texts("understood", inputs::get).build());
    return tables;
  }

  private static Table curves(
      PreparedCase prepared, Prediction theory, Measurement measured, Spending spending) {
    return new Table.Builder(measured.exists() ? prepared.iterations() : theory.curve().length)
        .numbers("iteration", row -> row + 1)
        .numbers("msd_db", row -> decibels(measured.msd(row + 1)))
        .numbers("msd_ci_db", row -> Moments.relativeToDb(measured.relativeSpread(row + 1)))
        .numbers("theory_msd_db", row -> decibels(theory.at(row + 1)))
        .numbers("seconds", row -> (row + 1) * prepared.period())
        .numbers("energy", row -> spending.energyBy(row + 1))
        .numbers("nodes_up", row -> measured.nodesUp(row + 1))
        .build();
  }

  private static Table changes(
      List<Integer> starts, LearningCurve curve, Spending spending, double period) {
    List<LearningCurve.Phase> phases = starts.stream().map(curve::phaseFrom).toList();
    List<Recovery> recoveries =
        phases.stream().map(phase -> Recovery.of(phase, curve, spending)).toList();
    return new Table.Builder(starts.size())
        .numbers("iteration", starts::get)
        .numbers("before_msd_db", row -> curve.decibels(starts.get(row) - 1))
        .numbers("worst_msd_db", row -> curve.worstDb(phases.get(row)))
        .numbers("after_msd_db", row -> recoveries.get(row).msdDb())
        .numbers("iterations_to_recover", row -> recoveries.get(row).iterations())
        .numbers("seconds_to_recover", row -> recoveries.get(row).iterations() * period)
        .numbers("energy_to_recover", row -> recoveries.get(row).energy())
        .build();
  }

  /** Where the MSD comes to rest after a change, and what that takes. All NaN if it does not. */
  private record Recovery(double msdDb, double iterations, double energy) {
    static Recovery of(LearningCurve.Phase phase, LearningCurve curve, Spending spending) {
      OptionalInt taken = curve.recovery(phase);
      if (taken.isEmpty()) {
        return new Recovery(NaN, NaN, NaN);
      }
      int before = phase.first() - 1;
      double energy = spending.energyBy(before + taken.getAsInt()) - spending.energyBy(before);
      return new Recovery(decibels(curve.steady(phase)), taken.getAsInt(), energy);
    }
  }
}
