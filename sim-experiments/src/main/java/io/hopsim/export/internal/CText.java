package io.hopsim.export.internal;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Values as C source. */
final class CText {
  private CText() {}

  /** Writes one struct of an array. */
  static String row(Object... fields) {
    return Stream.of(fields).map(Object::toString).collect(Collectors.joining(", ", "  {", "},\n"));
  }

  static int flag(boolean holds) {
    return holds ? 1 : 0;
  }

  /** Writes a float literal. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.8ef", value < Float.MIN_NORMAL ? 0 : value);
  }
}
