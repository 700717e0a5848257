package io.hopsim.scenario;

import static io.hopsim.scenario.Key.Scope.ALWAYS;
import static io.hopsim.scenario.Values.anyOf;
import static io.hopsim.scenario.Values.between;
import static io.hopsim.scenario.Values.choice;
import static io.hopsim.scenario.Values.choiceOrClass;
import static io.hopsim.scenario.Values.count;
import static io.hopsim.scenario.Values.orWord;

import io.hopsim.agent.Agent;
import io.hopsim.firmware.CombinationRule;
import io.hopsim.radio.Channel;
import io.hopsim.radio.EnergyModel;
import io.hopsim.radio.Mac;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every plain scenario key, in the order of the reference. */
final class Keys {
  private static final int ANY = Integer.MAX_VALUE;
  private static final List<Key<?>> DECLARED = new ArrayList<>();

  static final Key<String> NODES =
      key(
          "network.nodes",
          Values.FILE,
          "",
          "A node table, or a graph, MAT, Cooja or ns-2 file.",
          ALWAYS);
  static final Key<String> LINKS =
      key(
          "network.links",
          Values.FILE,
          "",
          "A link table, a matrix, or a graph, MAT, k7 or TOSSIM file.",
          ALWAYS);
  static final Key<Boolean> DIRECTED =
      key(
          "network.directed",
          Values.BOOLEAN,
          "false",
          "Whether listed links are one-way. Graph files and traces say so themselves.",
          Scopes.LISTED);
  static final Key<Double> RANGE =
      key(
          "network.range",
          Values.withUnit(Values.POSITIVE, "m"),
          "",
          "Links all nodes within this distance.",
          ALWAYS);
  static final Key<String> GENERATOR =
      key(
          "network.generator",
          choice("random", "grid", "line", "tree"),
          "",
          "Generates the network. A random one is connected.",
          ALWAYS);
  static final Key<Integer> SIZE =
      key("network.size", count(1, Limits.NODES), "20", "The number of nodes.", Scopes.GENERATED);
  static final Key<Long> NETWORK_SEED =
      key(
          "network.seed",
          Values.seed(),
          "1",
          "Draws the layout, the node profiles and the shadowing.",
          ALWAYS);

  static final Key<Integer> DIMENSION =
      key(
          "model.dimension",
          count(1, Limits.DIMENSION),
          "",
          "The length M of the parameter: what the other input implies, else 2.",
          ALWAYS);
  static final Key<List<Double>> PARAMETER =
      key(
          "model.parameter",
          Values.VECTOR,
          "",
          "The true vector: each entry 1/sqrt(M), or the least-squares fit to recorded data.",
          ALWAYS);
  static final Key<Spread> NOISE =
      key(
          "model.noise-variance",
          Values.SPREAD,
          "log-uniform(0.0001, 0.01)",
          "For nodes whose table gives none.",
          Scopes.GAUSSIAN);
  static final Key<Spread> REGRESSORS =
      key(
          "model.regressor-variance",
          Values.SPREAD,
          "uniform(0.4, 1.6)",
          "For nodes whose table gives none; one draw serves all components.",
          Scopes.WHITE);
  static final Key<Double> CORRELATION =
      key(
          "model.regressor-correlation",
          Values.number("a number between -1 and 1", value -> Math.abs(value) < 1),
          "0",
          "Components i and j correlate by this to the power of their distance.",
          Scopes.WHITE);
  static final Key<List<List<Double>>> COVARIANCE =
      key(
          "model.regressor-covariance",
          Values.MATRIX,
          "",
          "A full covariance matrix, for the entries that the table does not give.",
          Scopes.GAUSSIAN);
  static final Key<String> DATA =
      key(
          "data.file",
          Values.FILE,
          "",
          "Recorded samples, in place of the Gaussian model.",
          ALWAYS);

