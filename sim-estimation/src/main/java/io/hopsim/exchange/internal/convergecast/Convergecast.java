package io.hopsim.exchange.internal.convergecast;

import io.hopsim.agent.Message;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.common.Hearing;
import io.hopsim.exchange.internal.common.TreeExchange;
import io.hopsim.exchange.internal.common.Way;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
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
  public List<Integer> messageBytes(int node, WireFormat wire, int estimateBytes) {
    List<Integer> sizes =
        new ArrayList<>(Collections.nCopies(trees.sums(node), Message.bytes(Sum.bytes(wire))));
    if (trees.duty(node).repeats()) {
      sizes.add(Message.bytes(Total.bytes(wire)));
    }
    return sizes;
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
