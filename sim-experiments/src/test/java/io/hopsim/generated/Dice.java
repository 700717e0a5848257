package io.hopsim.generated;

import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
  final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Returns a whole number from {@code least} to {@code most}, both included. */
  int count(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** Returns a number of three decimals. */
  double between(double low, double high) {
    return Math.round(1000 * random.nextDouble(low, high)) / 1000.0;
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
