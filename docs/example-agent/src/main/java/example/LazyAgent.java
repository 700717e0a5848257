package example;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Lms;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import java.util.ArrayList;
import java.util.List;

/** Speaks in every other iteration, and averages all that it hears. */
public final class LazyAgent implements Agent {
  private final Mote mote;
  private final Lms lms;
  private final List<double[][]> heard = new ArrayList<>();
  private final double[][] estimate;

  /** Called once for each node of each trial. */
  public LazyAgent(Mote mote) {
    this.mote = mote;
    lms = new Lms(mote);
    estimate = new double[mote.dimension()][1];
  }

  @Override
  public void sense(Sample sample) {
    double[][] adapted = lms.adapt(estimate, sample);
    heard.add(adapted);
    if ((mote.iteration() + mote.node()) % 2 == 0) {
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
      int component = m;
      estimate[m][0] =
          heard.stream().mapToDouble(each -> each[component][0]).average().orElse(estimate[m][0]);
    }
    heard.clear();
  }

  @Override
  public double[][] estimate() {
    return estimate;
  }
}
