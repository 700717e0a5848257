package io.hopsim.exchange.internal.twoway;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.exchange.internal.common.TreeEndpoint;
import io.hopsim.exchange.internal.common.WeightedSum;
import io.hopsim.exchange.internal.common.WireFormat;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node broadcasts its own estimate plus all that its neighbours on the tree last brought. Each
 * neighbour takes out the echo: what it had brought itself.
 *
 * <p>The invariant is that a receiver subtracts exactly what the sender added for it, so that no
 * estimate ever returns to where it came from. Both ends work that amount out from the same rounded
 * frame, and a tag says which frame it was. One wrong subtraction would circle for good.
 */
public final class TwoWayEndpoint extends TreeEndpoint {
  /** A node's frames are tagged 1 to this, in turn, so clocks may be that many rounds apart. */
  private static final int TAGS = 4;

  /** The tag for a neighbour that has brought nothing. */
  private static final byte NOTHING = 0;

  private final List<Integer> neighbours;

  /** What each neighbour has brought since this node last sent, and the tag of that frame. */
  private final @Nullable WeightedSum[] brought;

  private final byte[] tags;

  /** By neighbour and tag, what that neighbour took from this node's frame. */
  private final @Nullable WeightedSum[][] echoes;

  public TwoWayEndpoint(Mote mote, WireFormat wire) {
    super(mote, wire);
    neighbours = duty.neighbours();
    brought = new WeightedSum[neighbours.size()];
    tags = new byte[duty.children().size() + 1];
    echoes = new WeightedSum[neighbours.size()][TAGS + 1];
  }

  @Override
  protected void openRound() {
    if (neighbours.isEmpty()) {
      return;
    }
    WeightedSum all = everything();
    double[][] mean = wire.rounded(all.mean(ownEstimate()));
    TaggedSum sent = new TaggedSum(wire, mean, wire.roundedWeight(all.weight()), tags.clone());
    mote.broadcast(new Message(mote.node(), mote.iteration(), 1, sent.mean(), sent.weight(), sent));
    for (int i = 0; i < brought.length; i++) {
      echoes[i][tagOf(mote.iteration())] = without(sent, brought[i]);
    }
    forgetBrought();
  }

  @Override
  public void receive(Message message, int from, double @Nullable [] lanes) {
    int place = neighbours.indexOf(from);
    if (place >= 0 && message.payload() instanceof TaggedSum sum) {
      int mine = from == duty.parent() ? duty.place() : sum.tags().length - 1;
      WeightedSum echo = echoes[place][sum.tags()[mine]];
      if (echo == null && sum.tags()[mine] != NOTHING) {
        return; // It answers a frame from before this node changed plans, whose echo is not known.
      }
      brought[place] = without(sum, echo);
      tags[place] = tagOf(message.iteration());
    }
  }

  /** Tags come round again, so an old one would name a newer frame than the one that it means. */
  @Override
  public void restart() {
    forgetBrought();
  }

  @Override
  public void close(double[][] estimate) {
    Lanes.copyInto(estimate, everything().mean(ownEstimate()));
  }

  private void forgetBrought() {
    Arrays.fill(brought, null);
    Arrays.fill(tags, NOTHING);
  }

  private WeightedSum everything() {
    WeightedSum sum = ownShare();
    for (WeightedSum part : brought) {
      if (part != null) {
        sum.add(1, part);
      }
    }
    return sum;
  }

  private WeightedSum without(TaggedSum frame, @Nullable WeightedSum part) {
    WeightedSum rest = new WeightedSum(mote).add(1, frame.mean(), frame.weight());
    return part == null ? rest : rest.add(-1, part);
  }

  private byte tagOf(int iteration) {
    return (byte) (1 + mote.rounds().round(iteration) % TAGS);
  }
}
