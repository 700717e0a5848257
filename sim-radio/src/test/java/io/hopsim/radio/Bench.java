package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.RandomStreams;
import io.hopsim.core.Simulator;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A radio with no application on top: tests say who sends and when. */
final class Bench {
  final Simulator simulator = new Simulator();
  final List<RadioEvent<String>> events = new ArrayList<>();
  final List<String> arrivals = new ArrayList<>();
  final Radio<String> radio;

  Bench(RadioModel model, MacProtocol mac) {
    radio =
        new Radio<>(
            simulator,
            model,
            mac,
            (node, purpose) -> new RandomStreams(1).stream(0, node, purpose),
            (node, from, payload) -> arrivals.add(payload + ">" + node),
            events::add);
  }

  static RadioModel model(Topology topology, Channel channel, int payloadBytes) {
    return model(topology, channel, payloadBytes, EnergyModel.unitCost(), null);
  }

  static RadioModel model(
      Topology topology, Channel channel, int payloadBytes, EnergyModel energy, Battery battery) {
    var hardware = new RadioModel.Hardware(OptionalDouble.empty(), Optional.ofNullable(battery));
    return new RadioModel(
        new Coverage(topology, channel, true, 0),
        payloadBytes,
        energy,
        Collections.nCopies(topology.size(), hardware));
  }

  void advance(double seconds) {
    simulator.runUntil(simulator.now() + Nanos.ofSeconds(seconds));
  }

  void rounds(int count, double seconds, int... senders) {
    for (int round = 0; round < count; round++) {
      for (int sender : senders) {
        radio.broadcast(sender, "from" + sender);
      }
      advance(seconds);
    }
  }

  List<Long> times(RadioEvent.Kind kind) {
    return events.stream().filter(event -> event.kind() == kind).map(RadioEvent::time).toList();
  }

  double deliveryRatio() {
    return (double) radio.counts().received() / radio.counts().expected();
  }

  /** Returns leaves 1, 2 and so on around node 0, which hear each other unless they are hidden. */
  static Topology star(int leaves, boolean hidden) {
    List<Link> links = new ArrayList<>();
    for (int leaf = 1; leaf <= leaves; leaf++) {
      for (int other = 0; other < (hidden ? 1 : leaf); other++) {
        links.addAll(List.of(new Link(leaf, other), new Link(other, leaf)));
      }
    }
    return Layouts.line(leaves + 1).withLinks(links);
  }

  /** Returns the traffic in which each leaf of a star sends node 0 one frame. */
  static Traffic toHub(int leaves) {
    List<Traffic.Flow> flows =
        IntStream.rangeClosed(1, leaves)
            .mapToObj(leaf -> new Traffic.Flow(leaf, 1, 0, List.of(0), true))
            .toList();
    return new Traffic(List.of(flows), true);
  }

  void send(int from, int to) {
    radio.send(
        from, new Frame<>(Frame.Kind.ESTIMATE, to, radio.model.payloadBytes(), "from" + from));
  }

  List<RadioEvent<String>> events(RadioEvent.Kind kind, RadioEvent.Type type) {
    return events.stream()
        .filter(event -> event.kind() == kind && event.header().type() == type)
        .toList();
  }
}
