package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells that keep a TSCH network in step, and how often they come round.
 *
 * <p>Every node sends a beacon in each beacon period. Where those and the traffic give a node too
 * few chances to hear its time source, the source also sends a burst of keep-alives, just often
 * enough. A follower listens to a burst only until it hears one, so each spare copy costs one short
 * frame, where a spare cell for a follower's own keep-alive would cost its source an empty listen.
 */
final class Upkeep {
  /** Rejoining costs about as much as 100,000 keep-alives, so it should be rarer than that. */
  private static final double TOLERATED_MISS = 1e-6;

  /** Enough to try each channel of the standard's sequence. */
  private static final int LONGEST_BURST = 16;

  final List<CellRun> keepAlives = new ArrayList<>();
  final List<CellRun> beacons = new ArrayList<>();

  /** The slots from one turn of these cells to the next. */
  final long interval;

  /** In every how many turns each kind is sent. */
  final long beaconsEvery;

  final long keepAlivesEvery;

  /** Whether every node is all but certain to hear its source in time. */
  final boolean suffices;

  /**
   * Plans for rounds of some nanoseconds.
   *
   * @param delay the most slots by which a turn can be late, since it gives way to the data
   */
  Upkeep(RadioModel radio, TschOptions options, TimeSources sources, double round, int delay) {
    long deadline =
        (long) Math.min(Integer.MAX_VALUE, options.tolerated() / Timeslot.LENGTH) - delay;
    long beaconPeriod = Math.max(1, options.beaconPeriod().orElse(Nanos.LONGEST) / Timeslot.LENGTH);
    int beaconsInTime = (int) Math.max(0, Math.min(LONGEST_BURST, deadline / beaconPeriod));
    double roundsInTime = Math.floor(options.tolerated() / round);
    int[] bursts = new int[radio.topology().size()];
    boolean allHear = true;
    for (int node = 0; node < bursts.length; node++) {
      int source = sources.of(node);
      if (source == TimeSources.NONE || options.drift() == 0) {
        continue;
      }
      Coverage.Path link = radio.coverage().link(source, node);
      double missesData = StrictMath.pow(sources.missedInRound(node), roundsInTime);
      double missesBeacons =
          1 - LinkOdds.repeated(link, Timeslot.BEACON_AIRTIME, beaconsInTime).delivered();
      double missed = missesData * missesBeacons;
      int copies = options.keepAlives() ? copiesNeeded(link, missed) : 0;
      bursts[source] = Math.max(bursts[source], copies);
      allHear &= isRare(link, missed, copies) && !hasBadSpells(radio.coverage(), link);
    }
    suffices = allHear;

    place(radio, options, sources, bursts);
    long keepAlivePeriod = keepAlives.isEmpty() ? beaconPeriod : Math.max(1, deadline);
    beaconsEvery = (beaconPeriod + keepAlivePeriod - 1) / keepAlivePeriod;
    interval = beaconPeriod / beaconsEvery;
    keepAlivesEvery = keepAlivePeriod / interval;
  }

  /** One bad spell can take all the chances that are counted here as independent. */
  private static boolean hasBadSpells(Coverage coverage, Coverage.Path link) {
    Fading fading = link.fading();
    return (coverage.burstNanos() > 0 && link.delivery() < 1)
        || (fading != null && fading.changesWithTime());
  }

  private static int copiesNeeded(Coverage.Path link, double missedOtherwise) {
    int copies = 0;
    while (copies < LONGEST_BURST && !isRare(link, missedOtherwise, copies)) {
      copies++;
    }
    return copies;
  }

  private static boolean isRare(Coverage.Path link, double missedOtherwise, int copies) {
    double heard = LinkOdds.repeated(link, Timeslot.KEEP_ALIVE_AIRTIME, copies).delivered();
    return missedOtherwise * (1 - heard) <= TOLERATED_MISS;
  }

  /**
   * Beacons come last, for any node that has just missed its source and turns to its neighbours.
   */
  private void place(RadioModel radio, TschOptions options, TimeSources sources, int[] bursts) {
    Topology topology = radio.topology();
    CellPlacer placer = new CellPlacer(radio.coverage(), options.channels().size());
    for (int node = 0; node < bursts.length; node++) {
      int source = node;
      if (bursts[source] > 0) {
        List<Integer> followers =
            IntStream.of(topology.successors(source))
                .filter(each -> sources.of(each) == source)
                .boxed()
                .toList();
        keepAlives.add(placer.place(source, followers, false, bursts[source], 0));
      }
    }
    int earliest = CellRun.end(keepAlives);
    for (int node = 0; node < bursts.length && options.beaconPeriod().isPresent(); node++) {
      List<Integer> neighbours = IntStream.of(topology.successors(node)).boxed().toList();
      beacons.add(placer.place(node, neighbours, false, 1, earliest));
    }
  }

  /** Returns the slots that one turn takes. */
  int length() {
    return Math.max(CellRun.end(keepAlives), CellRun.end(beacons));
  }
}
