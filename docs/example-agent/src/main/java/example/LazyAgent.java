package example;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Lms;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import java.util.ArrayList;
import java.util.List;

/** Speaks now and then, and averages all that it hears. */
public final class LazyAgent implements Agent {
  private final Mote mote;
  private final Lms lms;
  private final int every;
  private final List<double[][]> heard = new ArrayList<>();
  private final double[][] estimate;

  /** Lets a scenario name this class itself, with no keys. */
  public LazyAgent(Mote mote) {
    this(mote, 2);
  }

  LazyAgent(Mote mote, int every) {
    this.every = every;
    this.mote = mote;
    lms = new Lms(mote);
    estimate = new double[mote.dimension()][mote.lanes()];
  }

  @Override
  public void sense(Sample sample) {
    double[][] adapted = lms.adapt(estimate, sample);
    heard.add(adapted);
    if ((mote.iteration() + mote.node()) % every == 0) {
      mote.broadcast(Message.of(mote, adapted));
    }
  }

  @Override
  public void receive(Message message, int from) {
    heard.add(message.estimate());
  }

  @Override
  public void combine() {
    for (int m = 0; m < estimate.length; m++) {
      for (int lane = 0; lane < mote.lanes(); lane++) {
        double sum = 0;
        for (double[][] each : heard) {
          sum += each[m][lane];
        }
        estimate[m][lane] = heard.isEmpty() ? estimate[m][lane] : sum / heard.size();
      }
    }
    heard.clear();
  }

  @Override
  public double[][] estimate() {
    return estimate;
  }
}
