package io.hopsim.scenario.internal.run;

import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.settings.internal.Sha256;
import io.hopsim.settings.internal.text.ValueText;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The keys that make a comparison fair. */
public final class ComparisonKeys {
  private static final Syntax<Double> DECIBELS = Values.between(-1000, 1000, "dB");

  public static final Key<Comparison.Terms> AT =
      Key.of(
          "compare.at",
          Values.constant(Comparison.Terms.class),
          "equal-step",
          "Leaves step sizes as they are, or scales each variant's to one steady MSD, or to its"
              + " lowest.");
  public static final Key<Optional<Double>> MSD =
      Key.of(
              "compare.msd",
              Values.orWord("first", DECIBELS),
              "first",
              "The steady MSD to tune to. `first` is that of the first variant.")
          .when(new Scope("compare.at is equal-msd", s -> s.get(AT) == Comparison.Terms.EQUAL_MSD));
  public static final Key<Optional<Double>> LEVEL =
      Key.of(
          "compare.level",
          Values.orWord("auto", DECIBELS),
          "auto",
          "The MSD to which iterations, time and energy are counted. `auto` is where the most"
              + " accurate variant converges.");
  public static final Key<List<String>> OVER =
      Key.of(
          "compare.over",
          Values.NAMES,
          "",
          "Swept keys to average over, such as `network.seed`. Each of their values gets samples of"
              + " its own.");

  public static final List<Key<?>> ALL = List.of(AT, MSD, LEVEL, OVER);

  private ComparisonKeys() {}

  static Comparison comparison(CaseSettings settings) {
    List<String> swept =
        settings.effective().stream()
            .filter(entry -> entry.address().swept())
            .map(entry -> entry.address().target())
            .toList();
    List<String> over = new ArrayList<>();
    for (String key : settings.find(OVER).orElse(List.of())) {
      Optional<String> target =
          swept.stream().filter(name -> ValueText.fold(name).equals(ValueText.fold(key))).findAny();
      String remedy = "add a line such as sweep." + key + "=1..50 for all variants";
      String problem = key + " is not swept, or has no effect; " + remedy;
      over.add(target.orElseThrow(() -> settings.problem(OVER, problem)));
    }
    if (settings.get(AT) == Comparison.Terms.BEST_STEP
        && settings.get(DataKeys.RANDOM_WALK) == 0
        && !settings.has(DataKeys.DATA)) {
      throw settings.problem(
          AT,
          "for a parameter that stays, a smaller step is always more accurate; set"
              + " model.random-walk, or compare at equal-msd");
    }
    return new Comparison(
        settings.get(AT), settings.get(MSD), settings.get(LEVEL), List.copyOf(over));
  }

  /** With the same samples on every network, an interval across networks would miss their noise. */
  static long seed(CaseSettings settings, Comparison comparison) {
    if (comparison.over().isEmpty() || comparison.over().contains(RunKeys.SEED.name())) {
      return settings.get(RunKeys.SEED);
    }
    Sha256 digest = new Sha256().add(settings.get(RunKeys.SEED).toString());
    settings.effective().stream()
        .filter(entry -> comparison.over().contains(entry.address().target()))
        .forEach(entry -> digest.add(entry.shownValue()));
    return HexFormat.fromHexDigitsToLong(digest.finish());
  }
}
