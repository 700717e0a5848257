package io.hopsim.agent.internal;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.firmware.Rounds;
import org.jspecify.annotations.Nullable;

/**
 * Joins a local estimator to an exchange: it adapts in every iteration, and talks in every round.
 */
public final class RoundAgent implements Agent {
  private final Mote mote;
  private final Rounds rounds;
  private final Learner learner;
  private final Endpoint endpoint;

  public RoundAgent(Mote mote, Learner.Settings settings, Endpoint endpoint) {
    this.mote = mote;
    this.endpoint = endpoint;
    rounds = mote.rounds();
    learner = new Learner(mote, settings, !endpoint.keepsEstimates());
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
    learner.adapt(sample);
    endpoint.enter(rounds.round(iteration));
    if (rounds.isRound(iteration)) {
      endpoint.open(new Message(mote.node(), iteration, 1, learner.shared(), learner.precision()));
    }
  }

  @Override
  public void receive(Message message, int from) {
    endpoint.receive(message, from, null);
  }

  @Override
  public void receive(Message message, int from, double[] lanes) {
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
      endpoint.close(learner.current);
    }
    learner.finish(isRound);
  }

  @Override
  public double[][] estimate() {
    return learner.reported();
  }
}
