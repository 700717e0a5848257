package io.hopsim.scenario.internal.protocol;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.NodeIds;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.site.NodeValues;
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
import java.util.Optional;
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

  private Changes(NodeValues values, RadioModel radio, DataModel model) {
    warnings = values.warnings();
    settings = values.settings();
    this.radio = radio;
    this.model = model;
    noises = model.profiles().stream().mapToDouble(NodeProfile::noiseVariance).toArray();
  }

  static List<Change> of(NodeValues values, RadioModel radio, DataModel model, int iterations) {
    Changes builder = new Changes(values, radio, model);
    List<String> problems = new ArrayList<>();
    // Within an iteration, a change to one node comes after the same change to all.
    Comparator<Address> order =
        Comparator.comparingInt(Address::iteration)
            .thenComparingInt(address -> ChangeKeys.ALL.indexOf(address.key()))
            .thenComparing(Address::node);
    List<Entry> entries = new ArrayList<>(values.settings().under("at."));
    entries.sort(Comparator.comparing(Entry::address, order));
    for (Entry entry : entries) {
      if (entry.address().iteration() > iterations) {
        builder.warnings.accept(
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
      for (int node : nodes(entry)) {
        double energy = value(ChangeKeys.BUDGET, entry).energy(radio.broadcastCost(node), warnings);
        changes.add(new Change.LocalBudget(iteration, node, energy));
      }
    } else if (key.equals(ChangeKeys.NOISE)) {
      for (int node : nodes(entry)) {
        noises[node] =
            value(ChangeKeys.NOISE, entry).draw(settings.get(SiteKeys.NETWORK_SEED), node, "noise");
        changes.add(new Change.Noise(iteration, node, noises[node]));
      }
    } else if (key.equals(ChangeKeys.NOISE_SCALE)) {
      for (int node : nodes(entry)) {
        noises[node] *= value(ChangeKeys.NOISE_SCALE, entry);
        changes.add(new Change.Noise(iteration, node, noises[node]));
      }
    } else {
      addFailures(entry, key.equals(ChangeKeys.FAIL));
    }
  }

  private void addFailures(Entry entry, boolean fails) {
    // A value that is one quoted id has lost its quotation marks by now.
    boolean isOneId = radio.topology().indexOf(entry.value()).isPresent();
    for (String id : isOneId ? List.of(entry.value()) : value(ChangeKeys.FAIL, entry)) {
      int node = node(id);
      boolean hasEffect = fails ? failed.add(node) : failed.remove(node);
      if (!hasEffect) {
        String state = fails ? "has already failed" : "has not failed";
        warnings.accept(entry.describe("has no effect on node " + id + ", which " + state));
      }
      changes.add(new Change.Failure(entry.address().iteration(), node, fails));
    }
  }

  private static <T> T value(Key<T> key, Entry entry) {
    return key.syntax().parser().apply(entry.value());
  }

  private int[] nodes(Entry entry) {
    String id = entry.address().node();
    return id.isEmpty() ? IntStream.range(0, noises.length).toArray() : new int[] {node(id)};
  }

  private int node(String id) {
    NodeIds ids = new NodeIds(radio.topology());
    Optional<Integer> node = ids.find(id).or(() -> ids.find(id.replaceFirst("^\"(.*)\"$", "$1")));
    if (node.isEmpty()) {
      throw new InputException(
          "unknown node " + id + "; use an id of the network, such as " + nearestId(id));
    }
    return node.get();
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
