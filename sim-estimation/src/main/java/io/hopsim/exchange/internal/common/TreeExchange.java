package io.hopsim.exchange.internal.common;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** What the exchanges of sums along trees have in common. */
public abstract class TreeExchange implements Exchange {
  protected final Firmware firmware;
  protected final Aggregation trees;

  protected TreeExchange(Firmware firmware, Aggregation trees) {
    this.firmware = firmware;
    this.trees = trees;
  }

  /** Returns the neighbours whose sums a node adds to its own. */
  protected abstract List<Integer> sumsFrom(int node);

  /** Returns whether a link brings its receiver the total of its own tree. */
  protected abstract boolean carriesTotal(Link link);

  @Override
  public String name() {
    return "sums";
  }

  @Override
  public boolean isThePapers() {
    return false;
  }

  @Override
  public List<int[]> stages(IntUnaryOperator affordable, boolean chosenRelays) {
    return trees.stages();
  }

  @Override
  public boolean hasTimedStages() {
    return true;
  }

  @Override
  public boolean isExactUnderLoss() {
    return false;
  }

  @Override
  public Set<Hearing> audience(Topology topology) {
    Set<Hearing> needed = new HashSet<>();
    for (int node = 0; node < firmware.size(); node++) {
      for (int sender : sumsFrom(node)) {
        needed.add(
            new Hearing(
                node, sender, trees.mode() == RelayMode.SYNC ? trees.duty(sender).stage() : 0));
      }
    }
    return needed;
  }

  @Override
  public List<Way> ways(Topology topology) {
    List<Way> ways = new ArrayList<>();
    for (int node = 0; node < firmware.size(); node++) {
      for (int neighbour : sumsFrom(node)) {
        ways.add(new Way(List.of(neighbour, node), "sum", Double.NaN));
      }
    }
    return ways;
  }

  @Override
  public double[] shares(int node) {
    double[] gains = new double[firmware.size()];
    for (int origin = 0; origin < gains.length; origin++) {
      if (trees.contributes(origin) && trees.duty(origin).root() == trees.duty(node).root()) {
        gains[origin] = trees.duty(origin).gain();
      }
    }
    double total = Arrays.stream(gains).sum();
    return Arrays.stream(gains).map(gain -> gain / total).toArray();
  }

  /** A leaf's sum counts as its own estimate, and all other sums and totals as relayed. */
  @Override
  public Load load(Link link) {
    int totals = carriesTotal(link) ? 1 : 0;
    if (!sumsFrom(link.to()).contains(link.from())) {
      return new Load(totals > 0 ? Load.Cargo.TOTAL : Load.Cargo.NOTHING, 0, totals);
    }
    int own = trees.duty(link.from()).children().isEmpty() ? 1 : 0;
    return new Load(Load.Cargo.SUM, own, 1 - own + totals);
  }

  @Override
  public Map<String, Object> describe(int node, IntFunction<String> ids, boolean withWeights) {
    Duty duty = trees.duty(node);
    Map<String, Object> fields = new HashMap<>();
    fields.put("broadcast", firmware.broadcasts(node) > 0);
    fields.put("relay", "");
    fields.put("repeat", duty.repeats());
    fields.put("root", ids.apply(duty.root()));
    if (duty.parent() != Duty.NOBODY) {
      fields.put("parent", ids.apply(duty.parent()));
    }
    if (withWeights && trees.contributes(node)) {
      fields.put("gain", duty.gain());
    }
    return fields;
  }

  @Override
  public Map<String, Object> describe(Link link, IntFunction<String> ids) {
    Load.Cargo cargo = load(link).cargo();
    String carries = cargo == Load.Cargo.NOTHING ? "" : cargo.name().toLowerCase(Locale.ROOT);
    boolean toParent = trees.duty(link.from()).parent() == link.to();
    return Map.of("carries", carries, "total", carriesTotal(link), "tree", toParent);
  }

  @Override
  public Optional<String> remark(Topology topology) {
    int count = trees.totals().size();
    String text =
        "the nodes form "
            + count
            + " separate trees, as budgets, one-way links or the plan have it";
    return count > topology.parts().size() ? Optional.of(text) : Optional.empty();
  }
}
