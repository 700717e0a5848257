package io.hopsim.scenario.internal.run;

import io.hopsim.choice.MacChoice;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Blame;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Timing;
import io.hopsim.simulation.Workload;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The MAC and the clocks of a case. The period depends on both, and on the traffic.
 *
 * @param drift that of the clocks by which nodes sample
 */
public record Clocks(
    MacChoice mac,
    MacChoice.Access access,
    Optional<Long> period,
    long jitter,
    long offset,
    double drift,
    Blame periodKey,
    Blame jitterKey) {
  public static Clocks of(Settings settings) {
    if (settings.get(RunKeys.PERIOD).orElse(1L) == 0) {
      throw settings.problem(
          RunKeys.PERIOD, "an iteration must take some time; use a duration above 0, or auto");
    }
    MacChoice mac = settings.get(RadioKeys.MAC);
    double drift = settings.get(ProtocolKeys.DRIFT) * 1e-6;
    boolean samplesByOwnClock =
        settings.get(ProtocolKeys.MODE) == RelayMode.ASYNC && !mac.keepsTime();
    return new Clocks(
        mac,
        mac.access(settings, mac.allowsForDrift(settings) ? drift : 0),
        settings.get(RunKeys.PERIOD),
        settings.get(RadioKeys.JITTER),
        settings.get(ProtocolKeys.OFFSET),
        samplesByOwnClock ? drift : 0,
        Blame.of(settings, RunKeys.PERIOD),
        Blame.of(settings, RadioKeys.JITTER));
  }

  /** Returns whether frames can collide. */
  public boolean contends() {
    return !mac.isDeterministic();
  }

  /** Fits the MAC and the period to a workload. */
  public Simulation simulation(
      Workload workload, RadioModel radio, RelayMode mode, RunSettings run) {
    MacChoice.Fitted fitted = periodKey.during(() -> access.fit(workload, radio, mode, period));
    Supplier<Long> shortest =
        () -> Pacing.shortestPeriod(workload, radio, fitted.protocol(), mode, jitter);
    long length = fitted.period().orElseGet(() -> jitterKey.during(shortest));
    return new Simulation(
        workload,
        radio,
        fitted.protocol(),
        periodKey.during(() -> new Timing(mode, run.iterations(), length, jitter, offset, drift)),
        run.seed());
  }
}
