package io.hopsim.scenario.internal.run;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.export.internal.Export;
import io.hopsim.model.Recording;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.internal.CaseSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How long and how often a case runs, and what it writes besides the usual results.
 *
 * @param traceIterations the most iterations that a trace covers
 */
public record RunSettings(
    int iterations,
    RunLength length,
    int trials,
    long seed,
    Optional<Integer> batchWidth,
    Comparison comparison,
    Theory theory,
    List<String> figures,
    List<Export> exports,
    List<Export> traces,
    int traceIterations) {
  /** Whether to work out the theory. */
  public enum Theory {
    AUTO,
    ON,
    OFF
  }

  /**
   * Reads the keys. Replaying the same samples with nothing left to chance needs only one trial.
   */
  public static RunSettings of(NodeValues values, Optional<Recording> recording, RadioModel radio) {
    CaseSettings settings = values.settings();
    int recorded = recording.map(Recording::iterations).orElse(Integer.MAX_VALUE);
    int iterations =
        recording.isPresent() && !settings.has(RunKeys.ITERATIONS)
            ? recorded
            : settings.get(RunKeys.ITERATIONS);
    if (iterations > recorded) {
      values.warn(
          RunKeys.ITERATIONS,
          "the recording ends after "
              + recorded
              + " iterations, and from there the nodes only combine");
    }
    boolean repeats =
        recording.isPresent()
            && !settings.has(RunKeys.TRIALS)
            && radio.isLossFree()
            && settings.get(RadioKeys.MAC).isDeterministic()
            && settings
                .get(ProtocolKeys.ALGORITHM)
                .features()
                .contains(AlgorithmChoice.Feature.REPEATS)
            && Stream.of(RadioKeys.JITTER, ProtocolKeys.OFFSET, ProtocolKeys.DRIFT)
                .noneMatch(settings::has);
    Comparison comparison = ComparisonKeys.comparison(settings);
    return new RunSettings(
        iterations,
        RunLength.of(values, radio),
        repeats ? 1 : settings.get(RunKeys.TRIALS),
        ComparisonKeys.seed(settings, comparison),
        settings.get(RunKeys.BATCH_WIDTH),
        comparison,
        settings.get(RunKeys.THEORY),
        settings.get(RunKeys.FIGURES),
        settings.find(RunKeys.EXPORT).orElse(List.of()),
        settings.find(RunKeys.TRACE).orElse(List.of()),
        settings.find(RunKeys.TRACE_ITERATIONS).orElse(Limits.CURVE_ROWS));
  }

  /** Returns the most iterations that the run can come to. */
  public int mostIterations() {
    return length.isOpen() ? Limits.CURVE_ROWS : iterations;
  }
}
