package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.radio.Battery;
import io.hopsim.radio.RadioState;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the iterations of a run that ends at a time or at a death. */
public final class Lifespan {
  private static final int PROBE = 200;
  private static final int PILOTS = 16;

  private Lifespan() {}

  /** Takes the iterations that the run lasts if nothing else ends it. */
  static Calibration of(PreparedCase raw, int otherwise) {
    RunLength length = raw.setup().run().length();
    long period = raw.simulation().timing().period();
    long timed = length.duration().map(nanos -> nanos / period).orElse(Long.MAX_VALUE);
    if (timed < 1) {
      throw new InputException(
          "run.duration is shorter than one iteration, which takes "
              + period / 1e6
              + "ms; raise it");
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
    int deaths = length.until().get().deaths(raw.topology().size());
    double forecast = forecast(raw, deaths);
    if (Double.isInfinite(forecast) && length.duration().isEmpty()) {
      return outlasts((int) Math.min(otherwise, recorded), recorded);
    }
    fitting(
        Math.min(timed, (long) forecast),
        "run.until would take about",
        "end it sooner with run.duration, or use smaller batteries and scale the lifetime up");
    int limit =
        (int)
            Math.min(
                Math.min(timed, Nanos.LONGEST / (2 * period)),
                Math.min(Limits.CURVE_ROWS, (long) (20 * forecast + 10.0 * PROBE)));
    Simulation pilot = raw.simulation().lasting(limit);
    IntSummaryStatistics ends =
        IntStream.range(0, pilot.hasFixedSchedule() ? 1 : PILOTS)
            .parallel()
            .map(
                trial ->
                    pilot.deaths(StepTuner.FIRST_PILOT + trial, deaths).stream()
                        .skip(deaths - 1L)
                        .findFirst()
                        .orElse(Integer.MAX_VALUE))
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
        prepared
            .setup()
            .radio()
            .battery(node)
            .map(Battery::harvest)
            .orElse(Double.POSITIVE_INFINITY);
    return harvest > 0 && harvest * iterations * prepared.period() >= spent;
  }

  /** Returns the iteration of the last death wanted, if batteries go on draining as they begin. */
  private static double forecast(PreparedCase raw, int deaths) {
    // A probe that ends within a round would misjudge what the rounds cost.
    int every = raw.simulation().workload().firmware().rounds().every();
    int length = (PROBE + every - 1) / every * every;
    Tally probe = raw.simulation().lasting(length).run(StepTuner.FIRST_PILOT, 1);
    return IntStream.range(0, raw.topology().size())
        .mapToDouble(
            node -> {
              double initial = raw.setup().radio().battery(node).map(Battery::initial).orElse(0.0);
              double used = initial - probe.mean(Tally.Node.REMAINING, node);
              if (probe.mean(Tally.Node.DEATHS, node) > 0) {
                return length;
              }
              // A full battery loses what it harvests, so it is a little down after any round.
              boolean drains = used > 0 && !harvestCovers(raw, probe, length, node);
              return drains ? length * initial / used : Double.POSITIVE_INFINITY;
            })
        .sorted()
        .skip(deaths - 1L)
        .findFirst()
        .orElseThrow();
  }

  private static Calibration recordingEnds(int iterations, String key) {
    return new Calibration(
        1,
        Double.NaN,
        true,
        iterations,
        "the run ends with the recording, after "
            + iterations
            + " iterations, before "
            + key
            + " is met");
  }

  private static Calibration outlasts(int iterations, long recorded) {
    if (iterations == recorded) {
      return recordingEnds(iterations, "run.until");
    }
    return new Calibration(
        1,
        Double.NaN,
        true,
        iterations,
        "the run ends after " + iterations + " iterations, before run.until is met");
  }

  private static int fitting(long iterations, String what, String remedy) {
    if (iterations > Limits.CURVE_ROWS) {
      throw new InputException(
          what
              + " "
              + iterations
              + " iterations, over the limit of "
              + Limits.CURVE_ROWS
              + "; "
              + remedy);
    }
    return (int) iterations;
  }
}
