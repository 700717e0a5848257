package io.hopsim.scenario.internal;

import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.scenario.internal.run.Clocks;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.simulation.Simulation;
import java.util.List;
import java.util.Optional;

/**
 * All that one case needs in order to run, apart from its plan. No setting is read after this.
 *
 * @param identity a name that two cases share only if they give the same results
 * @param sizedByKey whether the scenario sets the size of every frame
 * @param provenance what was made of each file, and where the nodes' profiles come from
 */
public record CaseSpec(
    String identity,
    Optional<Recording> recording,
    RadioModel radio,
    boolean sizedByKey,
    Protocol protocol,
    Optional<Planning> planning,
    Clocks clocks,
    RunSettings run,
    List<String> provenance) {

  public String algorithm() {
    return protocol.algorithm().name();
  }

  public RelayMode mode() {
    return protocol.field().mode();
  }

  public Weighting weighting() {
    return protocol.agents().weighting();
  }

  /** Returns the case as it runs, given its plan. */
  public Deployed deploy(Optional<Plan> plan) {
    Optional<FirmwareFile> tables = protocol.tables(plan);
    Protocol adopted = tables.map(file -> protocol.following(file.firmware())).orElse(protocol);
    RadioModel sized =
        sizedByKey
            ? radio
            : radio.resized(
                RadioModel.payloadBytesFor(
                    adopted.agents().algorithm().messageBytes(weighting().model().dimension())));
    return new CaseSpec(
            identity, recording, sized, sizedByKey, adopted, planning, clocks, run, provenance)
        .deployed(plan, tables);
  }

  /** A case with its tables in place, and the simulation of it. */
  public record Deployed(
      CaseSpec spec, Optional<Plan> plan, Optional<FirmwareFile> tables, Simulation simulation) {
    /** Returns this with all step sizes scaled. Its traffic stays, and a rule's weights follow. */
    public Deployed withStepScale(double factor) {
      return factor == 1
          ? this
          : new CaseSpec(
                  spec.identity,
                  spec.recording,
                  spec.radio,
                  spec.sizedByKey,
                  spec.protocol.on(spec.weighting().model().withStepScale(factor)),
                  spec.planning,
                  spec.clocks,
                  spec.run,
                  spec.provenance)
              .deployed(plan, tables);
    }
  }

  private Deployed deployed(Optional<Plan> plan, Optional<FirmwareFile> raw) {
    Optional<FirmwareFile> tables = raw.map(protocol::refitted);
    return new Deployed(
        this,
        plan,
        tables,
        clocks.simulation(protocol.workload(plan, tables, recording), radio, mode(), run));
  }
}
