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

  /** What feeds and drains the batteries, besides the radios. */
  private record Supply(Optional<HarvestSeries> harvest, Overheads overheads) {
    static final Supply NONE = new Supply(Optional.empty(), Overheads.NONE);
  }

  /**
   * The sizes of payloads.
   *
   * @param priced the size that a price for each broadcast stands for
   * @param fixed whether every payload has the usual size, whatever it holds
   */
  private record Sizes(int priced, int usual, boolean fixed) {}

  private final Coverage coverage;
  private final EnergyModel energy;
  private final List<Hardware> hardware;
  private final Supply supply;
  private final Sizes sizes;
  private final Attempts attempts;

  /** The tariff of an estimate of the usual size, which nearly all frames have. */
  private final Tariff usual;

  /** Shorter estimates by size, such as totals. They are too frequent for a hash map. */
  private final @Nullable Tariff[] shorter;

  private final Map<Size, Tariff> tariffs = new ConcurrentHashMap<>();

  /** Those of the MAC's own frames, by air time. */
  private final Map<Long, Tariff> controlTariffs = new ConcurrentHashMap<>();

  private record Size(Frame.Kind kind, int payloadBytes) {}

  /** Describes radios that all send payloads of {@code payloadBytes}, fragmented if need be. */
  public RadioModel(
      Coverage coverage, int payloadBytes, EnergyModel energy, List<Hardware> hardware) {
    this(
        coverage,
        energy,
        hardware,
        Supply.NONE,
        new Sizes(payloadBytes, payloadBytes, false),
        Attempts.uniform(hardware.size(), 0, 0));
  }

  private RadioModel(
      Coverage coverage,
      EnergyModel energy,
      List<Hardware> hardware,
      Supply supply,
      Sizes sizes,
      Attempts attempts) {
    this.coverage = coverage;
    this.energy = energy;
    this.hardware = List.copyOf(hardware);
    this.supply = supply;
    this.sizes = sizes;
    this.attempts = attempts;
    shorter = new Tariff[sizes.usual()];
    usual = price(new Size(Frame.Kind.ESTIMATE, sizes.usual()));
  }

  /** Returns the air time and the charges of a frame. */
  Tariff tariff(Frame.Kind kind, int bytes) {
    if (sizes.fixed() || (bytes == sizes.usual() && kind == Frame.Kind.ESTIMATE)) {
      return usual;
    }
    if (kind != Frame.Kind.ESTIMATE || bytes > sizes.usual()) {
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

  /** Returns those of an acknowledgement, a beacon or a keep-alive. */
  Tariff controlTariff(long airtime) {
    return controlTariffs.computeIfAbsent(
        airtime, any -> price(Frame.Kind.OTHER, new long[] {airtime}));
  }

  private Tariff price(Size size) {
    return price(size.kind(), new Framing(size.payloadBytes()).airtimes());
  }

  private Tariff price(Frame.Kind kind, long[] airtimes) {
    int bits = Ieee802154.bits(Arrays.stream(airtimes).sum());
    int pricedBits = Ieee802154.bits(Arrays.stream(new Framing(sizes.priced()).airtimes()).sum());

    boolean paysItsShare = bits < pricedBits || (bits > pricedBits && kind != Frame.Kind.ESTIMATE);
    double[] charges = new double[hardware.size()];
    for (int node = 0; node < charges.length; node++) {
      double charge = charge(node, bits);
      boolean hasOnePrice = paysItsShare && charge == charge(node, pricedBits);
      charges[node] = hasOnePrice ? charge * bits / pricedBits : charge;
    }
    return new Tariff(airtimes, charges, energy);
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
    return sizes.fixed() || bytes == sizes.usual()
        ? this
        : with(new Sizes(sizes.priced(), bytes, false));
  }

  /** Returns these radios with every payload at their size, so that {@link #resized} keeps it. */
  public RadioModel withFixedSize() {
    return with(new Sizes(sizes.priced(), sizes.usual(), true));
  }

  private RadioModel with(Sizes others) {
    return new RadioModel(coverage, energy, hardware, supply, others, attempts);
  }

  /** Returns whether every payload has the same size, whatever it holds. */
  public boolean hasFixedSize() {
    return sizes.fixed();
  }

  /** Returns these radios with a series that every battery gathers, on top of its own harvest. */
  public RadioModel withHarvest(HarvestSeries series) {
    return with(new Supply(Optional.of(series), supply.overheads()));
  }

  /** Returns these radios in nodes that spend energy on more than their radio. */
  public RadioModel withOverheads(Overheads overheads) {
    return with(new Supply(supply.harvest(), overheads));
  }

  private RadioModel with(Supply other) {
    return new RadioModel(coverage, energy, hardware, other, sizes, attempts);
  }

  /** Returns these radios with other retries and repeats. */
  public RadioModel withAttempts(Attempts others) {
    return new RadioModel(coverage, energy, hardware, supply, sizes, others);
  }

  /** Returns the series that every battery gathers, if there is one. */
  public Optional<HarvestSeries> harvest() {
    return supply.harvest();
  }

  /** Returns what nodes lose besides their radios' energy. */
  public Overheads overheads() {
    return supply.overheads();
  }

  /** Returns how often frames are sent again. */
  public Attempts attempts() {
    return attempts;
  }

  /** Returns the same radios and prices with no batteries. */
  public RadioModel onMains() {
    return new RadioModel(coverage, energy, withoutBatteries(), supply, sizes, attempts);
  }

  /** Returns the same radios and prices with no batteries, on the same links with no loss. */
  public RadioModel unfailing() {
    return new RadioModel(
        coverage.withoutLoss(),
        energy,
        withoutBatteries(),
        new Supply(Optional.empty(), overheads()),
        sizes,
        attempts);
  }

  private List<Hardware> withoutBatteries() {
    return hardware.stream()
        .map(own -> new Hardware(own.broadcastCost(), Optional.empty()))
        .toList();
  }

  /**
   * Returns the links, each with the chance that a whole broadcast arrives in any of its copies, if
   * nothing interferes.
   */
  public Topology deliveries() {
    return deliveriesAfter(attempts.repeats());
  }

  /** Returns the same for a frame to the link's receiver alone, with its retries. */
  public Topology addressedDeliveries() {
    return deliveriesAfter(attempts.retries());
  }

  private Topology deliveriesAfter(List<Integer> furtherAttempts) {
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < hardware.size(); from++) {
      for (Coverage.Path path : coverage.paths(from)) {
        if (path.linked()) {
          double delivery = 1;
          for (long airtime : usual.airtimes) {
            delivery *= LinkOdds.repeated(path, airtime, 1 + furtherAttempts.get(from)).delivered();
          }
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
    Sizes pricedAsUsual = new Sizes(sizes.usual(), sizes.usual(), sizes.fixed());
    return new RadioModel(
        coverage.withoutLoss(),
        EnergyModel.unitCost(),
        plain,
        Supply.NONE,
        pricedAsUsual,
        attempts);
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
    return sizes.usual();
  }

  /** Returns how many frames one payload takes. */
  public int frames() {
    return usual.fragments();
  }

  /** Returns the nanoseconds that all the frames of one payload spend on the air. */
  public long airtime() {
    return usual.airtime;
  }

  /**
   * Returns what one broadcast costs its sender, with its repeats: the figure that budgets and the
   * planner use.
   */
  public double broadcastCost(int node) {
    return attempts.most(node, Frame.EVERYONE)
        * sendingCost(node, Frame.Kind.ESTIMATE, sizes.usual());
  }

  /** Returns what one attempt at a frame of any kind and size costs its sender. */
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

  /** Returns whether any node can run flat. */
  public boolean hasBatteries() {
    return hardware.stream().anyMatch(own -> own.battery().isPresent());
  }

  /** Returns the nanoseconds on the air of the longest broadcast, with its repeats. */
  public long broadcastTime() {
    return (1 + Collections.max(attempts.repeats())) * airtime();
  }

  /**
   * Returns the most nanoseconds that a frame and its retries take without contention. Each attempt
   * may have to wait while its addressee ends a frame, and answers so many senders.
   */
  public long addressedTime(int senders) {
    AckTiming ack = AckTiming.STANDARD;
    long wait = frames() * (ack.listenUntil() + senders * (ack.delay() + ack.airtime()));
    return attempts.hasRetries()
        ? (1 + Collections.max(attempts.retries())) * (2 * airtime() + wait)
        : airtime();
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
