package io.hopsim.agent;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * The diffusion family, as a facade that joins an {@link Estimator} to an exchange. The firmware
 * tables say who talks: silent tables give non-cooperative LMS, one hop gives ATC, and planned
 * relays give mATC.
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
   * @param estimator what adapts in place of LMS
   */
  public record Refinements(
      boolean normalized,
      int bits,
      boolean weighsByDistance,
      double epsilon,
      Optional<Estimator.Factory> estimator) {
    /** The paper's own. */
    public static final Refinements NONE = new Refinements(false, Double.SIZE, false);

    /** Describes refinements of LMS, with the least epsilon. */
    public Refinements(boolean normalized, int bits, boolean weighsByDistance) {
      this(normalized, bits, weighsByDistance, Lms.LEAST_EPSILON, Optional.empty());
    }

    private Refinements with(Estimator.Factory other) {
      return new Refinements(false, bits, weighsByDistance, epsilon, Optional.of(other));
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

  /** Returns this with another estimator in place of LMS. */
  public Diffusion with(Estimator.Factory estimator) {
    Refinements replaced = refinements.with(estimator);
    return new Diffusion(
        relaying, combineFirst, adaptiveWeights, alpha, discount, maxAge, replaced);
  }

  /** How a node decides what to send. */
  public sealed interface Relaying {}

  /** It sends what its table says, as far as its budget goes. */
  public record ByTable() implements Relaying {}

  /** Algorithm 2: it sends its own estimate, then the least noisy ones that it can afford. */
  public record ByVariance(int maxHops) implements Relaying {}

  /**
   * It sends what is worth a price on energy, by which the nodes keep a budget for the network.
   *
   * @param share that budget for an iteration, over the number of nodes
   * @param every the iterations between two revisions of what it sends
   */
  public record ByPrice(double share, int every) implements Relaying {}

  /** CTA-game: regret matching decides whether its estimate is worth {@code price} per energy. */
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

  /** It relays sums along its firmware's trees. A frame can answer this many neighbours. */
  public record BySums(int marks) implements Relaying {}

  /** Returns whether messages carry an estimated variance. */
  public boolean estimatesVariance() {
    return adaptiveWeights || relaying instanceof ByVariance || relaying instanceof ByPrice;
  }

  @Override
  public Agent start(Mote mote) {
    return DiffusionParts.of(this, mote.dimension()).start(mote);
  }

  @Override
  public Batching batching() {
    if (refinements.estimator().filter(factory -> !factory.batches()).isPresent()) {
      return Batching.NONE;
    }
    return DiffusionParts.of(this, 1).batching();
  }

  @Override
  public boolean isBatchable() {
    return batching().hasFixedFrames();
  }

  @Override
  public int messageBytes(int dimension) {
    return Message.bytes(DiffusionParts.of(this, dimension).payloadBytes());
  }

  @Override
  public List<Integer> openingMessageBytes(int dimension) {
    return DiffusionParts.openingMessageBytes(relaying);
  }

  @Override
  public int numberBits() {
    return refinements.bits();
  }

  @Override
  public Set<Departure> departures() {
    Set<Departure> departures = EnumSet.allOf(Departure.class);
    departures.removeIf(departure -> !departsBy(departure));
    return departures;
  }

  private boolean departsBy(Departure departure) {
    return switch (departure) {
      case OWN_ESTIMATOR -> refinements.estimator().isPresent();
      case NORMALIZED -> refinements.normalized();
      case COMBINES_FIRST -> combineFirst;
      case VARIANCE_WEIGHTS -> adaptiveWeights;
      case DISTANCE_WEIGHTS -> refinements.weighsByDistance();
      case CHOSEN_RELAYS -> relaying instanceof ByVariance || relaying instanceof ByPrice;
      case MAX_AGE -> maxAge.isPresent();
      default -> DiffusionParts.of(this, 1).departure() == departure;
    };
  }

  @Override
  public Diffusion withAlpha(double other) {
    return new Diffusion(
        relaying, combineFirst, adaptiveWeights, other, discount, maxAge, refinements);
  }

  @Override
  public boolean tracksLanes() {
    return batching().hasFramesByLane();
  }
}
