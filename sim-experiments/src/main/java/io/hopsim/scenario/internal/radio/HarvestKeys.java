package io.hopsim.scenario.internal.radio;

import io.hopsim.input.internal.samples.SeriesFile;
import io.hopsim.radio.HarvestSeries;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The keys of a measured harvest. */
public final class HarvestKeys {
  public static final Key<String> FILE =
      Key.of(
          "battery.harvest-file",
          Values.FILE,
          "",
          "A table of times and values that every battery gathers, on top of battery.harvest. It"
              + " repeats.");
  public static final Key<String> COLUMN =
      Key.of(
              "battery.harvest-column",
              new Syntax<>("a heading", text -> text),
              "",
              "Its column of values, if it has several.")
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

  public static final List<Key<?>> ALL = List.of(FILE, COLUMN, SCALE, START);

  private HarvestKeys() {}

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
