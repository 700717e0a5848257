package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers and lists as a sentence has them. */
public final class Words {
  /** The most items that a sentence names. */
  public static final int MOST = 8;

  /** The most variants that a sentence gives figures for. */
  public static final int MOST_DETAILED = 4;

  private Words() {}

  public static String list(List<String> items, String conjunction) {
    if (items.size() < 2) {
      return String.join("", items);
    }
    int named = Math.min(items.size(), MOST) - 1;
    String last = items.size() > MOST ? (items.size() - named) + " more" : items.get(named);
    return String.join(", ", items.subList(0, named)) + " " + conjunction + " " + last;
  }

  public static String list(List<String> items) {
    return list(items, "and");
  }

  public static String decibels(double value) {
    return Digits.twoPlaces(value) + " dB";
  }

  public static String percent(double share) {
    return share < 0.001 ? "under 0.1%" : rough(100 * share) + "%";
  }

  /** Rounds to two significant digits, which is all that a margin deserves. */
  public static String rough(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  /** Returns what the planner's theory of a case left out; empty if nothing. */
  public static String leftOut(Outcome outcome) {
    return list(items(outcome.text("plan_left_out")));
  }

  /** Returns the items of a cell that lists several. */
  public static List<String> items(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split("; ", -1));
  }

  /** Words a lifetime in days, with years too if it is long, and in seconds if under a day. */
  public static String span(double seconds) {
    double days = seconds / Lifetime.SECONDS_PER_DAY;
    double years = days / Lifetime.DAYS_PER_YEAR;
    if (days < 1) {
      return Digits.brief(seconds) + " s";
    }
    return Digits.days(days) + " days" + (years < 2 ? "" : " or " + rough(years) + " years");
  }

  /** Names the first of some nodes, and counts the rest. */
  public static String nodes(List<String> ids) {
    return "node " + ids.get(0) + (ids.size() == 1 ? "" : " and " + (ids.size() - 1) + " more");
  }

  public static String points(long count) {
    return count + (count == 1 ? " point" : " points");
  }

  public static String verb(List<?> subjects, String singular, String plural) {
    return subjects.size() == 1 ? singular : plural;
  }

  public static String target(Target.Aim aim) {
    return decibels(aim.decibels()) + (aim.forPeak() ? " at the peak" : "");
  }
}
