package io.hopsim.simulation.internal;

import io.hopsim.agent.internal.Lanes;
import io.hopsim.core.Nanos;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.exchange.internal.repair.Roles;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.radio.Frame;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioBill;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.radio.Traffic;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** What each node sends and spends in an iteration on average, while all nodes are up. */
public final class EnergyForecast {
  /** Backoffs differ from round to round, and retries more so, so their cost is a mean. */
  private static final int ROUNDS_UNDER_CONTENTION = 20;

  private static final int ROUNDS_WITH_RETRIES = 200;

  /**
   * One iteration to sleep, one to wake up in and the round itself. Longer rounds only add sleep.
   */
  private static final int SHORTEST_WITH_SLEEP = 3;

  private final double[] frames;
  private final Map<RadioState, double[]> energies = new EnumMap<>(RadioState.class);

  private EnergyForecast(int nodes) {
    frames = new double[nodes];
    for (RadioState state : RadioState.values()) {
      energies.put(state, new double[nodes]);
    }
  }

  /**
   * Works out the cost of fixed tables on a MAC that a {@link RadioBill} covers.
   *
   * @param timetable what is known of the order of frames, which decides the detours under loss
   */
  public static EnergyForecast billed(Simulation simulation, Supplier<Timetable> timetable) {
    Workload workload = simulation.workload();
    RadioModel radio = simulation.radio();
    MacProtocol mac = simulation.mac();
    long period = simulation.timing().period();
    int every = workload.firmware().rounds().every();
    RadioBill bill = new RadioBill(radio, mac, period * every);
    for (int node = 0; node < radio.topology().size() && !mac.schedulesSleep(); node++) {
      if (!simulation.sleepsThroughout(node)) {
        bill.addAwake(node, RadioState.LISTEN, period);
        bill.addAwake(
            node, RadioState.IDLE, every > 1 ? Math.min(period, TdmaSchedule.WAKE_UP) : 0);
      }
    }
    RelayMode mode = simulation.timing().mode();
    Traffic traffic = Pacing.traffic(workload, radio, mode, mac.schedulesSleep());
    Optional<Losses> losses = Optional.empty();
    if (!radio.isLossFree()) {
      Topology deliveries = radio.deliveries();
      losses = Optional.of(new Losses(deliveries, deliveries, traffic.selective(), timetable));
    }
    if (workload.firmware().repairs().isPresent() && losses.isPresent()) {
      addDoubts(bill, workload, radio, mode, mac.schedulesSleep());
    }
    return of(bill, workload, traffic, workload.frames(mode, losses));
  }

  /**
   * Works out only the cost of sending, which is the same on all MACs that send nothing of their
   * own. Every relay is counted, as if it always had its estimate, and no frame collides.
   */
  public static EnergyForecast ofSending(Workload workload, RadioModel radio, RelayMode mode) {
    RadioBill bill = new RadioBill(radio, MacProtocol.ideal(), 0);
    if (workload.firmware().repairs().isPresent() && !radio.isLossFree()) {
      addDoubts(bill, workload, radio, mode, false);
    }
    return of(
        bill,
        workload,
        Pacing.traffic(workload, radio, mode, false),
        workload.frames(mode, Optional.empty()));
  }

  /**
   * Books the asking that lost frames alone set off. A node in doubt asks in two rounds, since the
   * first answer comes in the second, and each neighbour that hears it answers.
   */
  private static void addDoubts(
      RadioBill bill, Workload workload, RadioModel radio, RelayMode mode, boolean slotted) {
    Topology once = RepairRoles.singleAttempts(radio);
    int bytes = workload.controlBytes();
    for (Roles.Watcher watcher :
        RepairRoles.of(radio, mode, slotted).watching(workload.firmware())) {
      int asker = watcher.listener();
      double asks = 2 * watcher.doubtsPerRound();
      bill.addControl(asker, bytes, asks * Hello.COPIES, asks);
      bill.addAttending(asker, asks);
      for (int neighbour : once.successors(asker)) {
        double woken = slotted ? once.delivery(asker, neighbour) : 1;
        bill.addAttending(neighbour, asks * woken);
        bill.addControl(
            neighbour,
            bytes,
            asks * woken * Roles.inAnyCopy(once.delivery(asker, neighbour)) * Hello.COPIES,
            0);
      }
    }
  }

