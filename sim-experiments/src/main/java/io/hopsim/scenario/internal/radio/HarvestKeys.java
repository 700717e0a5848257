package io.hopsim.scenario.internal.radio;

import io.hopsim.input.internal.Quantity;
import io.hopsim.input.internal.samples.SeriesFile;
import io.hopsim.radio.HarvestSeries;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The keys of a measured harvest. */
public final class HarvestKeys {
  public static final Key<String> FILE = DataKeys.HARVEST_FILE;
  private static final Key<String> COLUMN =
      Key.of(
              SeriesFile.COLUMN_KEY,
              new Syntax<>("a heading", text -> text),
              "",
              "Its column of values, if it has several.")
          .when(Scope.isSet(FILE));
  private static final Key<String> TIME_UNIT =
      Key.of(
              SeriesFile.UNIT_KEY,
              new Syntax<>("a unit, such as `ms`, `s`, `min`, `h` or `d`", HarvestKeys::timeUnit),
              "",
              "The unit of its times, if they are plain numbers, in place of the heading's or a"
                  + " guess.")
          .when(Scope.isSet(FILE));
  private static final Key<Double> SCALE =
      Key.of(
              "battery.harvest-scale",
              Values.POSITIVE,
              "1",
              "The energy per second for a value of 1. For irradiance, it is the panel's area times"
                  + " its efficiency.")
          .when(Scope.isSet(FILE));
  private static final Key<Long> START =
      Key.of(
              "battery.harvest-start",
              Values.DURATION,
              "0",
              "How far into the series the run begins.")
          .when(Scope.isSet(FILE));

  public static final List<Key<?>> ALL = List.of(FILE, COLUMN, TIME_UNIT, SCALE, START);

  private HarvestKeys() {}

  private static String timeUnit(String text) {
    if (Quantity.TIME.factor(text).isEmpty()) {
      throw ValueText.refusal(text, "a unit of time: ns, us, ms, s, min, h or d");
    }
    return text;
  }

  /** Returns what the scenario says about the file. */
  public static SeriesFile.Request request(Settings settings) {
    return new SeriesFile.Request(
        settings.find(COLUMN),
        settings.find(TIME_UNIT),
        settings.find(DataKeys.MISSING).orElse(List.of()));
  }

  /** Scales a series, and turns it so that it begins at its start. */
  public static HarvestSeries series(Settings settings, SeriesFile file) {
    List<SeriesFile.Step> steps = new ArrayList<>(file.steps());
    long skip = settings.get(START) % steps.stream().mapToLong(SeriesFile.Step::nanos).sum();
    int first = 0;
    for (; skip >= steps.get(first).nanos(); first++) {
      skip -= steps.get(first).nanos();
    }
    Collections.rotate(steps, -first);
    if (skip > 0) {
      SeriesFile.Step cut = steps.get(0);
      steps.set(0, new SeriesFile.Step(cut.nanos() - skip, cut.value()));
      steps.add(new SeriesFile.Step(skip, cut.value()));
    }
    return new HarvestSeries(
        steps.stream().mapToLong(SeriesFile.Step::nanos).toArray(),
        steps.stream().mapToDouble(step -> step.value() * settings.get(SCALE)).toArray());
  }
}
