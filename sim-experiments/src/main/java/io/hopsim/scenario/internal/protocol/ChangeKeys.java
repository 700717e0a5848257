package io.hopsim.scenario.internal.protocol;

import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.data.Spread;
import io.hopsim.settings.Key;
import io.hopsim.settings.Values;
import java.util.List;

/** The keys that may follow {@code at.ITERATION.}, in the order in which they take effect. */
public final class ChangeKeys {
  static final Key<List<Double>> PARAMETER =
      Key.of("model.parameter", Values.VECTOR, "", "The true vector moves.");
  static final Key<Spread> NOISE =
      Key.of(
              "model.noise-variance",
              Spread.SYNTAX,
              "",
              "Every node's noise changes; with `.ID` added, one node's.")
          .when(DataKeys.GAUSSIAN);
  static final Key<Double> NOISE_SCALE =
      Key.of(
              "model.noise-scale",
              Values.POSITIVE,
              "",
              "Multiplies the noise variance as it then stands; with `.ID` added, one node's.")
          .when(DataKeys.GAUSSIAN);
  static final Key<Allowance> BUDGET =
      Key.of(
              "budget.node",
              Allowance.FIXED,
              "",
              "Every node's budget changes; with `.ID` added, one node's.")
          .when(ProtocolKeys.NODE_BUDGET.scope());
  static final Key<List<String>> FAIL = Key.of("node.fail", Values.NAMES, "", "These nodes stop.");
  static final Key<List<String>> RETURN =
      Key.of(
          "node.return",
          Values.NAMES,
          "",
          "These nodes start again, with the estimates that they had.");

  public static final List<Key<?>> ALL =
      List.of(PARAMETER, NOISE, NOISE_SCALE, BUDGET, FAIL, RETURN);
  public static final List<Key<?>> PER_NODE = List.of(NOISE, NOISE_SCALE, BUDGET);

  private ChangeKeys() {}
}
