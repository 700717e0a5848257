package io.hopsim.study.internal.preparation;

import io.hopsim.agent.Departure;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.radio.RadioBill;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.Heartbeat;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.plan.Timetables;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.simulation.internal.EnergyForecast;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Works out what a case's nodes will spend, before any trial has run. */
public final class Forecasts {
  /** Beyond this many rows, replaying the relays' detours would take seconds. */
  private static final int LARGEST_FOR_DETOURS = 5000;

  // A probe watches about this many iterations times nodes, within these numbers of rounds.
  private static final int PROBE_WORK = 400_000;
  private static final int FEWEST_ROUNDS = 20;
  private static final int MOST_ROUNDS = 4000;

  /** Long enough for 20 beacons at the usual period, which a probe of short rounds would miss. */
  private static final double LEAST_SECONDS_ON_TSCH = 320;

  private Forecasts() {}

  /** Returns what fixed tables cost, if that is known without running them for long. */
  public static Optional<EnergyForecast> planned(PreparedCase prepared) {
    if (!hasFixedFrames(prepared)) {
      return Optional.empty();
    }
    Simulation simulation = prepared.simulation();
    if (RadioBill.covers(simulation.mac())) {
      boolean small = prepared.workload().firmware().rows() <= LARGEST_FOR_DETOURS;
      return Optional.of(
          EnergyForecast.billed(
              simulation, () -> small ? Timetables.of(simulation) : Timetable.UNKNOWN));
    }
    if (prepared.setup().planning().filter(Planning::countsRadio).isPresent()) {
      return Optional.of(prepared.setup().forecast(prepared.workload()));
    }
    return prepared.radio().chargesOnlyForSending() ? sending(prepared) : Optional.empty();
  }

  /** Returns what fixed tables cost in sending alone, if no frame collides. */
  public static Optional<EnergyForecast> sending(PreparedCase prepared) {
    return hasFixedFrames(prepared)
        ? Optional.of(
            EnergyForecast.ofSending(
                prepared.workload(), prepared.radio(), prepared.setup().mode()))
        : Optional.empty();
  }

  private static boolean hasFixedFrames(PreparedCase prepared) {
    return prepared.tables().isPresent()
        && !prepared.departs(Departure.CHOSEN_RELAYS, Departure.CHOSEN_ROUNDS);
  }

  /**
   * The bill takes losses for independent, which matters once a frame's fate hangs on another's.
   */
  public static boolean isUpsetByBursts(PreparedCase prepared) {
    RadioModel radio = prepared.radio();
    boolean chained =
        radio.attempts().hasRetries()
            || radio.attempts().hasRepeats()
            || radio.frames() > 1
            || prepared.workload().firmware().depth() > 1;
    return chained && radio.coverage().burstNanos() > 0 && hasFixedFrames(prepared);
  }

  /** Returns whether {@link #planned} is what the ledgers will come to while all nodes are up. */
  static boolean isExact(PreparedCase prepared) {
    Simulation simulation = prepared.simulation();
    RadioModel radio = prepared.radio();

    // The bill leaves out false alarms and the fall-back to ATC, which poor links make common.
    boolean repairsByChance =
        prepared.workload().firmware().repairs().isPresent() && !radio.isLossFree();
    boolean late =
        prepared.setup().clocks().period().isPresent() && CaseTheory.missesDeadlines(prepared);
    return hasFixedFrames(prepared)
        && !prepared.departs(Departure.OWN_ALGORITHM)
        && RadioBill.covers(simulation.mac())
        && simulation.mac().keepsStep()
        && simulation.timing().hasCommonClock()
        && !isUpsetByBursts(prepared)
        && !repairsByChance
        && !late
        && !CaseTheory.cutsRetries(prepared);
  }

  /**
   * Measures what the nodes spend in a short run on mains power and with no changes. Its first
   * quarter is left out, since nodes that choose when to speak say most at the start.
   */
  static EnergyForecast probed(PreparedCase prepared, List<Double> budgets) {
    Workload own = prepared.workload();
    Workload steady =
        new Workload(
            own.model(),
            own.recording(),
            own.algorithm(),
            own.firmware(),
            budgets,
            OptionalInt.empty(),
            List.of());
    Simulation run = prepared.simulation();
    Simulation probe =
        new Simulation(steady, run.radio().onMains(), run.mac(), run.timing(), run.seed());
    int rounds = roundsToProbe(prepared);
    int warmUp = rounds / 4 * prepared.every();
    int watched = rounds * prepared.every() - warmUp;
    return Heartbeat.awaiting(
        "measuring what the nodes spend", () -> EnergyForecast.measured(probe, warmUp, watched));
  }

  private static int roundsToProbe(PreparedCase prepared) {
    int every = prepared.every();
    long rounds =
        Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, PROBE_WORK / prepared.nodes() / every));
    if (prepared.setup().clocks().mac().keepsTime()) {
      rounds = Math.max(rounds, (long) (LEAST_SECONDS_ON_TSCH / prepared.period() / every));
    }
    long longest = Math.min(prepared.recorded(), Lifespan.clockLimit(prepared));
    return (int) Math.max(1, Math.min(rounds, longest / every));
  }
}
