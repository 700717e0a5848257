package io.hopsim.simulation.internal;

import io.hopsim.agent.Message;
import io.hopsim.radio.RadioEvent;
import io.hopsim.simulation.Simulation;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** Measures what a MAC with collisions delivers, which no formula gives. */
public final class Rehearsal {
  private static final int ROUNDS = 400;

  private Rehearsal() {}

  /** Returns the links, each with the share of its sender's rounds in which it delivered. */
  public static Topology deliveries(Simulation everyoneTalks) {
    Topology topology = everyoneTalks.radio().topology();
    Map<List<Integer>, Integer> received = new HashMap<>();
    Map<List<Integer>, List<Integer>> latest = new HashMap<>();
    Consumer<RadioEvent<Message>> counter =
        event -> {
          Message message = event.payload();
          if (event.kind() == RadioEvent.Kind.RECEIVE && message != null) {
            List<Integer> link = List.of(event.peer(), event.node());
            List<Integer> fragment = List.of(message.iteration(), event.frame());
            boolean isRepeat = fragment.equals(latest.put(link, fragment));
            received.merge(link, isRepeat ? 0 : 1, Integer::sum);
          }
        };
    everyoneTalks.lasting(ROUNDS).trace(0, ROUNDS, counter);
    int frames = everyoneTalks.radio().frames();
    List<Link> links = new ArrayList<>();
    for (Link link : topology.links()) {
      double arrived = received.getOrDefault(List.of(link.from(), link.to()), 1);
      double delivery = StrictMath.pow(arrived / (ROUNDS * frames), frames);
      links.add(new Link(link.from(), link.to(), OptionalDouble.of(delivery)));
    }
    return topology.withLinks(links);
  }

  /**
   * Returns what such links deliver in another number of attempts, if each fares like the others.
   *
   * @param factor by sender, the new number over that of the rehearsal
   */
  public static Topology after(Topology deliveries, IntToDoubleFunction factor) {
    List<Link> links = new ArrayList<>();
    for (Link link : deliveries.links()) {
      double times = factor.applyAsDouble(link.from());
      double delivery = link.delivery().orElse(1);
      double surer = times == 1 ? delivery : 1 - StrictMath.pow(1 - delivery, times);
      links.add(new Link(link.from(), link.to(), OptionalDouble.of(surer)));
    }
    return deliveries.withLinks(links);
  }
}
