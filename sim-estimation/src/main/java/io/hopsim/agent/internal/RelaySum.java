package io.hopsim.agent.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Async aggregation, after RelaySum. A node broadcasts its own estimate plus all that its
 * neighbours on the tree last brought. One frame serves them all: each takes out its own
 * contribution, and a mark in the frame tells it which of its rounds that was, if any.
 */
final class RelaySum extends AggregatingAgent {
  /** The marks are 1 to this, in turn, and 0 for none. Clocks may be that many rounds apart. */
  private static final int MARKS = 4;

  private final List<Integer> neighbours;

  /** What each neighbour has brought since this node last sent, and the mark of that round. */
  private final @Nullable WeightedSum[] brought;

  private final byte[] marks;

  /** By neighbour and mark, what that neighbour made of this node's frame. */
  private final @Nullable WeightedSum[][] echoes;

  RelaySum(Mote mote, Diffusion settings) {
    super(mote, settings);
    neighbours = duty.neighbours();
    brought = new WeightedSum[neighbours.size()];
    // A child looks for its parent's mark of it by its place, and a parent at the end.
    marks = new byte[duty.children().size() + 1];
    echoes = new WeightedSum[neighbours.size()][MARKS + 1];
  }

  @Override
  void openRound() {
    if (neighbours.isEmpty()) {
      return;
    }
    Message message = message(everything(), marks.clone());
    mote.broadcast(message);
    for (int i = 0; i < brought.length; i++) {
      echoes[i][mark(message)] = without(message, brought[i]);
    }
    forgetBrought();
  }

  /** Marks come round again, so an old one would name a newer frame than the one that it means. */
  @Override
  public void restart() {
    forgetBrought();
  }

  private void forgetBrought() {
    Arrays.fill(brought, null);
    Arrays.fill(marks, (byte) 0);
  }

  @Override
  public void receive(Message message, int from) {
    int place = neighbours.indexOf(from);
    if (place >= 0 && message.payload() instanceof WireFormat.Numbers numbers) {
      int mark = numbers.marks()[from == duty.parent() ? duty.place() : numbers.marks().length - 1];
      brought[place] = without(message, echoes[place][mark]);
      marks[place] = mark(message);
    }
  }

  @Override
  double[][] closeRound() {
    return everything().mean(learner.adapted());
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

  /** Both ends of a link work this out from the same rounded frame, so no error builds up. */
  private WeightedSum without(Message message, @Nullable WeightedSum part) {
    WeightedSum rest = new WeightedSum(mote).add(1, message.estimate(), message.precision());
    return part == null ? rest : rest.add(-1, part);
  }

  private byte mark(Message message) {
    return (byte) (1 + mote.rounds().round(message.iteration()) % MARKS);
  }
}
