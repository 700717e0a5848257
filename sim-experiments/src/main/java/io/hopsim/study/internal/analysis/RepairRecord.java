package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;

import io.hopsim.firmware.Firmware;
import io.hopsim.results.Table;
import io.hopsim.scenario.internal.protocol.Mending;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.List;

/**
 * What repair did in a case: how often it acted, at what cost, and each change in the first trial.
 */
final class RepairRecord {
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
    double control =
        spending.overNodes(
            node -> spending.rate(measured.sums.mean(Tally.Extra.CONTROL_ENERGY, node), node));
    row.number("stand_ins", repairs ? firmware.standIns().size() : NaN)
        .number("repairs", repairs ? total(Tally.Extra.ALARMS) : NaN)
        .number("false_repairs", repairs ? total(Tally.Extra.FALSE_ALARMS) : NaN)
        .number(
            "plan_changes_per_node",
            repairs ? total(Tally.Extra.PLAN_CHANGES) / prepared.nodes() : NaN)
        .number("repair_energy_per_iteration", repairs ? control : NaN);
  }

  private double total(Tally.Extra figure) {
    return spending.overNodes(node -> measured.sums.mean(figure, node));
  }

  /** Returns a note if some node that the plan relies on has no stand-in. */
  String note() {
    if (firmware.repairs().isEmpty()) {
      return "";
    }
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
