package io.hopsim.scenario.internal;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.exchange.internal.repair.Roles;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Repairs;
import io.hopsim.firmware.Weighting;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.design.DesignSpace;
import io.hopsim.radio.RadioBill;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.plan.Testbed;
import io.hopsim.scenario.internal.protocol.Mending;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.scenario.internal.run.Clocks;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.simulation.internal.EnergyForecast;
import io.hopsim.simulation.internal.Rehearsal;
import io.hopsim.simulation.internal.RepairRoles;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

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
    if (tables.isEmpty()) {
      return deployed(plan, tables);
    }
    FirmwareFile file = tables.get();
    Firmware firmware = file.firmware();
    if (protocol.repairs() && firmware.repairs().isEmpty()) {
      firmware = withStandIns(firmware);
    }
    return following(firmware)
        .deployed(
            plan, Optional.of(new FirmwareFile(firmware, file.fixedWeights(), file.provenance())));
  }

  /** Plans the stand-ins, and leaves out any whose slots the period is too short for. */
  private Firmware withStandIns(Firmware firmware) {
    CaseSpec spec = following(firmware.withStandIns(List.of()));
    List<Repairs.StandIn> all =
        Mending.standIns(firmware, spec.protocol, spec.radio, planning.map(Planning::problem));
    if (fits(firmware.withStandIns(all))) {
      return firmware.withStandIns(all);
    }
    return firmware.withStandIns(
        all.stream().filter(each -> fits(firmware.withStandIns(List.of(each)))).toList());
  }

  private boolean fits(Firmware firmware) {
    if (clocks.period().isEmpty() || !clocks.mac().isSlotted()) {
      return true;
    }
    try {
      rehearsal(firmware);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /**
   * Returns a deployed case with all step sizes scaled. Its traffic stays, and a rule's weights
   * follow. No scenario holds the new steps, so the tables must.
   */
  public Deployed withStepScale(double factor, Optional<Plan> plan, Optional<FirmwareFile> tables) {
    Protocol tuned = protocol.on(weighting().model().withStepScale(factor));
    return with(radio, tuned).deployed(plan, tables.map(file -> tuned.withOwnSteps(file, factor)));
  }

  CaseSpec planned(Optional<Planning> request) {
    return new CaseSpec(identity, recording, radio, protocol, request, clocks, run, provenance);
  }

  @Override
  public double[] energies(Firmware planned, DesignSpace.Counts counts) {
    Firmware firmware = asItWouldRun(planned);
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
  public Simulation rehearsal(Firmware planned) {
    Firmware firmware = asItWouldRun(planned);
    CaseSpec trial = following(firmware);
    return clocks.simulation(trial.unbudgeted(firmware), trial.radio, mode(), run);
  }

  /** A planner's firmware has no stand-ins yet, but it has the control stage and the stamps. */
  private Firmware asItWouldRun(Firmware firmware) {
    return protocol.repairs() && firmware.repairs().isEmpty()
        ? firmware.withStandIns(List.of())
        : firmware;
  }

  private Workload unbudgeted(Firmware firmware) {
    return Workload.unbudgeted(
        weighting().model(), protocol.agents().algorithm(), withRoles(firmware, this::roughRoles));
  }

  private static Firmware withRoles(Firmware firmware, Supplier<Roles> roles) {
    return firmware.repairs().isEmpty() ? firmware : roles.get().assign(firmware);
  }

  /**
   * These leave out collisions and bursts, which take too long to measure for each design tried.
   */
  private Roles roughRoles() {
    return RepairRoles.of(radio, mode(), clocks.mac().isSlotted());
  }

  private Roles roles(Firmware firmware) {
    Roles roles = roughRoles();
    if (clocks.contends()) {
      Workload talk = Pacing.everyoneTalks(weighting().model(), radio);
      Topology rehearsed =
          Rehearsal.deliveries(clocks.simulation(talk, radio, RelayMode.SYNC, run));
      roles = RepairRoles.contending(radio, mode(), rehearsed);
    }
    long burst = radio.coverage().burstNanos();
    if (burst == 0) {
      return roles;
    }
    double round = (double) rehearsal(firmware).timing().period() * firmware.rounds().every();
    return roles.inBursts(burst / round);
  }

  private CaseSpec following(Firmware firmware) {
    Protocol adopted = protocol.following(firmware);
    int bytes =
        Workload.unbudgeted(weighting().model(), adopted.agents().algorithm(), firmware)
            .longestMessageBytes();
    RadioModel sized = radio.resized(RadioModel.payloadBytesFor(bytes));
    return with(
        firmware.safeguards().isEmpty()
            ? sized
            : sized.withAttempts(Protocol.attempts(firmware, radio)),
        adopted);
  }

  private CaseSpec with(RadioModel sized, Protocol adopted) {
    return new CaseSpec(identity, recording, sized, adopted, planning, clocks, run, provenance);
  }

  /** A case with its tables in place, and the simulation of it. */
  public record Deployed(CaseSpec spec, Optional<FirmwareFile> tables, Simulation simulation) {}

  private Deployed deployed(Optional<Plan> plan, Optional<FirmwareFile> raw) {
    Optional<FirmwareFile> tables =
        raw.map(protocol::refitted)
            .map(
                file ->
                    new FirmwareFile(
                        withRoles(file.firmware(), () -> roles(file.firmware())),
                        file.fixedWeights(),
                        file.provenance()));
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
