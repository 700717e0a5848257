package example;

import io.hopsim.agent.Algorithm;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.List;
import java.util.Set;

/** Makes {@link LazyAgent} an algorithm with a key of its own, which runs many trials at once. */
public final class Lazy implements AlgorithmChoice {
  private static final Key<Integer> EVERY =
      Key.of(
          "lazy.every", Values.count(1, 100), "2", "A node speaks once in this many iterations.");

  @Override
  public String meaning() {
    return "Nodes take turns to speak, and average what they hear.";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(EVERY);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.COOPERATES, Feature.ASYNC, Feature.BUDGETS, Feature.BATCHES);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    int every = settings.get(EVERY);
    return mote -> new LazyAgent(mote, every);
  }
}
