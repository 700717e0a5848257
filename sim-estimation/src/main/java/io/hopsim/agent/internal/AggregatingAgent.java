package io.hopsim.agent.internal;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.RelayMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adapts, and relays weighted sums. A sum travels as its mean and its weight, so that short numbers
 * keep their precision.
 */
public abstract class AggregatingAgent implements Agent {
  final Mote mote;
  final Duty duty;
  final Learner learner;
  final WireFormat wire;
  private final double[] gain;

  AggregatingAgent(Mote mote, Diffusion settings) {
    this.mote = mote;
    duty =
        mote.duty()
            .orElseThrow(
                () -> new IllegalArgumentException("sums need firmware with an aggregation"));
    learner = new Learner(mote, settings, true);
    wire = new WireFormat(settings, mote.dimension());
    gain = new double[mote.lanes()];
    Arrays.fill(gain, duty.gain());
  }

  /** Starts one node, in its relay mode. */
  public static Agent start(Mote mote, Diffusion settings) {
    return mote.relayMode() == RelayMode.SYNC
        ? new Convergecast(mote, settings)
        : new RelaySum(mote, settings);
  }

  /** Sends what is due at the start of a round. */
  abstract void openRound();

  /** Returns the round's combination. */
  abstract double[][] closeRound();

  /** Returns a sum of this node's own estimate alone. */
  WeightedSum ownShare() {
    return new WeightedSum(mote)
        .add(1, learner.adapted(), learner.precision().length > 0 ? learner.precision() : gain);
  }

  Message message(WeightedSum sum, byte[] marks) {
    return wire.pack(
        new Message(mote.node(), mote.iteration(), 1, sum.mean(learner.adapted()), sum.weight()),
        0,
        marks);
  }

  @Override
  public void sense(Sample sample) {
    begin(sample);
  }

  @Override
  public void senseNothing() {
    begin(null);
  }

  private void begin(@Nullable Sample sample) {
    learner.adapt(sample);
    if (mote.rounds().isRound(mote.iteration())) {
      openRound();
    }
  }

  @Override
  public void combine() {
    boolean isRound = mote.rounds().isRound(mote.iteration());
    if (isRound) {
      Lanes.copyInto(learner.current, closeRound());
    }
    learner.finish(isRound);
  }

  @Override
  public double[][] estimate() {
    return learner.reported();
  }
}
