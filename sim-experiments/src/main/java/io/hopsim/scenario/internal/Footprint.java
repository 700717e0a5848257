package io.hopsim.scenario.internal;

import io.hopsim.core.InputException;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.topology.Topology;
import java.util.Locale;

/** The memory and work that a study needs, so that one too large is refused before it starts. */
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

  private static final double GIGABYTE = 1 << 30;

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

  void add(Topology topology, double tableRows, RunSettings run) {
    double links = topology.links().size();
    double iterations = run.iterations();
    rows += iterations;
    updates += topology.size() * iterations * run.trials();
    kept +=
        links * Item.LINK.kept + tableRows * Item.TABLE_ROW.kept + iterations * Item.ITERATION.kept;
    double atWork =
        links * Item.LINK.working
            + tableRows * Item.TABLE_ROW.working
            + iterations * Item.ITERATION.working;
    working = Math.max(working, atWork);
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
              bytes / GIGABYTE,
              available / GIGABYTE,
              Math.ceil(2 * bytes / GIGABYTE)));
    }
  }
}
