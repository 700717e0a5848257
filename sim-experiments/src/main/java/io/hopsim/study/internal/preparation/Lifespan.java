package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.radio.Battery;
import io.hopsim.radio.RadioState;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the iterations of a run that ends at a time or at a death. */
public final class Lifespan {
  /** The iterations over which the drain on the batteries is measured. */
  private static final int PROBE = 200;

  private static final int PILOTS = 16;

  /** Pilots may run this many times the forecast, and ten probes more, before they give up. */
  private static final int PATIENCE = 20;

  private Lifespan() {}

  /** Takes the iterations that the run lasts if nothing else ends it. */
  static Calibration of(PreparedCase raw, int otherwise) {
    RunLength length = raw.setup().run().length();
    long period = raw.simulation().timing().period();
    long timed = length.duration().map(nanos -> nanos / period).orElse(Long.MAX_VALUE);
    if (timed < 1) {
      String takes = period / 1e6 + "ms";
      throw new InputException(
          "run.duration is shorter than one iteration, which takes " + takes + "; raise it");
    }
    if (!length.isOpen()) {
      return Calibration.none(otherwise);
    }
    long recorded =
        raw.setup().recording().map(samples -> (long) samples.iterations()).orElse(Long.MAX_VALUE);
    if (length.until().isEmpty()) {
      return recorded < timed
          ? recordingEnds((int) recorded, "run.duration")
          : Calibration.none(fitting(timed, "run.duration comes to", "shorten it"));
    }
    timed = Math.min(timed, recorded);
    int deaths = length.until().get().deaths(raw.nodes());
    double forecast = forecast(raw, deaths);
    if (Double.isInfinite(forecast) && length.duration().isEmpty()) {
      return outlasts((int) Math.min(otherwise, recorded), recorded);
    }
    fitting(
        Math.min(timed, (long) forecast),
        "run.until would take about",
        "end it sooner with run.duration, or use smaller batteries and scale the lifetime up");
    long patience = (long) (PATIENCE * forecast + 10.0 * PROBE);
    long clockLimit = Nanos.LONGEST / (2 * period);
    int limit = (int) Math.min(Math.min(timed, clockLimit), Math.min(Limits.CURVE_ROWS, patience));
    Simulation pilot = raw.simulation().lasting(limit);
    IntSummaryStatistics ends =
        IntStream.range(0, pilot.hasFixedSchedule() ? 1 : PILOTS)
            .parallel()
            .mapToObj(trial -> pilot.deaths(StepTuner.FIRST_PILOT + trial, deaths))
            .mapToInt(died -> died.size() < deaths ? Integer.MAX_VALUE : died.get(deaths - 1))
            .summaryStatistics();
    // The margin is for the trials that outlast every pilot.
    int margin = pilot.hasFixedSchedule() ? 0 : ends.getMax() - ends.getMin() + ends.getMax() / 100;
    return ends.getMax() > limit
        ? outlasts(limit, recorded)
        : Calibration.none(Math.min(limit, ends.getMax() + margin));
  }

  /** Returns whether a node's constant harvest pays for all that it spent in some trials. */
  public static boolean harvestCovers(
      PreparedCase prepared, Tally trials, int iterations, int node) {
    double spent =
        Stream.of(RadioState.values()).mapToDouble(state -> trials.meanEnergy(state, node)).sum();
    double harvest =
        prepared.radio().battery(node).map(Battery::harvest).orElse(Double.POSITIVE_INFINITY);
    return harvest > 0 && harvest * iterations * prepared.period() >= spent;
  }

  /** Returns the iteration of the last death wanted, if batteries go on draining as they begin. */
  private static double forecast(PreparedCase raw, int deaths) {
    // A probe that ends within a round would misjudge what the rounds cost.
    int every = raw.every();
    int length = (PROBE + every - 1) / every * every;
    Tally probe = raw.simulation().lasting(length).run(StepTuner.FIRST_PILOT, 1);
    double[] lives = new double[raw.nodes()];
    for (int node = 0; node < lives.length; node++) {
      double initial = raw.radio().battery(node).map(Battery::initial).orElse(0.0);
      double used = initial - probe.mean(Tally.Node.REMAINING, node);
      // A full battery loses what it harvests, so it is a little down after any round.
      boolean drains = used > 0 && !harvestCovers(raw, probe, length, node);
      if (probe.mean(Tally.Node.DEATHS, node) > 0) {
        lives[node] = length;
      } else {
        lives[node] = drains ? length * initial / used : Double.POSITIVE_INFINITY;
      }
    }
    Arrays.sort(lives);
    return lives[deaths - 1];
  }

  private static Calibration recordingEnds(int iterations, String key) {
    String note = "the run ends with the recording, after " + iterations + " iterations";
    return Calibration.untuned(iterations, note + ", before " + key + " is met");
  }

  private static Calibration outlasts(int iterations, long recorded) {
    if (iterations == recorded) {
      return recordingEnds(iterations, "run.until");
    }
    return Calibration.untuned(
        iterations, "the run ends after " + iterations + " iterations, before run.until is met");
  }

  private static int fitting(long iterations, String what, String remedy) {
    if (iterations > Limits.CURVE_ROWS) {
      String excess = iterations + " iterations, over the limit of " + Limits.CURVE_ROWS;
      throw new InputException(what + " " + excess + "; " + remedy);
    }
    return (int) iterations;
  }
}
