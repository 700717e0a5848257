package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.results.Table;
import io.hopsim.results.internal.EnergyPart;
import io.hopsim.scenario.internal.protocol.Mending;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.List;

/** What repair did in a case: how often it acted, and at what cost. */
final class RepairRecord {
  /** A node that spends just its budget is within this factor of it. */
  private static final double ROUNDING = 1 + 1e-9;

  /** A run that exceeds its planned energy by less than this share needs no explaining. */
  private static final double NOTABLE_EXCESS = 0.1;

  private final PreparedCase prepared;
  private final Measurement measured;
  private final Spending spending;
  private final Firmware firmware;

  RepairRecord(PreparedCase prepared, Measurement measured, Spending spending) {
    this.prepared = prepared;
    this.measured = measured;
    this.spending = spending;
    firmware = prepared.workload().firmware();
  }

  void addColumns(Table.Builder row) {
    boolean repairs = firmware.repairs().isPresent();
    row.number("stand_ins", repairs ? firmware.standIns().size() : NaN)
        .number("repairs", repairs ? total(Tally.Extra.ALARMS) : NaN)
        .number("false_repairs", repairs ? total(Tally.Extra.FALSE_ALARMS) : NaN)
        .number(
            "plan_changes_per_node",
            repairs ? total(Tally.Extra.PLAN_CHANGES) / prepared.nodes() : NaN)
        .number("repair_energy_per_iteration", repairs ? controlEnergy() : NaN);
  }

  private double controlEnergy() {
    return spending.overNodes(
        node -> spending.rate(measured.sums.mean(Tally.Extra.CONTROL_ENERGY, node), node));
  }

  private double total(Tally.Extra figure) {
    return spending.overNodes(node -> measured.sums.mean(figure, node));
  }

  /** Returns what the other figures leave unsaid about repair. Any note may be empty. */
  List<String> notes() {
    if (firmware.repairs().isEmpty()) {
      return List.of();
    }
    boolean sentControl = measured.exists() && controlEnergy() > 0;
    return sentControl
        ? List.of(noteOnStandIns(), noteOnBudgets(), noteOnPlannedEnergy())
        : List.of(noteOnStandIns());
  }

  /** Returns a note if control frames have taken the run well beyond its plan. */
  private String noteOnPlannedEnergy() {
    double excess = spending.energyRate() - spending.planned();
    if (Math.min(excess, controlEnergy()) > NOTABLE_EXCESS * spending.planned()) {
      return "it spends "
          + Math.round(100 * excess / spending.planned())
          + "% more than planned, since the planned energy and the theory leave out repairs and the"
          + " fall-back to ATC";
    }
    return "";
  }

  /** Returns a note if repair has taken a node's sending, or the network's, over its budget. */
  private String noteOnBudgets() {
    Budget budget = prepared.setup().protocol().field().budget();
    if (!budget.allows(spending.overNodes(this::sending))) {
      return "the network sends more than budget.network, which does not hold back repair";
    }
    for (int node = 0; node < prepared.nodes(); node++) {
      if (sending(node) > ROUNDING * budget.nodes().get(node)) {
        return "node "
            + prepared.topology().id(node)
            + " is over its budget, which does not hold back control frames";
      }
    }
    return "";
  }

  private double sending(int node) {
    return spending.rate(EnergyPart.TRANSMIT, node);
  }

  /** Returns a note if some node that the plan relies on has no stand-in. */
  private String noteOnStandIns() {
    List<String> ids =
        Mending.unprotected(firmware, prepared.setup().protocol(), prepared.radio()).stream()
            .map(prepared.topology()::id)
            .toList();
    if (ids.isEmpty()) {
      return "";
    }
    String which =
        ids.size() == 1 ? "node " + ids.get(0) : ids.size() + " nodes, such as " + ids.get(0);
    return "the firmware or run.period has no room for a stand-in for "
        + which
        + ", so there a loss leaves only the fall-back to ATC";
  }
}
