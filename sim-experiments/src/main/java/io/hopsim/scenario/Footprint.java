package io.hopsim.scenario;

import io.hopsim.core.InputException;
import java.util.Locale;

/** The memory that a study will need, so that one which cannot fit is refused before it starts. */
final class Footprint {
  /** Measured bytes for one item: those kept for every case, and more while a case is at work. */
  enum Item {
    LINK(60, 240),
    TABLE_ROW(100, 200),
    ITERATION(64, 140);

    private final int kept;
    private final int working;

    Item(int kept, int working) {
      this.kept = kept;
      this.working = working;
    }

    int bytes() {
      return kept + working;
    }
  }

  private final long available;
  private double kept;
  private double working;

  Footprint(long available) {
    this.available = available;
  }

  /** Refuses a network that is too large by its links alone. */
  void requireRoomFor(long links) {
    require((double) links * Item.LINK.bytes());
  }

  void add(long links, long tableRows, long iterations) {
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
