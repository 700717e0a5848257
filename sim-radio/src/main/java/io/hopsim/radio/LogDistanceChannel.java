package io.hopsim.radio;

import io.hopsim.core.RandomStreams;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Log-distance path loss with log-normal shadowing, which the seed draws once for each pair.
 *
 * @param referenceLossDb the loss at one metre
 * @param shadowingDb the standard deviation that both directions of a pair share
 * @param asymmetryDb the standard deviation of the difference between the directions
 */
public record LogDistanceChannel(
    double transmitDbm,
    double referenceLossDb,
    double exponent,
    double shadowingDb,
    double asymmetryDb,
    long seed)
    implements Channel {
  /** Weaker signals, a tenth of the noise, are not tracked even as interference. */
  private static final double FLOOR_DBM = -110;

  /** Antennas that share a position are still this many metres apart. */
  private static final double CLOSEST = 0.1;

  @Override
  public List<Signal> signals(Topology topology) {
    List<Position> positions = topology.requirePositions("the log-distance channel");
    double range =
        StrictMath.pow(
            10, (transmitDbm - referenceLossDb + 2 * shadowingDb - FLOOR_DBM) / (10 * exponent));
    RandomStreams streams = new RandomStreams(seed);
    List<Signal> signals = new ArrayList<>();
    for (Link pair : Layouts.withinRange(positions, range)) {
      int from = pair.from();
      int to = pair.to();
      var gaussian =
          ZigguratSampler.NormalizedGaussian.of(
              streams.stream(Math.min(from, to), Math.max(from, to), "shadowing"));
      double shared = shadowingDb * gaussian.sample();
      double directed = (from < to ? 0.5 : -0.5) * asymmetryDb * gaussian.sample();
      double metres =
          Math.max(CLOSEST, Math.sqrt(positions.get(from).squaredDistance(positions.get(to))));
      double median = transmitDbm - referenceLossDb - 10 * exponent * StrictMath.log10(metres);
      double power = median + shared + directed;
      if (power >= FLOOR_DBM) {
        signals.add(new Signal(from, to, power, 1));
      }
    }
    return signals;
  }
}
