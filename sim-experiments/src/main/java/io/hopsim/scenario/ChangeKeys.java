package io.hopsim.scenario;

import java.util.List;

/** The keys that may follow {@code at.ITERATION.}, in the order in which they take effect. */
final class ChangeKeys {
  static final Key<List<Double>> PARAMETER =
      new Key<>("model.parameter", Values.VECTOR, "", "The true vector moves.", Key.Scope.ALWAYS);
  static final Key<Spread> NOISE =
      new Key<>(
          "model.noise-variance",
          Values.SPREAD,
          "",
          "Every node's noise changes; with `.ID` added, one node's.",
          Scopes.GAUSSIAN);
  static final Key<Double> NOISE_SCALE =
      new Key<>(
          "model.noise-scale",
          Values.POSITIVE,
          "",
          "Multiplies the noise variance as it then stands; with `.ID` added, one node's.",
          Scopes.GAUSSIAN);
  static final Key<Allowance> BUDGET =
      new Key<>(
          "budget.node",
          Allowance.FIXED,
          "",
          "Every node's budget changes; with `.ID` added, one node's.",
          Scopes.BUDGETED);
  static final Key<List<String>> FAIL =
      new Key<>("node.fail", Values.NAMES, "", "These nodes stop.", Key.Scope.ALWAYS);
  static final Key<List<String>> RETURN =
      new Key<>(
          "node.return",
          Values.NAMES,
          "",
          "These nodes start again, with the estimates that they had.",
          Key.Scope.ALWAYS);

  static final List<Key<?>> ALL = List.of(PARAMETER, NOISE, NOISE_SCALE, BUDGET, FAIL, RETURN);
  static final List<Key<?>> PER_NODE = List.of(NOISE, NOISE_SCALE, BUDGET);

  private ChangeKeys() {}
}
