package io.hopsim.report.internal.design;

import static io.hopsim.report.internal.design.Draws.counted;
import static io.hopsim.report.internal.design.Draws.range;

import io.hopsim.report.internal.design.Fact.Topic;
import io.hopsim.report.internal.figures.NodeRoles;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How a design works. A fact that the results do not hold is left out. */
final class Workings {
  private final Draws draws;
  private final Draws trees;
  private final List<Fact> facts = new ArrayList<>();

  private Workings(Draws draws) {
    this.draws = draws;
    trees = draws.where(Workings::hasTree);
  }

  static List<Fact> of(Draws draws) {
    Workings workings = new Workings(draws);
    workings.addExchange();
    workings.addTraffic();
    workings.addRoot();
    workings.addRound();
    workings.addStep();
    workings.addAttempts();
    workings.addHolding();
    workings.addRepair();
    return workings.facts;
  }

  /** Budgets or one-way links can leave every node a root, with nothing to send. */
  private static boolean hasTree(Outcome outcome) {
    NodeRoles roles = new NodeRoles(outcome);
    return roles.hasSums() && roles.loners() < outcome.table(Sheet.NODES).rows();
  }

  private boolean isForest() {
    return trees.figures(each -> new NodeRoles(each).roots().size()).getMax() > 1;
  }

  private void addExchange() {
    Draws relays = draws.where(Workings::hasRelays);
    List<String> kinds = new ArrayList<>();
    if (trees.count() > 0) {
      kinds.add((isForest() ? "sums on trees" : "sums on a tree") + draws.share(trees));
    }
    if (relays.count() > 0) {
      kinds.add(kindOfRelays(relays) + draws.share(relays));
    }
    if (!kinds.isEmpty()) {
      List<String> modes =
          draws.cases().stream().map(each -> each.text("relay_mode")).distinct().toList();
      facts.add(
          new Fact(
              Topic.EXCHANGE,
              String.join(", ", kinds) + " (" + Words.list(modes, "or") + ")",
              reach()));
    }
  }

  /** A folder of 0.2.0 has no routes for a large network, which may then have had sums. */
  private static boolean hasRelays(Outcome outcome) {
    boolean isBeforeSums = outcome.number("relay_every").isEmpty();
    boolean isKnown =
        isBeforeSums
            || outcome.table(Sheet.DESIGN).rows() > 0
            || outcome.table(Sheet.ROUTES).rows() > 0;
    return isKnown && !hasTree(outcome);
  }

  /** A small budget leaves a plan for relays with none. */
  private static String kindOfRelays(Draws relays) {
    if (relays.figures(Sheet.LINKS, "relayed_estimates").getSum() > 0) {
      return "relays";
    }
    return relays.figures(Sheet.LINKS, "own_estimates").getSum() > 0
        ? "broadcasts with no relays"
        : "silence";
  }

  /** Says how far estimates go, which means different things for relays and for trees. */
  private String reach() {
    boolean isMixed = trees.count() > 0 && trees.count() < draws.count();
    double farthest = draws.figures(Sheet.DESIGN, "hops").getMax();
    if (isMixed || farthest <= 0) {
      return "";
    }
    String hops = counted(Digits.brief(farthest), "hop");
    if (trees.count() == 0) {
      return ", with estimates from up to " + hops + " away";
    }
    String summed = ofAllNodes(draws.figures(Workings::nodesInTotals));
    String root = isForest() ? "their root" : "the root";
    return ", with the estimates of " + summed + ", up to " + hops + " from " + root;
  }

  private static long nodesInTotals(Outcome outcome) {
    return outcome.table(Sheet.DESIGN).numbers("hops").count() - new NodeRoles(outcome).loners();
  }

  private void addTraffic() {
    if (hasDesignSheet()) {
      DoubleSummaryStatistics frames =
          draws.figures(each -> each.table(Sheet.DESIGN).numbers("frames_per_round").sum());
      String senders = ofAllNodes(draws.figures(each -> new NodeRoles(each).senders()));
      facts.add(
          new Fact(
              Topic.TRAFFIC,
              counted(range(frames), "frame") + " a round",
              frames.getSum() == 0 ? "" : ", sent by " + senders));
    }
  }

  private boolean hasDesignSheet() {
    return draws.first().table(Sheet.DESIGN).rows() > 0;
  }

  private String ofAllNodes(DoubleSummaryStatistics some) {
    String nodes = range(draws.figures(Sheet.SUMMARY, "nodes"));
    return (range(some).equals(nodes) ? "all " : range(some) + " of the ") + counted(nodes, "node");
  }

