package io.hopsim.study;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.planner.Plan;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Digest;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.topology.Topology;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A case with its plan made and its simulation ready.
 *
 * @param identity names its trials; it covers the plan, which a time limit can make differ
 */
record Prepared(
    String identity,
    Setup setup,
    Optional<Plan> plan,
    Optional<FirmwareFile> tables,
    Simulation simulation) {
  static Prepared of(Case each, PlanBook plans) {
    Setup setup = each.setup().orElseThrow(() -> new InputException(each.problem()));
    Optional<Plan> plan = setup.planRequest().map(request -> plans.plan(request, each.label()));
    Digest identity = new Digest().add(setup.identity());
    plan.map(Plan::firmware)
        .ifPresent(
            firmware ->
                IntStream.range(0, firmware.size())
                    .forEach(node -> identity.add(firmware.table(node).toString())));
    return new Prepared(
        identity.finish(), setup, plan, setup.fixedTables(plan), setup.simulation(plan));
  }

  Tally run(WorkUnit unit) {
    return setup
        .batchWidth()
        .map(width -> simulation.run(unit.firstTrial(), unit.trials(), width))
        .orElseGet(() -> simulation.run(unit.firstTrial(), unit.trials()));
  }

  Topology topology() {
    return setup.radio().topology();
  }

  double period() {
    return Nanos.toSeconds(simulation.timing().period());
  }
}
