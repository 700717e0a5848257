package io.hopsim.scenario;

import java.util.function.Predicate;

/** The conditions under which keys have an effect. */
final class Scopes {
  static final Key.Scope LISTED =
      when(
          "links come from a file",
          s -> s.has(Keys.LINKS) || (s.has(Keys.NODES) && !s.has(Keys.RANGE)));
  static final Key.Scope LINK_FILE = when("network.links is set", s -> s.has(Keys.LINKS));
  static final Key.Scope FILED =
      when("the network comes from a file", s -> s.has(Keys.LINKS) || s.has(Keys.NODES));
  static final Key.Scope RECORDED = when("data.file is set", s -> s.has(Keys.DATA));
  static final Key.Scope GENERATED = when("network.generator is set", s -> s.has(Keys.GENERATOR));
  static final Key.Scope GAUSSIAN = when("there is no data.file", s -> !s.has(Keys.DATA));
  static final Key.Scope WHITE =
      when(
          "there is no data.file or model.regressor-covariance",
          s -> !s.has(Keys.DATA) && !s.has(Keys.COVARIANCE));
  static final Key.Scope COOPERATIVE =
      when("nodes cooperate", s -> !s.is(Keys.ALGORITHM, "noncooperative"));
  static final Key.Scope GAME =
      when("algorithm is cta-game", s -> s.is(Keys.ALGORITHM, "cta-game"));
  static final Key.Scope BUDGETED =
      when(
          "the algorithm heeds budgets: matc, adaptive-matc, catc, cta-game or your own",
          s -> !s.is(Keys.ALGORITHM, "atc", "cta", "noncooperative", "centralized"));
  static final Key.Scope AVERAGING =
      when(
          "variances or regrets are estimated",
          s ->
              s.is(Keys.ALGORITHM, "adaptive-matc", "cta-game")
                  || Scopes.rule(s).equals("adaptive-balancing"));
  static final Key.Scope TABLED =
      when(
          "algorithm is matc or your own",
          s -> s.is(Keys.ALGORITHM, "matc") || Plugins.isClassName(s.get(Keys.ALGORITHM)));
  static final Key.Scope PLANNED = when("the planner runs", Scopes::isPlanned);
  static final Key.Scope NETWORK_BUDGET =
      when("the planner runs, or firmware is loaded", s -> isPlanned(s) || s.has(Keys.FIRMWARE));
  static final Key.Scope RELAYED =
      when(
          "the planner runs, or algorithm is adaptive-matc",
          s -> isPlanned(s) || s.is(Keys.ALGORITHM, "adaptive-matc"));
  static final Key.Scope MILP =
      when("planner.method is milp", s -> isPlanned(s) && method(s).equals("milp"));
  static final Key.Scope MSD =
      when("planner.method is msd", s -> isPlanned(s) && method(s).equals("msd"));
  static final Key.Scope DISTRIBUTED =
      when("algorithm is not centralized", s -> !s.is(Keys.ALGORITHM, "centralized"));
  static final Key.Scope ASYNC = when("relay.mode is async", s -> s.is(Keys.MODE, "async"));
  static final Key.Scope LOSSY = when("radio.channel is lossy", s -> s.is(Keys.CHANNEL, "lossy"));
  static final Key.Scope IMPERFECT =
      when("radio.channel is not ideal", s -> !s.is(Keys.CHANNEL, "ideal"));
  static final Key.Scope FADING =
      when("radio.channel is log-distance", s -> s.is(Keys.CHANNEL, "log-distance"));
  static final Key.Scope POWERED =
      when(
          "radio.channel is log-distance, energy.cost is cc2420, or network.links gives gains",
          s ->
              s.has(Keys.LINKS)
                  || s.is(Keys.CHANNEL, "log-distance")
                  || s.is(Keys.ENERGY, "cc2420"));
  static final Key.Scope UNSLOTTED = when("radio.mac is not tdma", s -> !s.is(Keys.MAC, "tdma"));
  static final Key.Scope CSMA = when("radio.mac is csma", s -> s.is(Keys.MAC, "csma"));
  static final Key.Scope HARVESTING =
      when(
          "budget.node is harvest",
          s -> s.get(Keys.NODE_BUDGET).basis() == Allowance.Basis.HARVEST);
  static final Key.Scope TRACED = when("output.trace is set", s -> s.has(Keys.TRACE));

  private Scopes() {}

  static boolean isPlanned(Settings settings) {
    return (settings.is(Keys.ALGORITHM, "matc") && !settings.has(Keys.FIRMWARE))
        || (settings.get(Keys.NODE_BUDGET).basis() == Allowance.Basis.PLANNED
            && !settings.has(Keys.FIRMWARE));
  }

  /** Returns the planning method. A target can only be met by a search on the MSD. */
  static String method(Settings settings) {
    return !settings.has(Keys.METHOD) && settings.isWritten(Keys.TARGET)
        ? "msd"
        : settings.get(Keys.METHOD);
  }

  /** Returns the combination rule. Nodes that plan for themselves also weigh for themselves. */
  static String rule(Settings settings) {
    return !settings.has(Keys.RULE) && settings.is(Keys.ALGORITHM, "adaptive-matc", "catc")
        ? "adaptive-balancing"
        : settings.get(Keys.RULE);
  }

  private static Key.Scope when(String description, Predicate<Settings> holds) {
    return new Key.Scope(description, holds);
  }
}
