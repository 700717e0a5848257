package io.hopsim.scenario;

import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.Comparison;
import io.hopsim.scenario.internal.RunLength;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The keys that make a comparison fair. */
final class ComparisonKeys {
  private static final Key.Syntax<Double> DECIBELS = Values.between(-1000, 1000, "dB");

  static final Key<Double> RANDOM_WALK =
      new Key<>(
          "model.random-walk",
          Values.NOT_NEGATIVE,
          "0",
          "The variance of the step that each component of the parameter takes in each iteration.",
          Scopes.GAUSSIAN);
  static final Key<Long> DURATION =
      new Key<>(
          "run.duration",
          Values.DURATION,
          "",
          "The simulated time to run for, in place of run.iterations.",
          Key.Scope.ALWAYS);
  static final Key<RunLength.Until> UNTIL =
      new Key<>(
          "run.until",
          Values.constant(RunLength.Until.class),
          "",
          "Runs until one battery is flat, or half of them are, but no longer than run.duration.",
          Key.Scope.ALWAYS);
  static final Key<Comparison.Terms> AT =
      new Key<>(
          "compare.at",
          Values.constant(Comparison.Terms.class),
          "equal-step",
          "Leaves step sizes as they are, or scales each variant's to one steady MSD, or to its"
              + " lowest.",
          Key.Scope.ALWAYS);
  static final Key<Optional<Double>> MSD =
      new Key<>(
          "compare.msd",
          Values.orWord("first", DECIBELS),
          "first",
          "The steady MSD to tune to. `first` is that of the first variant.",
          new Key.Scope(
              "compare.at is equal-msd",
              settings -> settings.get(AT) == Comparison.Terms.EQUAL_MSD));
  static final Key<Optional<Double>> LEVEL =
      new Key<>(
          "compare.level",
          Values.orWord("auto", DECIBELS),
          "auto",
          "The MSD to which iterations, time and energy are counted. `auto` is where the most"
              + " accurate variant converges.",
          Key.Scope.ALWAYS);
  static final Key<List<String>> OVER =
      new Key<>(
          "compare.over",
          Values.NAMES,
          "",
          "Swept keys to average over, such as `network.seed`. Each of their values gets samples of"
              + " its own.",
          Key.Scope.ALWAYS);
  static final List<Key<?>> ALL = List.of(RANDOM_WALK, DURATION, UNTIL, AT, MSD, LEVEL, OVER);

  private ComparisonKeys() {}

  static Comparison comparison(Settings settings) {
    List<String> swept =
        settings.effective().stream()
            .filter(entry -> entry.address().swept())
            .map(entry -> entry.address().target())
            .toList();
    List<String> over = new ArrayList<>();
    for (String key : settings.find(OVER).orElse(List.of())) {
      over.add(
          swept.stream()
              .filter(name -> Values.fold(name).equals(Values.fold(key)))
              .findAny()
              .orElseThrow(
                  () ->
                      settings.problem(
                          OVER,
                          key
                              + " is not swept, or has no effect; add a line such as sweep."
                              + key
                              + "=1..50 for all variants")));
    }
    if (settings.get(AT) == Comparison.Terms.BEST_STEP
        && settings.get(RANDOM_WALK) == 0
        && !settings.has(Keys.DATA)) {
      throw settings.problem(
          AT,
          "for a parameter that stays, a smaller step is always more accurate; set"
              + " model.random-walk, or compare at equal-msd");
    }
    return new Comparison(
        settings.get(AT), settings.get(MSD), settings.get(LEVEL), List.copyOf(over));
  }

  static RunLength length(NodeValues values, RadioModel radio) {
    Settings settings = values.settings();
    if (settings.has(UNTIL)
        && IntStream.range(0, radio.topology().size())
                .filter(node -> radio.battery(node).isPresent())
                .count()
            < settings.get(UNTIL).deaths(radio.topology().size())) {
      throw settings.problem(
          UNTIL, "too few nodes have a battery that could run flat; set battery.capacity");
    }
    if (settings.has(DURATION) && settings.has(Keys.ITERATIONS)) {
      values.warn(Keys.ITERATIONS, "has no effect; run.duration sets the length");
    }
    return new RunLength(settings.find(DURATION), settings.find(UNTIL));
  }

  /** With the same samples on every network, an interval across networks would miss their noise. */
  static long seed(Settings settings, Comparison comparison) {
    if (comparison.over().isEmpty() || comparison.over().contains(Keys.SEED.name())) {
      return settings.get(Keys.SEED);
    }
    Digest digest = new Digest().add(settings.get(Keys.SEED).toString());
    settings.effective().stream()
        .filter(entry -> comparison.over().contains(entry.address().target()))
        .forEach(
            entry ->
                digest.add(
                    entry.isFile() ? StoredScenario.sweptName(entry.path()) : entry.value()));
    return HexFormat.fromHexDigitsToLong(digest.finish());
  }
}
