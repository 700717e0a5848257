package io.hopsim.agent.internal;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Estimator;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.firmware.Rounds;
import io.hopsim.lanes.internal.LaneSet;
import org.jspecify.annotations.Nullable;

/** Joins an estimator to an exchange: it adapts in every iteration, and talks in every round. */
public final class RoundAgent implements Agent, LaneAgent, Consulting {
  private static final double[] NO_PRECISION = {};

  private final Mote mote;
  private final LaneSet everyLane;
  private final Rounds rounds;
  private final Estimator estimator;
  private final @Nullable VarianceEstimator variance;
  private final boolean combineFirst;
  private final Endpoint endpoint;

  /**
   * Whether nobody reads an estimate after its iteration, so that its arrays can be used again. New
   * ones would keep the garbage collector busy for half the run of a large network.
   */
  private final boolean recycles;

  /** The last combination, and between rounds all that has been adapted onto it. */
  private final double[][] current;

  private double[][] adapted;
  private double[][] reported;

  /**
   * The rounds for which it reports a total that is not renewed, and by lane the last such round.
   */
  private final int hold;

  private final long[] heldUntil;

  /**
   * Starts from an estimate of zero.
   *
   * @param variance what estimates the node's composite variance, if its messages carry that
   * @param combineFirst whether it reports the adapted estimate, as in CTA
   */
  public RoundAgent(
      Mote mote,
      Estimator estimator,
      @Nullable VarianceEstimator variance,
      boolean combineFirst,
      Endpoint endpoint) {
    this.mote = mote;
    this.estimator = estimator;
    this.variance = variance;
    this.combineFirst = combineFirst;
    this.endpoint = endpoint;
    rounds = mote.rounds();
    everyLane = LaneSet.first(mote.lanes());
    hold = mote.hold();
    heldUntil = new long[hold == 0 ? 0 : Math.min(LaneSet.MOST, mote.lanes())];
    recycles = !endpoint.keepsEstimates() && !combineFirst;
    current = new double[mote.dimension()][mote.lanes()];
    adapted = Lanes.copy(current);
    reported = Lanes.copy(current);
  }

  @Override
  public void sense(Sample sample) {
    begin(sample);
  }

  @Override
  public void senseNothing() {
    begin(null);
  }

  private void begin(@Nullable Sample sample) {
    int iteration = mote.iteration();
    adapted = recycles ? Lanes.copyInto(adapted, current) : Lanes.copy(current);
    if (sample != null) {
      estimator.adapt(adapted, sample);
      if (variance != null) {
        variance.update(current, adapted, sample);
      }
    }
    endpoint.enter(rounds.round(iteration));
    if (rounds.isRound(iteration)) {
      double[] precision = variance == null ? NO_PRECISION : variance.precision();
      endpoint.open(new Message(mote.node(), iteration, 1, estimator.share(adapted), precision));
    }
  }

  @Override
  public void receive(Message message, int from) {
    endpoint.receive(message, from, everyLane);
  }

  @Override
  public void receive(Message message, int from, double[] lanes) {
    endpoint.receive(message, from, LaneSet.of(lanes));
  }

  @Override
  public void receive(Message message, int from, LaneSet lanes) {
    endpoint.receive(message, from, lanes);
  }

  @Override
  public void timeOut() {
    endpoint.timeOut();
  }

  @Override
  public void restart() {
    endpoint.restart();
  }

  @Override
  public void combine() {
    boolean isRound = rounds.isRound(mote.iteration());
    if (isRound) {
      endpoint.close(current);
      estimator.fuse(current, adapted);
    } else {
      Lanes.copyInto(current, adapted);
    }
    if (!rounds.holdsReports() && hold == 0) {
      // From a common start, CTA's estimates are exactly ATC's intermediate ones.
      reported = combineFirst ? adapted : current;
    } else if (isRound) {
      report(rounds.round(mote.iteration()));
    }
  }

  private void report(int round) {
    LaneSet renewed = everyLane;
    if (hold > 0) {
      LaneSet missed = endpoint.missedTotal();
      everyLane.without(missed).forEach(lane -> heldUntil[lane] = (long) round + hold);
      renewed = everyLane.without(missed.where(lane -> round <= heldUntil[lane]));
    }
    Lanes.copyInto(reported, current, renewed);
  }

  @Override
  public double[][] estimate() {
    return reported;
  }

  @Override
  public boolean sumOverConsulted(double[] byOrigin, double[] byLane) {
    return endpoint instanceof Consulting relays && relays.sumOverConsulted(byOrigin, byLane);
  }
}
