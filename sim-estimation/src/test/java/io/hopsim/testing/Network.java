package io.hopsim.testing;

import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.CombinationRule;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.radio.EnergyModel;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;

/** A network for tests: one of the references with its independent answers, or a random one. */
public record Network(
    Topology topology, DataModel model, EnergyModel energy, Map<String, Object> expected) {
  /** Loads tree8, random20 or random100. */
  public static Network reference(String name) {
    try {
      Path folder = Path.of("../config/networks", name);
      List<double[]> rows = numbers(folder.resolve("nodes.csv"));
      List<Link> links =
          numbers(folder.resolve("links.csv")).stream()
              .map(row -> new Link((int) row[0] - 1, (int) row[1] - 1))
              .flatMap(link -> Stream.of(link, link.reversed()))
              .toList();
      Topology topology =
          new Topology(
              rows.stream().map(row -> "" + (int) row[0]).toList(),
              rows.stream().map(row -> Optional.of(new Position(row[1], row[2], 0))).toList(),
              links);
      List<NodeProfile> profiles =
          rows.stream()
              .map(
                  row ->
                      new NodeProfile(
                          row[3],
                          CommonOps_DDRM.diag(Arrays.copyOfRange(row, 4, row.length)).get2DData(),
                          0.08))
              .toList();
      Map<String, Object> expected =
          JSON.std.mapFrom(Network.class.getResource("/reference/" + name + ".json").openStream());
      return new Network(
          topology,
          model(profiles),
          expected.get("energy_cost").equals("unit")
              ? EnergyModel.unitCost()
              : EnergyModel.distanceSquared(),
          expected);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Draws a graph, directed or not, with correlated regressors, uneven steps and uneven costs. */
  public static Network random(Random random, int size, double linkChance) {
    boolean directed = random.nextBoolean();
    List<Link> links = new ArrayList<>();
    List<NodeProfile> profiles = new ArrayList<>();
    for (int from = 0; from < size; from++) {
      for (int to = directed ? 0 : from; to < size; to++) {
        if (from != to && random.nextDouble() < linkChance) {
          links.addAll(
              directed
                  ? List.of(new Link(from, to))
                  : List.of(new Link(from, to), new Link(to, from)));
        }
      }
      double cross = random.nextDouble(-0.45, 0.45);
      profiles.add(
          new NodeProfile(
              Math.pow(10, random.nextDouble(-3, -1)),
              new double[][] {
                {random.nextDouble(0.6, 2), cross}, {cross, random.nextDouble(0.6, 2)}
              },
              random.nextDouble(0.05, 0.12)));
    }
    double[] costs = random.doubles(size, 0.5, 2).toArray();
    return new Network(
        Layouts.line(size).withLinks(links),
        model(profiles),
        (topology, node, bits) -> costs[node],
        Map.of());
  }

  private static DataModel model(List<NodeProfile> profiles) {
    int dimension = profiles.get(0).dimension();
    return new DataModel(profiles, Collections.nCopies(dimension, 1 / Math.sqrt(dimension)));
  }

  private static List<double[]> numbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  /** Follows a path into decoded JSON. */
  public static double number(Object json, String... path) {
    Object value = json;
    for (String key : path) {
      value = ((Map<?, ?>) value).get(key);
    }
    return ((Number) value).doubleValue();
  }

  /** Returns the expected rows of one planning method, by budget. */
  @SuppressWarnings("unchecked")
  public Map<String, Map<String, Object>> rows(String method) {
    return (Map<String, Map<String, Object>>) expected.get(method);
  }

  public int size() {
    return topology.size();
  }

  public Network withTopology(Topology other) {
    return new Network(other, model, energy, expected);
  }

  public Weighting weighting() {
    return new Weighting(CombinationRule.balancing(), model, model.optimalAlpha());
  }

  /** Returns the tables for broadcasts written as "6@3", with balancing weights. */
  public Firmware firmware(Object broadcasts) {
    Set<String> sent = Set.of(broadcasts.toString().split(" "));
    return weighting()
        .apply(
            Firmware.of(
                IntStream.range(0, size())
                    .mapToObj(
                        origin ->
                            Route.of(
                                topology,
                                origin,
                                size(),
                                node -> sent.contains((origin + 1) + "@" + (node + 1))))
                    .toList()));
  }

  public Firmware flooding(int hops) {
    return weighting().apply(Firmware.flooding(topology, hops));
  }

  public Budget budget(double network, double local) {
    return new Budget(
        IntStream.range(0, size())
            .mapToObj(node -> energy.transmitCost(topology, node, 0))
            .toList(),
        Collections.nCopies(size(), local),
        network);
  }

  public PlanningProblem problem(double budget) {
    return problem(budget(budget, Double.POSITIVE_INFINITY), (int) number(expected, "max_hops"));
  }

  public PlanningProblem problem(Budget budget, int hops) {
    return new PlanningProblem(
        topology,
        weighting(),
        budget,
        Collections.nCopies(size(), new PlanningProblem.Limits(hops, Integer.MAX_VALUE)));
  }

  public MsdTheory theory(Firmware firmware, RelayMode mode) {
    return new MsdTheory(model, firmware, mode, MsdTheory.Order.EXACT, false);
  }

  public double steadyDb(Firmware firmware, RelayMode mode) {
    return Convergence.decibels(
        MsdTheory.network(theory(firmware, mode).steadyState().orElseThrow()));
  }
}
