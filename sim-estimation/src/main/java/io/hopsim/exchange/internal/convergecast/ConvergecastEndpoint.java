package io.hopsim.exchange.internal.convergecast;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.exchange.internal.common.MeanPayload;
import io.hopsim.exchange.internal.common.TreeEndpoint;
import io.hopsim.exchange.internal.common.WeightedSum;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Duty;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node sends its sum once all its children's are in, or their time is up. It takes the first
 * total that it hears, and without one keeps its own estimate. Every round starts afresh, so a
 * restart has nothing to forget.
 *
 * <p>Lanes reach these points at different times. They share one message in a round, whose numbers
 * for a lane are final from the moment that this lane sends it.
 */
public final class ConvergecastEndpoint extends TreeEndpoint {
  private final int[] children;

  /** Each child's sum, and the lanes in which it has come in time. */
  private final @Nullable Sum[] fromChildren;

  private final LaneSet[] arrived;

  /** The lanes that still wait for children. */
  private LaneSet gathering = LaneSet.NONE;

  /** This round's sum for the parent, or at the root its total. */
  private @Nullable Message outgoing;

  private double @Nullable [][] total;
  private LaneSet hasTotal = LaneSet.NONE;

  public ConvergecastEndpoint(Mote mote, WireFormat wire) {
    super(mote, wire);
    children = duty.children().stream().mapToInt(child -> child).toArray();
    fromChildren = new Sum[children.length];
    arrived = new LaneSet[children.length];
    Arrays.fill(arrived, LaneSet.NONE);
  }

  @Override
  protected void openRound() {
    Arrays.fill(fromChildren, null);
    Arrays.fill(arrived, LaneSet.NONE);
    outgoing = null;
    total = null;
    hasTotal = LaneSet.NONE;
    gathering = everyLane;
    if (children.length == 0) {
      timeOut();
    } else {
      mote.awaitStage(duty.stage());
    }
  }

  @Override
  public void receive(Message message, int from, LaneSet lanes) {
    if (message.payload() instanceof Sum sum) {
      takeSum(sum, from, lanes.and(gathering));
    } else if (message.payload() instanceof Total heard && message.origin() == duty.root()) {
      LaneSet news = lanes.without(hasTotal);
      if (news.isEmpty()) {
        return;
      }
      total = total == null ? heard.mean() : total;
      hasTotal = hasTotal.or(news);
      if (duty.repeats()) {
        outlet.broadcast(message.forwarded(), news);
      }
    }
  }

  private void takeSum(Sum sum, int from, LaneSet lanes) {
    LaneSet complete = LaneSet.NONE;
    for (int child = 0; child < children.length; child++) {
      if (children[child] == from && !lanes.without(arrived[child]).isEmpty()) {
        fromChildren[child] = sum;
        arrived[child] = arrived[child].or(lanes);
        complete = lanes;
      }
    }
    for (LaneSet ofChild : arrived) {
      complete = complete.and(ofChild);
    }
    sendOn(complete);
  }

  @Override
  public void timeOut() {
    sendOn(gathering);
  }

  private void sendOn(LaneSet lanes) {
    if (lanes.isEmpty()) {
      return;
    }
    gathering = gathering.without(lanes);
    WeightedSum subtree = ownShare();
    for (int child = 0; child < children.length; child++) {
      Sum sum = fromChildren[child];
      if (sum != null) {
        subtree.add(sum.mean(), sum.weight(), arrived[child]);
      }
    }
    double[][] mean = subtree.mean(ownEstimate());
    if (duty.parent() != Duty.NOBODY) {
      Sum sum = new Sum(wire, wire.rounded(mean), wire.roundedWeight(subtree.weight()));
      outlet.send(duty.parent(), carrying(sum), lanes);
    } else if (duty.root() == mote.node()) {
      total = mean;
      hasTotal = hasTotal.or(lanes);
      if (duty.repeats()) {
        outlet.broadcast(carrying(new Total(wire, wire.rounded(mean))), lanes);
      }
    }
  }

  /**
   * Returns the round's message with these numbers, which are the same for lanes that have sent.
   */
  private Message carrying(MeanPayload payload) {
    if (outgoing == null) {
      outgoing =
          new Message(mote.node(), mote.iteration(), 1, payload.mean(), payload.weight(), payload);
    } else {
      Lanes.copyInto(outgoing.estimate(), payload.mean());
      System.arraycopy(payload.weight(), 0, outgoing.precision(), 0, payload.weight().length);
    }
    return outgoing;
  }

  @Override
  public void close(double[][] estimate) {
    gathering = LaneSet.NONE;
    Lanes.copyInto(estimate, total == null ? ownEstimate() : total);
    if (total != null) {
      Lanes.copyInto(estimate, ownEstimate(), missedTotal());
    }
  }

  @Override
  public LaneSet missedTotal() {
    return everyLane.without(hasTotal);
  }
}
