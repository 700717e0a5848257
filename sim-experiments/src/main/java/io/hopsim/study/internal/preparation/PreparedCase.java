package io.hopsim.study.internal.preparation;

import io.hopsim.agent.Departure;
import io.hopsim.core.Nanos;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.model.DataModel;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.Digest;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A case with its plan made, its step sizes chosen and its simulation ready. */
public record PreparedCase(
    String identity,
    CaseSpec setup,
    Optional<Plan> plan,
    Optional<FirmwareFile> tables,
    Simulation simulation,
    Calibration calibration) {
  /** The identity names the trials. It covers the plan, which a time limit can make differ. */
  static PreparedCase of(CaseSpec setup, Optional<Plan> plan) {
    Digest identity = new Digest().add(setup.identity());
    if (plan.isPresent()) {
      Firmware firmware = plan.get().firmware();
      for (int node = 0; node < firmware.size(); node++) {
        identity.add(firmware.table(node).toString());
      }
      // Planned rounds, step sizes and trees are not in the tables' rows.
      if (firmware.rounds().every() > 1
          || firmware.listensSelectively()
          || firmware.safeguards().isPresent()
          || !firmware.stepSizes().isEmpty()) {
        identity.add(new FirmwareFile(firmware, true, Map.of()).toJson(setup.radio().topology()));
      }
    }
    CaseSpec.Deployed deployed = setup.deploy(plan);
    return new PreparedCase(
        identity.finish(),
        deployed.spec(),
        plan,
        deployed.tables(),
        deployed.simulation(),
        Calibration.none(setup.run().iterations()));
  }

  /** Applies a calibration to a case that has had none. */
  PreparedCase calibrated(Calibration found) {
    CaseSpec.Deployed scaled =
        found.stepScale() == 1
            ? new CaseSpec.Deployed(setup, tables, simulation)
            : setup.withStepScale(found.stepScale(), plan, tables);
    return new PreparedCase(
        new Digest().add(identity).add(found.stepScale()).add(found.iterations()).finish(),
        scaled.spec(),
        plan,
        scaled.tables(),
        scaled.simulation().lasting(found.iterations()),
        found);
  }

  /** Runs trials. */
  public Tally run(int first, int count) {
    Optional<Integer> width = setup.run().batchWidth();
    return width.isPresent()
        ? simulation.run(first, count, width.get())
        : simulation.run(first, count);
  }

  /** Returns the rule by which the nodes find their own weights, if they do not use the tables'. */
  public Optional<String> adaptiveRule() {
    return setup.protocol().agents().adaptiveRule();
  }

  /** Returns how its nodes exchange estimates. */
  public Exchange exchange() {
    return Exchanges.of(workload().firmware(), setup.mode());
  }

  /** Returns whether its algorithm differs from mATC in any of some ways. */
  public boolean departs(Departure... ways) {
    return !Collections.disjoint(workload().algorithm().departures(), List.of(ways));
  }

  /** Returns the links that carry frames. */
  public Topology topology() {
    return setup.radio().topology();
  }

  public int nodes() {
    return topology().size();
  }

  public RadioModel radio() {
    return setup.radio();
  }

  public Workload workload() {
    return simulation.workload();
  }

  public DataModel model() {
    return setup.weighting().model();
  }

  public int trials() {
    return setup.run().trials();
  }

  /** Returns the iterations between rounds. */
  public int every() {
    return workload().firmware().rounds().every();
  }

  /** Returns the iterations for which there are samples. */
  public int recorded() {
    return setup.recording().map(Recording::iterations).orElse(Integer.MAX_VALUE);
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
    return radio().hasBatteries();
  }
}
