package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.model.Recording;
import io.hopsim.topology.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Reads a recording, in whichever form it is.
 *
 * @param interval the seconds that one iteration covers, if the scenario says
 * @param lags how many of a node's past readings open its regressor
 * @param center whether each node's mean is removed first
 * @param missing the codes that stand for no reading
 */
public record SampleReader(
    ColumnNames columns,
    Optional<Double> interval,
    int lags,
    boolean center,
    List<Double> missing) {
  /** The key that lists the codes for no reading. */
  public static final String MISSING_KEY = "data.missing";

  /** A recording, and what its file was taken to mean. */
  public record Samples(Recording recording, Account account) {}

  /** Reads the samples of a network's nodes. The earliest one is in iteration 1. */
  public Samples read(Path path, Topology topology, Consumer<String> warnings) {
    InputFile file = new InputFile(path, warnings);
    Readings readings =
        file.matlab().isPresent()
            ? MatSamples.read(file, columns, topology.size())
            : new SampleTable(file, this, topology).read();
    if (readings.width() + lags == 1) {
      throw file.problem(
          "there are readings but no regressors; set data.lags to predict each reading from those"
              + " before, or add the columns u_1, u_2 and so on");
    }
    if (interval.isPresent() && !readings.isTimed()) {
      file.account()
          .dropped(
              "data.interval", "it applies when a time column takes the place of the iterations");
    }
    readings.forget(file, missing);
    readings.screen(file, topology);
    List<NavigableMap<Long, double[]>> series = readings.byIteration(file, interval);
    if (center) {
      series.forEach(SampleReader::center);
    }
    long start = readings.isTimed() || lags > 0 ? Long.MAX_VALUE : 0;
    List<NavigableMap<Long, double[]>> samples = series.stream().map(this::lagged).toList();
    int dimension = readings.width() - 1 + lags;
    return new Samples(recording(file, samples, dimension, start), file.account());
  }

  private static void center(NavigableMap<Long, double[]> node) {
    for (int place = 0; !node.isEmpty() && place < node.firstEntry().getValue().length; place++) {
      int column = place;
      double mean =
          node.values().stream().mapToDouble(values -> values[column]).average().orElse(0);
      node.values().forEach(values -> values[column] -= mean);
    }
  }

  /** Returns d, the past readings from the newest on, and then the file's own regressors. */
  private NavigableMap<Long, double[]> lagged(NavigableMap<Long, double[]> node) {
    if (lags == 0) {
      return node;
    }
    NavigableMap<Long, double[]> samples = new TreeMap<>();
    node.forEach(
        (iteration, values) -> {
          double[] past =
              node.subMap(iteration - lags, true, iteration, true).descendingMap().values().stream()
                  .mapToDouble(each -> each[0])
                  .toArray();
          if (past.length == lags + 1) {
            samples.put(
                iteration,
                DoubleStream.concat(Arrays.stream(past), Arrays.stream(values).skip(1)).toArray());
          }
        });
    return samples;
  }

  private static Recording recording(
      InputFile file, List<NavigableMap<Long, double[]>> series, int dimension, long start) {
    LongSummaryStatistics span =
        series.stream()
            .flatMap(node -> node.keySet().stream())
            .mapToLong(iteration -> iteration)
            .summaryStatistics();
    long first = Math.min(start, span.getMin());
    if (span.getCount() == 0 || span.getMax() - first >= Integer.MAX_VALUE) {
      throw file.problem(
          "needs complete samples, with iterations numbered one by one, or times and a"
              + " data.interval that suits them");
    }
    double present =
        span.getCount()
            / (span.getMax() - first + 1.0)
            / series.stream().filter(node -> !node.isEmpty()).count();
    file.account()
        .used(span.getCount() + " samples in " + (span.getMax() - first + 1) + " iterations");
    if (present < 0.5) {
      long percent = (long) Math.floor(100 * (1 - present));
      file.account()
          .warn(
              percent
                  + "% of the samples are missing; if the iterations are times, call that column"
                  + " time, and if nodes report rarely, raise data.interval");
    }
    List<Map<Integer, double[]>> samples = new ArrayList<>();
    for (NavigableMap<Long, double[]> node : series) {
      Map<Integer, double[]> own = new HashMap<>();
      node.forEach((iteration, values) -> own.put((int) (iteration - first + 1), values));
      samples.add(own);
    }
    return new Recording(dimension, samples);
  }
}
