package io.hopsim.scenario.internal.plan;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.internal.Turns;
import java.util.List;

/** Tells the theory under loss when a simulation's nodes get to send. */
public final class Timetables {
  private Timetables() {}

  public static Timetable of(Simulation simulation) {
    if (!simulation.mac().sharesMedium()) {
      return Timetable.open(simulation.radio().topology().size(), Turns.framesInARow(simulation));
    }
    return new Timetable(
        Turns.slots(simulation).stream()
            .map(slot -> List.of(new Timetable.Turn(slot.sender(), slot.listeners()::contains)))
            .toList());
  }

  /** Firmware that does not fit the period has no timetable, and is refused elsewhere. */
  static Timetable of(Testbed testbed, Firmware firmware) {
    try {
      return of(testbed.rehearsal(firmware.withRounds(Rounds.EVERY_ITERATION)));
    } catch (InputException e) {
      return Timetable.UNKNOWN;
    }
  }
}
