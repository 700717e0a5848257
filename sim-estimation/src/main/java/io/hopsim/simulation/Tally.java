package io.hopsim.simulation;

import io.hopsim.agent.internal.Lanes;
import io.hopsim.radio.RadioState;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * Sums over a run of trials. They are always added in the order of the trials, so they do not
 * depend on how the trials were batched.
 */
public final class Tally {
  /** A sum for each iteration. */
  public enum Curve {
    /** The squared deviation, averaged over the nodes that are up. */
    MSD,
    /** Its square. */
    MSD_SQUARED,
    /** The energy that the network has used so far. */
    ENERGY,
    /** The nodes that are up. */
    NODES_UP
  }

  /** A sum for each node. */
  public enum Node {
    /** The squared deviation over the steady iterations in which the node was up. */
    STEADY_DEVIATION,
    /** The number of those iterations. */
    STEADY_ITERATIONS,
    /**
     * Frames put on the air, with their retries and repeats and the MAC's own, but no
     * acknowledgements.
     */
    BROADCASTS,
    /** Energy gathered. */
    HARVESTED,
    /** Harvest lost to a full battery. */
    SPILLED,
    /** The battery's final charge. */
    REMAINING,
    /** Trials in which the battery ran flat. */
    DEATHS,
    /** When it first did, in seconds. */
    DEATH_SECONDS
  }

  /** A further sum for each node, which the tallies of release 0.2.0 lack. */
  public enum Extra {
    /** The energy of its base power. */
    BASE_ENERGY,
    /** The energy of its samples. */
    SAMPLE_ENERGY,
    /** The energy that its battery lost by itself. */
    LEAKED,
    /** The seconds for which it was out of step, and scanned for its network. */
    SCANNING_SECONDS,
    /** The times that it gave up a neighbour, and called for a stand-in. */
    ALARMS,
    /** Those in which the neighbour was alive. */
    FALSE_ALARMS,
    /** The times that it changed its plan. */
    PLAN_CHANGES,
    /** The energy of its control frames, and of listening for others'. */
    CONTROL_ENERGY,
    /** Its term of (P1), as a mean over the steady rounds; 0 if its agent cannot tell. */
    OBJECTIVE
  }

  /** A sum for the whole network. */
  public enum Total {
    /** Trials run. */
    TRIALS,
    /** Receptions that a perfect radio would have made. */
    EXPECTED,
    /** Receptions made. */
    RECEIVED,
    /** Payloads that met a full queue or never won the channel. */
    DROPPED,
    /** Estimates that were still queued at a deadline, or arrived after it. */
    LATE,
    /** Trials in which some battery ran flat. */
    DEATHS,
    /** When the first one did, in seconds. */
    DEATH_SECONDS,
    /** Its square. */
    DEATH_SECONDS_SQUARED
  }

  /** One figure for each trial. */
  public enum Trial {
    /** The mean MSD over the steady iterations. */
    STEADY_MSD,
    /** The energy that the network used. */
    ENERGY
  }

  /** Every array, in the order in which they are stored. */
  private final List<double[]> arrays = new ArrayList<>();

  private final Map<Enum<?>, double[]> figures = new HashMap<>();
  private final Map<Enum<?>, double[]> stateSeconds = new HashMap<>();
  private final Map<Enum<?>, double[]> stateEnergy = new HashMap<>();

  /** Creates a tally of nothing, with room for the figures of {@code trialCount} single trials. */
  public Tally(int iterations, int nodeCount, int trialCount) {
    fill(figures, Curve.values(), iterations);
    fill(figures, Node.values(), nodeCount);
    fill(stateSeconds, RadioState.values(), nodeCount);
    fill(stateEnergy, RadioState.values(), nodeCount);
    fill(figures, Total.values(), 1);
    fill(figures, Trial.values(), trialCount);
    fill(figures, Extra.values(), nodeCount);
  }

  /** Reads what {@link #toBytes} wrote. */
  public static Tally fromBytes(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    Tally tally = new Tally(buffer.getInt(), buffer.getInt(), buffer.getInt());
    DoubleBuffer values = buffer.asDoubleBuffer();
    for (double[] array : tally.arrays) {
      if (values.hasRemaining()) {
        values.get(array);
      }
    }
    return tally;
  }

  /** Returns every figure, bit for bit. */
  public byte[] toBytes() {

    int values = arrays.stream().mapToInt(array -> array.length).sum();
    ByteBuffer buffer = ByteBuffer.allocate(3 * Integer.BYTES + Double.BYTES * values);
    buffer
        .putInt(sums(Curve.MSD).length)
        .putInt(sums(Node.DEATHS).length)
        .putInt(sums(Trial.ENERGY).length);
    arrays.forEach(buffer.asDoubleBuffer()::put);
    return buffer.array();
  }

  /** Adds another tally's sums to this one's. Its single trials are not kept. */
  public void add(Tally other) {
    figures.forEach(
        (figure, sums) -> {
          if (!(figure instanceof Trial)) {
            Lanes.addScaled(sums, 1, other.sums(figure));
          }
        });
    for (RadioState state : RadioState.values()) {
      Lanes.addScaled(secondsIn(state), 1, other.secondsIn(state));
      Lanes.addScaled(energyIn(state), 1, other.energyIn(state));
    }
  }

  /** Returns the mean over trials at an iteration, which counts from 1. */
  public double mean(Curve curve, int iteration) {
    return sums(curve)[iteration - 1] / sum(Total.TRIALS);
  }

  /** Returns the mean over trials at a node. */
  public double mean(Node figure, int node) {
    return sums(figure)[node] / sum(Total.TRIALS);
  }

  /** Returns the mean over trials at a node. */
  public double mean(Extra figure, int node) {
    return sums(figure)[node] / sum(Total.TRIALS);
  }

  /** Returns the mean seconds that a node spent in a radio state. */
  public double meanSeconds(RadioState state, int node) {
    return secondsIn(state)[node] / sum(Total.TRIALS);
  }

  /** Returns the mean energy that a node used in a radio state. */
  public double meanEnergy(RadioState state, int node) {
    return energyIn(state)[node] / sum(Total.TRIALS);
  }

  /** Returns a total over all trials. */
  public double sum(Total total) {
    return sums(total)[0];
  }

  /** Returns a figure for each trial, in order. */
  public DoubleStream each(Trial figure) {
    return Arrays.stream(sums(figure));
  }

  /** Returns the array of a curve, or of a figure of the nodes, the network or the trials. */
  double[] sums(Enum<?> figure) {
    return Objects.requireNonNull(figures.get(figure));
  }

  double[] secondsIn(RadioState state) {
    return Objects.requireNonNull(stateSeconds.get(state));
  }

  double[] energyIn(RadioState state) {
    return Objects.requireNonNull(stateEnergy.get(state));
  }

  private void fill(Map<Enum<?>, double[]> map, Enum<?>[] keys, int length) {
    for (Enum<?> key : keys) {
      map.put(key, new double[length]);
      arrays.add(map.get(key));
    }
  }
}
