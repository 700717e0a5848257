package io.hopsim.scenario.internal.protocol;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Estimator;
import io.hopsim.agent.Mote;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.AlgorithmChoice.Feature;
import io.hopsim.choice.EstimatorChoice;
import io.hopsim.choice.RuleChoice;
import io.hopsim.firmware.CombinationRule;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.scenario.internal.algorithms.Algorithms;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.rules.Rule;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Menu;
import io.hopsim.settings.internal.text.ValueText;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The keys that say what the nodes run, and within which budgets. */
public final class ProtocolKeys {
  /** Algorithms with tables of their own take back only their own files, so they do not count. */
  private static final Scope LOADS =
      new Scope(
          "firmware.file is set", s -> s.has(ProtocolKeys.FIRMWARE) && has(s, Feature.FIRMWARE));

  public static final Scope PLANNED = new Scope("the planner runs", ProtocolKeys::plans);
  private static final Scope TALKS = needs(Feature.COOPERATES);
  private static final Scope BUILT_IN =
      new Scope("the algorithm is built on LMS diffusion", s -> has(s, Feature.REFINABLE));
  private static final Scope ASYNC =
      new Scope("relay.mode is async", s -> s.get(ProtocolKeys.MODE) == RelayMode.ASYNC);

  public static final Key<AlgorithmChoice> ALGORITHM =
      Key.of(
          "algorithm",
          Menu.<AlgorithmChoice, Agent>orClass(
              Algorithms.ALL,
              AlgorithmChoice.class,
              Agent.class,
              List.of(Mote.class),
              Algorithms::ofClass),
          Algorithms.ALL.get(0).name(),
          "What the nodes run.");
  public static final Key<RuleChoice> RULE =
      Key.of(
              "weights.rule",
              Menu.<RuleChoice, CombinationRule>orClass(
                  Rule.ALL, RuleChoice.class, CombinationRule.class, List.of(), Rule::ofClass),
              "balancing",
              "The combination rule. For "
                  + names(AlgorithmChoice::prefersAdaptiveWeights)
                  + " the default is "
                  + Rule.ADAPTIVE.name()
                  + ".")
          .when(TALKS)
          .impliedBy(
              s ->
                  Optional.of(Rule.ADAPTIVE.name())
                      .filter(any -> s.get(ALGORITHM).prefersAdaptiveWeights()));
  public static final Key<Alpha> ALPHA =
      Key.of(
          "weights.alpha",
          Alpha.SYNTAX,
          "optimal",
          "The balancing coefficient: 0 favours speed and 1 accuracy. `optimal` uses the true"
              + " statistics, and `estimated` 50 M samples from each node.");
  public static final Key<RelayMode> MODE =
      Key.of(
              "relay.mode",
              Values.constant(RelayMode.class),
              "sync",
              "Whether relays forward at once, or in their next iteration.")
          .when(needs(Feature.ASYNC));
  public static final Key<Optional<Integer>> MAX_HOPS =
      Key.of(
              "relay.max-hops",
              Values.orWord("unlimited", Values.count(1, Integer.MAX_VALUE)),
              "2",
              "How far an estimate may travel.")
          .when(PLANNED.or(needs(Feature.RELAYS)));
  public static final Key<Optional<Integer>> MAX_CONSULTED =
      Key.of(
              "relay.max-consulted",
              Values.orWord("unlimited", Values.count(0, Integer.MAX_VALUE)),
              "unlimited",
              "How many other nodes each node may consult.")
          .when(PLANNED);
  public static final Key<Integer> MAX_AGE =
      Key.of(
              "relay.max-age",
              Values.count(0, Integer.MAX_VALUE),
              "",
              "The freshest estimate is used while it is at most this many rounds old. Each"
                  + " relay adds one. Without it, an iteration uses only what arrives in it.")
          .when(ASYNC);
  public static final Key<Long> OFFSET =
      Key.of("clock.offset", Values.DURATION, "0", "Each node's clock starts up to this much late.")
          .when(ASYNC);
  public static final Key<Double> DRIFT =
      Key.of(
              "clock.drift",
              Values.between(0, 500_000, "ppm"),
              "0",
              "Each node's clock runs up to this much fast or slow.")
          .when(
              ASYNC.or(
                  new Scope(
                      "radio.mac is tsch, or radio.guard is set",
                      s -> s.get(RadioKeys.MAC).allowsForDrift(s))));
  public static final Key<String> FIRMWARE =
      Key.of(
              "firmware.file",
              Values.FILE,
              "",
              "Tables to load, in place of planning. An algorithm with tables of its own, such as"
                  + " atc, loads only a file that it wrote.")
          .when(
              new Scope(
                  "the algorithm has tables",
                  s -> has(s, Feature.FIRMWARE) || has(s, Feature.THEORY)));
  public static final Key<Optional<Double>> NETWORK_BUDGET =
      Key.of(
              "budget.network",
              Values.orWord("unlimited", Values.ENERGY),
              "unlimited",
              "What all broadcasts of one iteration may cost.")
          .when(PLANNED.or(LOADS).or(needs(Feature.SHARED_BUDGET)));
  public static final Key<Allowance> NODE_BUDGET =
      Key.of(
              "budget.node",
              Allowance.ANY,
              "unlimited",
              "What each node's broadcasts of one iteration may cost. `planned` is what the planner"
                  + " would spend there; `harvest` follows the battery.")
          .when(needs(Feature.BUDGETS));
  public static final Key<Integer> HORIZON =
      Key.of(
              "battery.horizon",
              Values.count(1, Integer.MAX_VALUE),
              "20",
              "A node's budget is its charge over this many iterations.")
          .when(
              new Scope(
                  "budget.node is harvest",
                  s -> s.get(NODE_BUDGET).basis() == Allowance.Basis.HARVEST));

