package io.hopsim.settings.internal.text;

import java.util.Locale;

/** How constants are written in scenarios and results. */
public final class Spelling {
  private Spelling() {}

  /** Returns "equal-msd" for EQUAL_MSD. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
