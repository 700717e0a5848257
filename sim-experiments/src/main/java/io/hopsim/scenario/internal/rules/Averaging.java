package io.hopsim.scenario.internal.rules;

import io.hopsim.settings.Key;
import io.hopsim.settings.Values;

/** The key that adaptive rules and algorithms share. */
public final class Averaging {
  public static final Key<Double> DISCOUNT =
      Key.of(
          "lms.discount",
          Values.number("a number above 0, up to 1", value -> value > 0 && value <= 1),
          "0.05",
          "The weight of the newest sample in moving averages.");

  private Averaging() {}
}
