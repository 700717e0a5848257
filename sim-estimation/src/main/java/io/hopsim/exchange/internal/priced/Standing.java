package io.hopsim.exchange.internal.priced;

/**
 * A node's price since some round, in ticks of its logarithm.
 *
 * @param sum of its prices over all rounds before that one. It wraps round, which leaves the
 *     difference between two nodes' sums as it is.
 * @param round which the message's header gives
 * @param crowding from 1 to 16, by whose square its links carry less where it has many
 */
public record Standing(int price, int sum, int round, int crowding) {
  /** Returns the same standing, as of a later round. */
  Standing at(int later) {
    return new Standing(price, sumAt(later), later, crowding);
  }

  int sumAt(int later) {
    return sum + price * (later - round);
  }
}
