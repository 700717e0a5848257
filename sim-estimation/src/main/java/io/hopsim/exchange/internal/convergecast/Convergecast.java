package io.hopsim.exchange.internal.convergecast;

import io.hopsim.agent.Message;
import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.common.Hearing;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.common.TreeExchange;
import io.hopsim.exchange.internal.common.Way;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Sync aggregation. Sums go up a tree, one stage for each level, and the root's total comes back
 * over the backbone in the stages after that. {@link ConvergecastEndpoint} is what a node does.
 */
public final class Convergecast extends TreeExchange {
  /** Beyond this, even setting up the theory takes seconds. */
  private static final int LARGEST_FOR_THEORY = 5000;

  public Convergecast(Firmware firmware, Aggregation trees) {
    super(firmware, trees);
  }

  @Override
  public List<PlannedFrame> frames(WireFormat wire, int estimateBytes, Optional<Losses> losses) {
    List<PlannedFrame> frames = new ArrayList<>();
    for (int node = 0; node < firmware.size(); node++) {
      Duty duty = trees.duty(node);
      if (duty.parent() != Duty.NOBODY) {
        frames.add(
            new PlannedFrame(
                node,
                duty.stage(),
                OptionalInt.of(duty.parent()),
                Message.bytes(Sum.bytes(wire)),
                false,
                1));
      }
    }
    // As in the theory, a selective repeater sleeps through any slot that would give it a detour.
    Optional<Losses> ofTotals = losses.map(links -> links.selective() ? links.untimed() : links);
    List<double[]> shares = Arrivals.sendingShares(trees.totals(), RelayMode.SYNC, ofTotals);
    for (int tree = 0; tree < shares.size(); tree++) {
      Route total = trees.totals().get(tree);
      int first = trees.duty(total.origin()).stage();
      frames.addAll(
          PlannedFrame.along(
              total, hops -> first + hops, Message.bytes(Total.bytes(wire)), shares.get(tree)));
    }
    return frames;
  }

  /** A root that misses a sum waits for the end of its stage. */
  @Override
  public double relayingShare() {
    int rootStage = 0;
    for (Route total : trees.totals()) {
      rootStage = Math.max(rootStage, trees.duty(total.origin()).stage());
    }
    return 1 - (double) rootStage / Math.max(1, trees.stages().size());
  }

  @Override
  public Set<Hearing> audience(Topology topology) {
    Set<Hearing> needed = super.audience(topology);
    for (Route total : trees.totals()) {
      int root = total.origin();
      IntPredicate inTree = node -> trees.duty(node).root() == root;
      needed.addAll(
          Hearing.along(total, topology, inTree, hops -> trees.duty(root).stage() + hops));
    }
    return needed;
  }

  @Override
  public Optional<String> beyondTheory(boolean lossy) {
    return firmware.size() > LARGEST_FOR_THEORY
        ? Optional.of("a tree of so many nodes")
        : Optional.empty();
  }

  @Override
  public Combining combining(Optional<Losses> losses) {
    return new ConvergecastTheory(firmware, trees, losses);
  }

  @Override
  public List<Way> ways(Topology topology) {
    List<Way> ways = super.ways(topology);
    for (Route total : trees.totals()) {
      for (Route.Stop stop : total.stops()) {
        if (stop.hops() > 0 && trees.duty(stop.node()).root() == total.origin()) {
          ways.add(Way.along(total, stop.node(), stop.hops(), topology, "total", 1));
        }
      }
    }
    return ways;
  }

  @Override
  protected List<Integer> sumsFrom(int node) {
    return trees.duty(node).children();
  }

  @Override
  protected boolean carriesTotal(Link link) {
    int root = trees.duty(link.to()).root();
    Duty sender = trees.duty(link.from());
    return sender.repeats() && sender.root() == root && root != link.to();
  }
}
