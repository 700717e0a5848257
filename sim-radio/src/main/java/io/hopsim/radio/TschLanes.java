package io.hopsim.radio;

import io.hopsim.core.Simulator;
import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import io.hopsim.radio.SlotDuty.Task;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;

/**
 * Walks through a TSCH network's cells for a {@link LaneRadio}. Each cell is one event, at its
 * sender, which books the listeners too. All nodes must stay in step in all lanes.
 */
final class TschLanes<P> {
  /** How much sooner than its sender a cell's listeners wake. */
  private static final long LISTENERS_LEAD = Timeslot.TX_OFFSET - Timeslot.RX_OFFSET;

  private final LaneRadio<P> radio;
  private final TschProtocol network;

  /** By node and lane. Without drift they all decide alike, so one lane's stands for all. */
  private final Timekeeper[][] keepers;

  TschLanes(LaneRadio<P> radio, TschProtocol network) {
    this.radio = radio;
    this.network = network;
    int nodes = radio.idle.model.topology().size();
    double[][] crystals = new double[nodes][network.hasDriftingClocks() ? radio.width : 1];
    for (int node = 0; node < nodes; node++) {
      Arrays.setAll(crystals[node], radio.streams.apply(node, "crystal")::uniform);
    }
    keepers = new Timekeeper[nodes][crystals[0].length];
    for (int node = 0; node < nodes; node++) {
      LaneTransceiver<P> sender = radio.node(node);
      Arrays.setAll(
          keepers[node],
          lane -> new Timekeeper(network, sender.node(), any -> crystals[any][lane]));
      for (Timekeeper keeper : keepers[node]) {
        keeper.set(keeper.source, 0);
      }
      walk(
          network.dataDuties(0, node),
          network.slotframe::startOf,
          (cell, round) -> openData(sender, cell, round));
      walk(
          network.upkeepDuties.get(node),
          network::upkeepStart,
          (cell, turn) -> openUpkeep(sender, cell, turn));
    }
  }

  /** The walk goes on if the sender dies, since its listeners do. */
  private void walk(
      List<SlotDuty> duties, LongUnaryOperator firstSlot, ObjLongConsumer<SlotDuty> open) {
    Simulator simulator = radio.simulator;
    List<SlotDuty> cells = duties.stream().filter(duty -> duty.task().sends()).toList();
    new CellWalk(
            simulator::now,
            step -> simulator.timer(Radio.MAC_PRIORITY, step),
            cells,
            firstSlot,
            open)
        .resume();
  }

  private void openData(LaneTransceiver<P> sender, SlotDuty cell, long round) {
    for (int listener : cell.listeners()) {
      if (radio.idle.isUp(listener)) {
        listen(listener, radio.everyLane);
      }
    }
    LaneSet woken = sender.transmitter.queued();
    if (!woken.isEmpty()) {
      int channel = network.dataChannel(round, cell);
      sender.after(
          TdmaSchedule.WAKE_UP,
          Radio.MAC_PRIORITY,
          () -> sender.transmitter.transmit(woken, channel, cell.listeners()));
    }
  }

  private void openUpkeep(LaneTransceiver<P> sender, SlotDuty cell, long turn) {
    if (!network.isDue(turn, cell)) {
      return;
    }
    boolean isBeacon = cell.task() == Task.SEND_BEACON;
    Map<Integer, LaneSet> awake = new HashMap<>();
    for (int listener : cell.listeners()) {
      if (radio.idle.isUp(listener)) {
        Task task =
            isBeacon ? network.hearingBeacon(listener, sender.node()) : Task.HEAR_KEEP_ALIVE;
        LaneSet lanes = wakeFor(listener, task, turn);
        awake.put(listener, lanes);
        listen(listener, lanes);
      }
    }
    if (sender.idle.isUp()) {
      OwnFrame frame = new OwnFrame(sender, isBeacon);
      int channel = network.upkeepChannel(turn, cell);
      sender.broadcasts += radio.width;
      sender.after(
          TdmaSchedule.WAKE_UP,
          Radio.MAC_PRIORITY,
          () ->
              sender.antenna.start(
                  frame, radio.everyLane, channel, node -> awake.getOrDefault(node, LaneSet.NONE)));
    }
  }

  private LaneSet wakeFor(int node, Task task, long turn) {
    long time = radio.simulator.now() - LISTENERS_LEAD;
    if (!network.hasDriftingClocks()) {
      return keepers[node][0].wakesFor(task, turn, time) ? radio.everyLane : LaneSet.NONE;
    }
    return radio.everyLane.where(lane -> keepers[node][lane].wakesFor(task, turn, time));
  }

  private void listen(int node, LaneSet lanes) {
    LaneLedger ledger = radio.node(node).ledger;
    TschProtocol.addListening(ledger.change, 1);
    ledger.book(lanes);
  }

  /** A node has decoded a frame in some lanes. */
  void hears(int node, int sender, RadioEvent.Type type, LaneSet lanes) {
    if (network.hasDriftingClocks()) {
      long now = radio.simulator.now();
      lanes.forEach(
          lane -> {
            requireInStep(keepers[node][lane]);
            keepers[node][lane].hears(sender, type, now);
          });
    }
  }

  /** Checks the nodes that are up. */
  void requireAllInStep() {
    for (int node = 0; node < keepers.length; node++) {
      if (radio.idle.isUp(node)) {
        Arrays.stream(keepers[node]).forEach(this::requireInStep);
      }
    }
  }

  private void requireInStep(Timekeeper keeper) {
    if (keeper.drifts && keeper.lapse() <= radio.simulator.now()) {
      throw new LanesDivergeException("a node has fallen out of step");
    }
  }

  /** A beacon or a keep-alive. */
  private final class OwnFrame implements LaneEmission {
    private final LaneTransceiver<P> sender;
    private final RadioEvent.Type type;
    private final Tariff tariff;

    OwnFrame(LaneTransceiver<P> sender, boolean isBeacon) {
      this.sender = sender;
      type = isBeacon ? RadioEvent.Type.BEACON : RadioEvent.Type.KEEP_ALIVE;
      tariff =
          radio.idle.model.controlTariff(
              isBeacon ? Timeslot.BEACON_AIRTIME : Timeslot.KEEP_ALIVE_AIRTIME);
    }

    @Override
    public Tariff tariff() {
      return tariff;
    }

    @Override
    public void ended(LaneSet lanes, int channel, LaneSet[] decoded) {
      for (int path = 0; path < decoded.length; path++) {
        if (sender.antenna.paths[path].linked()) {
          hears(sender.antenna.paths[path].to(), sender.node(), type, decoded[path]);
        }
      }
    }
  }
}
