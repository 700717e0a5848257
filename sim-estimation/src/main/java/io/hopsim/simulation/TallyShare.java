package io.hopsim.simulation;

import io.hopsim.core.Nanos;
import io.hopsim.radio.EnergyLedger;
import io.hopsim.radio.LaneLedger;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioState;
import io.hopsim.simulation.internal.node.PlanSwitch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;

/**
 * Some consecutive lanes of a batch, and the tally that their trials are added to. A batch whose
 * frames differ by lane is one share, since its radio counts over all lanes together.
 *
 * @param offset the place of its first trial in the tally
 */
record TallyShare(Tally tally, int offset, int firstLane, int lanes) {
  /** Shares out a batch that comes after some of the trials which these tallies hold in turn. */
  static List<TallyShare> of(List<Tally> tallies, int done, int lanes) {
    List<TallyShare> shares = new ArrayList<>();
    int start = 0;
    for (Tally tally : tallies) {
      int end = start + tally.sums(Tally.Trial.ENERGY).length;
      int from = Math.max(start, done);
      int to = Math.min(end, done + lanes);
      if (from < to) {
        shares.add(new TallyShare(tally, from - start, from - done, to - from));
      }
      start = end;
    }
    return shares;
  }

  /** Each sum waits for the lane before, so three in one loop take the time of one. */
  void addIteration(Monitor monitor, int iteration) {
    int index = iteration - 1;
    double msd = tally.sums(Tally.Curve.MSD)[index];
    double squared = tally.sums(Tally.Curve.MSD_SQUARED)[index];
    double energy = tally.sums(Tally.Curve.ENERGY)[index];
    for (int lane = firstLane; lane < firstLane + lanes; lane++) {
      msd += monitor.msd[lane];
      squared += monitor.msd[lane] * monitor.msd[lane];
      energy += monitor.energy[lane];
    }
    tally.sums(Tally.Curve.MSD)[index] = msd;
    tally.sums(Tally.Curve.MSD_SQUARED)[index] = squared;
    tally.sums(Tally.Curve.ENERGY)[index] = energy;
    tally.sums(Tally.Curve.NODES_UP)[index] += (double) monitor.nodesUp * lanes;
  }

  void addRun(Batch batch, Monitor monitor) {
    OptionalLong firstDeath =
        Arrays.stream(batch.nodes)
            .flatMapToLong(node -> batch.radio.ledger(node.node()).firstDeath().stream())
            .min();
    double lifetime = Nanos.toSeconds(firstDeath.orElse(0));
    add(Tally.Total.TRIALS, 0, 1);
    add(Tally.Total.DEATHS, 0, firstDeath.isPresent() ? 1 : 0);
    add(Tally.Total.DEATH_SECONDS, 0, lifetime);
    add(Tally.Total.DEATH_SECONDS_SQUARED, 0, lifetime * lifetime);
    addCounts(batch);
    for (int trial = 0; trial < lanes; trial++) {
      tally.sums(Tally.Trial.STEADY_MSD)[offset + trial] =
          monitor.steady[firstLane + trial] / batch.setup.steadyIterations();
      tally.sums(Tally.Trial.ENERGY)[offset + trial] = monitor.energy[firstLane + trial];
    }
    for (int node = 0; node < batch.nodes.length; node++) {
      addNode(batch, monitor, node);
      addRadio(batch, node);
    }
    addRepairs(batch.repairs);
  }

  /** These are whole numbers, so their sums are exact in any order. */
  private void addCounts(Batch batch) {
    Radio.Counts counts = batch.laneRadio == null ? batch.radio.counts() : batch.laneRadio.finish();
    double copies = batch.laneRadio == null ? lanes : 1;
    tally.sums(Tally.Total.EXPECTED)[0] += copies * counts.expected();
    tally.sums(Tally.Total.RECEIVED)[0] += copies * counts.received();
    tally.sums(Tally.Total.DROPPED)[0] += copies * counts.dropped();
    tally.sums(Tally.Total.LATE)[0] += copies * (counts.expired() + batch.lateArrivals);
  }

  /** Several listeners often give up the same node together, which counts as one alarm. */
  private void addRepairs(List<PlanSwitch.Event> repairs) {
    int calledFor = 0;
    for (PlanSwitch.Event event : repairs) {
      if (event.cause().isEmpty()) {
        add(Tally.Extra.PLAN_CHANGES, event.node(), 1);
        continue;
      }
      if (event.isAlarm() && event.plan() != calledFor) {
        add(Tally.Extra.ALARMS, event.node(), 1);
        add(Tally.Extra.FALSE_ALARMS, event.node(), event.causeWasUp() ? 1 : 0);
      }
      calledFor = event.plan();
    }
  }

  private void addNode(Batch batch, Monitor monitor, int node) {
    EnergyLedger ledger = batch.radio.ledger(node);
    addByLane(
        tally.sums(Tally.Node.STEADY_DEVIATION), node, lane -> monitor.steadyByNode[node][lane]);
    addByLane(tally.sums(Tally.Extra.OBJECTIVE), node, lane -> batch.objective.term(node, lane));
    add(Tally.Node.STEADY_ITERATIONS, node, monitor.steadyIterations[node]);
    add(Tally.Node.HARVESTED, node, ledger.harvested());
    add(Tally.Node.SPILLED, node, ledger.spilled());
    add(Tally.Node.REMAINING, node, ledger.remaining());
    add(Tally.Node.DEATHS, node, ledger.firstDeath().isPresent() ? 1 : 0);
    add(Tally.Node.DEATH_SECONDS, node, Nanos.toSeconds(ledger.firstDeath().orElse(0)));
    add(Tally.Extra.BASE_ENERGY, node, ledger.baseEnergy());
    add(Tally.Extra.SAMPLE_ENERGY, node, ledger.sampleEnergy());
    add(Tally.Extra.LEAKED, node, ledger.leaked());
    add(Tally.Extra.CONTROL_ENERGY, node, batch.radio.controlEnergy(node));
    add(Tally.Extra.SCANNING_SECONDS, node, Nanos.toSeconds(batch.radio.scanningNanos(node)));
  }

  private void addRadio(Batch batch, int node) {
    if (batch.laneRadio == null) {
      EnergyLedger ledger = batch.radio.ledger(node);
      add(Tally.Node.BROADCASTS, node, (double) batch.radio.broadcasts(node));
      for (RadioState state : RadioState.values()) {
        addByLane(tally.secondsIn(state), node, lane -> ledger.seconds(state));
        addByLane(tally.energyIn(state), node, lane -> ledger.consumed(state));
      }
      return;
    }
    LaneLedger ledger = batch.laneRadio.ledger(node);
    tally.sums(Tally.Node.BROADCASTS)[node] += (double) batch.laneRadio.broadcasts(node);
    for (RadioState state : RadioState.values()) {
      addByLane(tally.secondsIn(state), node, lane -> Nanos.toSeconds(ledger.nanos(state, lane)));
      addByLane(tally.energyIn(state), node, lane -> ledger.consumed(state, lane));
    }
  }

  /** Multiplying by the lanes would round differently from one batch width to another. */
  private void add(Enum<?> figure, int index, double ofEachLane) {
    if (ofEachLane != 0) {
      addByLane(tally.sums(figure), index, lane -> ofEachLane);
    }
  }

  private void addByLane(double[] sums, int index, IntToDoubleFunction byLane) {
    double sum = sums[index];
    for (int lane = firstLane; lane < firstLane + lanes; lane++) {
      sum += byLane.applyAsDouble(lane);
    }
    sums[index] = sum;
  }
}
