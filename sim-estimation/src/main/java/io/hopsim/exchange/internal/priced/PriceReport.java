package io.hopsim.exchange.internal.priced;

import io.hopsim.agent.Payload;
import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a node tells its neighbours after each revision. Prices, precisions and bids go on the air
 * as logarithms in two bytes each.
 *
 * @param standing its price, and the sum of all its prices so far
 * @param precision 1 / gamma^2 of its own estimate
 * @param gathered the sum of that and the precisions of all that it receives
 * @param takesRelays whether it consults estimates from two hops away
 * @param partTime the origin that it sends only as often as its spare energy allows, or {@link
 *     #NONE}
 * @param origins those that it receives, each with whether more than one neighbour sends it
 * @param bids by neighbour, what relaying that one's estimate gains beyond its price
 */
public record PriceReport(
    Standing standing,
    double precision,
    double gathered,
    boolean takesRelays,
    int partTime,
    SortedMap<Integer, Boolean> origins,
    SortedMap<Integer, Double> bids)
    implements Payload {
  static final int NONE = -1;

  // With these, a report always fits one fragment.
  static final int MOST_ORIGINS = 24;
  static final int MOST_BIDS = 6;

  /**
   * The sum of prices, four more numbers, and a byte for the count of bids, the crowding and the
   * flag.
   */
  public static final int LEAST_BYTES = Integer.BYTES + 4 * Short.BYTES + 1;

  public static final int MOST_BYTES = LEAST_BYTES + Short.BYTES * (MOST_ORIGINS + 2 * MOST_BIDS);

  private static final int BITS_FOR_BIDS = 3;
  private static final int FLAG_OF_BYTE = 0x80;
  private static final int FLAG_OF_SHORT = 0x8000;

  /** Returns it without its lists, for a node whose own budget pays for no longer frame. */
  PriceReport bare() {
    return new PriceReport(
        standing, precision, gathered, takesRelays, partTime, new TreeMap<>(), new TreeMap<>());
  }

  @Override
  public int bytes() {
    return LEAST_BYTES + Short.BYTES * (origins.size() + 2 * bids.size());
  }

  @Override
  public void writeTo(ByteBuffer buffer) {
    buffer.putInt(standing.sum()).putShort((short) standing.price());
    buffer
        .putShort(Ticks.of(precision))
        .putShort(Ticks.of(gathered))
        .putShort((short) (partTime + 1));
    int counts = bids.size() + ((standing.crowding() - 1) << BITS_FOR_BIDS);
    buffer.put((byte) (counts + (takesRelays ? FLAG_OF_BYTE : 0)));
    bids.forEach((origin, bid) -> buffer.putShort((short) (origin + 1)).putShort(Ticks.of(bid)));
    origins.forEach(
        (origin, twice) -> buffer.putShort((short) (origin + 1 + (twice ? FLAG_OF_SHORT : 0))));
  }
}
