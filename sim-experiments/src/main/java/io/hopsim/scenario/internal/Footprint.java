package io.hopsim.scenario.internal;

import io.hopsim.core.InputException;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.topology.Topology;
import java.util.Locale;

/**
 * The memory and the work that a study will need, so that one which cannot fit is refused before it
 * starts.
 */
public final class Footprint {
  /** Measured bytes for one item: those kept for every case, and more while a case is at work. */
  public enum Item {
    LINK(60, 240),
    TABLE_ROW(100, 200),
    ITERATION(64, 140);

    private final int kept;
    private final int working;

    Item(int kept, int working) {
      this.kept = kept;
      this.working = working;
    }

    public int bytes() {
      return kept + working;
    }
  }

  private final String study;
  private final long available;
  private double kept;
  private double working;
  private double rows;
  private double updates;

  Footprint(String study, long available) {
    this.study = study;
    this.available = available;
  }

  /** Refuses a network that is too large by its links alone. */
  void requireRoomFor(long links) {
    require((double) links * Item.LINK.bytes());
  }

  void add(Topology topology, long tableRows, RunSettings run) {
    long links = topology.links().size();
    long iterations = run.iterations();
    rows += (double) iterations;
    updates += (double) topology.size() * iterations * run.trials();
    kept +=
        (double) links * Item.LINK.kept
            + (double) tableRows * Item.TABLE_ROW.kept
            + (double) iterations * Item.ITERATION.kept;
    working =
        Math.max(
            working,
            (double) links * Item.LINK.working
                + (double) tableRows * Item.TABLE_ROW.working
                + (double) iterations * Item.ITERATION.working);
  }

  void require() {
    if (rows > Limits.CURVE_ROWS || updates > Limits.NODE_UPDATES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: over the limit of %d iterations or %.0e node updates in one study; lower"
                  + " run.iterations or run.trials, or split the sweep",
              study,
              Limits.CURVE_ROWS,
              Limits.NODE_UPDATES));
    }
    require(kept + working);
  }

  private void require(double bytes) {
    if (bytes > available) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "this needs %.1f GB of memory or more, and Java has %.1f GB; allow more, as in"
                  + " JAVA_OPTS=-Xmx%.0fg, or use fewer links, hops or iterations",
              bytes / (1 << 30),
              (double) available / (1 << 30),
              Math.ceil(2 * bytes / (1 << 30))));
    }
  }
}
