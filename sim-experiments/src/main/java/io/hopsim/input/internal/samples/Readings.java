package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.InputFile;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** Each node's readings, by iteration or by time, before they are laid on one grid. */
final class Readings {
  /** The values are d and then u, and NaN where one is missing. */
  @SuppressWarnings("ArrayRecordComponent") // A log has millions.
  private record Reading(double when, double[] values) {}

  /** A node whose clock is this share of an interval ahead of the first node's is still with it. */
  private static final double EARLY = 0.25;

  /** More nodes than this are described together. */
  private static final int MOST_DESCRIBED = 8;

  private final List<List<Reading>> nodes;
  private final int width;
  private final boolean timed;

  /** Starts with none. Timed readings are placed in seconds, and others in iterations. */
  Readings(int nodeCount, int width, boolean timed) {
    this.width = width;
    this.timed = timed;
    nodes = Stream.<List<Reading>>generate(ArrayList::new).limit(nodeCount).toList();
  }

  int width() {
    return width;
  }

  boolean isTimed() {
    return timed;
  }

  void add(int node, double when, double[] values) {
    nodes.get(node).add(new Reading(when, values));
  }

  /** Marks as missing each value that is one of these codes. */
  void forget(InputFile file, List<Double> codes) {
    if (codes.isEmpty()) {
      return;
    }
    long count = 0;
    for (List<Reading> node : nodes) {
      for (Reading reading : node) {
        for (int i = 0; i < width; i++) {
          if (Screening.isCode(reading.values()[i], codes)) {
            reading.values()[i] = Double.NaN;
            count++;
          }
        }
      }
    }
    file.account()
        .ignored("the codes of " + SampleReader.MISSING_KEY + ", in " + count + " of the values");
  }

