package io.hopsim.scenario.internal.data;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.samples.SampleReader;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.scenario.internal.site.ColumnSyntax;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.util.List;

/** The keys of the data model and of recordings. */
public final class DataKeys {
  public static final Scope GAUSSIAN =
      new Scope("there is no data.file", s -> !s.has(DataKeys.DATA));
  private static final Scope WHITE =
      new Scope(
          "there is no data.file or model.regressor-covariance",
          s -> !s.has(DataKeys.DATA) && !s.has(DataKeys.COVARIANCE));

  public static final Key<Integer> DIMENSION =
      Key.of(
          "model.dimension",
          Values.count(1, Limits.DIMENSION),
          "",
          "The length M of the parameter: what the other input implies, else 2.");
  public static final Key<List<Double>> PARAMETER =
      Key.of(
          "model.parameter",
          Values.VECTOR,
          "",
          "The true vector: each entry 1/sqrt(M), or the least-squares fit to recorded data.");
  public static final Key<Double> RANDOM_WALK =
      Key.of(
              "model.random-walk",
              Values.NOT_NEGATIVE,
              "0",
              "The variance of the step that each component of the parameter takes in each"
                  + " iteration.")
          .when(GAUSSIAN);
  public static final Key<Spread> NOISE =
      Key.of(
              "model.noise-variance",
              Spread.SYNTAX,
              "log-uniform(0.0001, 0.01)",
              "For nodes whose table gives none.")
          .when(GAUSSIAN);
  public static final Key<Spread> REGRESSORS =
      Key.of(
              "model.regressor-variance",
              Spread.SYNTAX,
              "uniform(0.4, 1.6)",
              "For nodes whose table gives none; one draw serves all components.")
          .when(WHITE);
  public static final Key<Double> CORRELATION =
      Key.of(
              "model.regressor-correlation",
              Values.number("a number between -1 and 1", value -> Math.abs(value) < 1),
              "0",
              "Components i and j correlate by this to the power of their distance.")
          .when(WHITE);
  public static final Key<List<List<Double>>> COVARIANCE =
      Key.of(
              "model.regressor-covariance",
              Values.MATRIX,
              "",
              "A full covariance matrix, for the entries that the table does not give.")
          .when(GAUSSIAN);
  public static final Key<String> DATA =
      Key.of("data.file", Values.FILE, "", "Recorded samples, in place of the Gaussian model.");
  public static final Key<ColumnNames> DATA_COLUMNS =
      Key.of(
              ColumnNames.SAMPLES,
              ColumnSyntax.of(
                  ColumnNames.SAMPLES,
                  Schema.SAMPLES,
                  "`date, time, -, node, d`, or `d=temperature`"),
              "",
              "What the recording's columns or variables mean.")
          .when(Scope.isSet(DATA));

  /** Listed with the harvest's keys, but declared here because {@link #MISSING} applies to it. */
  public static final Key<String> HARVEST_FILE =
      Key.of(
          "battery.harvest-file",
          Values.FILE,
          "",
          "A table of times and values that every battery gathers, on top of battery.harvest. It"
              + " repeats.");

  public static final Key<List<Double>> MISSING =
      Key.of(
              SampleReader.MISSING_KEY,
              new Syntax<>("numbers, such as `-200, -9999`", ValueText::vector),
              "",
              "The codes that stand for no reading, in the recording and in the harvest file.")
          .when(Scope.isSet(DATA).or(Scope.isSet(HARVEST_FILE)));
  public static final Key<Long> INTERVAL =
      Key.of(
              "data.interval",
              Values.LASTING,
              "",
              "The recorded time that one iteration covers, in place of the usual gap between"
                  + " readings.")
          .when(Scope.isSet(DATA));
  public static final Key<Integer> LAGS =
      Key.of(
              "data.lags",
              Values.count(0, Limits.DIMENSION),
              "0",
              "How many of a node's past readings open its regressor.")
          .when(Scope.isSet(DATA));
  public static final Key<Boolean> CENTER =
      Key.of("data.center", Values.BOOLEAN, "false", "Whether each node's mean is removed first.")
          .when(Scope.isSet(DATA));
  public static final Key<Double> STEP_SIZE =
      Key.of("lms.step-size", Values.POSITIVE, "0.08", "For nodes whose table gives none.");

  public static final List<Key<?>> ALL =
      List.of(
          DIMENSION,
          PARAMETER,
          RANDOM_WALK,
          NOISE,
          REGRESSORS,
          CORRELATION,
          COVARIANCE,
          DATA,
          DATA_COLUMNS,
          MISSING,
          INTERVAL,
          LAGS,
          CENTER,
          STEP_SIZE);

  private DataKeys() {}
}
