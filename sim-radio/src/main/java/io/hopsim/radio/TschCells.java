package io.hopsim.radio;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A read-only view of a TSCH network's schedule, for those who export it. All times are slots. */
public final class TschCells {
  /**
   * What one node does in one slot.
   *
   * @param slot counted from the start of a round's cells, or of a turn of the upkeep
   * @param task such as {@code SEND_DATA} or {@code HEAR_SOURCE_BEACON}
   * @param sender empty for the bell, which all share
   */
  public record Cell(int slot, int channelOffset, String task, OptionalInt sender) {}

  /**
   * The slotframe, which comes round once in each round.
   *
   * @param firstSlot where the first round's cells begin
   * @param cellSlots how long they take
   * @param offsetStep what each round adds to all channel offsets
   * @param channels the hopping sequence
   */
  public record Cycle(
      long length, long firstSlot, int cellSlots, int offsetStep, List<Integer> channels) {}

  /**
   * The turns of the upkeep, in which nodes send beacons and keep-alives.
   *
   * @param interval from one turn to the next, unless it has to wait for a round's cells
   * @param beaconsEvery in every how many turns beacons are sent
   */
  public record Turns(long interval, int slots, long beaconsEvery, long keepAlivesEvery) {}

  private final TschProtocol network;

  private TschCells(TschProtocol network) {
    this.network = network;
  }

  /** Returns the schedule of a MAC, if it is TSCH. */
  public static Optional<TschCells> of(MacProtocol mac) {
    return mac instanceof TschProtocol tsch ? Optional.of(new TschCells(tsch)) : Optional.empty();
  }

  /** Returns when the data and control cells come, and how they hop. */
  public Cycle cycle() {
    Slotframe slotframe = network.slotframe;
    return new Cycle(
        slotframe.length(),
        slotframe.start(),
        slotframe.cells().length,
        network.offsetStep,
        network.options.channels());
  }

  /** Returns when the upkeep cells come. */
  public Turns turns() {
    Upkeep upkeep = network.upkeep;
    return new Turns(upkeep.interval, upkeep.length(), upkeep.beaconsEvery, upkeep.keepAlivesEvery);
  }

  /** Returns a node's data cells under a plan, in order of time. */
  public List<Cell> data(int plan, int node) {
    return cells(network.dataDuties(plan, node));
  }

  /** Returns its cells in the control stage of repair. */
  public List<Cell> control(int node) {
    return cells(network.controlDuties.get(node));
  }

  /** Returns its cells for beacons and keep-alives. */
  public List<Cell> upkeep(int node) {
    return cells(network.upkeepDuties.get(node));
  }

  /** Returns the neighbour whose clock a node follows, unless it is a coordinator. */
  public OptionalInt timeSource(int node) {
    int source = network.sources.of(node);
    return source == TimeSources.NONE ? OptionalInt.empty() : OptionalInt.of(source);
  }

  private static List<Cell> cells(List<SlotDuty> duties) {
    return duties.stream()
        .map(duty -> new Cell(duty.slot(), duty.channelOffset(), duty.task().name(), duty.sender()))
        .toList();
  }
}
