package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.simulation.Simulation;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The case that an export describes.
 *
 * @param adaptiveRule the rule by which nodes find their own weights, so that the tables' go unused
 * @param traced the iterations that a trace covers
 * @param results its sheets by name, each with its columns of numbers or of text
 */
public record Subject(
    Simulation simulation,
    Optional<Firmware> tables,
    Optional<String> adaptiveRule,
    Optional<PlanningProblem> problem,
    Optional<Plan> plan,
    int traced,
    Supplier<Map<String, Map<String, List<?>>>> results) {
  Topology topology() {
    return simulation.radio().topology();
  }

  /** Returns the step size that a node ran with, wherever it came from. */
  double stepSize(int node) {
    return simulation.workload().model().profiles().get(node).stepSize();
  }

  Rounds rounds() {
    return simulation.workload().firmware().rounds();
  }

  /** Returns which estimate nodes report between rounds, as {@code lms.report} spells it. */
  String report() {
    return Spelling.of(rounds().holdsReports() ? Rounds.Report.COMBINED : Rounds.Report.LATEST);
  }

  Exchange exchange() {
    return Exchanges.of(firmware(), mode());
  }

  RelayMode mode() {
    return simulation.timing().mode();
  }

  boolean usesTableWeights() {
    return adaptiveRule.isEmpty();
  }

  Firmware firmware() {
    return tables.orElseThrow(() -> new InputException("that case has no fixed tables"));
  }
}
