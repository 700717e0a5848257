package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Everything about a network's radios that does not depend on the traffic. Immutable. */
public final class RadioModel {
  /**
   * What sets one node's hardware apart.
   *
   * @param broadcastCost the cost of one payload, in place of the energy model's
   */
  public record Hardware(OptionalDouble broadcastCost, Optional<Battery> battery) {
    /** No battery, and the energy model's own cost. */
    public static final Hardware PLAIN = new Hardware(OptionalDouble.empty(), Optional.empty());
  }

  /** By frame of a payload. */
  final long[] airtimes;

  final double[] receiveCharges;
  private final Coverage coverage;
  private final Framing framing;
  private final Framing full;
  private final boolean fixedSize;
  private final Optional<HarvestSeries> harvest;
  private final Map<Integer, RadioModel> resized = new ConcurrentHashMap<>();
  private final EnergyModel energy;
  private final List<Hardware> hardware;
  private final double[] transmitCharges;

  /** Describes radios that all send payloads of {@code payloadBytes}, fragmented if need be. */
  public RadioModel(
      Coverage coverage, int payloadBytes, EnergyModel energy, List<Hardware> hardware) {
    this(
        coverage,
        new Framing(payloadBytes),
        new Framing(payloadBytes),
        false,
        energy,
        List.copyOf(hardware),
        Optional.empty());
  }

  private RadioModel(
      Coverage coverage,
      Framing framing,
      Framing full,
      boolean fixedSize,
      EnergyModel energy,
      List<Hardware> hardware,
      Optional<HarvestSeries> harvest) {
    this.harvest = harvest;
    this.coverage = coverage;
    this.framing = framing;
    this.full = full;
    this.fixedSize = fixedSize;
    this.energy = energy;
    this.hardware = hardware;
    transmitCharges =
        IntStream.range(0, coverage.topology().size())
            .mapToDouble(
                node -> {
                  double charge = charge(node, framing);
                  boolean blindToSize =
                      framing.totalBits() < full.totalBits() && charge == charge(node, full);
                  return blindToSize ? charge * framing.totalBits() / full.totalBits() : charge;
                })
            .toArray();
    airtimes = IntStream.range(0, framing.frames()).mapToLong(framing::airtime).toArray();
    receiveCharges = IntStream.range(0, airtimes.length).mapToDouble(this::receiveCharge).toArray();
  }

  private double charge(int node, Framing of) {
    return hardware
        .get(node)
        .broadcastCost()
        .orElseGet(() -> energy.transmitCost(coverage.topology(), node, of.totalBits()));
  }

  /**
   * Returns these radios for another size of payload. Where a broadcast has one price whatever its
   * size, a payload shorter than the one that they were made for pays for its share of the bits.
   */
  public RadioModel resized(int payloadBytes) {
    return fixedSize || payloadBytes == payloadBytes()
        ? this
        : resized.computeIfAbsent(
            payloadBytes,
            bytes ->
                new RadioModel(
                    coverage, new Framing(bytes), full, fixedSize, energy, hardware, harvest));
  }

  /** Returns these radios with every payload at their size, so that {@link #resized} keeps it. */
  public RadioModel withFixedSize() {
    return new RadioModel(coverage, framing, full, true, energy, hardware, harvest);
  }

  /** Returns whether every payload has the same size, whatever it holds. */
  public boolean hasFixedSize() {
    return fixedSize;
  }

  /** Returns these radios with a series that every battery gathers, on top of its own harvest. */
  public RadioModel withHarvest(HarvestSeries series) {
    return new RadioModel(
        coverage, framing, full, fixedSize, energy, hardware, Optional.of(series));
  }

  /** Returns that series, if there is one. */
  public Optional<HarvestSeries> harvest() {
    return harvest;
  }

  /** Returns the same radios and prices with no batteries, on the same links with no loss. */
  public RadioModel unfailing() {
    return new RadioModel(
        coverage.withoutLoss(),
        framing,
        full,
        fixedSize,
        energy,
        hardware.stream()
            .map(each -> new Hardware(each.broadcastCost(), Optional.empty()))
            .toList(),
        Optional.empty());
  }

  /**
   * Returns the links, each with the chance that a whole payload arrives when nothing interferes.
   */
  public Topology deliveries() {
    return topology()
        .withLinks(
            IntStream.range(0, topology().size())
                .boxed()
                .flatMap(
                    from ->
                        Stream.of(coverage.paths(from))
                            .filter(Coverage.Path::linked)
                            .map(
                                path ->
                                    new Link(
                                        from,
                                        path.to(),
                                        OptionalDouble.of(
                                            Arrays.stream(airtimes)
                                                .mapToDouble(path::deliveryAlone)
                                                .reduce(1, (all, next) -> all * next)))))
                .toList());
  }

  /** Returns the payload size that carries {@code bodyBytes} of the application's own. */
  public static int payloadBytesFor(int bodyBytes) {
    return Framing.HEADER_BYTES + bodyBytes;
  }

  /** Returns the same radios with no batteries, on the same links with no loss. */
  public RadioModel flawless() {
    return new RadioModel(
        coverage.withoutLoss(),
        framing,
        framing,
        fixedSize,
        EnergyModel.unitCost(),
        Collections.nCopies(hardware.size(), Hardware.PLAIN),
        Optional.empty());
  }

  /** Returns who hears whom. */
  public Coverage coverage() {
    return coverage;
  }

  /** Returns the links that carry frames. */
  public Topology topology() {
    return coverage.topology();
  }

  /** Returns the size of a payload before fragmentation. */
  public int payloadBytes() {
    return framing.payloadBytes();
  }

  /** Returns how many frames one payload takes. */
  public int frames() {
    return airtimes.length;
  }

  /** Returns the nanoseconds that all the frames of one payload spend on the air. */
  public long airtime() {
    return framing.totalAirtime();
  }

  /** Returns what one payload costs its sender: the figure that budgets and the planner use. */
  public double broadcastCost(int node) {
    return transmitCharges[node] + power(node, RadioState.TRANSMIT) * Nanos.toSeconds(airtime());
  }

  /** Returns the name of the energy unit. */
  public String energyUnit() {
    return energy.unit();
  }

  /** Returns a node's battery, if it has one. */
  public Optional<Battery> battery(int node) {
    return hardware.get(node).battery();
  }

  /** Returns whether broadcasts are the only thing that costs energy. */
  public boolean chargesOnlyForSending() {
    return receiveCharge(0) == 0 && drawsNoPower();
  }

  /** Returns whether time costs nothing, in any state. */
  public boolean drawsNoPower() {
    return Arrays.stream(RadioState.values()).allMatch(state -> energy.power(state) == 0);
  }

  /** Returns whether every frame arrives over every link unless it collides. */
  public boolean isLossFree() {
    return coverage.isLossFree();
  }

  Framing framing() {
    return framing;
  }

  /** Returns what a payload costs its sender beyond the power that it draws. */
  public double transmitCharge(int node) {
    return transmitCharges[node];
  }

  /** Returns what a frame costs its receiver beyond the power that it draws. */
  public double receiveCharge(int frame) {
    return energy.receiveCost((int) (8 * framing.airtime(frame) / Ieee802154.BYTE));
  }

  /** Returns the energy that a node draws per second in a state. */
  public double power(int node, RadioState state) {
    boolean pricedPerPayload =
        state == RadioState.TRANSMIT && hardware.get(node).broadcastCost().isPresent();
    return state == RadioState.OFF || pricedPerPayload ? 0 : energy.power(state);
  }
}
