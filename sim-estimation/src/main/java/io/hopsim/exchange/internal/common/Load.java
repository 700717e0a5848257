package io.hopsim.exchange.internal.common;

/**
 * The frames that a link carries in a round.
 *
 * @param own those that hold the sender's own estimate alone
 */
public record Load(Cargo cargo, int own, int relayed) {
  /** What matters most among them. */
  public enum Cargo {
    NOTHING,
    ESTIMATES,
    SUM,
    TOTAL
  }
}
