package io.hopsim.simulation;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Estimator;
import io.hopsim.agent.Message;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.Battery;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Coverage;
import io.hopsim.radio.EnergyModel;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.testing.Network;
import io.hopsim.theory.Convergence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Builds simulations for tests, from defaults that each test changes. */
final class Rig {
  final Network network;
  Firmware firmware;
  RelayMode mode = RelayMode.SYNC;
  Diffusion.Relaying relaying = new Diffusion.ByTable();
  Estimator.Factory estimator;
  boolean combineFirst;
  boolean adaptiveWeights;
  OptionalInt maxAge = OptionalInt.empty();
  Channel channel = Channel.ideal();
  String mac = "ideal";
  double budget = Double.POSITIVE_INFINITY;
  Battery battery;
  OptionalInt horizon = OptionalInt.empty();
  List<Change> changes = List.of();
  int iterations = 100;
  long period;
  long jitter;
  long offset;
  double drift;

  Rig(Network network, Firmware firmware) {
    this.network = network;
    this.firmware = firmware;
  }

  Rig adaptive(int hops, double broadcasts) {
    firmware = network.flooding(hops);
    relaying = new Diffusion.ByVariance(hops);
    adaptiveWeights = true;
    budget = broadcasts;
    return this;
  }

  Simulation build() {
    var hardware = new RadioModel.Hardware(OptionalDouble.empty(), Optional.ofNullable(battery));
    RadioModel radio =
        new RadioModel(
            new Coverage(network.topology(), channel, true, 0),
            24,
            EnergyModel.unitCost(),
            Collections.nCopies(network.size(), hardware));
    Diffusion algorithm =
        new Diffusion(
            relaying, combineFirst, adaptiveWeights, network.model().optimalAlpha(), 0.05, maxAge);
    Workload workload =
        new Workload(
            network.model(),
            Optional.empty(),
            estimator == null ? algorithm : algorithm.with(estimator),
            firmware,
            Collections.nCopies(network.size(), budget),
            horizon,
            changes);
    MacProtocol protocol = mac.equals("csma") ? MacProtocol.csma(32, 24) : MacProtocol.ideal();
    long length =
        period > 0 ? period : Pacing.shortestPeriod(workload, radio, protocol, mode, jitter);
    if (mac.equals("tdma")) {
      TdmaSchedule schedule =
          new TdmaSchedule(radio.coverage(), 24, Pacing.stages(workload, radio, mode));
      length = schedule.length();
      protocol = schedule.repeatedEvery(length);
    }
    return new Simulation(
        workload, radio, protocol, new Timing(mode, iterations, length, jitter, offset, drift), 1);
  }

  Tally run(int trials) {
    return build().run(0, trials);
  }

  List<Double> curve(int trials) {
    Tally tally = run(trials);
    return IntStream.rangeClosed(1, iterations)
        .mapToObj(iteration -> tally.mean(Tally.Curve.MSD, iteration))
        .toList();
  }

  double steadyDb(int trials) {
    return Convergence.decibels(run(trials).each(Tally.Trial.STEADY_MSD).average().orElseThrow());
  }

  List<RadioEvent<Message>> sent() {
    List<RadioEvent<Message>> events = new ArrayList<>();
    build().trace(0, iterations, events::add);
    return events.stream().filter(event -> event.kind() == RadioEvent.Kind.SEND).toList();
  }
}