  private void addRoot() {
    List<List<String>> roots =
        trees.cases().stream().map(each -> new NodeRoles(each).roots()).distinct().toList();
    if (roots.size() > 1) {
      facts.add(new Fact(Topic.ROOT, "varies", " from case to case"));
    } else if (roots.size() == 1 && !roots.get(0).isEmpty()) {
      List<String> ids = roots.get(0);
      DoubleSummaryStatistics loners = trees.figures(each -> new NodeRoles(each).loners());
      String alone =
          loners.getSum() == 0
              ? ""
              : ", " + range(loners) + " of them with no other node in the tree";
      facts.add(new Fact(Topic.ROOT, Words.verb(ids, "node ", "nodes ") + Words.list(ids), alone));
    }
  }

  private void addRound() {
    // Before there was a column for it, every iteration had a round.
    ToDoubleFunction<Outcome> every = each -> each.number("relay_every").orElse(1);
    String iterations = range(draws.figures(every));
    DoubleSummaryStatistics seconds =
        draws.figures(
            each ->
                every.applyAsDouble(each) * each.number("iteration_seconds").orElse(Double.NaN));
    String gist =
        iterations.equals("1") ? "every iteration" : "every " + iterations + " iterations";
    facts.add(
        new Fact(
            Topic.ROUND, gist, seconds.getCount() == 0 ? "" : ", which is " + duration(seconds)));
  }

  private static String duration(DoubleSummaryStatistics seconds) {
    return seconds.getMax() < 1
        ? range(seconds, each -> Digits.brief(1000 * each)) + " ms"
        : range(seconds) + " s";
  }

  private void addStep() {
    DoubleSummaryStatistics byNode = draws.figures(Sheet.DESIGN, "step_size");
    DoubleSummaryStatistics means = draws.figures(Sheet.SUMMARY, "step_size");
    if (means.getCount() == 0) {
      return;
    }
    DoubleSummaryStatistics scales = draws.figures(Sheet.SUMMARY, "step_scale");
    String tuned = range(scales).equals("1") ? "" : ", as tuned for the comparison";
    if (byNode.getCount() == 0) {
      facts.add(new Fact(Topic.STEP, "mean " + range(means), tuned));
    } else if (range(byNode).equals(range(means))) {
      facts.add(
          new Fact(Topic.STEP, range(byNode), (draws.isSingle() ? " at every node" : "") + tuned));
    } else {
      facts.add(
          new Fact(Topic.STEP, range(byNode), " by node, with a mean of " + range(means) + tuned));
    }
  }

  private void addAttempts() {
    if (!hasDesignSheet()) {
      return;
    }
    DoubleSummaryStatistics retries = draws.figures(Sheet.DESIGN, "retries");
    if (retries.getCount() == 0) {
      facts.add(new Fact(Topic.RETRIES, "none", ", since no frame has a single addressee"));
    } else {
      addCount(Topic.RETRIES, retries, " for a sum that is not acknowledged");
    }
    addCount(
        Topic.REPEATS,
        draws.figures(Sheet.DESIGN, "repeats"),
        retries.getCount() == 0 ? " of each broadcast" : " of each broadcast of the total");
  }

  private void addCount(Topic topic, DoubleSummaryStatistics counts, String ofWhat) {
    if (counts.getSum() == 0) {
      facts.add(new Fact(topic, "none", ""));
    } else {
      boolean isByNode = draws.isSingle() && counts.getMin() < counts.getMax();
      facts.add(new Fact(topic, range(counts), (isByNode ? " by node," : "") + ofWhat));
    }
  }

  private void addHolding() {
    DoubleSummaryStatistics rounds = new DoubleSummaryStatistics();
    for (Outcome outcome : draws.cases()) {
      Table design = outcome.table(Sheet.DESIGN);
      for (int row = 0; row < design.rows(); row++) {
        String hold = design.text("hold", row);
        if (!hold.isEmpty()) {
          rounds.accept(
              hold.equals("unlimited") ? Double.POSITIVE_INFINITY : Double.parseDouble(hold));
        }
      }
    }
    if (rounds.getMax() == 0) {
      facts.add(new Fact(Topic.HOLDING, "none", ""));
    } else if (rounds.getCount() > 0) {
      String amount =
          range(rounds, each -> Double.isInfinite(each) ? "unlimited" : Digits.brief(each));
      facts.add(
          new Fact(
              Topic.HOLDING,
              counted(amount, "round"),
              " in which a node that misses the total reports the last one"));
    }
  }

  private void addRepair() {
    DoubleSummaryStatistics standIns = draws.figures(Sheet.SUMMARY, "stand_ins");
    if (standIns.getCount() > 0) {
      facts.add(
          new Fact(
              Topic.REPAIR,
              "on",
              ", with "
                  + counted(range(standIns), "stand-in plan")
                  + " for nodes that fall silent"));
    } else if (hasDesignSheet()) {
      facts.add(new Fact(Topic.REPAIR, "off", ""));
    }
  }
}
