package io.hopsim.study.internal.preparation;

import io.hopsim.core.Nanos;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.planner.Plan;
import io.hopsim.scenario.Digest;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.topology.Topology;
import java.util.Optional;
import java.util.stream.IntStream;

/** A case with its plan made, its step sizes chosen and its simulation ready. */
public record PreparedCase(
    String identity,
    Setup setup,
    Optional<Plan> plan,
    Optional<FirmwareFile> tables,
    Simulation simulation,
    Calibration calibration) {
  /** The identity names the trials. It covers the plan, which a time limit can make differ. */
  static PreparedCase of(Setup setup, Optional<Plan> plan) {
    Digest identity = new Digest().add(setup.identity());
    plan.map(Plan::firmware)
        .ifPresent(
            firmware ->
                IntStream.range(0, firmware.size())
                    .forEach(node -> identity.add(firmware.table(node).toString())));
    return new PreparedCase(
        identity.finish(),
        setup,
        plan,
        setup.fixedTables(plan),
        setup.simulation(plan),
        Calibration.none(setup.iterations()));
  }

  /** Applies a calibration to a case that has had none. */
  PreparedCase calibrated(Calibration found) {
    Setup scaled = setup.withStepScale(found.stepScale());
    return new PreparedCase(
        new Digest().add(identity).add(found.stepScale()).add(found.iterations()).finish(),
        scaled,
        plan,
        scaled.fixedTables(plan),
        (found.stepScale() == 1 ? simulation : scaled.simulation(plan)).lasting(found.iterations()),
        found);
  }

  /** Runs trials. */
  public Tally run(int first, int count) {
    return setup
        .batchWidth()
        .map(width -> simulation.run(first, count, width))
        .orElseGet(() -> simulation.run(first, count));
  }

  /** Returns the links that carry frames. */
  public Topology topology() {
    return setup.radio().topology();
  }

  /** Returns the length of the run. */
  public int iterations() {
    return simulation.timing().iterations();
  }

  /** Returns the seconds that an iteration takes. */
  public double period() {
    return Nanos.toSeconds(simulation.timing().period());
  }

  /** Returns whether any node can run flat. */
  public boolean hasBatteries() {
    return IntStream.range(0, topology().size())
        .anyMatch(node -> setup.radio().battery(node).isPresent());
  }
}
