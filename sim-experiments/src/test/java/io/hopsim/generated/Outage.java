package io.hopsim.generated;

import io.hopsim.core.Nanos;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.TschOptions;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Takes one node away early in a run, and holds the end of the run against an undisturbed one. */
final class Outage {
  private static final int ITERATIONS = 600;
  private static final int LATEST_DEPARTURE = 20;
  private static final int LONGEST_ABSENCE = 60;

  /** What remains of a transient that is fading, beside the noise. */
  private static final double ALLOWED_DB = 0.5;

  /** A TSCH node gets so many scans to rejoin in, unless they come to too many iterations. */
  private static final int SCANS = 12;

  private static final int LONGEST_REJOINING = 5000;

  private Outage() {}

  /**
   * Returns what went wrong, or empty text if nothing did; nothing where the check does not apply.
   */
  static Optional<String> check(Simulation simulation, Map<String, String> settings, Dice dice) {
    double rejoining =
        SCANS * scanSeconds(settings) / Nanos.toSeconds(simulation.timing().period());
    if (simulation.workload().recording().isPresent()
        || rejoining > LONGEST_REJOINING
        || !simulation.mac().keepsStep()) {
      return Optional.empty();
    }
    int node = dice.count(0, simulation.radio().topology().size() - 1);
    int leaves = dice.count(1, LATEST_DEPARTURE);
    int returns = leaves + dice.count(1, LONGEST_ABSENCE);
    int iterations =
        (int) rejoining
            + Math.max(ITERATIONS, 30 * simulation.workload().firmware().rounds().every());
    Simulation calm = changed(simulation, List.of()).lasting(iterations);
    Simulation disturbed =
        changed(
                simulation,
                List.of(
                    new Change.Failure(leaves, node, true),
                    new Change.Failure(returns, node, false)))
            .lasting(iterations);
    String fault = "";
    // Few trials clear nearly every case, and only the rest need more.
    for (int trials : List.of(2, 8, 100)) {
      Estimate after = Estimate.of(disturbed.run(0, trials));
      Estimate without = Estimate.of(calm.run(0, trials));
      // A network that is still converging may be behind by the time that it has lost.
      double halfway =
          after.db() > without.db() + ALLOWED_DB
              ? Estimate.of(calm.lasting(iterations / 2).run(0, trials)).db()
              : without.db();
      double noise = trials < 100 ? 0 : Math.hypot(after.halfWidthDb(), without.halfWidthDb());
      if (after.db() <= Math.max(without.db(), halfway) + ALLOWED_DB + Math.min(noise, 3)) {
        return Optional.of("");
      }
      fault =
          "node "
              + node
              + " away from "
              + leaves
              + " to "
              + returns
              + " gives "
              + after
              + ", not "
              + without;
    }
    return Optional.of(fault);
  }

  /** Returns the time in which a neighbour's beacons visit each channel once. */
  private static double scanSeconds(Map<String, String> settings) {
    if (!"tsch".equals(settings.get("radio.mac"))) {
      return 0;
    }
    String period = settings.getOrDefault("tsch.beacon-period", "16s");
    if (period.equals("never")) {
      return Double.POSITIVE_INFINITY;
    }
    String channels = settings.getOrDefault("tsch.channels", "standard");
    int count =
        channels.equals("standard")
            ? TschOptions.STANDARD_CHANNELS.size()
            : channels.split(",", -1).length;
    return count * Double.parseDouble(period.replace("s", ""));
  }

  /** Batteries are left out, since a death would hide the return. */
  private static Simulation changed(Simulation simulation, List<Change> changes) {
    Workload workload = simulation.workload();
    RadioModel radio = simulation.radio();
    boolean hasBatteries = radio.battery(0).isPresent();
    return new Simulation(
        new Workload(
            workload.model(),
            Optional.empty(),
            workload.algorithm(),
            workload.firmware(),
            workload.budgets(),
            OptionalInt.empty(),
            changes),
        hasBatteries ? radio.unfailing() : radio,
        simulation.mac(),
        simulation.timing(),
        simulation.seed());
  }
}
