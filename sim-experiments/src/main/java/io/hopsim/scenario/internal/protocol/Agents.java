package io.hopsim.scenario.internal.protocol;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Batching;
import io.hopsim.agent.Departure;
import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Mote;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.choice.RuleChoice;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.scenario.internal.rules.Rule;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** A case's agents and their weights. They come before the radio, whose frames they size. */
public record Agents(Algorithm algorithm, Weighting weighting, Alpha source) {
  /** Reads the algorithm's and the rule's keys. */
  public static Agents of(NodeValues values, DataModel model, double alpha) {
    Settings settings = values.settings();
    AlgorithmChoice choice = settings.get(ProtocolKeys.ALGORITHM);
    RuleChoice rule = settings.get(ProtocolKeys.RULE);
    Diffusion.Refinements refinements =
        new Diffusion.Refinements(
            settings.get(ProtocolKeys.NORMALIZED),
            settings.get(ProtocolKeys.BITS),
            rule.adaptation() == RuleChoice.Adaptation.BY_DISTANCE,
            settings.get(ProtocolKeys.EPSILON),
            settings.get(ProtocolKeys.ESTIMATOR).estimators(settings));
    boolean byVariance = rule.adaptation() == RuleChoice.Adaptation.BY_VARIANCE;
    double discount = settings.get(Rule.DISCOUNT);
    OptionalInt maxAge =
        settings.find(ProtocolKeys.MAX_AGE).stream().mapToInt(age -> age).findAny();
    Diffusion base =
        new Diffusion(
            new Diffusion.ByTable(), false, byVariance, alpha, discount, maxAge, refinements);
    int maxHops = Collections.max(values.counts("max_hops", ProtocolKeys.MAX_HOPS));
    AgentOptions options = new AgentOptions(base, model, maxHops, noiseVariances(values, model));
    Algorithm algorithm = choice.agents(settings, options);
    if (choice.features().contains(AlgorithmChoice.Feature.BATCHES)
        && algorithm.departures().contains(Departure.OWN_ALGORITHM)) {
      algorithm = new Batched(algorithm);
    }
    Weighting weighting = new Weighting(rule.rule(settings), model, alpha);
    return new Agents(algorithm, weighting, settings.get(ProtocolKeys.ALPHA));
  }

  private static List<Double> noiseVariances(NodeValues values, DataModel model) {
    List<OptionalDouble> listed =
        values.site().column("noise_variance", noise -> noise > 0, "above 0");
    return IntStream.range(0, listed.size())
        .mapToObj(node -> listed.get(node).orElse(model.profiles().get(node).noiseVariance()))
        .toList();
  }

  /** Returns these agents for a network whose costs and budgets are known. */
  Agents fitted(Settings settings, Field field, Rounds rounds) {
    return settings.get(ProtocolKeys.ALGORITHM) instanceof BuiltInAlgorithm choice
        ? new Agents(choice.fitted(algorithm, settings, field, rounds), weighting, source)
        : this;
  }

  /** Returns the name of the rule, if it adapts. The weights of any tables then go unused. */
  public Optional<String> adaptiveRule() {
    if (algorithm.departures().contains(Departure.DISTANCE_WEIGHTS)) {
      return Optional.of(Rule.BY_DISTANCE.name());
    }
    return algorithm.departures().contains(Departure.VARIANCE_WEIGHTS)
        ? Optional.of(Rule.ADAPTIVE.name())
        : Optional.empty();
  }

  /** Returns these agents for firmware that relays sums. */
  public Agents summing(int marks) {
    if (!(algorithm instanceof Diffusion diffusion)
        || diffusion.refinements().weighsByDistance()
        || diffusion.maxAge().isPresent()) {
      throw new InputException(
          "a sum hides its single estimates, so aggregation runs neither with a class of your own,"
              + " nor with relay.max-age, nor with a rule that weighs by distance; leave that out");
    }
    return new Agents(diffusion.with(new Diffusion.BySums(marks)), weighting, source);
  }

  public Agents on(DataModel model) {
    double alpha = source.of(model);
    return new Agents(algorithm.withAlpha(alpha), weighting.on(model, alpha), source);
  }

  /** Forwards a choice's {@code Feature.BATCHES} to {@link Algorithm#batching}. */
  private record Batched(Algorithm inner) implements Algorithm {
    @Override
    public Agent start(Mote mote) {
      return inner.start(mote);
    }

    @Override
    public Batching batching() {
      return inner.batching().hasFramesByLane() ? Batching.BOTH : Batching.FIXED_FRAMES;
    }

    @Override
    public boolean isBatchable() {
      return true;
    }

    @Override
    public List<Integer> openingMessageBytes(int dimension) {
      return inner.openingMessageBytes(dimension);
    }

    @Override
    public int numberBits() {
      return inner.numberBits();
    }

    @Override
    public int longestMessageBytes(int dimension) {
      return inner.longestMessageBytes(dimension);
    }

    @Override
    public Set<Departure> departures() {
      return inner.departures();
    }

    @Override
    public int messageBytes(int dimension) {
      return inner.messageBytes(dimension);
    }

    @Override
    public Algorithm withAlpha(double alpha) {
      return new Batched(inner.withAlpha(alpha));
    }
  }
}
