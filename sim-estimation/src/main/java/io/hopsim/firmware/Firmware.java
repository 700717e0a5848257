package io.hopsim.firmware;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every node's table, with rows in order of origin and weights that sum to 1. Immutable. */
public final class Firmware {
  /** Gives a row its weight before normalisation. */
  @FunctionalInterface
  public interface Weigher {
    /** Returns a finite weight that is not negative. */
    double weigh(int node, Source source);
  }

  private final List<List<Source>> tables;
  private final Rounds rounds;
  private final List<List<Source>> sent;
  private final Optional<Aggregation> aggregation;
  private final List<Double> stepSizes;
  private final boolean selective;
  private final Optional<Safeguards> safeguards;
  private final Optional<Repairs> repairs;

  private Firmware(
      List<List<Source>> tables,
      Rounds rounds,
      Optional<Aggregation> aggregation,
      List<Double> stepSizes,
      boolean selective,
      Optional<Safeguards> safeguards,
      Optional<Repairs> repairs) {
    this.safeguards = safeguards;
    this.repairs = repairs;
    this.selective = selective;
    this.aggregation = aggregation;
    this.stepSizes = stepSizes;
    this.tables = tables;
    this.rounds = rounds;
    sent = tables.stream().map(table -> table.stream().filter(Source::sent).toList()).toList();
  }

  /** Shares another's traffic, which is cheap where the other constructor is not. */
  private Firmware(
      Firmware traffic,
      Rounds rounds,
      List<Double> stepSizes,
      boolean selective,
      Optional<Safeguards> safeguards) {
    tables = traffic.tables;
    sent = traffic.sent;
    aggregation = traffic.aggregation;
    repairs = Optional.empty();
    this.rounds = rounds;
    this.stepSizes = stepSizes;
    this.selective = selective;
    this.safeguards = safeguards;
  }

  /** Turns one route for each node, in order, into tables that weigh all arrivals equally. */
  public static Firmware of(List<Route> routes) {
    List<List<Source>> tables = new ArrayList<>();
    routes.forEach(route -> tables.add(new ArrayList<>()));
    for (Route route : routes) {
      for (Route.Stop stop : route.stops()) {
        tables.get(stop.node()).add(new Source(route.origin(), stop.hops(), stop.sends(), 1));
      }
    }
    return new Firmware(
            tables,
            Rounds.EVERY_ITERATION,
            Optional.empty(),
            List.of(),
            false,
            Optional.empty(),
            Optional.empty())
        .reweighted((node, source) -> 1);
  }

  /** Returns tables in which all repeat everything for {@code hops}: 0 is silence, 1 is ATC. */
  public static Firmware flooding(Topology topology, int hops) {
    return of(
        IntStream.range(0, topology.size())
            .mapToObj(origin -> Route.of(topology, origin, hops, node -> true))
            .toList());
  }

  /** Returns the number of nodes. */
  public int size() {
    return tables.size();
  }

  /** Returns when the nodes talk. */
  public Rounds rounds() {
    return rounds;
  }

  /** Returns the same tables for other rounds. */
  public Firmware withRounds(Rounds others) {
    return new Firmware(tables, others, aggregation, stepSizes, selective, safeguards, repairs);
  }

  /** Returns the trees, if nodes relay sums. Their tables then hold only their own rows. */
  public Optional<Aggregation> aggregation() {
    return aggregation;
  }

  /** Returns this firmware with trees in place of its tables. */
  public Firmware withAggregation(Aggregation trees) {
    List<List<Source>> ownRows =
        IntStream.range(0, size())
            .mapToObj(node -> List.of(new Source(node, 0, false, 1)))
            .toList();
    return new Firmware(ownRows, rounds, Optional.of(trees), stepSizes, true, safeguards, repairs);
  }

  /** Returns each node's step size, or none if the firmware leaves them to the scenario. */
  public List<Double> stepSizes() {
    return stepSizes;
  }

  /** Returns this firmware with step sizes of its own. */
  public Firmware withStepSizes(List<Double> byNode) {
    return new Firmware(
        tables, rounds, aggregation, List.copyOf(byNode), selective, safeguards, repairs);
  }

  /** Returns whether nodes wake only for the slots that bring what they consult or relay. */
  public boolean listensSelectively() {
    return selective;
  }

  /** Returns this firmware with nodes that wake only for those. */
  public Firmware listeningSelectively() {
    return new Firmware(tables, rounds, aggregation, stepSizes, true, safeguards, repairs);
  }

  /** Returns what nodes do about lost frames, unless the firmware leaves that to the scenario. */
  public Optional<Safeguards> safeguards() {
    return safeguards;
  }

  /** Returns this firmware with safeguards of its own. */
  public Firmware withSafeguards(Safeguards own) {
    return new Firmware(
        tables, rounds, aggregation, stepSizes, selective, Optional.of(own), repairs);
  }

  /**
   * Returns the rounds for which a node goes on reporting a total that it has not heard renewed.
   */
  public int hold(int node) {
    boolean reportsTotals = rounds.every() == 1 || rounds.holdsReports();
    boolean hasTotals = aggregation.isPresent() && aggregation.get().mode() == RelayMode.SYNC;
    return reportsTotals && hasTotals && safeguards.isPresent()
        ? safeguards.get().holds().get(node)
        : 0;
  }

  /** Returns what the network needs in order to mend itself, if it does. */
  public Optional<Repairs> repairs() {
    return repairs;
  }

