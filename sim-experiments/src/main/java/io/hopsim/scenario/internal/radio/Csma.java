package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.radio.MacProtocol;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;

/** Contention. */
record Csma() implements MacChoice {
  private static final Key<Integer> QUEUE =
      Key.of(
          "radio.queue",
          Values.count(1, Integer.MAX_VALUE),
          "32",
          "How many estimates a node can queue.");

  @Override
  public String name() {
    return "csma";
  }

  @Override
  public String meaning() {
    return "Unslotted CSMA-CA of IEEE 802.15.4.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(QUEUE);
  }

  @Override
  public Access access(Settings settings) {
    int queue = settings.get(QUEUE);
    return (workload, radio, mode, period) ->
        new Fitted(MacProtocol.csma(queue, radio.payloadBytes()), period);
  }
}
