package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.simulation.Simulation;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The case that an export describes.
 *
 * @param traced the iterations that a trace covers
 * @param results its sheets by name, each with its columns of numbers or of text
 */
public record Subject(
    Simulation simulation,
    Optional<Firmware> tables,
    Optional<PlanningProblem> problem,
    Optional<Plan> plan,
    int traced,
    Supplier<Map<String, Map<String, List<?>>>> results) {
  Topology topology() {
    return simulation.radio().topology();
  }

  Firmware firmware() {
    return tables.orElseThrow(() -> new InputException("that case has no fixed tables"));
  }
}