  /** Returns this firmware for a network that mends itself. */
  public Firmware withRepairs(Repairs own) {
    return new Firmware(
        tables, rounds, aggregation, stepSizes, selective, safeguards, Optional.of(own));
  }

  /** Returns this firmware with other stand-ins, whose roles have yet to be worked out. */
  public Firmware withStandIns(List<Repairs.StandIn> standIns) {
    return withRepairs(new Repairs(standIns, List.of()));
  }

  /** Returns the stand-ins, of which there are none without repair. */
  public List<Repairs.StandIn> standIns() {
    return repairs.map(Repairs::standIns).orElse(List.of());
  }

  /**
   * Returns its own plan and then each stand-in, as firmware that shares all else and mends
   * nothing.
   */
  public List<Firmware> plans() {
    return IntStream.rangeClosed(0, standIns().size()).mapToObj(this::plan).toList();
  }

  /** Returns one of those. */
  public Firmware plan(int number) {
    if (repairs.isEmpty()) {
      return this;
    }
    Firmware own = number == 0 ? this : standIns().get(number - 1).tables();
    List<Double> steps = own.stepSizes.isEmpty() ? stepSizes : own.stepSizes;
    return new Firmware(own, rounds, steps, selective, safeguards);
  }

  /** Returns where each origin's estimate goes, nearest first. */
  public List<Route> routes() {
    List<List<Route.Stop>> stops =
        Stream.<List<Route.Stop>>generate(ArrayList::new).limit(size()).toList();
    for (int node = 0; node < size(); node++) {
      for (Source source : table(node)) {
        stops.get(source.origin()).add(new Route.Stop(node, source.hops(), source.sent()));
      }
    }
    stops.forEach(route -> route.sort(Comparator.comparingInt(Route.Stop::hops)));
    return stops.stream().map(Route::new).toList();
  }

  /** Returns the number of rows in all tables together. */
  public int rows() {
    return tables.stream().mapToInt(List::size).sum();
  }

  /** Returns one node's table. */
  public List<Source> table(int node) {
    return tables.get(node);
  }

  /** Returns the rows of a node's table that it gives any weight. */
  public List<Source> consulted(int node) {
    return table(node).stream().filter(source -> source.weight() > 0).toList();
  }

  /** Returns how many frames a node sends in each round. */
  public int broadcasts(int node) {
    return aggregation
        .map(trees -> trees.sums(node) + (trees.duty(node).repeats() ? 1 : 0))
        .orElse(sent.get(node).size());
  }

  /** Returns the receiver's rows for the estimates that a link brings it by a shortest way. */
  public Stream<Source> carried(Link link) {
    return sent.get(link.from()).stream()
        .flatMap(
            out ->
                row(link.to(), out.origin()).filter(got -> got.hops() == out.hops() + 1).stream());
  }

  /** Returns a node's row for an origin, if that one's estimate reaches it. */
  public Optional<Source> row(int node, int origin) {
    Source wanted = new Source(origin, 0, false, 0);
    int row =
        Collections.binarySearch(table(node), wanted, Comparator.comparingInt(Source::origin));
    return row < 0 ? Optional.empty() : Optional.of(table(node).get(row));
  }

  /** Returns the hops of the longest path that an estimate takes. */
  public int depth() {
    return tables.stream().flatMap(List::stream).mapToInt(Source::hops).max().orElse(0);
  }

  /** Returns the same traffic with other weights, normalised for each node. */
  public Firmware reweighted(Weigher weigher) {
    List<List<Source>> weighted = new ArrayList<>(size());
    for (int node = 0; node < size(); node++) {
      List<Source> table = table(node);
      double[] weights = new double[table.size()];
      double total = 0;
      for (int row = 0; row < weights.length; row++) {
        weights[row] = weigher.weigh(node, table.get(row));
        total += weights[row] < 0 ? Double.NaN : weights[row];
      }
      if (!(total > 0 && Double.isFinite(total))) {
        throw new IllegalArgumentException(
            "weights must be finite, not negative and not all zero: " + Arrays.toString(weights));
      }
      Source[] rows = new Source[weights.length];
      for (int row = 0; row < weights.length; row++) {
        Source source = table.get(row);
        rows[row] = new Source(source.origin(), source.hops(), source.sent(), weights[row] / total);
      }
      weighted.add(List.of(rows));
    }
    return new Firmware(weighted, rounds, aggregation, stepSizes, selective, safeguards, repairs);
  }

  /** Returns the value of (P1): the sum over nodes of 1 / (sum of the consulted 1 / gamma^2). */
  public double objective(IntToDoubleFunction compositeVariance) {
    IntToDoubleFunction precision = node -> 1 / compositeVariance.applyAsDouble(node);
    double[] information = new double[size()];
    if (aggregation.isEmpty()) {
      for (int node = 0; node < size(); node++) {
        information[node] =
            consulted(node).stream().mapToInt(Source::origin).mapToDouble(precision).sum();
      }
      return Arrays.stream(information).map(sum -> 1 / sum).sum();
    }
    Aggregation trees = aggregation.get();
    int[] roots = IntStream.range(0, size()).map(node -> trees.duty(node).root()).toArray();
    for (int node = 0; node < size(); node++) {
      information[roots[node]] += trees.contributes(node) ? precision.applyAsDouble(node) : 0;
    }
    return Arrays.stream(roots).mapToDouble(root -> 1 / information[root]).sum();
  }
}
