package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Target;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers and lists as a sentence has them. */
final class Words {
  /** The most items that a sentence names. */
  static final int MOST = 8;

  /** The most variants that a sentence gives figures for. */
  static final int MOST_DETAILED = 4;

  private Words() {}

  static String list(List<String> items, String conjunction) {
    if (items.size() < 2) {
      return String.join("", items);
    }
    int named = Math.min(items.size(), MOST) - 1;
    String last = items.size() > MOST ? (items.size() - named) + " more" : items.get(named);
    return String.join(", ", items.subList(0, named)) + " " + conjunction + " " + last;
  }

  static String list(List<String> items) {
    return list(items, "and");
  }

  static String decibels(double value) {
    return Digits.twoPlaces(value) + " dB";
  }

  static String percent(double share) {
    return share < 0.001 ? "under 0.1%" : rough(100 * share) + "%";
  }

  /** Rounds to two significant digits, which is all that a margin deserves. */
  static String rough(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  /** Returns what the planner's theory of a case left out; empty if nothing. */
  static String leftOut(Outcome outcome) {
    return list(List.of(outcome.text("plan_left_out").split("; ", -1)));
  }

  static String verb(List<?> subjects, String singular, String plural) {
    return subjects.size() == 1 ? singular : plural;
  }

  static String target(Target.Aim aim) {
    return decibels(aim.decibels()) + (aim.forPeak() ? " at the peak" : "");
  }
}
