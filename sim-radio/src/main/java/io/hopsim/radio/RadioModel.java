package io.hopsim.radio;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private final Coverage coverage;
  private final EnergyModel energy;
  private final List<Hardware> hardware;
  private final Optional<HarvestSeries> harvest;

  /** The size that a price for each broadcast stands for. */
  private final int pricedBytes;

  private final int payloadBytes;
  private final boolean fixedSize;

  /** The tariff of an estimate of {@link #payloadBytes}, which nearly all frames have. */
  private final Tariff usual;

  /** Shorter estimates by size, such as totals. They are too frequent for a hash map. */
  private final @Nullable Tariff[] shorter;

  private final Map<Size, Tariff> tariffs = new ConcurrentHashMap<>();

  private record Size(Frame.Kind kind, int payloadBytes) {}

  /** Describes radios that all send payloads of {@code payloadBytes}, fragmented if need be. */
  public RadioModel(
      Coverage coverage, int payloadBytes, EnergyModel energy, List<Hardware> hardware) {
    this(coverage, energy, hardware, Optional.empty(), payloadBytes, payloadBytes, false);
  }

  private RadioModel(
      Coverage coverage,
      EnergyModel energy,
      List<Hardware> hardware,
      Optional<HarvestSeries> harvest,
      int pricedBytes,
      int payloadBytes,
      boolean fixedSize) {
    this.coverage = coverage;
    this.energy = energy;
    this.hardware = List.copyOf(hardware);
    this.harvest = harvest;
    this.pricedBytes = pricedBytes;
    this.payloadBytes = payloadBytes;
    this.fixedSize = fixedSize;
    shorter = new Tariff[payloadBytes];
    usual = price(new Size(Frame.Kind.ESTIMATE, payloadBytes));
  }

  /** Returns the air time and the charges of a frame. */
  Tariff tariff(Frame.Kind kind, int bytes) {
    if (fixedSize || (bytes == payloadBytes && kind == Frame.Kind.ESTIMATE)) {
      return usual;
    }
    if (kind != Frame.Kind.ESTIMATE || bytes > payloadBytes) {
      return tariffs.computeIfAbsent(new Size(kind, bytes), this::price);
    }
    // Threads that race make equal tariffs, whose fields are final.
    Tariff known = shorter[bytes];
    if (known == null) {
      known = price(new Size(kind, bytes));
      shorter[bytes] = known;
    }
    return known;
  }

  private Tariff price(Size size) {
    Framing framing = new Framing(size.payloadBytes());
    int bits = framing.totalBits();
    int pricedBits = new Framing(pricedBytes).totalBits();
    boolean paysItsShare =
        bits < pricedBits || (bits > pricedBits && size.kind() != Frame.Kind.ESTIMATE);
    double[] charges = new double[hardware.size()];
    for (int node = 0; node < charges.length; node++) {
      double charge = charge(node, bits);
      boolean hasOnePrice = paysItsShare && charge == charge(node, pricedBits);
      charges[node] = hasOnePrice ? charge * bits / pricedBits : charge;
    }
    return new Tariff(framing, charges, energy);
  }

  private double charge(int node, int bits) {
    OptionalDouble own = hardware.get(node).broadcastCost();
    return own.orElseGet(() -> energy.transmitCost(coverage.topology(), node, bits));
  }

  /**
   * Returns these radios for another size of payload. Where a broadcast has one price whatever its
   * size, a payload shorter than the one that they were made for pays for its share of the bits.
   */
  public RadioModel resized(int bytes) {
    return fixedSize || bytes == payloadBytes
        ? this
        : new RadioModel(coverage, energy, hardware, harvest, pricedBytes, bytes, false);
  }

  /** Returns these radios with every payload at their size, so that {@link #resized} keeps it. */
  public RadioModel withFixedSize() {
    return new RadioModel(coverage, energy, hardware, harvest, pricedBytes, payloadBytes, true);
  }

  /** Returns whether every payload has the same size, whatever it holds. */
  public boolean hasFixedSize() {
    return fixedSize;
  }

  /** Returns these radios with a series that every battery gathers, on top of its own harvest. */
  public RadioModel withHarvest(HarvestSeries series) {
    return new RadioModel(
        coverage, energy, hardware, Optional.of(series), pricedBytes, payloadBytes, fixedSize);
  }

  /** Returns that series, if there is one. */
  public Optional<HarvestSeries> harvest() {
    return harvest;
  }

  /** Returns the same radios and prices with no batteries, on the same links with no loss. */
  public RadioModel unfailing() {
    Stream<OptionalDouble> costs = hardware.stream().map(Hardware::broadcastCost);
    List<Hardware> mains = costs.map(cost -> new Hardware(cost, Optional.empty())).toList();
    return lossless(energy, mains, pricedBytes);
  }

  /** Returns the links, each with the chance that a whole payload arrives if nothing interferes. */
  public Topology deliveries() {
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < hardware.size(); from++) {
      for (Coverage.Path path : coverage.paths(from)) {
        if (path.linked()) {
          double delivery =
              Arrays.stream(usual.airtimes)
                  .mapToDouble(path::deliveryAlone)
                  .reduce(1, (all, next) -> all * next);
          links.add(new Link(from, path.to(), OptionalDouble.of(delivery)));
        }
      }
    }
    return topology().withLinks(links);
  }

  /** Returns the payload size that carries {@code bodyBytes} of the application's own. */
  public static int payloadBytesFor(int bodyBytes) {
    return Framing.HEADER_BYTES + bodyBytes;
  }

  /** Returns the same radios with no batteries, on the same links with no loss. */
  public RadioModel flawless() {
    List<Hardware> plain = Collections.nCopies(hardware.size(), Hardware.PLAIN);
    return lossless(EnergyModel.unitCost(), plain, payloadBytes);
  }

  private RadioModel lossless(EnergyModel prices, List<Hardware> mains, int priced) {
    return new RadioModel(
        coverage.withoutLoss(), prices, mains, Optional.empty(), priced, payloadBytes, fixedSize);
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
    return payloadBytes;
  }

  /** Returns how many frames one payload takes. */
  public int frames() {
    return usual.fragments();
  }

  /** Returns the nanoseconds that all the frames of one payload spend on the air. */
  public long airtime() {
    return usual.airtime;
  }

  /** Returns what one payload costs its sender: the figure that budgets and the planner use. */
  public double broadcastCost(int node) {
    return sendingCost(node, Frame.Kind.ESTIMATE, payloadBytes);
  }

  /** Returns what a frame of any kind and size costs its sender. */
  public double sendingCost(int node, Frame.Kind kind, int bytes) {
    Tariff tariff = tariff(kind, bytes);
    return EnergyLedger.energy(
        tariff.transmitCharges[node], power(node, RadioState.TRANSMIT), tariff.airtime);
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

  /** Returns what a payload costs its sender beyond the power that it draws. */
  public double transmitCharge(int node) {
    return usual.transmitCharges[node];
  }

  /** Returns what a frame costs its receiver beyond the power that it draws. */
  public double receiveCharge(int frame) {
    return usual.receiveCharges[frame];
  }

  /** Returns the energy that a node draws per second in a state. */
  public double power(int node, RadioState state) {
    boolean pricedPerPayload =
        state == RadioState.TRANSMIT && hardware.get(node).broadcastCost().isPresent();
    return state == RadioState.OFF || pricedPerPayload ? 0 : energy.power(state);
  }
}
