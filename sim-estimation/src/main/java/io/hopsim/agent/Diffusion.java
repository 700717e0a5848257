package io.hopsim.agent;

import io.hopsim.agent.internal.AggregatingAgent;
import io.hopsim.agent.internal.DiffusionAgent;
import io.hopsim.agent.internal.WireFormat;
import java.util.OptionalInt;
import java.util.function.ToDoubleBiFunction;

/**
 * The diffusion family. One agent runs them all, and the firmware tables say who talks: silent
 * tables give non-cooperative LMS, one hop gives ATC, and planned relays give mATC.
 *
 * @param combineFirst whether the estimate is the adapted one, which makes ATC into CTA
 * @param adaptiveWeights whether to weigh by estimated variances, rather than by the table
 * @param alpha the balancing coefficient of the variance estimate
 * @param discount the weight of the newest sample in moving averages
 * @param maxAge the rounds for which an estimate stays in use; if empty, each is used once
 */
public record Diffusion(
    Relaying relaying,
    boolean combineFirst,
    boolean adaptiveWeights,
    double alpha,
    double discount,
    OptionalInt maxAge,
    Refinements refinements)
    implements Algorithm {
  /**
   * Departures from the paper's arithmetic.
   *
   * @param normalized whether the step is divided by the regressor's squared norm
   * @param bits the size of a number on the air: 64, 32 or 16
   * @param weighsByDistance whether weights follow each source's distance from the node's own
   *     estimate
   * @param epsilon what NLMS adds to the squared norm before it divides by it
   */
  public record Refinements(
      boolean normalized, int bits, boolean weighsByDistance, double epsilon) {
    /** The paper's own. */
    public static final Refinements NONE = new Refinements(false, Double.SIZE, false);

    /** Describes refinements with the least epsilon. */
    public Refinements(boolean normalized, int bits, boolean weighsByDistance) {
      this(normalized, bits, weighsByDistance, Lms.LEAST_EPSILON);
    }
  }

  /** Describes diffusion with the paper's arithmetic. */
  public Diffusion(
      Relaying relaying,
      boolean combineFirst,
      boolean adaptiveWeights,
      double alpha,
      double discount,
      OptionalInt maxAge) {
    this(relaying, combineFirst, adaptiveWeights, alpha, discount, maxAge, Refinements.NONE);
  }

  /** Returns this with another way of relaying. */
  public Diffusion with(Relaying other) {
    return new Diffusion(
        other, combineFirst, adaptiveWeights, alpha, discount, maxAge, refinements);
  }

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

  /**
   * It sends when its estimate has moved far enough, and receivers keep the last one that they
   * heard.
   *
   * @param threshold the squared distance, given a node and its step size
   */
  public record ByEvent(ToDoubleBiFunction<Integer, Double> threshold) implements Relaying {}

  /** It sends with this probability. */
  public record ByChance(double probability) implements Relaying {}

  /** It sends this many entries of its estimate, in rotation. Receivers fill in their own. */
  public record ByRotation(int entries) implements Relaying {}

  /**
   * It relays sums along the trees of its firmware, with room in a frame to answer this many
   * neighbours.
   */
  public record BySums(int marks) implements Relaying {}

  /** Returns whether messages carry an estimated variance. */
  public boolean estimatesVariance() {
    return adaptiveWeights || relaying instanceof ByVariance;
  }

  @Override
  public Agent start(Mote mote) {
    return relaying instanceof BySums
        ? AggregatingAgent.start(mote, this)
        : new DiffusionAgent(mote, this);
  }

  @Override
  public boolean isBatchable() {
    return relaying instanceof ByTable
        || relaying instanceof ByRotation
        || relaying instanceof BySums;
  }

  @Override
  public int messageBytes(int dimension) {
    return Message.bytes(new WireFormat(this, dimension).largestPayload());
  }

  @Override
  public Diffusion withAlpha(double other) {
    return new Diffusion(
        relaying, combineFirst, adaptiveWeights, other, discount, maxAge, refinements);
  }

  /** Beyond two hops, which copy comes first decides whether Algorithm 2 relays it. */
  @Override
  public boolean tracksLanes() {
    return maxAge.isEmpty()
        && !(relaying instanceof BySums)
        && !(relaying instanceof ByVariance byVariance && byVariance.maxHops() > 2);
  }
}