  static final Key<String> ALGORITHM =
      key(
          "algorithm",
          choiceOrClass(
              Agent.class,
              "matc",
              "adaptive-matc",
              "atc",
              "cta",
              "catc",
              "cta-game",
              "noncooperative",
              "centralized"),
          "matc",
          "What the nodes run.",
          ALWAYS);
  static final Key<Double> STEP_SIZE =
      key("lms.step-size", Values.POSITIVE, "0.08", "For nodes whose table gives none.", ALWAYS);
  static final Key<Double> DISCOUNT =
      key(
          "lms.discount",
          Values.number("a number above 0, up to 1", value -> value > 0 && value <= 1),
          "0.05",
          "The weight of the newest sample in moving averages.",
          Scopes.AVERAGING);
  static final Key<String> RULE =
      key(
          "weights.rule",
          choiceOrClass(
              CombinationRule.class,
              "balancing",
              "adaptive-balancing",
              "relative-variance",
              "uniform",
              "metropolis"),
          "balancing",
          "The combination rule. For adaptive-matc and catc the default is adaptive-balancing.",
          Scopes.COOPERATIVE);
  static final Key<Optional<Double>> ALPHA =
      key(
          "weights.alpha",
          orWord("optimal", Values.SHARE),
          "optimal",
          "The balancing coefficient: 0 favours speed and 1 accuracy.",
          ALWAYS);
  static final Key<Double> PRICE =
      key(
          "game.price",
          Values.NOT_NEGATIVE,
          "0.1",
          "The utility that a node gives up for each unit of energy.",
          Scopes.GAME);
  static final Key<Double> EXPLORATION =
      key("game.exploration", Values.SHARE, "0.1", "How often a node acts at random.", Scopes.GAME);

  static final Key<String> MODE =
      key(
          "relay.mode",
          choice("sync", "async"),
          "sync",
          "Whether relays forward at once, or in their next iteration.",
          Scopes.DISTRIBUTED);
  static final Key<Optional<Integer>> MAX_HOPS =
      key(
          "relay.max-hops",
          orWord("unlimited", count(1, ANY)),
          "2",
          "How far an estimate may travel.",
          Scopes.RELAYED);
  static final Key<Optional<Integer>> MAX_CONSULTED =
      key(
          "relay.max-consulted",
          orWord("unlimited", count(0, ANY)),
          "unlimited",
          "How many other nodes each node may consult.",
          Scopes.PLANNED);
  static final Key<Integer> MAX_AGE =
      key(
          "relay.max-age",
          count(0, ANY),
          "",
          "The freshest estimate is used while it is at most this many iterations old. Each relay"
              + " adds one. Without it, an iteration uses only what arrives in it.",
          Scopes.ASYNC);
  static final Key<Long> OFFSET =
      key(
          "clock.offset",
          Values.DURATION,
          "0",
          "Each node's clock starts up to this much late.",
          Scopes.ASYNC);
  static final Key<Double> DRIFT =
      key(
          "clock.drift",
          between(0, 500_000, "ppm"),
          "0",
          "Each node's clock runs up to this much fast or slow.",
          Scopes.ASYNC);

  static final Key<String> ENERGY =
      key(
          "energy.cost",
          choiceOrClass(EnergyModel.class, "unit", "distance-squared", "first-order", "cc2420"),
          "unit",
          "The energy model, which sets the unit of budgets and batteries.",
          ALWAYS);
  static final Key<Optional<Double>> NETWORK_BUDGET =
      key(
          "budget.network",
          orWord("unlimited", Values.ENERGY),
          "unlimited",
          "What all broadcasts of one iteration may cost.",
          Scopes.NETWORK_BUDGET);
  static final Key<Allowance> NODE_BUDGET =
      key(
          "budget.node",
          Allowance.ANY,
          "unlimited",
          "What each node's broadcasts of one iteration may cost. `planned` is what the planner"
              + " would spend there; `harvest` follows the battery.",
          Scopes.BUDGETED);
  static final Key<Optional<Double>> CAPACITY =
      key(
          "battery.capacity",
          orWord("unlimited", Values.ENERGY),
          "unlimited",
          "For nodes whose table gives none. Two AA cells hold 18720 J.",
          ALWAYS);
  static final Key<Double> INITIAL =
      key(
          "battery.initial",
          Values.SHARE,
          "1",
          "The share of its capacity that a battery starts with.",
          ALWAYS);
  static final Key<Double> HARVEST =
      key(
          "battery.harvest",
          Values.POWER,
          "0",
          "The energy gathered per second, for nodes whose table gives none.",
          ALWAYS);
  static final Key<Double> REVIVAL =
      key(
          "battery.revival",
          Values.number("a number from 0.001 to 1", value -> value >= 0.001 && value <= 1),
          "0.1",
          "The share of its capacity at which a flat node starts again.",
          ALWAYS);
  static final Key<Integer> HORIZON =
      key(
          "battery.horizon",
          count(1, ANY),
          "20",
          "A node's budget is its charge over this many iterations.",
          Scopes.HARVESTING);

