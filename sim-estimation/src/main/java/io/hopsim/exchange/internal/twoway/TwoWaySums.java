package io.hopsim.exchange.internal.twoway;

import io.hopsim.agent.Message;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.common.TreeExchange;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.exchange.internal.relays.Relays;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.topology.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Async aggregation, after RelaySum. All nodes of a tree send in one stage, and every estimate
 * moves one hop a round. {@link TwoWayEndpoint} is what a node does.
 */
public final class TwoWaySums extends TreeExchange {
  /** The theory follows every pair of nodes, so beyond this even setting it up takes seconds. */
  private static final int LARGEST_FOR_THEORY = 500;

  public TwoWaySums(Firmware firmware, Aggregation trees) {
    super(firmware, trees);
  }

  @Override
  public List<PlannedFrame> frames(WireFormat wire, int estimateBytes, Optional<Losses> losses) {
    List<PlannedFrame> frames = new ArrayList<>();
    for (int node = 0; node < firmware.size(); node++) {
      if (trees.sums(node) > 0) {
        int tags = trees.duty(node).children().size() + 1;
        frames.add(PlannedFrame.own(node, 0, Message.bytes(TaggedSum.bytes(wire, tags))));
      }
    }
    return frames;
  }

  @Override
  public Optional<String> beyondTheory(boolean lossy) {
    if (firmware.size() > LARGEST_FOR_THEORY) {
      return Optional.of("a tree of so many nodes");
    }
    return lossy ? Optional.of("async sums on lossy links") : Optional.empty();
  }

  /** With no loss, the sums equal async relays of every estimate along the tree. */
  @Override
  public Combining combining(Optional<Losses> losses) {
    if (losses.isPresent()) {
      throw new IllegalArgumentException("the theory does not cover async sums on lossy links");
    }
    return new Relays(trees.asRelays(), RelayMode.ASYNC).combining(losses);
  }

  @Override
  protected List<Integer> sumsFrom(int node) {
    return trees.duty(node).neighbours();
  }

  @Override
  protected boolean carriesTotal(Link link) {
    return false;
  }
}
