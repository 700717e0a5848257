package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.simulation.Simulation;
import io.hopsim.topology.Topology;
import java.util.Optional;

/**
 * The case that an export describes.
 *
 * @param traced the iterations that a trace covers
 */
public record Subject(
    Simulation simulation,
    Optional<Firmware> tables,
    Optional<PlanningProblem> problem,
    Optional<Plan> plan,
    int traced) {
  Topology topology() {
    return simulation.radio().topology();
  }

  Firmware firmware() {
    return tables.orElseThrow(() -> new InputException("that case has no fixed tables"));
  }
}