  private static EnergyForecast of(
      RadioBill bill, Workload workload, Traffic traffic, List<PlannedFrame> planned) {
    List<Integer> opening = workload.algorithm().openingMessageBytes(workload.model().dimension());
    Map<List<Integer>, Traffic.Flow> flows = new HashMap<>();
    for (int stage = 0; stage < traffic.stages().size(); stage++) {
      for (Traffic.Flow flow : traffic.stages().get(stage)) {
        flows.put(List.of(flow.sender(), stage - opening.size()), flow);
        if (stage < opening.size()) {
          bill.add(flow, Frame.Kind.OTHER, RadioModel.payloadBytesFor(opening.get(stage)), 1);
        }
      }
    }
    int stamp = workload.firmware().repairs().isPresent() ? Stamped.USUAL_BYTES : 0;
    for (PlannedFrame frame : planned) {
      Traffic.Flow flow = flows.get(List.of(frame.sender(), frame.stage()));
      if (flow != null) {
        bill.add(
            flow,
            Frame.Kind.ESTIMATE,
            RadioModel.payloadBytesFor(frame.bytes() + stamp),
            frame.share());
      }
    }
    int every = workload.firmware().rounds().every();
    EnergyForecast forecast = new EnergyForecast(workload.firmware().size());
    Arrays.setAll(forecast.frames, node -> bill.frames(node) / every);
    forecast.energies.forEach(
        (state, byNode) -> Arrays.setAll(byNode, node -> bill.energy(node, state) / every));
    return forecast;
  }

  /**
   * Reads the cost of fixed tables off a few short rounds, for a MAC that cannot be billed.
   *
   * @param fit makes the simulation of a workload
   */
  public static EnergyForecast rehearsed(Workload workload, Function<Workload, Simulation> fit) {
    Firmware firmware = workload.firmware();
    int every = firmware.rounds().every();
    int shortened = Math.min(every, SHORTEST_WITH_SLEEP);
    Firmware brief = firmware.withRounds(new Rounds(shortened, firmware.rounds().report()));
    Simulation fitted =
        fit.apply(Workload.unbudgeted(workload.model(), workload.algorithm(), brief));
    boolean retries = fitted.radio().attempts().hasRetries();
    RadioModel radio = retries ? fitted.radio().onMains() : fitted.radio().unfailing();
    Simulation run = new Simulation(fitted.workload(), radio, fitted.mac(), fitted.timing(), 0);
    int warmUp = run.timing().mode() == RelayMode.ASYNC ? shortened * firmware.depth() : 0;
    int rounds = retries ? ROUNDS_WITH_RETRIES : ROUNDS_UNDER_CONTENTION;
    EnergyForecast forecast = measured(run, warmUp, rounds * shortened, (double) rounds * every);
    double asleep = Nanos.toSeconds(run.timing().period()) * (every - shortened) / every;
    for (int node = 0; node < firmware.size(); node++) {
      forecast.in(RadioState.SLEEP)[node] += asleep * radio.power(node, RadioState.SLEEP);
    }
    return forecast;
  }

  /** Reads the cost of anything off some iterations of one trial, which follow a warm-up. */
  public static EnergyForecast measured(Simulation simulation, int warmUp, int iterations) {
    return measured(simulation, warmUp, iterations, iterations);
  }

  private static EnergyForecast measured(
      Simulation run, int warmUp, int iterations, double divisor) {
    EnergyForecast forecast = new EnergyForecast(run.radio().topology().size());
    forecast.add(run.lasting(warmUp + iterations).run(0, 1), 1 / divisor);
    if (warmUp > 0) {
      forecast.add(run.lasting(warmUp).run(0, 1), -1 / divisor);
    }
    return forecast;
  }

  private void add(Tally tally, double factor) {
    for (int node = 0; node < frames.length; node++) {
      frames[node] += factor * tally.mean(Tally.Node.BROADCASTS, node);
      for (RadioState state : RadioState.values()) {
        in(state)[node] += factor * tally.meanEnergy(state, node);
      }
    }
  }

  private double[] in(RadioState state) {
    return Objects.requireNonNull(energies.get(state));
  }

  /** Returns the frames that a node sends, without its acknowledgements. */
  public double frames(int node) {
    return frames[node];
  }

  public double energy(int node, RadioState state) {
    return in(state)[node];
  }

  /** Returns what each node spends on sending. */
  public double[] sending() {
    return in(RadioState.TRANSMIT).clone();
  }

  /** Returns all that each node's radio spends. */
  public double[] radio() {
    double[] totals = new double[frames.length];
    energies.values().forEach(byNode -> Lanes.addScaled(totals, 1, byNode));
    return totals;
  }
}