  /** Puts each node's readings in order, describes them, and warns of what is suspect. */
  void screen(InputFile file, Topology topology) {
    List<String> wild = new ArrayList<>();
    List<String> stuck = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      List<Reading> own = nodes.get(node);
      String name = "node " + topology.id(node);
      if (timed) {
        Screening.checkOrder(file.account(), own.stream().mapToDouble(Reading::when).toArray());
      }
      own.sort(Comparator.comparingDouble(Reading::when));
      // A regressor may well be constant, to fit an offset.
      Screening.stuck(values(own, 0), /* hasNights= */ false)
          .ifPresent(how -> stuck.add(name + " " + how));
      for (int i = 0; i < width; i++) {
        String where = " in " + column(i) + " of " + name;
        Screening.wild(values(own, i)).ifPresent(value -> wild.add(Screening.brief(value) + where));
      }
      if (nodes.size() <= MOST_DESCRIBED) {
        describe(file, "d of " + name, own, 0);
      }
    }
    List<Reading> all = nodes.stream().flatMap(List::stream).toList();
    for (int i = nodes.size() <= MOST_DESCRIBED ? 1 : 0; i < width; i++) {
      describe(file, column(i) + " of all nodes", all, i);
    }
    Screening.warn(file.account(), wild, stuck);
  }

  private void describe(InputFile file, String name, List<Reading> readings, int column) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    for (Reading reading : readings) {
      if (Double.isFinite(reading.values()[column])) {
        values.accept(reading.values()[column]);
        times.accept(reading.when());
      }
    }
    if (values.getCount() > 0) {
      double span = times.getMax() - times.getMin();
      String length = timed ? Screening.duration(span) : (long) (span + 1) + " iterations";
      String extent = values.getCount() + " readings over " + length;
      file.account()
          .series(name + ": " + extent + ", " + Screening.describe(values.getAverage(), values));
    }
  }

  private static double[] values(List<Reading> readings, int column) {
    return readings.stream()
        .mapToDouble(reading -> reading.values()[column])
        .filter(Double::isFinite)
        .toArray();
  }

  private static String column(int place) {
    return place == 0 ? "d" : "u_" + place;
  }

  /**
   * Once they are screened, returns the complete readings by iteration, from 0. Those that share
   * one are averaged.
   */
  List<NavigableMap<Long, double[]>> byIteration(InputFile file, Optional<Double> interval) {

    double start =
        nodes.stream()
            .filter(node -> !node.isEmpty())
            .mapToDouble(node -> node.get(0).when())
            .min()
            .orElse(0);
    boolean binned = timed && interval.isPresent();
    double step = !timed ? stride(file, start) : interval.orElseGet(() -> usualGap(file));
    List<NavigableMap<Long, double[]>> series = new ArrayList<>();
    long shared = 0;
    for (List<Reading> node : nodes) {
      // Rounding about a node's own phase keeps jitter from pushing a reading into the next place.
      double phase = node.isEmpty() ? 0 : ((node.get(0).when() - start) / step + EARLY) % 1 - EARLY;
      double shift = binned ? 1e-6 : 0.5 - phase;
      NavigableMap<Long, double[]> means = new TreeMap<>();
      int count = 0;
      for (Reading reading : node) {
        if (Arrays.stream(reading.values()).allMatch(Double::isFinite)) {
          double[] mean =
              means.putIfAbsent((long) ((reading.when() - start) / step + shift), reading.values());
          count = mean == null ? 1 : count + 1;
          for (int i = 0; mean != null && i < width; i++) {
            mean[i] += (reading.values()[i] - mean[i]) / count;
          }
          shared += count == 2 ? 1 : 0;
        }
      }
      series.add(means);
    }
    if (shared > 0 && binned) {
      file.account().assumed("a node's readings within an interval are averaged");
    } else if (shared > 0) {
      file.account()
          .guessed(
              "a node's readings in one iteration are to be averaged, in " + shared + " places",
              "otherwise keep one of each, or set data.interval");
    }
    return series;
  }

  private double stride(InputFile file, double start) {
    long stride =
        nodes.stream()
            .flatMap(List::stream)
            .mapToLong(reading -> (long) (reading.when() - start))
            .reduce(0, ArithmeticUtils::gcd);
    if (stride <= 1 || nodes.stream().allMatch(node -> node.size() < 3)) {
      return 1;
    }
    String guess = "the constant stride of " + stride + " in the iterations is one iteration";
    file.account().guessed(guess, "add an empty row between two of them if the gaps are meant");
    return stride;
  }

  /** The median gap, refined over all gaps so that jitter does not add up over a long log. */
  private double usualGap(InputFile file) {
    double[] gaps = nodes.stream().flatMapToDouble(Readings::gaps).filter(gap -> gap > 0).toArray();
    Arrays.sort(gaps);
    if (gaps.length == 0) {
      throw file.problem(
          "no node has readings at two times, so the length of an iteration is unknown; set"
              + " data.interval");
    }
    double median = gaps[(gaps.length - 1) / 2];
    // If most readings are lost, the median spans several intervals, and the shortest common gap is
    // one.
    double tenth = gaps[gaps.length / 10];
    double rough = median / tenth > 1.8 && median / tenth < 8 ? tenth : median;
    double[] near =
        Arrays.stream(gaps).filter(gap -> gap > 0.5 * rough && gap < 3.5 * rough).toArray();
    double usual =
        Arrays.stream(near).sum() / Arrays.stream(near).map(gap -> Math.rint(gap / rough)).sum();
    String guess =
        String.format(Locale.ROOT, "an iteration is the usual gap between readings, %.6g s", usual);
    if (gaps[gaps.length - 1] - gaps[0] < 1e-6 * usual) {
      file.account().assumed(guess);
    } else {
      file.account().guessed(guess, "set data.interval to choose");
    }
    return usual;
  }

  private static DoubleStream gaps(List<Reading> node) {
    return IntStream.range(1, node.size())
        .mapToDouble(i -> node.get(i).when() - node.get(i - 1).when());
  }
}
