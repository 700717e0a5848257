package io.hopsim.input;

import io.hopsim.input.internal.DecimalMark;

/**
 * Reads numbers with a decimal point or comma, whatever the locale, and never guesses between them.
 */
public enum Decimals {
  /** The text around shows that a point is the decimal mark. */
  POINT,
  /** The text around shows that a comma is. */
  COMMA,
  /** Nothing shows which it is. */
  UNKNOWN;

  /**
   * Returns a finite number. A trailing percent sign divides it by 100.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public double parse(String written) {
    return DecimalMark.valueOf(name()).parse(written);
  }
}
