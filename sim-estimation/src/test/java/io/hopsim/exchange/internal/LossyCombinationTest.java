package io.hopsim.exchange.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.ErrorLayout;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.radio.EnergyModel;
import io.hopsim.testing.Network;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/**
 * The theory of one lossy round on generated trees, against the mean over every pattern of losses.
 */
class LossyCombinationTest {
  private static final int SIZE = 5;

  /** The moments of the weights are integrals, whose rule is good to six digits. */
  private static final Offset<Double> QUADRATURE = within(2e-6);

  /** One frame on one link. */
  private record Hop(int origin, int from, int to) {}

  private Topology tree;
  private Network network;
  private DMatrixRMaj before;

  private void draw(long seed) {
    Random random = new Random(seed);
    List<Link> links = new ArrayList<>();
    for (int node = 1; node < SIZE; node++) {
      int parent = random.nextInt(node);
      links.add(new Link(node, parent, OptionalDouble.of(random.nextDouble(0.3, 1))));
      links.add(new Link(parent, node, OptionalDouble.of(random.nextDouble(0.3, 1))));
    }
    tree = Layouts.line(SIZE).withLinks(links);
    List<NodeProfile> profiles =
        Stream.generate(
                () -> new NodeProfile(random.nextDouble(0.001, 0.1), new double[][] {{1}}, 0.1))
            .limit(SIZE)
            .toList();
    network =
        new Network(tree, new DataModel(profiles, List.of(1.0)), EnergyModel.unitCost(), Map.of());
    DMatrixRMaj factor = RandomMatrices_DDRM.rectangle(SIZE, SIZE, -1, 1, random);
    before = CommonOps_DDRM.multTransB(factor, factor, null);
  }

  private double[] byTheory(Firmware firmware) {
    Combining combining =
        Exchanges.of(firmware, RelayMode.SYNC)
            .combining(Optional.of(new Losses(tree, tree, false, () -> Timetable.UNKNOWN)));
    DMatrixRMaj after = before.createLike();
    combining.in(1, new ErrorLayout(network.model(), combining.oldest())).apply(before, after);
    return after.data;
  }

  /**
   * Takes the weights that each node gives each origin, before normalisation, when some hops
   * deliver.
   */
  private double[] byEnumeration(List<Hop> hops, Function<Set<Hop>, double[][]> weights) {
    DMatrixRMaj mean = before.createLike();
    for (int pattern = 0; pattern < 1 << hops.size(); pattern++) {
      Set<Hop> delivered = new HashSet<>();
      double chance = 1;
      for (int i = 0; i < hops.size(); i++) {
        double delivery = tree.delivery(hops.get(i).from(), hops.get(i).to());
        boolean delivers = (pattern >> i & 1) == 1;
        chance *= delivers ? delivery : 1 - delivery;
        if (delivers) {
          delivered.add(hops.get(i));
        }
      }
      DMatrixRMaj mixing = new DMatrixRMaj(weights.apply(delivered));
      CommonOps_DDRM.divideRows(CommonOps_DDRM.sumRows(mixing, null).data, mixing);
      CommonOps_DDRM.multAddTransB(chance, CommonOps_DDRM.mult(mixing, before, null), mixing, mean);
    }
    return mean.data;
  }

  private List<Hop> hops(Route route) {
    Map<Integer, Integer> depths = tree.flood(route.origin(), SIZE, node -> true);
    return tree.links().stream()
        .filter(
            link ->
                route.senders().contains(link.from())
                    && depths.get(link.to()) > depths.get(link.from()))
        .map(link -> new Hop(route.origin(), link.from(), link.to()))
        .toList();
  }

  private static boolean reaches(Set<Hop> delivered, int origin, int node) {
    return node == origin
        || delivered.stream()
            .anyMatch(
                hop ->
                    hop.origin() == origin
                        && hop.to() == node
                        && reaches(delivered, origin, hop.from()));
  }

  private double[] relaysByEnumeration(Firmware firmware) {
    return byEnumeration(
        firmware.routes().stream().flatMap(route -> hops(route).stream()).toList(),
        delivered -> {
          double[][] weights = new double[SIZE][SIZE];
          for (int node = 0; node < SIZE; node++) {
            for (Source source : firmware.table(node)) {
              weights[node][source.origin()] =
                  reaches(delivered, source.origin(), node) ? source.weight() : 0;
            }
          }
          return weights;
        });
  }

  @Property(tries = 10, seed = "1")
  void oneHopIsExact(@ForAll long seed) {
    draw(seed);
    Firmware atc = network.flooding(1);
    assertThat(byTheory(atc)).containsExactly(relaysByEnumeration(atc), QUADRATURE);
  }

  /**
   * Losses that nodes share are kept to first order in each origin, which leaves out nothing if
   * there is one.
   */
  @Property(tries = 10, seed = "2")
  void oneRelayedOriginIsExact(@ForAll long seed) {
    draw(seed);
    Firmware one =
        network
            .weighting()
            .apply(
                Firmware.of(
                    IntStream.range(0, SIZE)
                        .mapToObj(
                            origin -> Route.of(tree, origin, SIZE, node -> origin == SIZE - 1))
                        .toList()));
    assertThat(byTheory(one)).containsExactly(relaysByEnumeration(one), QUADRATURE);
  }

  @Property(tries = 10, seed = "3")
  void syncSumsAreExact(@ForAll long seed) {
    draw(seed);
    Aggregation trees =
        new TreePlanner(
                tree,
                network.budget(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
                RelayMode.SYNC,
                0)
            .whole()
            .withGains(node -> 1.0 + node);
    Route total = trees.totals().get(0);
    List<Hop> hops = new ArrayList<>(hops(total));
    IntStream.range(0, SIZE)
        .filter(node -> node != total.origin())
        .forEach(node -> hops.add(new Hop(node, node, trees.duty(node).parent())));
    double[] expected =
        byEnumeration(
            hops,
            delivered -> {
              double[][] weights = CommonOps_DDRM.identity(SIZE).get2DData();
              double[] inTotal =
                  IntStream.range(0, SIZE)
                      .mapToDouble(
                          node -> climbs(delivered, trees, node) ? trees.duty(node).gain() : 0)
                      .toArray();
              IntStream.range(0, SIZE)
                  .filter(node -> reaches(delivered, total.origin(), node))
                  .forEach(node -> weights[node] = inTotal);
              return weights;
            });
    assertThat(byTheory(network.flooding(0).withAggregation(trees)))
        .containsExactly(expected, QUADRATURE);
  }

  private static boolean climbs(Set<Hop> delivered, Aggregation trees, int node) {
    int parent = trees.duty(node).parent();
    return parent == Duty.NOBODY
        || (delivered.contains(new Hop(node, node, parent)) && climbs(delivered, trees, parent));
  }
}
