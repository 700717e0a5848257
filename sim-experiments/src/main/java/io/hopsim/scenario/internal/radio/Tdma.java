package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.core.InputException;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.NamedChoice;
import io.hopsim.simulation.Pacing;
import java.util.Optional;

/** Slots that are coloured for a case's traffic. */
final class Tdma extends NamedChoice implements MacChoice {

  Tdma() {
    super("tdma", "Collision-free slots, with sleep between them.");
  }

  @Override
  public boolean isSlotted() {
    return true;
  }

  @Override
  public boolean isDeterministic() {
    return true;
  }

  @Override
  public Access access(Settings settings) {
    return (workload, radio, mode, given) -> {
      TdmaSchedule slots =
          new TdmaSchedule(
              radio.coverage(),
              radio.payloadBytes(),
              Pacing.stages(workload, radio, mode),
              Pacing.audience(workload, radio, mode));
      long period = given.orElse(slots.length());
      if (period < slots.length()) {
        throw new InputException(
            "the TDMA slots take " + slots.length() / 1e6 + "ms; allow at least that, or use auto");
      }
      return new Fitted(
          slots.repeatedEvery(period, workload.firmware().rounds().every()), Optional.of(period));
    };
  }
}
