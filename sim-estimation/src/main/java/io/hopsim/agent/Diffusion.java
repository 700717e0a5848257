package io.hopsim.agent;

import java.util.OptionalInt;

/**
 * The diffusion family. One agent runs them all, and the firmware tables say who talks: silent
 * tables give non-cooperative LMS, one hop gives ATC, and planned relays give mATC.
 *
 * @param combineFirst whether the estimate is the adapted one, which makes ATC into CTA
 * @param adaptiveWeights whether to weigh by estimated variances, rather than by the table
 * @param alpha the balancing coefficient of the variance estimate
 * @param discount the weight of the newest sample in moving averages
 * @param maxAge the iterations for which an estimate stays in use; if empty, each is used once
 */
public record Diffusion(
    Relaying relaying,
    boolean combineFirst,
    boolean adaptiveWeights,
    double alpha,
    double discount,
    OptionalInt maxAge)
    implements Algorithm {
  /** How a node decides what to send. */
  public sealed interface Relaying {}

  /** It sends what its table says, as far as its budget goes. */
  public record ByTable() implements Relaying {}

  /** Algorithm 2: it sends its own estimate, then the least noisy ones that it can afford. */
  public record ByVariance(int maxHops) implements Relaying {}

  /**
   * CTA-game: it learns by regret matching whether its estimate is worth {@code price} per energy.
   */
  public record ByRegret(double price, double exploration) implements Relaying {}

  /** Returns whether messages carry an estimated variance. */
  public boolean estimatesVariance() {
    return adaptiveWeights || relaying instanceof ByVariance;
  }

  @Override
  public Agent start(Mote mote) {
    Inbox inbox = new Inbox(mote, maxAge);
    RelayPolicy policy = new RelayPolicy() {};
    if (relaying instanceof ByVariance byVariance) {
      policy = new VariancePolicy(mote, inbox, byVariance.maxHops());
    } else if (relaying instanceof ByRegret byRegret) {
      policy = new RegretPolicy(mote, inbox, byRegret, discount);
    }
    return new DiffusionAgent(mote, this, inbox, policy);
  }

  @Override
  public boolean isBatchable() {
    return relaying instanceof ByTable;
  }
}
