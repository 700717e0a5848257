package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;

import io.hopsim.agent.Departure;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.radio.RadioState;
import io.hopsim.results.Table;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.internal.node.Discovery;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The last quarter of a run in the planner's terms, so that any algorithm can be held against the
 * optimum.
 */
record Achievement(PreparedCase prepared, Measurement measured, Spending spending) {
  /** Listing what each node's total holds takes the square of the nodes. */
  private static final int LARGEST_FOR_SUMS = 2000;

  /** Nodes keep a shared budget only on average, so less than this is not worth a note. */
  private static final double TOLERATED_EXCESS = 0.03;

  void addColumns(Table.Builder row) {
    // A user's algorithm may hand out the built-in agents, but the meter would not know its alpha.
    boolean isKnown =
        measured.exists()
            && prepared.workload().recording().isEmpty()
            && !prepared.departs(Departure.OWN_ALGORITHM);
    row.number("achieved_objective", isKnown ? objective() : NaN)
        .number("steady_energy_per_iteration", measured.exists() ? steadyEnergy() : NaN);
  }

  /** Returns where nodes that share a budget have not used it as asked. Any note may be empty. */
  List<String> notes() {
    if (!prepared.setup().protocol().has(AlgorithmChoice.Feature.SHARED_BUDGET)) {
      return List.of();
    }
    return List.of(loners(), measured.exists() ? overspending() : "");
  }

  private String loners() {
    long loners =
        IntStream.range(0, prepared.nodes())
            .filter(node -> Discovery.neighbours(prepared.radio().topology(), node).isEmpty())
            .count();
    if (loners == 0) {
      return "";
    }
    return loners
        + " of the nodes will never send, for want of a link that delivers half its frames both"
        + " ways, and their part of budget.network goes unspent";
  }

  private String overspending() {
    double sent = spending.overNodes(node -> spending.energy(node, RadioState.TRANSMIT));
    double budget = prepared.setup().protocol().field().budget().network();
    double excess = sent / prepared.iterations() / budget - 1;
    String when = "";
    // A thrifty start can hide a costly end. Only all the energy is known by iteration.
    boolean onlySendingCosts = sent == spending.overNodes(spending::energy);
    if (excess <= TOLERATED_EXCESS && onlySendingCosts) {
      excess = steadyEnergy() / budget - 1;
      when = " in the last quarter";
    }
    if (excess > TOLERATED_EXCESS) {
      return "it sends "
          + Math.round(100 * excess)
          + "% more than budget.network"
          + when
          + "; that holds only over many revisions, and if no link stays down for several, so run"
          + " for longer or change price.every";
    }
    return "";
  }

  private double objective() {
    double counted = spending.overNodes(node -> measured.sums.mean(Tally.Extra.OBJECTIVE, node));
    if (counted > 0) {
      return counted;
    }
    // A sum hides its estimates, so they are known only while all goes by the tables.
    boolean byTheTables =
        prepared.tables().isPresent()
            && !prepared.departs(
                Departure.OWN_ESTIMATOR, Departure.CHOSEN_RELAYS, Departure.CHOSEN_ROUNDS)
            && prepared.workload().changes().isEmpty()
            && !measured.hasDeaths()
            && measured.sums.sum(Tally.Total.RECEIVED) == measured.sums.sum(Tally.Total.EXPECTED)
            && measured.sums.sum(Tally.Total.LATE) + measured.sums.sum(Tally.Total.DROPPED) == 0;
    return byTheTables && prepared.nodes() <= LARGEST_FOR_SUMS
        ? spending.overNodes(this::termByTheTables)
        : NaN;
  }

  private double termByTheTables(int node) {
    double[] shares = prepared.exchange().shares(node);
    double gathered = 0;
    for (int origin = 0; origin < shares.length; origin++) {
      if (shares[origin] > 0 || origin == node) {
        gathered += 1 / prepared.setup().weighting().compositeVariance(origin);
      }
    }
    return 1 / gathered;
  }

  /** Over whole rounds, since all the sending falls into their last iterations. */
  private double steadyEnergy() {
    int every = prepared.workload().firmware().rounds().every();
    int span = prepared.simulation().steadyIterations() / every * every;
    int last = prepared.iterations();
    return span == 0 || span == last
        ? NaN
        : (spending.energyBy(last) - spending.energyBy(last - span)) / span;
  }
}
