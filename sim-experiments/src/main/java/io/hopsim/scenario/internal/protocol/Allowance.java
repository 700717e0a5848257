package io.hopsim.scenario.internal.protocol;

import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.util.Optional;
import java.util.function.Consumer;

/** A node's budget for one iteration, as a scenario gives it. */
record Allowance(Basis basis, double amount) {
  enum Basis {
    ENERGY,
    BROADCASTS,
    PLANNED,
    HARVEST
  }

  static final Syntax<Allowance> FIXED =
      new Syntax<>(
          "`unlimited`, an energy, or a count such as `3 broadcasts`", Allowance::parseFixed);

  static final Syntax<Allowance> ANY =
      new Syntax<>(
          FIXED.description() + "; or `planned`, or `harvest`",
          text ->
              switch (ValueText.fold(text)) {
                case "planned" -> new Allowance(Basis.PLANNED, Double.POSITIVE_INFINITY);
                case "harvest" -> new Allowance(Basis.HARVEST, Double.POSITIVE_INFINITY);
                default -> parseFixed(text);
              });

  /** Returns a node's energy at this cost; unlimited until a plan or a battery says more. */
  double energy(double broadcastCost, Consumer<String> warnings) {
    if (basis == Basis.BROADCASTS && broadcastCost == 0) {
      warnings.accept(
          "a budget counted in broadcasts does not limit a node whose broadcasts cost nothing; give"
              + " it a small broadcast_cost");
    }
    return basis == Basis.BROADCASTS ? amount * broadcastCost : amount;
  }

  private static Allowance parseFixed(String text) {
    String count = text.replaceFirst("(?i)\\s*broadcasts?$", "");
    if (!count.equals(text)) {
      return new Allowance(
          Basis.BROADCASTS, Values.count(0, Integer.MAX_VALUE).parser().apply(count));
    }
    Optional<Double> energy = Values.orWord("unlimited", Values.ENERGY).parser().apply(text);
    return new Allowance(Basis.ENERGY, energy.orElse(Double.POSITIVE_INFINITY));
  }
}
