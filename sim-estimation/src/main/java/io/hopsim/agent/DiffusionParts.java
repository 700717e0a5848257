package io.hopsim.agent;

import io.hopsim.agent.internal.Endpoint;
import io.hopsim.agent.internal.RoundAgent;
import io.hopsim.agent.internal.Switchboard;
import io.hopsim.agent.internal.VarianceEstimator;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.exchange.internal.priced.PriceReport;
import io.hopsim.exchange.internal.priced.PricedPolicy;
import io.hopsim.exchange.internal.relays.ChancePolicy;
import io.hopsim.exchange.internal.relays.EventPolicy;
import io.hopsim.exchange.internal.relays.RegretPolicy;
import io.hopsim.exchange.internal.relays.RelayEndpoint;
import io.hopsim.exchange.internal.relays.RelayPolicy;
import io.hopsim.exchange.internal.relays.RelaySettings;
import io.hopsim.exchange.internal.relays.VariancePolicy;
import io.hopsim.exchange.internal.repair.RepairEndpoint;
import io.hopsim.exchange.internal.twoway.TaggedSum;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that follows from a {@link Diffusion}'s way of relaying, worked out in one place.
 *
 * @param payloadBytes the size of its longest payload
 */
record DiffusionParts(
    Diffusion settings,
    Function<Mote, Endpoint> endpoint,
    int payloadBytes,
    Batching batching,
    @Nullable Departure departure) {
  private static final RelayPolicy.Factory BY_TABLE = (mote, inbox) -> new RelayPolicy() {};

  static DiffusionParts of(Diffusion settings, int dimension) {
    Diffusion.Relaying relaying = settings.relaying();
    WireFormat wire = new WireFormat(settings.numberBits(), dimension);
    if (relaying instanceof Diffusion.BySums sums) {
      int bytes = TaggedSum.bytes(wire, sums.marks());
      return new DiffusionParts(
          settings, mote -> Exchanges.sums(mote, wire), bytes, Batching.BOTH, null);
    }
    RelayPolicy.Factory policy = BY_TABLE;
    int entries = dimension;
    OptionalInt maxAge = settings.maxAge();
    Batching batching = Batching.FRAMES_BY_LANE;
    Departure departure = Departure.CHOSEN_ROUNDS;
    if (relaying instanceof Diffusion.ByVariance variance) {
      policy = (mote, inbox) -> new VariancePolicy(mote, inbox, variance.maxHops());
      departure = null;
    } else if (relaying instanceof Diffusion.ByPrice price) {
      policy = (mote, inbox) -> new PricedPolicy(mote, inbox, price.share(), price.every());
      batching = Batching.NONE;
    } else if (relaying instanceof Diffusion.ByRegret game) {
      policy =
          (mote, inbox) ->
              new RegretPolicy(mote, inbox, game.price(), game.exploration(), settings.discount());
    } else if (relaying instanceof Diffusion.ByChance chance) {
      policy = (mote, inbox) -> new ChancePolicy(mote, inbox, chance.probability());
    } else if (relaying instanceof Diffusion.ByEvent event) {
      policy =
          (mote, inbox) ->
              new EventPolicy(
                  mote, inbox, event.threshold().applyAsDouble(mote.node(), mote.stepSize()));
      maxAge = OptionalInt.of(maxAge.orElse(Integer.MAX_VALUE));
    } else if (relaying instanceof Diffusion.ByRotation rotation) {
      entries = Math.min(dimension, rotation.entries());
      batching = Batching.BOTH;
      departure = Departure.PARTIAL_ESTIMATES;
    } else {
      batching = Batching.BOTH;
      departure = null;
    }
    RelaySettings relays =
        new RelaySettings(wire, entries, policy, weights(settings), settings.discount(), maxAge);
    int bytes = wire.entryBytes(entries) + (settings.estimatesVariance() ? wire.weightBytes() : 0);
    return new DiffusionParts(
        settings, mote -> new RelayEndpoint(mote, relays), bytes, batching, departure);
  }

  /** A report has a slot before the estimates, though most rounds leave it empty. */
  static List<Integer> openingMessageBytes(Diffusion.Relaying relaying) {
    return relaying instanceof Diffusion.ByPrice
        ? List.of(Message.bytes(PriceReport.MOST_BYTES))
        : List.of();
  }

  private static RelaySettings.Weights weights(Diffusion settings) {
    if (settings.refinements().weighsByDistance()) {
      return RelaySettings.Weights.DISTANCE;
    }
    return settings.adaptiveWeights()
        ? RelaySettings.Weights.VARIANCE
        : RelaySettings.Weights.TABLE;
  }

  Agent start(Mote mote) {
    VarianceEstimator variance =
        settings.estimatesVariance()
            ? new VarianceEstimator(mote, settings.alpha(), settings.discount())
            : null;
    Switchboard board =
        mote instanceof Switchboard.Host host ? host.switchboard().orElse(null) : null;
    if (board == null) {
      return new RoundAgent(
          mote, estimator(mote), variance, settings.combineFirst(), endpoint.apply(mote));
    }
    WireFormat wire = new WireFormat(settings.numberBits(), mote.dimension());
    return new RoundAgent(
        mote,
        followingSteps(mote),
        variance,
        settings.combineFirst(),
        new RepairEndpoint(mote, board, wire, endpoint));
  }

  /**
   * A stand-in may have step sizes of its own. LMS has no memory, so it can start again with them.
   */
  private Estimator followingSteps(Mote mote) {
    if (settings.refinements().estimator().isPresent()) {
      return estimator(mote);
    }
    Map<Double, Estimator> byStep = new HashMap<>();
    return (estimate, sample) ->
        byStep.computeIfAbsent(mote.stepSize(), step -> estimator(mote)).adapt(estimate, sample);
  }

  private Estimator estimator(Mote mote) {
    Diffusion.Refinements refinements = settings.refinements();
    if (refinements.estimator().isPresent()) {
      return refinements.estimator().get().start(mote);
    }
    return new Lms(mote, refinements.normalized(), refinements.epsilon())::adaptInPlace;
  }
}
