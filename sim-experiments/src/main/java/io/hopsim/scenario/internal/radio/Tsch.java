package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.MacChoice;
import io.hopsim.core.InputException;
import io.hopsim.radio.TschOptions;
import io.hopsim.radio.TschSchedule;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Blame;
import io.hopsim.settings.internal.NamedChoice;
import io.hopsim.settings.internal.text.ValueText;
import io.hopsim.simulation.Pacing;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Time-slotted channel hopping, with cells that are placed for a case's traffic. */
final class Tsch extends NamedChoice implements MacChoice {
  private static final Syntax<Integer> CHANNEL = Values.count(11, 26);

  private static final Key<List<Integer>> CHANNELS =
      Key.of(
          "tsch.channels",
          new Syntax<>(
              "`standard`, or channels from 11 to 26, such as `15, 20, 25, 26`", Tsch::sequence),
          "standard",
          "The hopping sequence. With one channel there is no hopping.");
  private static final Key<Optional<Long>> BEACON_PERIOD =
      Key.of(
          "tsch.beacon-period",
          Values.orWord("never", Values.LASTING),
          "16s",
          "The time between each node's beacons, which keep nodes in step and let them rejoin.");
  private static final Key<Boolean> KEEP_ALIVES =
      Key.of(
          "tsch.keep-alives",
          Values.BOOLEAN,
          "true",
          "Whether time sources send keep-alives where beacons and data are too few for"
              + " clock.drift.");

  Tsch() {
    super(
        "tsch",
        "Time-slotted channel hopping of IEEE 802.15.4, in dedicated cells of 10 ms.",
        CHANNELS,
        BEACON_PERIOD,
        KEEP_ALIVES);
  }

  private static List<Integer> sequence(String text) {
    if (ValueText.fold(text).equals("standard")) {
      return TschOptions.STANDARD_CHANNELS;
    }
    List<Integer> channels =
        ValueText.split(ValueText.unbracket(text).strip().replaceAll("(?<=\\d)\\s+(?=\\d)", ","))
            .stream()
            .map(CHANNEL.parser())
            .toList();
    if (channels.isEmpty() || Set.copyOf(channels).size() < channels.size()) {
      throw ValueText.refusal(text, "a list that names each channel once");
    }
    return channels;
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
    return true;
  }

  @Override
  public boolean keepsTime() {
    return true;
  }

  @Override
  public List<Integer> channels(Settings settings) {
    return settings.get(CHANNELS);
  }

  @Override
  public Access access(Settings settings) {
    return access(settings, 0);
  }

  @Override
  public Access access(Settings settings, double drift) {
    OptionalLong beaconPeriod =
        settings.get(BEACON_PERIOD).stream().mapToLong(nanos -> nanos).findAny();
    TschOptions options =
        new TschOptions(channels(settings), beaconPeriod, settings.get(KEEP_ALIVES), drift);
    Blame beaconKey = Blame.of(settings, BEACON_PERIOD);
    Blame macKey = Blame.of(settings, RadioKeys.MAC);
    return (workload, radio, mode, given) -> {
      TschSchedule cells =
          new TschSchedule(radio, Pacing.repertoire(workload, radio, mode), options);
      int every = workload.firmware().rounds().every();
      long period = cells.shortestPeriod(given.orElse(0L), every);
      if (given.isPresent() && given.get() != period) {
        throw misfit(given.get(), period);
      }
      try {
        return new Fitted(cells.repeatedEvery(period, every), Optional.of(period));
      } catch (InputException e) {
        Blame key = cells.isLimitedByBeacons(period, every) ? beaconKey : macKey;
        throw key.insisting(e.getMessage());
      }
    };
  }

  private static InputException misfit(long given, long next) {
    String period = next / 1_000_000 + "ms";
    if (next - given < TschSchedule.SLOT) {
      return new InputException(
          "a period is a whole number of TSCH slots of 10ms; the next that fits is " + period);
    }
    return new InputException(
        "the TSCH cells take " + period + "; allow at least that, or use auto");
  }
}
