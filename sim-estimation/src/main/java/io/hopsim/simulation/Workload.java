package io.hopsim.simulation;

import io.hopsim.agent.Algorithm;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.DataModel;
import io.hopsim.model.Recording;
import io.hopsim.radio.RadioModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the nodes estimate, what they run, and what they may spend: all but the radio and the clock.
 *
 * @param recording samples to replay in place of Gaussian ones
 * @param budgets each node's energy per iteration, at the start
 * @param budgetHorizon if present, a node may spend at most its battery's charge over this many
 *     iterations
 */
public record Workload(
    DataModel model,
    Optional<Recording> recording,
    Algorithm algorithm,
    Firmware firmware,
    List<Double> budgets,
    OptionalInt budgetHorizon,
    List<Change> changes) {
  /** Copies the lists, with the changes in order of iteration. */
  public Workload {
    budgets = List.copyOf(budgets);
    changes = changes.stream().sorted(Comparator.comparingInt(Change::iteration)).toList();
  }

  /** Returns a workload on Gaussian samples in which no budget or change holds a frame back. */
  public static Workload unbudgeted(DataModel model, Algorithm algorithm, Firmware firmware) {
    return new Workload(
        model,
        Optional.empty(),
        algorithm,
        firmware,
        Collections.nCopies(firmware.size(), Double.POSITIVE_INFINITY),
        OptionalInt.empty(),
        List.of());
  }

  /** Returns the frames that the tables list for a round, after any opening ones. */
  public List<PlannedFrame> frames(RelayMode mode, Optional<Losses> losses) {
    int dimension = model.dimension();
    WireFormat wire = new WireFormat(algorithm.numberBits(), dimension);
    return Exchanges.of(firmware, mode).frames(wire, algorithm.messageBytes(dimension), losses);
  }

  /** Returns the same nodes under one of their firmware's plans, with no repair. */
  public Workload under(int plan) {
    return new Workload(
        model, recording, algorithm, firmware.plan(plan), budgets, budgetHorizon, changes);
  }

  /** Returns the bytes of the longest data message, for which slots are made. */
  public int longestMessageBytes() {
    int stamp = firmware.repairs().isPresent() ? Stamped.MOST_BYTES : 0;
    return algorithm.longestMessageBytes(model.dimension()) + stamp;
  }

  /** Returns the payload bytes of the longest control frame. */
  public int controlBytes() {
    return RadioModel.payloadBytesFor(
        Hello.longestMessageBytes(new WireFormat(algorithm.numberBits(), model.dimension())));
  }

  int openingStages() {
    return algorithm.openingMessageBytes(model.dimension()).size();
  }

  /** Returns whether every node may spend the same in all rounds. */
  public boolean hasSteadyBudgets() {
    return budgetHorizon.isEmpty()
        && changes.stream().noneMatch(Change.LocalBudget.class::isInstance);
  }

  /** Returns the most that each node may ever spend in a round. */
  List<Double> peakBudgets() {
    List<Double> peaks = new ArrayList<>(budgets);
    for (Change change : changes) {
      if (change instanceof Change.LocalBudget raise) {
        peaks.set(raise.node(), Math.max(peaks.get(raise.node()), raise.energy()));
      }
    }
    return peaks.stream().map(energy -> energy * firmware.rounds().every()).toList();
  }
}
