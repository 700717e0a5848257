package io.hopsim.kalman.internal;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Estimator;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Broadcasts its sample, and waits a stage for its neighbours'. From there on it is ATC, with a
 * Kalman filter over those samples as its estimator.
 */
final class KalmanAgent implements Agent {
  private final Mote mote;
  private final double noiseVariance;
  private final double processNoise;
  private final KalmanFilter filter;
  private final Agent diffusion;

  /** By node, so that the result does not depend on the order of arrival. */
  private final NavigableMap<Integer, Reading> readings = new TreeMap<>();

  private boolean gathering;

  /** The iteration that the filter's covariance is for. */
  private int filtered = 1;

  KalmanAgent(Mote mote, Diffusion combination, double noiseVariance, double processNoise) {
    this.mote = mote;
    this.noiseVariance = noiseVariance;
    this.processNoise = processNoise;
    filter = new KalmanFilter(mote.dimension(), mote.lanes());
    Estimator estimator = (estimate, own) -> correct(estimate);
    diffusion = combination.with(any -> estimator).start(mote);
  }

  @Override
  public void sense(Sample sample) {
    Reading own = Reading.of(sample, noiseVariance);
    readings.clear();
    readings.put(mote.node(), own);
    if (mote.rounds().isRound(mote.iteration())) {
      mote.broadcast(Message.carrying(mote, own));
    }
    gather();
  }

  @Override
  public void senseNothing() {
    readings.clear();
    gather();
  }

  private void gather() {
    gathering = true;
    if (mote.rounds().isRound(mote.iteration())) {
      mote.awaitStage(1);
    } else {
      timeOut();
    }
  }

  @Override
  public void receive(Message message, int from) {
    if (message.payload() instanceof Reading reading) {
      readings.put(from, reading);
    } else {
      diffusion.receive(message, from);
    }
  }

  @Override
  public void timeOut() {
    gathering = false;
    if (readings.isEmpty()) {
      diffusion.senseNothing();
    } else {
      diffusion.sense(
          readings.getOrDefault(mote.node(), readings.firstEntry().getValue()).sample());
    }
  }

  /** The parameter has walked on through any iterations in which the node was down. */
  private void correct(double[][] estimate) {
    filter.predict(processNoise * (mote.iteration() - filtered));
    filtered = mote.iteration();
    for (Reading reading : readings.values()) {
      filter.correct(estimate, reading.sample(), reading.noiseVariance());
    }
  }

  /** A node that was down when its wait ended has not adapted, and keeps its estimate. */
  @Override
  public void combine() {
    if (!gathering) {
      diffusion.combine();
    }
  }

  @Override
  public double[][] estimate() {
    return diffusion.estimate();
  }
}
