package io.hopsim.scenario.internal.run;

import io.hopsim.export.internal.Export;
import io.hopsim.export.internal.Exports;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Menu;
import io.hopsim.settings.internal.text.ValueText;
import java.util.List;
import java.util.Optional;

/** The keys that say how long a case runs, and what it writes. */
public final class RunKeys {

  public static final Key<Integer> ITERATIONS =
      Key.of(
          "run.iterations",
          Values.count(1, Limits.CURVE_ROWS),
          "1000",
          "With recorded data, the default is the recording's length. It grows where rounds or a"
              + " planned design need more.");
  public static final Key<Long> DURATION =
      Key.of(
          "run.duration",
          Values.DURATION,
          "",
          "The simulated time to run for, in place of run.iterations.");
  public static final Key<RunLength.Until> UNTIL =
      Key.of(
          "run.until",
          Values.constant(RunLength.Until.class),
          "",
          "Runs until one battery is flat, or half of them are, but no longer than run.duration.");
  public static final Key<Integer> TRIALS =
      Key.of(
          "run.trials",
          Values.count(1, Limits.TRIALS),
          "1000",
          "With recorded data and nothing left to chance, the default is 1.");
  public static final Key<Long> SEED =
      Key.of("run.seed", Values.seed(), "1", "Draws the samples and the radio's luck.");
  public static final Key<Optional<Long>> PERIOD =
      Key.of(
          "run.period",
          Values.orWord("auto", Values.DURATION),
          "auto",
          "The length of an iteration. `auto` is the shortest that the traffic allows.");
  public static final Key<Optional<Integer>> BATCH_WIDTH =
      Key.of(
          "run.batch-width",
          Values.orWord("auto", Values.count(1, 4096)),
          "auto",
          "The most trials that run side by side. It never changes a result.");
  public static final Key<RunSettings.Theory> THEORY =
      Key.of(
          "run.theory",
          Values.constant(RunSettings.Theory.class),
          "auto",
          "`auto` skips the theory where it would dominate the run.");
  public static final Key<List<Export>> EXPORT =
      Key.of("output.export", Menu.anyOf(Exports.FILES), "", "More files for each case.");
  public static final Key<List<Export>> TRACE =
      Key.of(
          "output.trace",
          Menu.anyOf(Exports.TRACES),
          "",
          "Writes the radio's events in the first trial.");
  public static final Key<Integer> TRACE_ITERATIONS =
      Key.of(
              "output.trace-iterations",
              Values.count(1, Integer.MAX_VALUE),
              "",
              "Ends the trace early.")
          .when(Scope.isSet(TRACE));

  private static final Syntax<String> FORMAT = Values.choice("svg", "pdf", "png");
  public static final Key<List<String>> FIGURES =
      Key.of(
          "output.figures",
          new Syntax<>(
              "any of " + FORMAT.description(),
              text -> ValueText.split(text).stream().map(FORMAT.parser()).toList()),
          "svg",
          "The formats of the figures. SVG is always written.");

  public static final List<Key<?>> ALL =
      List.of(
          ITERATIONS,
          DURATION,
          UNTIL,
          TRIALS,
          SEED,
          PERIOD,
          BATCH_WIDTH,
          THEORY,
          FIGURES,
          EXPORT,
          TRACE,
          TRACE_ITERATIONS);

  private RunKeys() {}
}
