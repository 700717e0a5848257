package io.hopsim.input.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers with a decimal point or comma, whatever the locale, and never guesses between them.
 */
public enum DecimalMark {
  /** The text around shows that a point is the decimal mark. */
  POINT,
  /** The text around shows that a comma is. */
  COMMA,
  /** Nothing shows which it is. */
  UNKNOWN;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' _\u2019])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d+)?");

  /**
   * Returns a finite number. A trailing percent sign divides it by 100.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public double parse(String written) {
    String text = written.replace('\u2212', '-');
    if (text.endsWith("%")) {
      return parse(text.substring(0, text.length() - 1).strip()) / 100;
    }
    boolean hasComma = text.indexOf(',') >= 0;
    if (hasComma != (this == COMMA) && Cells.isAmbiguous(text)) {
      throw new IllegalArgumentException(
          "'"
              + written
              + "' could be a decimal or have a thousands mark; write it with no thousands mark and"
              + " a decimal point throughout");
    }
    if (hasComma || !PLAIN.matcher(text).matches()) {
      Matcher grouped = GROUPED.matcher(text);
      if (grouped.matches() && !Cells.isAmbiguous(text)) {
        text = text.replace(grouped.group(1), "");
      }
      text = text.replace(',', '.');
      if (!PLAIN.matcher(text).matches()) {
        throw new IllegalArgumentException(
            "'" + written + "' is not a number; write one such as 0.25");
      }
    }
    double value = Double.parseDouble(text);
    if (Math.abs(value) > 1e100) {
      throw new IllegalArgumentException("'" + written + "' is too large; the limit is 1e100");
    }
    return value;
  }
}
