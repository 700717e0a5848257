package io.hopsim.scenario;

import io.hopsim.core.InputException;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns a case's {@code at.ITERATION.KEY} entries into changes to single nodes. */
final class Changes {
  private final Settings settings;
  private final RadioModel radio;
  private final DataModel model;
  private final double[] noises;
  private final List<Change> changes = new ArrayList<>();

  private Changes(Settings settings, RadioModel radio, DataModel model) {
    this.settings = settings;
    this.radio = radio;
    this.model = model;
    noises = model.profiles().stream().mapToDouble(NodeProfile::noiseVariance).toArray();
  }

  static List<Change> of(
      Settings settings,
      RadioModel radio,
      DataModel model,
      int iterations,
      Consumer<String> warnings) {
    Changes builder = new Changes(settings, radio, model);
    List<String> problems = new ArrayList<>();
    // Within an iteration, a change to one node comes after the same change to all.
    Comparator<Address> order =
        Comparator.comparingInt(Address::iteration)
            .thenComparingInt(address -> ChangeKeys.ALL.indexOf(address.key()))
            .thenComparing(Address::node);
    for (Entry entry :
        settings.under("at.").stream()
            .sorted(Comparator.comparing(Entry::address, order))
            .toList()) {
      if (entry.address().iteration() > iterations) {
        warnings.accept(
            entry.describe("has no effect; the run ends after " + iterations + " iterations"));
      }
      try {
        builder.add(entry);
      } catch (InputException e) {
        problems.add(entry.describe(e.getMessage()));
      }
    }
    InputException.throwIfAny(problems);
    return builder.changes.stream().filter(change -> change.iteration() <= iterations).toList();
  }

  private void add(Entry entry) {
    Key<?> key = entry.address().key();
    int iteration = entry.address().iteration();
    if (key.equals(ChangeKeys.PARAMETER)) {
      List<Double> parameter = value(ChangeKeys.PARAMETER, entry);
      if (parameter.size() != model.dimension()) {
        throw new InputException(
            "has " + parameter.size() + " components; give " + model.dimension());
      }
      changes.add(new Change.Parameter(iteration, parameter));
    } else if (key.equals(ChangeKeys.BUDGET)) {
      nodes(entry)
          .forEach(
              node ->
                  changes.add(
                      new Change.LocalBudget(
                          iteration,
                          node,
                          value(ChangeKeys.BUDGET, entry).energy(radio.broadcastCost(node)))));
    } else if (ChangeKeys.PER_NODE.contains(key)) {
      nodes(entry)
          .forEach(
              node -> {
                noises[node] =
                    key.equals(ChangeKeys.NOISE)
                        ? value(ChangeKeys.NOISE, entry)
                            .draw(settings.get(Keys.NETWORK_SEED), node, "noise")
                        : noises[node] * value(ChangeKeys.NOISE_SCALE, entry);
                changes.add(new Change.Noise(iteration, node, noises[node]));
              });
    } else {
      value(ChangeKeys.FAIL, entry)
          .forEach(
              id ->
                  changes.add(
                      new Change.Failure(iteration, node(id), key.equals(ChangeKeys.FAIL))));
    }
  }

  private static <T> T value(Key<T> key, Entry entry) {
    return key.syntax().parser().apply(entry.value());
  }

  private IntStream nodes(Entry entry) {
    return entry.address().node().isEmpty()
        ? IntStream.range(0, noises.length)
        : IntStream.of(node(entry.address().node()));
  }

  private int node(String id) {
    return radio
        .topology()
        .indexOf(id)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown node "
                        + id
                        + "; use an id of the network, such as "
                        + radio.topology().id(0)));
  }
}
