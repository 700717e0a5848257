package io.hopsim.radio;

import io.hopsim.radio.SlotDuty.Task;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A whole TSCH network: each node's duties, the channel of each, and what they cost. */
final class TschProtocol implements BilledProtocol {
  final TschOptions options;
  final Slotframe slotframe;
  final Upkeep upkeep;
  final TimeSources sources;

  /**
   * By node, in order of time. Those for data are by plan, and made when a plan is first followed.
   */
  private final Map<Integer, List<List<SlotDuty>>> dataDuties = new ConcurrentHashMap<>();

  final List<List<SlotDuty>> controlDuties;

  final List<List<SlotDuty>> upkeepDuties;
  private final int upkeepLength;

  /**
   * What each round adds to all channel offsets. Without it, a cell whose rounds are 16 slots apart
   * would never hop, and one whose rounds are 100 apart would see only four channels.
   */
  final int offsetStep;

  TschProtocol(
      int nodes, TschOptions options, Slotframe slotframe, Upkeep upkeep, TimeSources sources) {
    this.options = options;
    this.slotframe = slotframe;
    this.upkeep = upkeep;
    this.sources = sources;
    upkeepLength = upkeep.length();
    controlDuties = noDuties(nodes);
    upkeepDuties = noDuties(nodes);
    for (int node = 0; node < nodes && !slotframe.cells().control.isEmpty(); node++) {
      controlDuties
          .get(node)
          .add(
              new SlotDuty(
                  RoundCells.BELL_SLOT, 0, Task.HEAR_BELL, OptionalInt.empty(), new int[0]));
      controlDuties
          .get(node)
          .add(
              new SlotDuty(
                  RoundCells.BELL_SLOT, 0, Task.RING_BELL, OptionalInt.empty(), new int[0]));
    }
    for (CellRun run : slotframe.cells().control) {
      assign(controlDuties, run, Task.SEND_CONTROL, listener -> Task.HEAR_CONTROL);
    }

    for (CellRun run : upkeep.keepAlives) {
      assign(upkeepDuties, run, Task.SEND_KEEP_ALIVE, listener -> Task.HEAR_KEEP_ALIVE);
    }
    for (CellRun run : upkeep.beacons) {
      assign(
          upkeepDuties, run, Task.SEND_BEACON, listener -> hearingBeacon(listener, run.sender()));
    }
    sort(controlDuties);
    sort(upkeepDuties);

    BigInteger channels = BigInteger.valueOf(options.channels().size());
    int step = 0;
    while (!BigInteger.valueOf(slotframe.length() + step).gcd(channels).equals(BigInteger.ONE)) {
      step++;
    }
    offsetStep = step;
  }

  Task hearingBeacon(int listener, int sender) {
    return sources.of(listener) == sender ? Task.HEAR_SOURCE_BEACON : Task.HEAR_OTHER_BEACON;
  }

  List<SlotDuty> dataDuties(int plan, int node) {
    return dataDuties.computeIfAbsent(plan, this::dataDuties).get(node);
  }

  private List<List<SlotDuty>> dataDuties(int plan) {
    List<List<SlotDuty>> duties = noDuties(controlDuties.size());
    for (CellRun run : slotframe.cells().plans.get(plan).cells()) {
      assign(duties, run, Task.SEND_DATA, listener -> Task.HEAR_DATA);
    }
    sort(duties);
    return duties;
  }

  private static List<List<SlotDuty>> noDuties(int nodes) {
    return Stream.<List<SlotDuty>>generate(ArrayList::new).limit(nodes).toList();
  }

  private static void sort(List<List<SlotDuty>> byNode) {
    byNode.forEach(duties -> duties.sort(Comparator.comparingInt(SlotDuty::slot)));
  }

  private static void assign(
      List<List<SlotDuty>> duties, CellRun run, Task sending, IntFunction<Task> hearing) {
    int[] listeners = run.listeners().stream().mapToInt(node -> node).toArray();
    OptionalInt sender = OptionalInt.of(run.sender());
    for (int slot = run.firstSlot(); slot < run.end(); slot++) {
      duties
          .get(run.sender())
          .add(new SlotDuty(slot, run.channelOffset(), sending, sender, listeners));
      for (int listener : listeners) {
        duties
            .get(listener)
            .add(
                new SlotDuty(
                    slot, run.channelOffset(), hearing.apply(listener), sender, listeners));
      }
    }
  }

  /** Returns the channel of a data or control cell in a round, as the standard has it. */
  int dataChannel(long round, SlotDuty duty) {
    long absoluteSlot = slotframe.startOf(round) + duty.slot();
    return channel(absoluteSlot + duty.channelOffset() + round * offsetStep);
  }

  /**
   * Returns that of an upkeep cell, whose offset moves it on by one channel whenever it is used.
   */
  int upkeepChannel(long turn, SlotDuty duty) {
    return channel(turn / every(duty) + duty.slot() + duty.channelOffset());
  }

  int channel(long place) {
    return options.channels().get((int) (place % options.channels().size()));
  }

