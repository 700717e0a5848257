package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.core.InputException;
import io.hopsim.radio.MacProtocol;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.NamedChoice;
import java.util.OptionalLong;

/** Contention. */
final class Csma extends NamedChoice implements MacChoice {
  private static final Key<Integer> QUEUE =
      Key.of(
          "radio.queue",
          Values.count(1, Integer.MAX_VALUE),
          "32",
          "How many estimates a node can queue.");

  private static final Key<Long> AWAKE =
      Key.of(
          "radio.awake",
          Values.LASTING,
          "",
          "How long a radio stays on in each round. Frames that are still queued then are late.");

  Csma() {
    super("csma", "Unslotted CSMA-CA of IEEE 802.15.4.", QUEUE, AWAKE);
  }

  @Override
  public Access access(Settings settings) {
    int queue = settings.get(QUEUE);
    OptionalLong awake = settings.find(AWAKE).stream().mapToLong(nanos -> nanos).findAny();
    return (workload, radio, mode, period) -> {
      if (awake.orElse(0) > period.orElse(0L)) {
        throw new InputException(
            "radio.awake is a part of the period; set one that is at least as long");
      }
      return new Fitted(MacProtocol.csma(queue, radio.payloadBytes(), awake), period);
    };
  }
}
