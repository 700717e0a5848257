package io.hopsim.radio;

import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A channel laid over a network: every signal, and the links that are good enough to plan on.
 * Frames are delivered over those links only. Other signals interfere. Immutable.
 */
public final class Coverage {
  static final long LONGEST_FRAME = Ieee802154.airtime(Ieee802154.MAX_PHY_PACKET_SIZE);

  /** In milliwatts. */
  record Floors(double noise, double sensitivity) {}

  /** One signal, ready for the simulation's inner loop. */
  record Path(
      int to,
      double milliwatts,
      double delivery,
      boolean linked,
      Floors floors,
      @Nullable Fading fading) {
    /** Returns whether a schedule has to keep other frames away from this signal. */
    boolean disturbs() {
      return linked || isAudible();
    }

    /** Returns the same signal with a steady delivery. */
    Path delivering(double share) {
      return new Path(to, milliwatts, share, linked, floors, null);
    }

    /** Returns the chance that a frame survives all but noise and interference. */
    double deliveryOn(int channel, long now) {
      return fading == null ? delivery : fading.delivery(channel, now);
    }

    boolean isAudible() {
      return milliwatts >= floors.sensitivity();
    }

    /** The chance that a frame of this length arrives when it is alone on the air. */
    double deliveryAlone(long airtime) {
      return delivery * survival(airtime);
    }

    /** The chance that noise spares a frame of this length. */
    double survival(long airtime) {
      if (milliwatts >= Ieee802154.CLEAN_SINR * floors.noise()) {
        return 1;
      }
      return isAudible()
          ? StrictMath.exp(Ieee802154.logSurvival(milliwatts / floors.noise(), airtime))
          : 0;
    }
  }

  private final Topology topology;
  private final Path[][] paths;
  private final long burstNanos;

  /**
   * Lays a channel over a layout.
   *
   * @param listedOnly whether only the layout's own links may be used, or any pair that is heard
   * @param threshold the least share of full-length frames that a link must deliver
   */
  public Coverage(Topology layout, Channel channel, boolean listedOnly, double threshold) {
    this(layout, channel, listedOnly, threshold, Reception.QUIET);
  }

  /** As the other constructor, with the receivers' noise and the links' bursts. */
  public Coverage(
      Topology layout, Channel channel, boolean listedOnly, double threshold, Reception reception) {
    burstNanos = reception.burstNanos();
    Floors floors = reception.floors();
    List<List<Path>> bySender =
        Stream.<List<Path>>generate(ArrayList::new).limit(layout.size()).toList();
    List<Link> links = new ArrayList<>();
    for (Channel.Signal signal : channel.signals(layout)) {
      double power = Ieee802154.milliwatts(signal.powerDbm());
      Fading fading = channel.fading(signal).orElse(null);
      Path path = new Path(signal.to(), power, signal.delivery(), true, floors, fading);
      double delivery = path.deliveryAlone(LONGEST_FRAME);
      if (delivery >= threshold
          && (listedOnly ? layout.isLinked(signal.from(), signal.to()) : delivery > 0)) {
        links.add(new Link(signal.from(), signal.to(), OptionalDouble.of(delivery)));
      } else {
        path = new Path(signal.to(), power, signal.delivery(), false, floors, fading);
      }
      bySender.get(signal.from()).add(path);
    }
    topology = layout.withLinks(links);
    paths = bySender.stream().map(list -> list.toArray(Path[]::new)).toArray(Path[][]::new);
  }

  private Coverage(Topology topology, Path[][] paths) {
    this.topology = topology;
    this.paths = paths;
    burstNanos = 0;
  }

  Coverage withoutLoss() {
    Path[][] lossless = new Path[paths.length][];
    Arrays.setAll(
        lossless,
        from -> Arrays.stream(paths[from]).map(path -> path.delivering(1)).toArray(Path[]::new));
    return new Coverage(topology, lossless);
  }

  /** Returns the links that carry frames, each with its delivery in the absence of interference. */
  public Topology topology() {
    return topology;
  }

  /** Returns the mean nanoseconds of a link's bad spell, or 0 if losses are independent. */
  public long burstNanos() {
    return burstNanos;
  }

  Path[] paths(int sender) {
    return paths[sender];
  }

  /** Returns the signal of a link, or one that delivers nothing if there is no such link. */
  Path link(int from, int to) {
    for (Path path : paths[from]) {
      if (path.to() == to && path.linked()) {
        return path;
      }
    }
    return new Path(to, 0, 0, false, Reception.QUIET.floors(), null);
  }

  /** Returns whether the delivery of some link changes during a run, apart from any bursts. */
  public boolean changesWithTime() {
    return fadings().anyMatch(Fading::changesWithTime);
  }

  /** Returns whether the delivery of some link is replayed channel by channel. */
  public boolean differsByChannel() {
    return fadings().anyMatch(fading -> fading.meansInTurn().length > 1);
  }

  private Stream<Fading> fadings() {
    return Arrays.stream(paths).flatMap(Arrays::stream).map(Path::fading).filter(Objects::nonNull);
  }

  /** Whether links lose nothing by chance, and no signal is too faint for a schedule to avoid. */
  boolean isLossFree() {
    return Arrays.stream(paths)
        .flatMap(Arrays::stream)
        .allMatch(
            path -> path.linked() ? path.deliveryAlone(LONGEST_FRAME) == 1 : path.isAudible());
  }

  /** Returns whether some signal is too faint for a schedule to avoid. */
  public boolean hasFaintSignals() {
    return Arrays.stream(paths).flatMap(Arrays::stream).anyMatch(path -> !path.isAudible());
  }
}
