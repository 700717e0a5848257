package io.hopsim.agent.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.firmware.Duty;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sync aggregation. A node sends its sum once all its children's are in, or their time is up. The
 * root's total, which is the one frame with no weight, comes back over the backbone.
 */
final class Convergecast extends AggregatingAgent {
  private final @Nullable Message[] fromChildren;
  private int awaited;
  private boolean gathering;
  private double @Nullable [][] total;

  Convergecast(Mote mote, Diffusion settings) {
    super(mote, settings);
    fromChildren = new Message[duty.children().size()];
  }

  @Override
  void openRound() {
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
  public void receive(Message message, int from) {
    if (message.precision().length == 0) {
      if (message.origin() == duty.root() && total == null) {
        total = message.estimate();
        if (duty.repeats()) {
          mote.broadcast(message.forwarded());
        }
      }
    } else if (gathering && duty.children().contains(from)) {
      fromChildren[duty.children().indexOf(from)] = message;
      if (--awaited == 0) {
        timeOut();
      }
    }
  }

  @Override
  public void timeOut() {
    if (!gathering) {
      return;
    }
    gathering = false;
    WeightedSum sum = ownShare();
    for (Message message : fromChildren) {
      if (message != null) {
        sum.add(1, message.estimate(), message.precision());
      }
    }
    if (duty.parent() != Duty.NOBODY) {
      mote.send(duty.parent(), message(sum, new byte[0]));
    } else if (duty.root() == mote.node()) {
      total = sum.mean(learner.adapted());
      if (duty.repeats()) {
        mote.broadcast(
            wire.pack(
                new Message(mote.node(), mote.iteration(), 1, total, new double[0]),
                0,
                new byte[0]));
      }
    }
  }

  @Override
  double[][] closeRound() {
    gathering = false;
    return total == null ? learner.adapted() : total;
  }
}
