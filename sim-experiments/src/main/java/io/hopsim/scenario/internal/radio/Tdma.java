package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Blame;
import io.hopsim.settings.internal.NamedChoice;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Workload;
import java.math.BigDecimal;
import java.util.Optional;

/** Slots that are coloured for a case's traffic. */
final class Tdma extends NamedChoice implements MacChoice {
  private static final Key<Optional<Long>> GUARD =
      Key.of(
          "radio.guard",
          Values.orWord("auto", Values.DURATION),
          "",
          "How long a listener is on before a frame is due. `auto` covers clock.drift over one"
              + " round. Without it, slots are perfectly in step, and it is 192us.");

  /** Far beyond any drift, and short enough for a round's slots to fit the simulated clock. */
  private static final long LONGEST_GUARD = Nanos.ofSeconds(3600);

  Tdma() {
    super("tdma", "Collision-free slots, with sleep between them.", GUARD);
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
  public boolean allowsForDrift(Settings settings) {
    return settings.has(GUARD);
  }

  @Override
  public Access access(Settings settings) {
    return access(settings, 0);
  }

  @Override
  public Access access(Settings settings, double drift) {
    Optional<Long> guard = settings.find(GUARD).orElse(Optional.of(TdmaSchedule.SHORTEST_GUARD));
    if (guard.isPresent() && guard.get() < TdmaSchedule.SHORTEST_GUARD) {
      throw settings.problem(GUARD, "a radio needs 192us to turn around; allow at least that");
    }
    if (guard.isPresent() && guard.get() > LONGEST_GUARD) {
      throw settings.problem(GUARD, "a guard is a part of a slot; allow an hour at most");
    }
    return new Slots(guard, drift, Blame.of(settings, GUARD));
  }

  /** Fits slots with a given guard, or else with the one that the drift calls for. */
  private record Slots(Optional<Long> guard, double drift, Blame guardKey) implements Access {
    @Override
    public Fitted fit(Workload workload, RadioModel radio, RelayMode mode, Optional<Long> given) {
      TdmaSchedule slots = new TdmaSchedule(radio, Pacing.repertoire(workload, radio, mode));
      int every = workload.firmware().rounds().every();
      long shortest =
          guard.isPresent()
              ? slots.withGuard(guard.get()).length()
              : slots.shortestPeriod(drift, every).orElseThrow(this::endlessGuards);
      long period = given.orElse(shortest);
      if (period < shortest) {
        throw new InputException(
            "the TDMA slots take " + millis(shortest) + "; allow at least that, or use auto");
      }
      double round = (double) period * every;
      if (round > Nanos.LONGEST) {
        throw new InputException(
            "a round would last over 73 years; shorten it, or lower relay.every");
      }
      long needed = TdmaSchedule.guardFor(drift, round);
      if (guard.orElse(needed) < needed) {
        // A longer guard makes an automatic period longer, and that calls for more again.
        long lengthened =
            given.orElseGet(
                () -> slots.shortestPeriod(drift, every).orElseThrow(this::endlessGuards));
        throw guardKey.insisting(
            "at this clock.drift, frames would miss their listeners; allow "
                + millis(TdmaSchedule.guardFor(drift, (double) lengthened * every))
                + ", or use auto");
      }
      return new Fitted(
          slots.withGuard(guard.orElse(needed)).repeatedEvery(period, every), Optional.of(period));
    }

    private RuntimeException endlessGuards() {
      return guardKey.insisting(
          "at this drift the guards of a round would fill its whole period, however long; lower"
              + " clock.drift or relay.every, or use radio.mac=tsch");
    }

    private static String millis(long nanos) {
      return BigDecimal.valueOf(nanos, 6).stripTrailingZeros().toPlainString() + "ms";
    }
  }
}
