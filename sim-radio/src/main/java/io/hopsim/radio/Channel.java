package io.hopsim.radio;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Decides who can hear whom, and how well. A channel is fixed for the length of a study. */
@FunctionalInterface
public interface Channel {
  /** The received power on a link whose strength is not modelled: far above the noise. */
  double STRONG_DBM = -60;

  /**
   * One node's transmissions as another receives them.
   *
   * @param delivery the chance that a frame survives all that noise and interference do not explain
   */
  record Signal(int from, int to, double powerDbm, double delivery) {
    /** Refuses a loop, a power that is not finite, and a delivery that is no probability. */
    public Signal {
      if (from == to || !Double.isFinite(powerDbm) || !(delivery >= 0 && delivery <= 1)) {
        throw new IllegalArgumentException("bad signal from " + from + " to " + to);
      }
    }
  }

  /** Returns at most one signal for each ordered pair of nodes. Pairs left out hear nothing. */
  List<Signal> signals(Topology topology);

  /** Returns how a signal's delivery varies about its mean, if it does. */
  default Optional<Fading> fading(Signal signal) {
    return Optional.empty();
  }

  /** Equal power and no loss on every link, and silence elsewhere. */
  static Channel ideal() {
    return onLinks(link -> 1);
  }

  /** Each frame arrives with its link's delivery probability, or else with {@code fallback}. */
  static Channel lossy(double fallback) {
    return onLinks(link -> link.delivery().orElse(fallback));
  }

  private static Channel onLinks(ToDoubleFunction<Link> delivery) {
    Function<Link, Signal> signal =
        link -> new Signal(link.from(), link.to(), STRONG_DBM, delivery.applyAsDouble(link));
    return topology -> topology.links().stream().map(signal).toList();
  }
}
