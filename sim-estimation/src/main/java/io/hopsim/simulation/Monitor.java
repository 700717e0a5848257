package io.hopsim.simulation;

import io.hopsim.agent.internal.Lanes;
import io.hopsim.core.Nanos;
import io.hopsim.radio.EnergyLedger;
import io.hopsim.radio.LaneLedger;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioState;
import io.hopsim.simulation.internal.node.PlanSwitch;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;

/** Compares the agents with the truth and reads their radios, and changes neither. */
final class Monitor {
  private final Batch batch;
  private final Tally tally;
  private final int offset;
  private final double[] network;
  private final double[] steady;
  private final double[] energy;
  private final double[] ofNode;

  /** Each node's squared deviation by lane, summed over the steady iterations. */
  private final double[][] steadyByNode;

  private final int[] steadyIterations;

  Monitor(Batch batch, Tally tally, int offset) {
    this.batch = batch;
    this.tally = tally;
    this.offset = offset;
    network = new double[batch.lanes];
    steady = new double[batch.lanes];
    energy = new double[batch.lanes];
    ofNode = new double[batch.lanes];
    steadyByNode = new double[batch.nodes.length][batch.lanes];
    steadyIterations = new int[batch.nodes.length];
  }

  void endIteration(int iteration) {
    Timing timing = batch.setup.timing();
    boolean isSteady = iteration > timing.iterations() - batch.setup.steadyIterations();
    int up = 0;
    for (int node = 0; node < batch.nodes.length; node++) {
      up += batch.radio.isUp(node) ? 1 : 0;
    }
    Arrays.fill(network, 0);
    for (int node = 0; node < batch.nodes.length; node++) {
      // Once all nodes are down, the estimates that they leave behind are all there is.
      if (up == 0 || batch.radio.isUp(node)) {
        addDeviation(network, node);
        if (isSteady) {
          addDeviation(steadyByNode[node], node);
          steadyIterations[node]++;
        }
      }
    }
    double share = 1.0 / (up == 0 ? batch.nodes.length : up);
    double[] sums = tally.sums(Tally.Curve.MSD);
    double[] squares = tally.sums(Tally.Curve.MSD_SQUARED);
    for (int lane = 0; lane < batch.lanes; lane++) {
      double msd = network[lane] * share;
      sums[iteration - 1] += msd;
      squares[iteration - 1] += msd * msd;
      steady[lane] += isSteady ? msd : 0;
    }
    if (isSteady && batch.setup.workload().firmware().rounds().isRound(iteration)) {
      batch.objective.read(node -> batch.nodes[node].agent, batch.radio::isUp);
    }
    readEnergy();
    addForEachLane(tally.sums(Tally.Curve.ENERGY), iteration - 1, lane -> energy[lane]);
    addForEachLane(tally.sums(Tally.Curve.NODES_UP), iteration - 1, up);
  }

  void endRun() {
    OptionalLong firstDeath =
        Arrays.stream(batch.nodes)
            .flatMapToLong(node -> batch.radio.ledger(node.node()).firstDeath().stream())
            .min();
    addForEachLane(tally.sums(Tally.Total.TRIALS), 0, 1);
    recordCounts();

    addForEachLane(tally.sums(Tally.Total.DEATHS), 0, firstDeath.isPresent() ? 1 : 0);
    double lifetime = Nanos.toSeconds(firstDeath.orElse(0));
    addForEachLane(tally.sums(Tally.Total.DEATH_SECONDS), 0, lifetime);
    addForEachLane(tally.sums(Tally.Total.DEATH_SECONDS_SQUARED), 0, lifetime * lifetime);

    for (int lane = 0; lane < batch.lanes; lane++) {
      tally.sums(Tally.Trial.STEADY_MSD)[offset + lane] =
          steady[lane] / batch.setup.steadyIterations();
      tally.sums(Tally.Trial.ENERGY)[offset + lane] = energy[lane];
    }
    for (int node = 0; node < batch.nodes.length; node++) {
      recordNode(node);
    }
    recordRepairs();
  }

  /** These are whole numbers, so their sums are exact in any order. */
  private void recordCounts() {
    Radio.Counts counts = batch.laneRadio == null ? batch.radio.counts() : batch.laneRadio.finish();
    double lanesEach = batch.laneRadio == null ? batch.lanes : 1;
    tally.sums(Tally.Total.EXPECTED)[0] += lanesEach * counts.expected();
    tally.sums(Tally.Total.RECEIVED)[0] += lanesEach * counts.received();
    tally.sums(Tally.Total.DROPPED)[0] += lanesEach * counts.dropped();
    tally.sums(Tally.Total.LATE)[0] += lanesEach * counts.expired() + batch.lateArrivals;
  }