  /** Returns the slot at which a turn of the upkeep begins. Turns count from 0. */
  long upkeepStart(long turn) {
    return slotframe.nextGap((turn + 1) * upkeep.interval, upkeepLength);
  }

  /** Returns whether an upkeep cell is in use in a turn. */
  boolean isDue(long turn, SlotDuty duty) {
    return (turn + 1) % every(duty) == 0;
  }

  private long every(SlotDuty duty) {
    return duty.task().isKeepAlive() ? upkeep.keepAlivesEvery : upkeep.beaconsEvery;
  }

  @Override
  public Mac attach(Mac.Port port) {
    // TSCH times its acknowledgements and sends frames of its own, which takes more than a Port.
    return new TschMac((Transceiver<?>) port, this);
  }

  @Override
  public boolean schedulesSleep() {
    return true;
  }

  @Override
  public boolean listensSelectively() {
    return true;
  }

  @Override
  public OptionalLong stageStart(int stage) {
    return stageStart(0, stage);
  }

  @Override
  public OptionalLong stageStart(int plan, int stage) {
    List<Integer> starts = slotframe.cells().plans.get(plan).stageStarts();
    return OptionalLong.of(starts.get(Math.min(stage, starts.size() - 1)) * Timeslot.LENGTH);
  }

  @Override
  public boolean hasDriftingClocks() {
    return options.drift() > 0;
  }

  @Override
  public boolean keepsStep() {
    return upkeep.suffices;
  }

  @Override
  public AckTiming ackTiming() {
    return Timeslot.ACK;
  }

  @Override
  public boolean noticesLostFrames() {
    return false;
  }

  @Override
  public void addAttending(RadioBill bill, int node, double rounds) {
    addListening(bill.timesheet(node), rounds * count(node, Task.HEAR_CONTROL));
  }

  private long count(int node, Task task) {
    return controlDuties.get(node).stream().filter(duty -> duty.task() == task).count();
  }

  @Override
  public void addQuietRound(RadioBill bill) {
    for (int node = 0; node < controlDuties.size(); node++) {
      addListening(bill.timesheet(node), (double) count(node, Task.HEAR_BELL));
    }
    for (CellRun run : slotframe.cells().plans.get(0).cells()) {
      run.listeners().forEach(listener -> addListening(bill.timesheet(listener), run.slots()));
    }
    double turns = (double) slotframe.length() / upkeep.interval;
    for (CellRun run : upkeep.keepAlives) {
      addUpkeep(bill, run, Timeslot.KEEP_ALIVE_AIRTIME, turns / upkeep.keepAlivesEvery);
    }
    for (CellRun run : upkeep.beacons) {
      addUpkeep(bill, run, Timeslot.BEACON_AIRTIME, turns / upkeep.beaconsEvery);
    }
  }

  /** Books some turns of a beacon or a burst, to which followers listen until they hear it. */
  private void addUpkeep(RadioBill bill, CellRun run, long airtime, double turns) {
    Tariff tariff = bill.model().controlTariff(airtime);
    bill.addSending(run.sender(), tariff, 0, turns * run.slots());
    for (int listener : run.listeners()) {
      if (sources.of(listener) == run.sender()) {
        Coverage.Path link = bill.model().coverage().link(run.sender(), listener);
        LinkOdds odds = LinkOdds.untilDecoded(link, airtime, run.slots());
        addListening(bill.timesheet(listener), turns * odds.attempts());
        bill.addHearing(listener, tariff, 0, turns * odds.detected());
      }
    }
  }

  /** Books cells in which a listener hears nothing. */
  static void addListening(Timesheet listener, double cells) {
    listener.wake(RadioState.IDLE, cells * TdmaSchedule.WAKE_UP);
    listener.wake(RadioState.LISTEN, cells * Timeslot.RX_WAIT);
  }

  @Override
  public void addSending(Timesheet sender, double frames, long airtime) {
    sender.wake(RadioState.IDLE, frames * TdmaSchedule.WAKE_UP);
    sender.wake(RadioState.TRANSMIT, frames * airtime);
  }

  /** A frame comes half way through the wait, and ends it. */
  @Override
  public void addHearing(Timesheet listener, double frames, long airtime) {
    listener.move(RadioState.LISTEN, RadioState.SLEEP, frames * Timeslot.RX_WAIT / 2);
    listener.wake(RadioState.RECEIVE, frames * airtime);
  }

  @Override
  public void addAcknowledging(Timesheet addressee, double acks) {
    addressee.wake(RadioState.IDLE, acks * Timeslot.TX_ACK_DELAY);
    addressee.wake(RadioState.TRANSMIT, acks * Timeslot.ACK.airtime());
  }

  @Override
  public void addWaiting(Timesheet sender, double attempts, double acks) {
    sender.wake(RadioState.IDLE, attempts * Timeslot.RX_ACK_DELAY);
    sender.wake(RadioState.LISTEN, (attempts - acks / 2) * Timeslot.ACK_WAIT);
    sender.wake(RadioState.RECEIVE, acks * Timeslot.ACK.airtime());
  }
}
