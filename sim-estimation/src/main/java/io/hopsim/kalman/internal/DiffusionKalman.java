package io.hopsim.kalman.internal;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Batching;
import io.hopsim.agent.Departure;
import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Diffusion Kalman filtering, after Cattivelli and Sayed. Neighbours exchange their samples, and
 * then their estimates.
 *
 * @param combination the second exchange, with its weights
 * @param noiseVariances what each node takes its own to be
 * @param stepSizes those of the scenario, by node. A filter's gain goes with the root of its
 *     process noise, so a comparison that scales a step size scales that noise by the square
 */
public record DiffusionKalman(
    Diffusion combination, double processNoise, List<Double> noiseVariances, List<Double> stepSizes)
    implements Algorithm {
  @Override
  public Agent start(Mote mote) {
    double scale = mote.stepSize() / stepSizes.get(mote.node());
    return new KalmanAgent(
        mote, combination, noiseVariances.get(mote.node()), processNoise * scale * scale);
  }

  @Override
  public Batching batching() {
    return Batching.FIXED_FRAMES;
  }

  @Override
  public List<Integer> openingMessageBytes(int dimension) {
    return List.of(Message.bytes(Reading.bytes(dimension)));
  }

  @Override
  public int messageBytes(int dimension) {
    return combination.messageBytes(dimension);
  }

  @Override
  public Set<Departure> departures() {
    Set<Departure> departures = EnumSet.of(Departure.OWN_ESTIMATOR);
    departures.addAll(combination.departures());
    return departures;
  }

  @Override
  public Algorithm withAlpha(double alpha) {
    return new DiffusionKalman(
        combination.withAlpha(alpha), processNoise, noiseVariances, stepSizes);
  }
}
