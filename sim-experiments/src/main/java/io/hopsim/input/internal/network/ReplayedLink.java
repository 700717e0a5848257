package io.hopsim.input.internal.network;

import io.hopsim.radio.Fading;
import java.util.Arrays;
import java.util.List;

/** One link of a trace, on the channels that a radio uses. Immutable. */
final class ReplayedLink implements Fading {
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final int[] hopping;
  private final Timeline[] inTurn;
  private final double[] means;
  private final boolean changes;

  /**
   * Takes a timeline for each channel of a hopping sequence. With no sequence, one timeline serves
   * whatever the channel.
   */
  ReplayedLink(List<Integer> hopping, List<Timeline> inTurn) {
    this.hopping = hopping.stream().mapToInt(channel -> channel).toArray();
    this.inTurn = inTurn.toArray(Timeline[]::new);
    means = inTurn.stream().mapToDouble(Timeline::mean).toArray();
    changes = inTurn.stream().anyMatch(Timeline::changes);
  }

  @Override
  public double delivery(int channel, long nanos) {
    int turn = 0;
    while (turn < hopping.length - 1 && hopping[turn] != channel) {
      turn++;
    }
    return inTurn[turn].at(nanos / NANOS_PER_MILLI);
  }

  @Override
  public double[] meansInTurn() {
    return means;
  }

  @Override
  public boolean changesWithTime() {
    return changes;
  }

  /** Returns whether there is more to this link than its mean. */
  boolean varies() {
    return changes || Arrays.stream(means).anyMatch(mean -> mean != means[0]);
  }

  double mean() {
    return varies() ? Arrays.stream(means).average().orElseThrow() : means[0];
  }
}
