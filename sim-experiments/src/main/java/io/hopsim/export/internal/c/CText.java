package io.hopsim.export.internal.c;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Values as C source. */
public final class CText {
  private CText() {}

  /** Writes one struct of an array, on a line of its own. */
  public static String row(Object... fields) {
    return "  " + struct(fields) + ",\n";
  }

  static String struct(Object... fields) {
    return Stream.of(fields).map(Object::toString).collect(Collectors.joining(", ", "{", "}"));
  }

  /** Returns a truth as C has it. */
  public static int flag(boolean holds) {
    return holds ? 1 : 0;
  }

  /** Writes a float literal. */
  public static String number(double value) {
    return String.format(Locale.ROOT, "%.8ef", value < Float.MIN_NORMAL ? 0 : value);
  }

  /** Writes a macro. */
  static String define(String name, Object value) {
    return "#define HOPSIM_" + name + " " + value + "\n";
  }

  static String define(String name, Object value, String meaning) {
    return define(name, value + " /* " + meaning + " */");
  }

  /** Writes what only a build that holds this node's tables is to compile. */
  static String onlyFor(int node, String code) {
    return "#if HOPSIM_BUILT_FOR(" + (node + 1) + ")\n" + code + "#endif\n";
  }
}
