package io.hopsim.exchange.internal.common;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Endpoint;
import io.hopsim.agent.internal.Outlet;
import io.hopsim.firmware.Duty;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;

/**
 * What the endpoints that relay sums have in common. A sum travels as its mean and its weight, so
 * that short numbers keep their precision.
 */
public abstract class TreeEndpoint implements Endpoint {
  protected final Mote mote;
  protected final Outlet outlet;
  protected final LaneSet everyLane;
  protected final Duty duty;
  protected final WireFormat wire;
  private final double[] gain;
  private Message own;

  protected TreeEndpoint(Mote mote, WireFormat wire) {
    this.mote = mote;
    this.wire = wire;
    outlet = Outlet.of(mote);
    everyLane = LaneSet.first(mote.lanes());
    duty =
        mote.duty()
            .orElseThrow(
                () -> new IllegalArgumentException("sums need firmware with an aggregation"));
    gain = new double[mote.lanes()];
    Arrays.fill(gain, duty.gain());
    own = Message.of(mote, new double[mote.dimension()][mote.lanes()]);
  }

  /** Sends what is due at the start of a round. */
  protected abstract void openRound();

  @Override
  public final void open(Message estimate) {
    own = estimate;
    openRound();
  }

  @Override
  public final boolean keepsEstimates() {
    return false;
  }

  protected final double[][] ownEstimate() {
    return own.estimate();
  }

  /** Returns the node's own estimate as a sum, weighed by its precision or else by its gain. */
  protected final WeightedSum ownShare() {
    return new WeightedSum(mote)
        .add(1, own.estimate(), own.precision().length > 0 ? own.precision() : gain);
  }
}