  static final Key<String> FIRMWARE =
      key("firmware.file", Values.FILE, "", "Tables to load, in place of planning.", Scopes.TABLED);
  static final Key<String> METHOD =
      key(
          "planner.method",
          choice("milp", "lp-rounding", "msd"),
          "milp",
          "The optimum of (P1), the paper's Algorithm 1, or a search on the predicted MSD.",
          Scopes.PLANNED);
  static final Key<String> SOLVER =
      key(
          "planner.solver",
          choice("auto", "ojalgo", "scip"),
          "auto",
          "`auto` takes SCIP for all but tiny models, where it is available.",
          Scopes.PLANNED);
  static final Key<Long> TIME_LIMIT =
      key(
          "planner.time-limit",
          new Key.Syntax<>(
              Values.DURATION.description(),
              text -> Values.DURATION.parser().apply(text.matches("[\\d.]+") ? text + "s" : text)),
          "60s",
          "For each plan.",
          Scopes.PLANNED);
  static final Key<Double> GAP =
      key(
          "planner.gap",
          Values.SHARE,
          "0.000001",
          "The MILP stops this close to its bound.",
          Scopes.MILP);
  static final Key<String> FORMULATION =
      key(
          "planner.formulation",
          choice("tangent", "mccormick"),
          "tangent",
          "`mccormick` is the paper's own, much slower, form.",
          Scopes.MILP);
  static final Key<Integer> MAX_ITERATIONS =
      key(
          "planner.max-iterations",
          count(1, 100_000),
          "",
          "A cap on the predicted iterations to converge.",
          Scopes.MSD);
  static final Key<Double> TARGET =
      key(
          "planner.target-msd",
          between(-1000, 1000, "dB"),
          "",
          "Finds the least energy that reaches this MSD. It makes `msd` the default method.",
          Scopes.MSD);
  static final Key<String> PLANNED_WEIGHTS =
      key(
          "planner.weights",
          choice("rule", "optimized"),
          "rule",
          "Whether the search also chooses the combination weights.",
          Scopes.MSD);
  static final Key<Double> EFFORT =
      key(
          "planner.effort",
          Values.POSITIVE,
          "1",
          "Multiplies the work that the search may do.",
          Scopes.MSD);
  static final Key<String> STORED_PLANS =
      key(
          "planner.stored-plans",
          new Key.Syntax<>("a folder", text -> text),
          "",
          "The `plans` folder of earlier results. A problem that was solved there is not solved"
              + " again.",
          ALWAYS);

