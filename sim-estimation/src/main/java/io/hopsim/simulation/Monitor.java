package io.hopsim.simulation;

import io.hopsim.agent.internal.Lanes;
import java.util.Arrays;

/** Compares the agents with the truth and reads their radios, and changes neither. */
final class Monitor {
  /** By lane, at the end of the last iteration: the MSD, and the energy used so far. */
  final double[] msd;

  final double[] energy;

  /** The MSD by lane, and each node's squared deviation, summed over the steady iterations. */
  final double[] steady;

  final double[][] steadyByNode;

  /** By node, the steady iterations in which it was up. */
  final int[] steadyIterations;

  int nodesUp;

  private final Batch batch;
  private final int lastUnsteady;
  private final double[] ofNode;

  Monitor(Batch batch) {
    this.batch = batch;
    lastUnsteady = batch.setup.timing().iterations() - batch.setup.steadyIterations();
    msd = new double[batch.lanes];
    energy = new double[batch.lanes];
    steady = new double[batch.lanes];
    steadyByNode = new double[batch.nodes.length][batch.lanes];
    steadyIterations = new int[batch.nodes.length];
    ofNode = new double[batch.lanes];
  }

  void endIteration(int iteration) {
    boolean isSteady = iteration > lastUnsteady;
    nodesUp = 0;
    for (int node = 0; node < batch.nodes.length; node++) {
      nodesUp += batch.radio.isUp(node) ? 1 : 0;
    }
    Arrays.fill(msd, 0);
    for (int node = 0; node < batch.nodes.length; node++) {
      // Once all nodes are down, the estimates that they leave behind are all there is.
      if (nodesUp == 0 || batch.radio.isUp(node)) {
        addDeviation(msd, node);
        if (isSteady) {
          addDeviation(steadyByNode[node], node);
          steadyIterations[node]++;
        }
      }
    }
    Lanes.scale(msd, 1.0 / (nodesUp == 0 ? batch.nodes.length : nodesUp), msd);
    if (isSteady) {
      Lanes.addScaled(steady, 1, msd);
    }
    if (isSteady && batch.setup.workload().firmware().rounds().isRound(iteration)) {
      batch.objective.read(node -> batch.nodes[node].agent, batch.radio::isUp);
    }
    readEnergy();
  }

  private void addDeviation(double[] sums, int node) {
    Lanes.addSquaredDistance(sums, batch.nodes[node].agent.estimate(), batch.environment.parameter);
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
}
