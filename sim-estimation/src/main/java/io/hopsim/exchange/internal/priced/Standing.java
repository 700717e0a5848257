package io.hopsim.exchange.internal.priced;

/**
 * A node's price since some round, in ticks of its logarithm.
 *
 * @param sum of its prices over all rounds before that one. It wraps round, which leaves the
 *     difference between two nodes' sums as it is.
 * @param round which the message's header gives
 */
public record Standing(int price, int sum, int round) {
  int sumAt(int later) {
    return sum + price * (later - round);
  }
}