  static final Key<String> CHANNEL =
      key(
          "radio.channel",
          choiceOrClass(Channel.class, "ideal", "lossy", "log-distance"),
          "ideal",
          "Who hears whom, and how well.",
          ALWAYS);
  static final Key<Double> DELIVERY =
      key(
          "radio.delivery",
          Values.SHARE,
          "1",
          "The delivery probability of links that have none of their own.",
          Scopes.LOSSY);
  static final Key<Double> THRESHOLD =
      key(
          "radio.link-threshold",
          Values.SHARE,
          "",
          "The least delivery that a link needs to be used: 0.9 for log-distance, else 0.",
          Scopes.IMPERFECT);
  static final Key<Double> TX_POWER =
      key("radio.tx-power", between(-100, 40, "dBm"), "0", "The transmit power.", Scopes.POWERED);
  static final Key<Double> REFERENCE_LOSS =
      key(
          "radio.reference-loss",
          between(0, 200, "dB"),
          "55",
          "The path loss at one metre.",
          Scopes.FADING);
  static final Key<Double> EXPONENT =
      key(
          "radio.path-loss-exponent",
          between(1, 10, ""),
          "2.4",
          "How fast the loss grows with distance.",
          Scopes.FADING);
  static final Key<Double> SHADOWING =
      key(
          "radio.shadowing",
          between(0, 30, "dB"),
          "4",
          "The standard deviation of a pair's shadowing.",
          Scopes.FADING);
  static final Key<Double> ASYMMETRY =
      key(
          "radio.asymmetry",
          between(0, 30, "dB"),
          "1",
          "The standard deviation between a pair's two directions.",
          Scopes.FADING);
  static final Key<String> MAC =
      key(
          "radio.mac",
          choiceOrClass(Mac.class, "ideal", "tdma", "csma"),
          "ideal",
          "Medium access.",
          ALWAYS);
  static final Key<Long> JITTER =
      key(
          "radio.jitter",
          Values.DURATION,
          "0",
          "The longest random wait before a node's first frame of an iteration.",
          Scopes.UNSLOTTED);
  static final Key<Integer> QUEUE =
      key("radio.queue", count(1, ANY), "32", "How many estimates a node can queue.", Scopes.CSMA);
  static final Key<Integer> PAYLOAD =
      key(
          "radio.payload-bytes",
          count(2, 20_000),
          "",
          "The size of an estimate: 7 + 8 M, and 8 more with a variance. Over 116 it is"
              + " fragmented.",
          ALWAYS);

  static final Key<Integer> ITERATIONS =
      key(
          "run.iterations",
          count(1, Limits.CURVE_ROWS),
          "1000",
          "With recorded data, the default is the recording's length.",
          ALWAYS);
  static final Key<Integer> TRIALS =
      key(
          "run.trials",
          count(1, Limits.TRIALS),
          "1000",
          "With recorded data and nothing left to chance, the default is 1.",
          ALWAYS);
  static final Key<Long> SEED =
      key("run.seed", Values.seed(), "1", "Draws the samples and the radio's luck.", ALWAYS);
  static final Key<Optional<Long>> PERIOD =
      key(
          "run.period",
          orWord("auto", Values.DURATION),
          "auto",
          "The length of an iteration. `auto` is the shortest that the traffic allows.",
          ALWAYS);
  static final Key<Optional<Integer>> BATCH_WIDTH =
      key(
          "run.batch-width",
          orWord("auto", count(1, 4096)),
          "auto",
          "The most trials that run side by side. It never changes a result.",
          ALWAYS);
  static final Key<String> THEORY =
      key(
          "run.theory",
          choice("auto", "on", "off"),
          "auto",
          "`auto` skips the theory where it would dominate the run.",
          ALWAYS);

  static final Key<List<String>> EXPORT =
      key(
          "output.export",
          anyOf("lp", "mps", "c", "graphml", "dot"),
          "",
          "Also writes the MILP, a C header or the plan as a graph.",
          ALWAYS);
  static final Key<List<String>> TRACE =
      key(
          "output.trace",
          anyOf("log", "pcap"),
          "",
          "Writes the radio's events in the first trial.",
          ALWAYS);
  static final Key<Integer> TRACE_ITERATIONS =
      key("output.trace-iterations", count(1, ANY), "", "Ends the trace early.", Scopes.TRACED);

  static final List<Key<?>> ALL =
      Stream.of(DECLARED, InputKeys.ALL, ComparisonKeys.ALL).flatMap(List::stream).toList();

  private Keys() {}

  private static <T> Key<T> key(
      String name, Key.Syntax<T> syntax, String fallback, String meaning, Key.Scope scope) {
    Key<T> key = new Key<>(name, syntax, fallback, meaning, scope);
    DECLARED.add(key);
    return key;
  }
}
