package io.hopsim.scenario.internal.protocol;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.NodeIds;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.site.SiteKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.internal.Address;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.settings.internal.Entry;
import io.hopsim.settings.internal.text.ValueText;
import io.hopsim.simulation.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Turns a case's {@code at.ITERATION.KEY} entries into changes to single nodes. */
final class Changes {
  private final CaseSettings settings;
  private final RadioModel radio;
  private final DataModel model;
  private final Consumer<String> warnings;
  private final double[] noises;
  private final Set<Integer> failed = new HashSet<>();
  private final List<Change> changes = new ArrayList<>();

  private Changes(
      CaseSettings settings, RadioModel radio, DataModel model, Consumer<String> warnings) {
    this.warnings = warnings;
    this.settings = settings;
    this.radio = radio;
    this.model = model;
    noises = model.profiles().stream().mapToDouble(NodeProfile::noiseVariance).toArray();
  }

  static List<Change> of(
      CaseSettings settings,
      RadioModel radio,
      DataModel model,
      int iterations,
      Consumer<String> warnings) {
    Changes builder = new Changes(settings, radio, model, warnings);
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
                          value(ChangeKeys.BUDGET, entry)
                              .energy(radio.broadcastCost(node), warnings))));
    } else if (ChangeKeys.PER_NODE.contains(key)) {
      nodes(entry)
          .forEach(
              node -> {
                noises[node] =
                    key.equals(ChangeKeys.NOISE)
                        ? value(ChangeKeys.NOISE, entry)
                            .draw(settings.get(SiteKeys.NETWORK_SEED), node, "noise")
                        : noises[node] * value(ChangeKeys.NOISE_SCALE, entry);
                changes.add(new Change.Noise(iteration, node, noises[node]));
              });
    } else {
      boolean fails = key.equals(ChangeKeys.FAIL);
      // A value that is one quoted id has lost its quotation marks by now.
      for (String id :
          radio.topology().indexOf(entry.value()).isPresent()
              ? List.of(entry.value())
              : value(ChangeKeys.FAIL, entry)) {
        int node = node(id);
        if (!(fails ? failed.add(node) : failed.remove(node))) {
          warnings.accept(
              entry.describe(
                  "has no effect on node "
                      + id
                      + ", which "
                      + (fails ? "has already failed" : "has not failed")));
        }
        changes.add(new Change.Failure(iteration, node, fails));
      }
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
    NodeIds ids = new NodeIds(radio.topology());
    return ids.find(id)
        .or(() -> ids.find(id.replaceFirst("^\"(.*)\"$", "$1")))
        .orElseThrow(
            () ->
                new InputException(
                    "unknown node " + id + "; use an id of the network, such as " + nearestId(id)));
  }

  private String nearestId(String typed) {
    // Beyond two edits the distance is -1, which is the largest unsigned number.
    LevenshteinDistance edits = new LevenshteinDistance(2);
    return IntStream.range(0, noises.length)
        .mapToObj(radio.topology()::id)
        .min(
            Comparator.comparing(
                id -> edits.apply(ValueText.fold(typed), ValueText.fold(id)),
                Integer::compareUnsigned))
        .orElseThrow();
  }
}
