package io.hopsim.scenario.internal;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Timetable;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.search.DesignSpace;
import io.hopsim.radio.RadioBill;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.plan.Testbed;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.scenario.internal.run.Clocks;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.simulation.internal.EnergyForecast;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that one case needs in order to run, apart from its plan. No setting is read after this.
 *
 * @param identity a name that two cases share only if they give the same results
 * @param provenance what was made of each file, and where the nodes' profiles come from
 */
public record CaseSpec(
    String identity,
    Optional<Recording> recording,
    RadioModel radio,
    Protocol protocol,
    Optional<Planning> planning,
    Clocks clocks,
    RunSettings run,
    List<String> provenance)
    implements Testbed {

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
    CaseSpec spec = tables.isPresent() ? following(tables.get().firmware()) : this;
    return spec.deployed(plan, tables);
  }

  /**
   * Returns a deployed case with all step sizes scaled. Its traffic stays, and a rule's weights
   * follow. No scenario holds the new steps, so the tables must.
   */
  public Deployed withStepScale(double factor, Optional<Plan> plan, Optional<FirmwareFile> tables) {
    Protocol tuned = protocol.on(weighting().model().withStepScale(factor));
    return with(radio, tuned).deployed(plan, tables.map(tuned::withOwnSteps));
  }

  CaseSpec planned(Optional<Planning> request) {
    return new CaseSpec(identity, recording, radio, protocol, request, clocks, run, provenance);
  }

  @Override
  public double[] energies(Firmware firmware, DesignSpace.Counts counts) {
    CaseSpec trial = following(firmware);
    Workload workload = trial.unbudgeted(firmware);
    if (counts == DesignSpace.Counts.TRANSMIT && !clocks.mac().keepsTime()) {
      return EnergyForecast.ofSending(workload, trial.radio, mode()).sending();
    }
    EnergyForecast forecast = trial.forecast(workload);
    return counts == DesignSpace.Counts.RADIO ? forecast.radio() : forecast.sending();
  }

  /** Returns what a workload costs on this case's radio, leaving out any detours of relays. */
  public EnergyForecast forecast(Workload workload) {
    Function<Workload, Simulation> fit = any -> clocks.simulation(any, radio, mode(), run);
    if (!clocks.contends()) {
      Simulation simulation = fit.apply(workload);
      if (RadioBill.covers(simulation.mac())) {
        return EnergyForecast.billed(simulation, () -> Timetable.UNKNOWN);
      }
    }
    return EnergyForecast.rehearsed(workload, fit);
  }

  @Override
  public Simulation rehearsal(Firmware firmware) {
    CaseSpec trial = following(firmware);
    return clocks.simulation(trial.unbudgeted(firmware), trial.radio, mode(), run);
  }

  private Workload unbudgeted(Firmware firmware) {
    return Workload.unbudgeted(weighting().model(), protocol.agents().algorithm(), firmware);
  }

  private CaseSpec following(Firmware firmware) {
    Protocol adopted = protocol.following(firmware);
    int bytes = adopted.agents().algorithm().longestMessageBytes(weighting().model().dimension());
    return with(radio.resized(RadioModel.payloadBytesFor(bytes)), adopted);
  }

  private CaseSpec with(RadioModel sized, Protocol adopted) {
    return new CaseSpec(identity, recording, sized, adopted, planning, clocks, run, provenance);
  }

  /** A case with its tables in place, and the simulation of it. */
  public record Deployed(CaseSpec spec, Optional<FirmwareFile> tables, Simulation simulation) {}

  private Deployed deployed(Optional<Plan> plan, Optional<FirmwareFile> raw) {
    Optional<FirmwareFile> tables = raw.map(protocol::refitted);
    Workload workload = protocol.workload(plan, tables, recording);
    if (protocol.loaded().isPresent() && protocol.has(AlgorithmChoice.Feature.BUDGETS)) {
      requireAffordable(workload);
    }
    return new Deployed(this, tables, clocks.simulation(workload, radio, mode(), run));
  }

  /** Sums are longer than the plain estimates for which loaded tables are first checked. */
  private void requireAffordable(Workload workload) {
    Firmware firmware = workload.firmware();
    int every = firmware.rounds().every();
    for (int node = 0; node < firmware.size(); node++) {
      double cost = radio.broadcastCost(node);
      if (firmware.broadcasts(node)
          > Budget.affordable(workload.budgets().get(node) * every, cost)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "budget.node: node %s needs %.4g %s an iteration for its frames, which are longer"
                    + " than a plain estimate; raise its budget",
                radio.topology().id(node),
                firmware.broadcasts(node) * cost / every,
                radio.energyUnit()));
      }
    }
  }
}
