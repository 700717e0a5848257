package io.hopsim.scenario;

import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Weighting;
import io.hopsim.planner.Plan;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.settings.Choice;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.simulation.Simulation;
import java.util.List;
import java.util.Optional;

/** All that one case needs in order to run, apart from its plan. Immutable. */
public final class Setup {
  /**
   * What to produce besides the usual results.
   *
   * @param theory "auto", "on" or "off"
   */
  public record Extras(
      String theory, List<String> exports, List<String> traces, int traceIterations) {}

  private final CaseSpec spec;
  private final Optional<PlanRequest> request;

  Setup(CaseSpec spec) {
    this.spec = spec;
    request = spec.planning().map(PlanRequest::new);
  }

  /** Returns hopsim's own view of the case, which may change in any release. */
  public CaseSpec spec() {
    return spec;
  }

  /** Returns a name that two cases share only if they give the same results. */
  public String identity() {
    return spec.identity();
  }

  /** Returns the algorithm's name. */
  public String algorithm() {
    return spec.algorithm();
  }

  /** Returns the relay mode. */
  public RelayMode mode() {
    return spec.mode();
  }

  /** Returns the radio, which has the network's links. */
  public RadioModel radio() {
    return spec.radio();
  }

  /** Returns the data model with its composite variances. */
  public Weighting weighting() {
    return spec.weighting();
  }

  /** Returns the number of iterations. */
  public int iterations() {
    return spec.run().iterations();
  }

  /** Returns the number of trials. */
  public int trials() {
    return spec.run().trials();
  }

  /** Returns the batch width, if the scenario sets one. */
  public Optional<Integer> batchWidth() {
    return spec.run().batchWidth();
  }

  /** Returns what to produce besides the usual results. */
  public Extras extras() {
    RunSettings run = spec.run();
    return new Extras(
        Spelling.of(run.theory()),
        run.exports().stream().map(Choice::name).toList(),
        run.traces().stream().map(Choice::name).toList(),
        Math.min(run.mostIterations(), run.traceIterations()));
  }

  /** Returns what the planner has to solve first, if anything. */
  public Optional<PlanRequest> planRequest() {
    return request;
  }

  /** Returns the tables, unless the nodes decide for themselves what to send. */
  public Optional<FirmwareFile> fixedTables(Optional<Plan> plan) {
    return spec.deploy(plan).tables();
  }

  /** Returns the simulation, given the answer to {@link #planRequest}. */
  public Simulation simulation(Optional<Plan> plan) {
    return spec.deploy(plan).simulation();
  }
}
