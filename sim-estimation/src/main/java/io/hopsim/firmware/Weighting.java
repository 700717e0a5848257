package io.hopsim.firmware;

import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A combination rule applied to one data model at one alpha. Immutable. */
public final class Weighting {
  private final CombinationRule rule;
  private final DataModel model;
  private final double alpha;
  private final double[] variances;

  /** Works out every node's composite variance. */
  public Weighting(CombinationRule rule, DataModel model, double alpha) {
    this.rule = rule;
    this.model = model;
    this.alpha = alpha;
    // At alpha 0, a step size of exactly 1 / lambda would give a variance of zero.
    variances =
        model.profiles().stream()
            .mapToDouble(profile -> Math.max(1e-150, profile.compositeVariance(alpha)))
            .toArray();
  }

  /** Returns the same rule for another model and alpha. */
  public Weighting on(DataModel other, double otherAlpha) {
    return new Weighting(rule, other, otherAlpha);
  }

  /** Returns the data model. */
  public DataModel model() {
    return model;
  }

  /** Returns the balancing coefficient. */
  public double alpha() {
    return alpha;
  }

  /** Returns a node's gamma^2. */
  public double compositeVariance(int node) {
    return variances[node];
  }

  /** Weighs, by the rule, the estimates that the tables consult. */
  public Firmware apply(Firmware firmware) {
    if (firmware.standIns().isEmpty()) {
      return applyToOwnPlan(firmware);
    }
    List<Repairs.StandIn> weighed =
        firmware.standIns().stream()
            .map(each -> new Repairs.StandIn(each.avoided(), applyToOwnPlan(each.tables())))
            .toList();
    return applyToOwnPlan(firmware).withStandIns(weighed);
  }

  private Firmware applyToOwnPlan(Firmware firmware) {
    if (firmware.aggregation().isPresent()) {
      return firmware.withAggregation(firmware.aggregation().get().withGains(this::trust));
    }
    Map<Integer, List<Integer>> known = new HashMap<>();
    Function<Integer, List<Integer>> consulted =
        node -> firmware.consulted(node).stream().map(Source::origin).toList();
    CombinationRule.Network network = network(node -> known.computeIfAbsent(node, consulted));
    return firmware.reweighted(
        (node, source) -> source.weight() > 0 ? rule.weight(node, source.origin(), network) : 0);
  }

  /** Returns the weight that the rule gives a node's estimate when the topology is left aside. */
  public double trust(int node) {
    return rule.weight(node, node, network(List::of));
  }

  private CombinationRule.Network network(IntFunction<List<Integer>> consulted) {
    return new CombinationRule.Network() {
      @Override
      public List<Integer> consulted(int node) {
        return consulted.apply(node);
      }

      @Override
      public NodeProfile profile(int node) {
        return model.profiles().get(node);
      }

      @Override
      public double compositeVariance(int node) {
        return variances[node];
      }
    };
  }
}
