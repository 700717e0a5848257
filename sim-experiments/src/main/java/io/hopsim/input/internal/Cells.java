package io.hopsim.input.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a cell's text is, before its column gives it a meaning. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern FLOATING =
      Pattern.compile("\\d{1,15}\\.\\d{1,30}([eE][+-]\\d{1,3})?");

  private Cells() {}

  public static boolean isMissing(String text) {
    return text.length() < 5 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a mark could be for decimals or for thousands, as in 1,234. */
  public static boolean isAmbiguous(String text) {
    return AMBIGUOUS.matcher(text).matches();
  }

  /** Returns the number in a cell, with either decimal mark; NaN if there is none. */
  public static double value(String text) {
    if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
      return Double.NaN;
    }
    try {
      return (text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT).parse(text);
    } catch (IllegalArgumentException e) {
      return Double.NaN;
    }
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(value(text));
  }

  public static boolean isFraction(String text) {
    return Math.abs(value(text) % 1) > 0;
  }

  /** Returns the decimal mark that some cells show. */
  public static DecimalMark decimals(Stream<String> cells) {
    List<String> telling = cells.filter(cell -> !isAmbiguous(cell) && isNumber(cell)).toList();
    if (telling.stream().anyMatch(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.'))) {
      return DecimalMark.COMMA;
    }
    boolean hasPoint = telling.stream().anyMatch(cell -> cell.contains("."));
    return hasPoint ? DecimalMark.POINT : DecimalMark.UNKNOWN;
  }

  /** Returns a whole number that was written as a float, such as 7.0 or 7.00e+00, as 7. */
  public static String wholeId(String id) {
    boolean isFloat = id.indexOf('.') > 0 && FLOATING.matcher(id).matches();
    return isFloat && value(id) < 1e15 && !isFraction(id) ? Long.toString((long) value(id)) : id;
  }

  /** Strips all kinds of space, including those that a web page or spreadsheet brings. */
  public static String trim(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').replace("\u200b", "").strip();
  }
}
