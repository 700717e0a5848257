package io.hopsim.report.internal.design;

import java.util.Locale;

/**
 * One thing about a design.
 *
 * @param gist enough for a table's cell
 * @param detail what follows the gist where there is room, with its own punctuation
 */
public record Fact(Topic topic, String gist, String detail) {
  /** What a fact is about, in the order in which they are shown. */
  public enum Topic {
    EXCHANGE,
    TRAFFIC,
    ROOT,
    ROUND,
    STEP,
    RETRIES,
    REPEATS,
    HOLDING,
    REPAIR,
    TARGET,
    LIFE,
    TROUBLE;

    public String heading() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }
}
