package io.hopsim.exchange.internal.convergecast;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.exchange.internal.common.TreeEndpoint;
import io.hopsim.exchange.internal.common.WeightedSum;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Duty;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node sends its sum once all its children's are in, or their time is up. It takes the first
 * total that it hears, and without one keeps its own estimate. Every round starts afresh, so a
 * restart has nothing to forget.
 */
public final class ConvergecastEndpoint extends TreeEndpoint {

  private final int[] children;
  private final @Nullable Sum[] fromChildren;
  private int awaited;
  private boolean gathering;
  private double @Nullable [][] total;

  public ConvergecastEndpoint(Mote mote, WireFormat wire) {
    super(mote, wire);
    children = duty.children().stream().mapToInt(child -> child).toArray();
    fromChildren = new Sum[children.length];
  }

  @Override
  protected void openRound() {
    Arrays.fill(fromChildren, null);
    total = null;
    awaited = fromChildren.length;
    gathering = true;
    if (awaited == 0) {
      timeOut();
    } else {
      mote.awaitStage(duty.stage());
    }
  }

  @Override
  public void receive(Message message, int from, double @Nullable [] lanes) {
    if (message.payload() instanceof Sum sum) {
      takeSum(sum, from);
    } else if (message.payload() instanceof Total heard
        && message.origin() == duty.root()
        && total == null) {
      total = heard.mean();
      if (duty.repeats()) {
        mote.broadcast(message.forwarded());
      }
    }
  }

  private void takeSum(Sum sum, int from) {
    for (int child = 0; child < children.length && gathering; child++) {
      if (children[child] == from && fromChildren[child] == null) {
        fromChildren[child] = sum;
        if (--awaited == 0) {
          timeOut();
        }
      }
    }
  }

  @Override
  public void timeOut() {
    if (!gathering) {
      return;
    }
    gathering = false;
    WeightedSum subtree = ownShare();
    for (Sum sum : fromChildren) {
      if (sum != null) {
        subtree.add(1, sum.mean(), sum.weight());
      }
    }
    double[][] mean = subtree.mean(ownEstimate());
    if (duty.parent() != Duty.NOBODY) {
      Sum sum = new Sum(wire, wire.rounded(mean), wire.roundedWeight(subtree.weight()));
      mote.send(
          duty.parent(),
          new Message(mote.node(), mote.iteration(), 1, sum.mean(), sum.weight(), sum));
    } else if (duty.root() == mote.node()) {
      total = mean;
      if (duty.repeats()) {
        Total sent = new Total(wire, wire.rounded(mean));
        mote.broadcast(
            new Message(mote.node(), mote.iteration(), 1, sent.mean(), sent.weight(), sent));
      }
    }
  }

  @Override
  public void close(double[][] estimate) {
    gathering = false;
    Lanes.copyInto(estimate, total == null ? ownEstimate() : total);
  }

  @Override
  public boolean missedTotal() {
    return total == null;
  }
}