  public static final Key<Integer> EVERY =
      Key.of(
              "relay.every",
              Values.count(1, Rounds.LONGEST),
              "1",
              "The iterations between rounds. Budgets stay means over iterations, so a round may"
                  + " spend this many times as much.")
          .when(TALKS);
  public static final Key<Rounds.Report> REPORT =
      Key.of(
              "lms.report",
              Values.constant(Rounds.Report.class),
              "latest",
              "Between rounds, whether a node reports what it has adapted, or its last"
                  + " combination.")
          .when(TALKS);
  public static final Key<Optional<Integer>> HOLD =
      Key.of(
              "relay.hold",
              Values.orWord("unlimited", Values.count(0, Integer.MAX_VALUE - 1)),
              "0",
              "With sync sums and `lms.report=combined`, the rounds for which a node that misses"
                  + " the total goes on reporting the last one.")
          .when(
              new Scope(
                  "the algorithm can relay sums, and relay.mode is sync",
                  s -> has(s, Feature.FIRMWARE) && s.get(MODE) == RelayMode.SYNC));
  public static final Key<Boolean> REPAIR =
      Key.of(
              "relay.repair",
              Values.BOOLEAN,
              "false",
              "Whether the network changes to planned stand-ins when a node that it relies on falls"
                  + " silent, and back when that returns.")
          .when(needs(Feature.FIRMWARE));
  public static final Key<EstimatorChoice> ESTIMATOR =
      Key.of(
              "estimator",
              Menu.<EstimatorChoice, Estimator>orClass(
                  List.of(EstimatorOption.LMS),
                  EstimatorChoice.class,
                  Estimator.class,
                  List.of(Mote.class),
                  EstimatorOption::ofClass),
              EstimatorOption.LMS.name(),
              "What each node does with its own samples.")
          .when(BUILT_IN);
  public static final Key<Boolean> NORMALIZED =
      Key.of(
              "lms.normalized",
              Values.BOOLEAN,
              "false",
              "Whether the step is divided by the regressor's squared norm (NLMS).")
          .when(
              new Scope(
                  "the estimator is lms",
                  BUILT_IN.holds().and(s -> s.get(ESTIMATOR).equals(EstimatorOption.LMS))));

  public static final Key<Double> EPSILON =
      Key.of(
              "lms.epsilon",
              Values.POSITIVE,
              "1e-9",
              "What NLMS adds to the squared norm, so that a tiny regressor cannot make a huge"
                  + " step.")
          .when(new Scope("lms.normalized is true", s -> s.get(NORMALIZED)));
  public static final Key<Integer> BITS =
      Key.of(
              "radio.estimate-bits",
              new Syntax<>(
                  "`64`, `32`, `16`",
                  Values.choice("64", "32", "16").parser().andThen(Integer::valueOf)),
              "64",
              "The size of an IEEE 754 number on the air.")
          .when(
              new Scope(
                  "the algorithm is built on LMS diffusion, and cooperates",
                  TALKS.holds().and(BUILT_IN.holds())));

  public static final List<Key<?>> ALL =
      List.of(
          ALGORITHM,
          RULE,
          ALPHA,
          MODE,
          MAX_HOPS,
          MAX_CONSULTED,
          MAX_AGE,
          OFFSET,
          DRIFT,
          FIRMWARE,
          NETWORK_BUDGET,
          NODE_BUDGET,
          HORIZON,
          EVERY,
          REPORT,
          HOLD,
          REPAIR,
          ESTIMATOR,
          NORMALIZED,
          EPSILON,
          BITS);

  private ProtocolKeys() {}

  private static boolean has(Settings settings, Feature feature) {
    return settings.get(ALGORITHM).features().contains(feature);
  }

  private static boolean plans(Settings settings) {
    return !LOADS.holds().test(settings)
        && (has(settings, Feature.PLANNED)
            || settings.get(NODE_BUDGET).basis() == Allowance.Basis.PLANNED);
  }

  /** Returns the condition that the algorithm has a feature, in words that list those that do. */
  static Scope needs(Feature feature) {
    Predicate<AlgorithmChoice> able = algorithm -> algorithm.features().contains(feature);
    boolean most = 2 * Algorithms.ALL.stream().filter(able).count() > Algorithms.ALL.size() + 2;
    return new Scope(
        "algorithm is "
            + (most ? "not " + names(able.negate()) : names(able) + ", or such a class"),
        settings -> has(settings, feature));
  }

  private static String names(Predicate<AlgorithmChoice> which) {
    return ValueText.either(Algorithms.ALL.stream().filter(which).map(Choice::name).toList());
  }
}
