package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.scenario.internal.Heartbeat;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.simulation.Simulation;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Works out the iterations of a run that ends at a time or at a death. */
public final class Lifespan {
  private static final int PILOTS = 16;

  // Pilots may run this many times the projection, and so many iterations more, before they give
  // up.
  private static final int PATIENCE = 20;
  private static final int GRACE = 2000;

  /** A longer run leaves the lifetime to the projection, since its curves alone take gigabytes. */
  private static final int LONGEST_RUN = 1_000_000;

  /** So does one of more iterations times nodes and links, in all trials: about two minutes. */
  private static final double MOST_WORK = 2e9;

  /** About this many trials that run side by side cost as much as one on its own. */
  private static final int TRIALS_PER_RUN = 16;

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
    double seconds = Projection.of(raw).secondsUntil(deaths);
    double forecast = Math.ceil(seconds / raw.period());
    int shortRun = (int) Math.min(otherwise, recorded);
    if (length.duration().isEmpty() && Double.isInfinite(forecast)) {
      return outlasts(shortRun, recorded);
    }
    if (length.duration().isEmpty()
        && isTooLong(raw, Math.min(forecast, (double) recorded))
        && forecast > shortRun) {
      return handedOver(shortRun, forecast);
    }
    fitting(
        Math.min(timed, (long) forecast),
        "run.until would take about",
        "shorten run.duration, or leave it out to have the lifetime projected");
    long patience = (long) (PATIENCE * forecast + GRACE);
    long clockLimit = Nanos.LONGEST / (2 * period);
    int limit = (int) Math.min(Math.min(timed, clockLimit), Math.min(Limits.CURVE_ROWS, patience));
    Simulation pilot = raw.simulation().lasting(limit);
    IntSummaryStatistics ends = ends(pilot, deaths, Math.min(forecast, limit));
    // The margin is for the trials that outlast every pilot.
    int margin = pilot.hasFixedSchedule() ? 0 : ends.getMax() - ends.getMin() + ends.getMax() / 100;
    return ends.getMax() > limit
        ? outlasts(limit, recorded)
        : Calibration.none(Math.min(limit, ends.getMax() + margin));
  }

  private static boolean isTooLong(PreparedCase raw, double iterations) {
    boolean sideBySide = raw.simulation().hasFixedSchedule();
    double runs = sideBySide ? 2 + (double) raw.trials() / TRIALS_PER_RUN : PILOTS + raw.trials();
    double size = raw.nodes() + (double) raw.topology().links().size() / raw.every();
    return iterations > LONGEST_RUN || iterations * size * runs > MOST_WORK;
  }

  /** Runs pilots to their last death wanted, and says now and then how far they have come. */
  private static IntSummaryStatistics ends(Simulation pilot, int deaths, double forecast) {
    int pilots = pilot.hasFixedSchedule() ? 1 : PILOTS;
    LongAdder done = new LongAdder();
    Supplier<String> progress =
        () ->
            String.format(
                Locale.ROOT,
                "finding when batteries run flat, at %.0f%% of about %.0f iterations,",
                100 * done.sum() / (pilots * forecast),
                forecast);
    return Heartbeat.awaiting(
        progress,
        () ->
            IntStream.range(0, pilots)
                .parallel()
                .mapToObj(
                    trial -> pilot.deaths(StepTuner.FIRST_PILOT + trial, deaths, done::increment))
                .mapToInt(died -> died.size() < deaths ? Integer.MAX_VALUE : died.get(deaths - 1))
                .summaryStatistics());
  }

  private static Calibration handedOver(int iterations, double forecast) {
    String note =
        String.format(
            Locale.ROOT,
            "run.until would take about %.0f iterations, so the run ends after %d and the first"
                + " death is projected (run.duration asks for a longer run)",
            forecast,
            iterations);
    return Calibration.untuned(iterations, note);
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
