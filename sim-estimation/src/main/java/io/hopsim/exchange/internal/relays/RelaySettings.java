package io.hopsim.exchange.internal.relays;

import io.hopsim.exchange.internal.common.WireFormat;
import java.util.OptionalInt;

/**
 * How a node relays and combines.
 *
 * @param entries how many entries of its estimate it sends in a round
 * @param discount the weight of the newest distance in its moving average
 * @param maxAge the rounds for which an estimate stays in use; if empty, each is used once
 */
public record RelaySettings(
    WireFormat wire,
    int entries,
    RelayPolicy.Factory policy,
    Weights weights,
    double discount,
    OptionalInt maxAge) {
  /** Where a node's weights come from. */
  public enum Weights {
    TABLE,
    VARIANCE,
    DISTANCE
  }
}
