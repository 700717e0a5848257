package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.results.internal.Words;
import io.hopsim.scenario.internal.Heartbeat;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.simulation.Simulation;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Works out the iterations of a run that ends at a time or at a death. */
public final class Lifespan {
  private static final int PILOTS = 16;

  /** Pilots give up after this many times the projected iterations, and {@link #GRACE} more. */
  private static final int PATIENCE = 20;

  private static final int GRACE = 2000;

  /** A longer run leaves the lifetime to the projection, since its curves alone take gigabytes. */
  private static final int LONGEST_RUN = 1_000_000;

  /** So does one of more iterations times nodes and links, in all trials: a few minutes. */
  private static final double MOST_WORK = 2e9;

  /** About this many trials that run side by side cost as much as one on its own. */
  private static final int TRIALS_PER_RUN = 16;

  private Lifespan() {}

  /**
   * Returns the length of a case's run, with a note if it is not what the scenario asks for.
   *
   * @param otherwise the iterations of a run that neither a time nor a death ends
   * @param withPilots whether trials find the death; if not, the projection stands for it
   */
  static Calibration of(PreparedCase raw, int otherwise, boolean withPilots) {
    RunLength length = raw.setup().run().length();
    if (!length.isOpen()) {
      return Calibration.none(otherwise);
    }
    long timed = iterationsInDuration(raw);
    if (length.until().isEmpty()) {
      return recorded(raw) < timed
          ? recordingEnds(raw.recorded(), "run.duration")
          : Calibration.none(fitting(timed, "run.duration comes to", "shorten it"));
    }
    int deaths = length.until().get().deaths(raw.nodes());
    double forecast = Math.ceil(Projection.of(raw).secondsUntil(deaths) / raw.period());
    long cap = Math.min(timed, recorded(raw));
    if (length.duration().isEmpty()) {
      int shortRun = Math.min(otherwise, raw.recorded());
      if (Double.isInfinite(forecast)) {
        return outlasts(raw, shortRun);
      }
      if (forecast > shortRun && isTooLong(raw, Math.min(forecast, (double) cap))) {
        return handedOver(raw, shortRun, forecast);
      }
    }
    int expected =
        fitting(
            Math.min(cap, (long) forecast),
            "run.until would take about",
            "shorten run.duration, or leave it out to have the lifetime projected");
    if (!withPilots) {
      return forecast > cap ? outlasts(raw, expected) : Calibration.none(Math.max(1, expected));
    }
    return piloted(raw, deaths, forecast, cap);
  }

  /** Returns the most iterations that the simulator's clock can count, with room to spare. */
  static long clockLimit(PreparedCase prepared) {
    return Nanos.LONGEST / (2 * prepared.simulation().timing().period());
  }

  private static long iterationsInDuration(PreparedCase raw) {
    long period = raw.simulation().timing().period();
    long iterations =
        raw.setup().run().length().duration().map(nanos -> nanos / period).orElse(Long.MAX_VALUE);
    if (iterations < 1) {
      String takes = period / 1e6 + "ms";
      throw new InputException(
          "run.duration is shorter than one iteration, which takes " + takes + "; raise it");
    }
    return iterations;
  }

  private static long recorded(PreparedCase raw) {
    return raw.setup().recording().isPresent() ? raw.recorded() : Long.MAX_VALUE;
  }

  private static Calibration piloted(PreparedCase raw, int deaths, double forecast, long cap) {
    long patience = (long) (PATIENCE * forecast + GRACE);
    int limit =
        (int) Math.min(Math.min(cap, clockLimit(raw)), Math.min(Limits.CURVE_ROWS, patience));
    Simulation pilot = raw.simulation().lasting(limit);
    IntSummaryStatistics ends = ends(pilot, deaths, Math.min(forecast, limit));
    if (ends.getMax() > limit) {
      return outlasts(raw, limit);
    }
    // The margin is for the trials that outlast every pilot.
    int margin = pilot.hasFixedSchedule() ? 0 : ends.getMax() - ends.getMin() + ends.getMax() / 100;
    return Calibration.none(Math.min(limit, ends.getMax() + margin));
  }

  private static boolean isTooLong(PreparedCase raw, double iterations) {
    boolean sideBySide = raw.simulation().hasFixedSchedule();
    // A fixed schedule takes one pilot, and one run to carry the trials.
    double runs = sideBySide ? 2 + (double) raw.trials() / TRIALS_PER_RUN : PILOTS + raw.trials();
    double size = raw.nodes() + (double) raw.topology().links().size() / raw.every();
    return iterations > Math.min(LONGEST_RUN, clockLimit(raw))
        || iterations * size * runs > MOST_WORK;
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

  private static Calibration handedOver(PreparedCase raw, int iterations, double forecast) {
    String note =
        String.format(
            Locale.ROOT,
            "run.until would take about %.0f iterations, so the run ends after %d and the first"
                + " death is projected (run.duration asks for a longer run)",
            forecast,
            iterations);
    if (raw.setup().run().length().until().equals(Optional.of(RunLength.Until.HALF_DEAD))) {
      note +=
          "; half of the batteries would be flat after "
              + Words.span(forecast * raw.period())
              + ", if no death changed what the others spend";
    }
    return Calibration.untuned(iterations, note);
  }

  private static Calibration recordingEnds(int iterations, String key) {
    String note = "the run ends with the recording, after " + iterations + " iterations";
    return Calibration.untuned(iterations, note + ", before " + key + " is met");
  }

  private static Calibration outlasts(PreparedCase raw, int iterations) {
    if (iterations == raw.recorded()) {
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
