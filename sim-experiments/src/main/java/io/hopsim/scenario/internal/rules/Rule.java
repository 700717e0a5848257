package io.hopsim.scenario.internal.rules;

import io.hopsim.choice.RuleChoice;
import io.hopsim.firmware.CombinationRule;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Plugins;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Supplier;

/** A rule that is built in, or a user's class that is just a rule. */
public record Rule(
    String name, String meaning, Adaptation adaptation, Supplier<CombinationRule> maker)
    implements RuleChoice {
  /** The key that adaptive rules and algorithms share. */
  public static final Key<Double> DISCOUNT =
      Key.of(
          "lms.discount",
          Values.number("a number above 0, up to 1", value -> value > 0 && value <= 1),
          "0.05",
          "The weight of the newest sample in moving averages.");

  /** What nodes that plan for themselves use. */
  public static final Rule ADAPTIVE =
      new Rule(
          "adaptive-balancing",
          "Balancing, on each origin's own estimate of its variance.",
          Adaptation.BY_VARIANCE,
          CombinationRule::balancing);

  /** The adaptive rule that needs no variance on the air. */
  public static final Rule BY_DISTANCE =
      new Rule(
          "adaptive-relative-variance",
          "Inversely to each source's recent squared distance from the node's own estimate.",
          Adaptation.BY_DISTANCE,
          CombinationRule::relativeVariance);

  /** The first is the default. */
  public static final List<RuleChoice> ALL =
      List.of(
          fixed(
              "balancing",
              "Inversely to the composite variance, as in the paper.",
              CombinationRule::balancing),
          ADAPTIVE,
          fixed(
              "relative-variance",
              "Inversely to the gradient noise.",
              CombinationRule::relativeVariance),
          fixed("uniform", "The plain average.", CombinationRule::uniform),
          fixed(
              "metropolis",
              "One over the larger of the two neighbourhoods.",
              CombinationRule::metropolis),
          BY_DISTANCE);

  public static RuleChoice ofClass(Constructor<? extends CombinationRule> constructor) {
    return fixed(constructor.getName(), "", () -> Plugins.create(constructor));
  }

  private static Rule fixed(String name, String meaning, Supplier<CombinationRule> maker) {
    return new Rule(name, meaning, Adaptation.NONE, maker);
  }

  @Override
  public List<Key<?>> keys() {
    return isAdaptive() ? List.of(DISCOUNT) : List.of();
  }

  @Override
  public CombinationRule rule(Settings settings) {
    return maker.get();
  }
}
