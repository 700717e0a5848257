package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.radio.Battery;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** Works out the iterations of a run that ends at a time or at a death. */
final class Lifespan {
  private static final int PROBE = 200;
  private static final int PILOTS = 16;

  private Lifespan() {}

  static Calibration of(PreparedCase raw) {
    RunLength length = raw.setup().run().length();
    long period = raw.simulation().timing().period();
    long timed = length.duration().map(nanos -> nanos / period).orElse(Long.MAX_VALUE);
    if (timed < 1) {
      throw new InputException(
          "run.duration is shorter than one iteration, which takes "
              + period / 1e6
              + "ms; raise it");
    }
    if (length.until().isEmpty()) {
      return Calibration.none(
          length.duration().isEmpty() ? raw.iterations() : fitting(timed, "run.duration comes to"));
    }
    int deaths = length.until().get().deaths(raw.topology().size());
    double forecast = forecast(raw, deaths);
    if (Double.isInfinite(forecast) && length.duration().isEmpty()) {
      return outlasts(raw.iterations());
    }
    fitting(Math.min(timed, (long) forecast), "run.until would take about");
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
        ? outlasts(limit)
        : Calibration.none(Math.min(limit, ends.getMax() + margin));
  }

  /** Returns the iteration of the last death wanted, if batteries go on draining as they begin. */
  private static double forecast(PreparedCase raw, int deaths) {
    Tally probe = raw.simulation().lasting(PROBE).run(StepTuner.FIRST_PILOT, 1);
    return IntStream.range(0, raw.topology().size())
        .mapToDouble(
            node -> {
              double initial = raw.setup().radio().battery(node).map(Battery::initial).orElse(0.0);
              double used = initial - probe.mean(Tally.Node.REMAINING, node);
              return probe.mean(Tally.Node.DEATHS, node) > 0
                  ? PROBE
                  : used > 0 ? PROBE * initial / used : Double.POSITIVE_INFINITY;
            })
        .sorted()
        .skip(deaths - 1L)
        .findFirst()
        .orElseThrow();
  }

  private static Calibration outlasts(int iterations) {
    return new Calibration(
        1,
        Double.NaN,
        true,
        iterations,
        "the run ends after " + iterations + " iterations, before run.until is met");
  }

  private static int fitting(long iterations, String what) {
    if (iterations > Limits.CURVE_ROWS) {
      throw new InputException(
          what
              + " "
              + iterations
              + " iterations, over the limit of "
              + Limits.CURVE_ROWS
              + "; shorten run.duration, or use smaller batteries and scale the lifetime up");
    }
    return (int) iterations;
  }
}