  /** Several listeners often give up the same node together, which counts as one alarm. */
  private void recordRepairs() {
    int calledFor = 0;
    for (PlanSwitch.Event event : batch.repairs) {
      if (event.cause().isEmpty()) {
        addForEachLane(tally.sums(Tally.Extra.PLAN_CHANGES), event.node(), 1);
        continue;
      }
      if (event.isAlarm() && event.plan() != calledFor) {
        addForEachLane(tally.sums(Tally.Extra.ALARMS), event.node(), 1);
        addForEachLane(
            tally.sums(Tally.Extra.FALSE_ALARMS), event.node(), event.causeWasUp() ? 1 : 0);
      }
      calledFor = event.plan();
    }
  }

  private void recordNode(int node) {
    EnergyLedger ledger = batch.radio.ledger(node);
    for (double deviation : steadyByNode[node]) {
      tally.sums(Tally.Node.STEADY_DEVIATION)[node] += deviation;
    }
    addForEachLane(tally.sums(Tally.Node.STEADY_ITERATIONS), node, steadyIterations[node]);
    addForEachLane(tally.sums(Tally.Node.BROADCASTS), node, (double) batch.radio.broadcasts(node));
    addForEachLane(tally.sums(Tally.Node.HARVESTED), node, ledger.harvested());
    addForEachLane(tally.sums(Tally.Node.SPILLED), node, ledger.spilled());
    addForEachLane(tally.sums(Tally.Node.REMAINING), node, ledger.remaining());
    addForEachLane(tally.sums(Tally.Node.DEATHS), node, ledger.firstDeath().isPresent() ? 1 : 0);
    addForEachLane(
        tally.sums(Tally.Node.DEATH_SECONDS), node, Nanos.toSeconds(ledger.firstDeath().orElse(0)));
    addForEachLane(
        tally.sums(Tally.Extra.OBJECTIVE), node, lane -> batch.objective.term(node, lane));
    addForEachLane(tally.sums(Tally.Extra.BASE_ENERGY), node, ledger.baseEnergy());
    addForEachLane(tally.sums(Tally.Extra.SAMPLE_ENERGY), node, ledger.sampleEnergy());
    addForEachLane(tally.sums(Tally.Extra.LEAKED), node, ledger.leaked());
    addForEachLane(tally.sums(Tally.Extra.CONTROL_ENERGY), node, batch.radio.controlEnergy(node));
    addForEachLane(
        tally.sums(Tally.Extra.SCANNING_SECONDS),
        node,
        Nanos.toSeconds(batch.radio.scanningNanos(node)));
    if (batch.laneRadio == null) {
      for (RadioState state : RadioState.values()) {
        addForEachLane(tally.secondsIn(state), node, ledger.seconds(state));
        addForEachLane(tally.energyIn(state), node, ledger.consumed(state));
      }
      return;
    }
    LaneLedger byLane = batch.laneRadio.ledger(node);
    tally.sums(Tally.Node.BROADCASTS)[node] += (double) batch.laneRadio.broadcasts(node);
    for (RadioState state : RadioState.values()) {
      addForEachLane(
          tally.secondsIn(state), node, lane -> Nanos.toSeconds(byLane.nanos(state, lane)));
      addForEachLane(tally.energyIn(state), node, lane -> byLane.consumed(state, lane));
    }
  }

  private void addDeviation(double[] sums, int node) {
    double[][] estimate = batch.nodes[node].agent.estimate();
    for (int m = 0; m < estimate.length; m++) {
      double[] truth = batch.environment.parameter[m];
      double[] component = estimate[m];
      for (int lane = 0; lane < sums.length; lane++) {
        double error = component[lane] - truth[lane];
        sums[lane] += error * error;
      }
    }
  }

  private void readEnergy() {
    if (batch.laneRadio != null) {
      Arrays.fill(energy, 0);
      for (int node = 0; node < batch.nodes.length; node++) {
        batch.laneRadio.ledger(node).consumed(ofNode);
        Lanes.addScaled(energy, 1, ofNode);
      }
      return;
    }
    double total = 0;
    for (int node = 0; node < batch.nodes.length; node++) {
      total += batch.radio.ledger(node).consumed();
    }
    Arrays.fill(energy, total);
  }

  /** Multiplying by the lanes would round differently from one batch width to another. */
  private void addForEachLane(double[] sums, int index, double value) {
    double sum = sums[index];
    for (int lane = 0; lane < batch.lanes; lane++) {
      sum += value;
    }
    sums[index] = sum;
  }

  private void addForEachLane(double[] sums, int index, IntToDoubleFunction byLane) {
    double sum = sums[index];
    for (int lane = 0; lane < batch.lanes; lane++) {
      sum += byLane.applyAsDouble(lane);
    }
    sums[index] = sum;
  }
}
