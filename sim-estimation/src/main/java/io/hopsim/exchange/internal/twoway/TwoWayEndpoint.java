package io.hopsim.exchange.internal.twoway;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.exchange.internal.common.TreeEndpoint;
import io.hopsim.exchange.internal.common.WeightedSum;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
  private static final int NOTHING = 0;

  private final List<Integer> neighbours;

  /** What each neighbour has brought since this node last sent, and the lanes of each tag. */
  private final @Nullable WeightedSum[] brought;

  private LaneSet[][] tags;

  /** By neighbour and tag, what that neighbour took from this node's frame. */
  private final @Nullable WeightedSum[][] echoes;

  public TwoWayEndpoint(Mote mote, WireFormat wire) {
    super(mote, wire);
    neighbours = duty.neighbours();
    brought = new WeightedSum[neighbours.size()];
    tags = noTags();
    echoes = new WeightedSum[neighbours.size()][TAGS + 1];
  }

  @Override
  protected void openRound() {
    if (neighbours.isEmpty()) {
      return;
    }
    WeightedSum all = everything();
    double[][] mean = wire.rounded(all.mean(ownEstimate()));
    TaggedSum sent = new TaggedSum(wire, mean, wire.roundedWeight(all.weight()), tags);
    mote.broadcast(new Message(mote.node(), mote.iteration(), 1, sent.mean(), sent.weight(), sent));
    for (int i = 0; i < brought.length; i++) {
      echoes[i][tagOf(mote.iteration())] = without(sent, brought[i]);
    }
    forgetBrought();
  }

  @Override
  public void receive(Message message, int from, LaneSet lanes) {
    int place = neighbours.indexOf(from);
    if (place < 0 || !(message.payload() instanceof TaggedSum sum)) {
      return;
    }
    LaneSet[] answered = sum.tags()[from == duty.parent() ? duty.place() : sum.tags().length - 1];
    for (int tag = NOTHING; tag <= TAGS; tag++) {
      LaneSet these = lanes.and(answered[tag]);
      WeightedSum echo = echoes[place][tag];
      // The echo of a frame from before this node changed plans is not known.
      if (!these.isEmpty() && (echo != null || tag == NOTHING)) {
        bring(place, without(sum, echo), tagOf(message.iteration()), these);
      }
    }
  }

  private void bring(int place, WeightedSum part, int tag, LaneSet lanes) {
    if (lanes.equals(everyLane)) {
      brought[place] = part;
    } else {
      WeightedSum held = Objects.requireNonNullElseGet(brought[place], () -> new WeightedSum(mote));
      held.replace(part, lanes);
      brought[place] = held;
    }
    for (int each = NOTHING; each <= TAGS; each++) {
      tags[place][each] =
          each == tag ? tags[place][each].or(lanes) : tags[place][each].without(lanes);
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
    tags = noTags();
  }

  private LaneSet[][] noTags() {
    LaneSet[][] none = new LaneSet[duty.children().size() + 1][];
    for (int place = 0; place < none.length; place++) {
      none[place] = new LaneSet[TAGS + 1];
      Arrays.fill(none[place], LaneSet.NONE);
      none[place][NOTHING] = everyLane;
    }
    return none;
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

  private int tagOf(int iteration) {
    return 1 + mote.rounds().round(iteration) % TAGS;
  }
}
