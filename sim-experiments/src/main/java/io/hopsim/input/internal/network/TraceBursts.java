package io.hopsim.input.internal.network;

import static io.hopsim.input.internal.network.TraceMeans.NO_CHANNEL;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.hopsim.input.internal.network.TraceMeans.Ends;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The rows of a trace, gathered into the bursts that they measured. Times are in milliseconds. */
final class TraceBursts {
  /** Receivers stamp a burst at some time during it, and a burst of 100 frames takes 10 s. */
  static final long LONGEST_GAP = 30_000;

  /** One row. */
  record Measurement(Ends link, String channel, long time, double delivery) {}

  private record Source(String sender, String channel) {}

  /** The mean of each receiver's rows, of which there is usually one. */
  private record Burst(long time, Map<String, Double> deliveries) {}

  private final Map<Source, List<Measurement>> rows = new HashMap<>();
  private final Map<Source, List<Burst>> bursts = new HashMap<>();
  private final long start;
  private final long period;

  TraceBursts(List<Measurement> measurements) {
    LongSummaryStatistics times = new LongSummaryStatistics();
    for (Measurement row : measurements) {
      Source source = new Source(row.link().from(), row.channel());
      rows.computeIfAbsent(source, key -> new ArrayList<>()).add(row);
      times.accept(row.time());
    }
    rows.forEach((source, own) -> bursts.put(source, gather(own)));
    start = times.getMin();
    // The period leaves each source's last burst as long as its others have on average.
    long longest = times.getMax() - start + 1;
    for (List<Burst> own : bursts.values()) {
      long span = own.get(own.size() - 1).time() - own.get(0).time();
      longest = Math.max(longest, span + span / Math.max(1, own.size() - 1));
    }
    period = longest;
  }

  /** Returns the time after which the trace starts again. */
  long period() {
    return period;
  }

  /** Returns a link's mean at each time over some channels, or else its rows that name none. */
  Timeline over(Ends link, List<String> channels) {
    if (channels.isEmpty()) {
      return on(link, NO_CHANNEL);
    }
    return Timeline.meanOf(channels.stream().map(channel -> on(link, channel)).toList());
  }

  Timeline on(Ends link, String channel) {
    SortedMap<Long, Double> steps = new TreeMap<>();
    for (Burst burst : burstsFor(link, channel)) {
      steps.put(burst.time() - start, burst.deliveries().getOrDefault(link.to(), 0.0));
    }
    return steps.isEmpty() ? Timeline.steady(0) : new Timeline(steps, period);
  }

  /** As in the means, a row with no channel adds no burst to links that name their channels. */
  private List<Burst> burstsFor(Ends link, String channel) {
    Source named = new Source(link.from(), channel);
    Source unnamed = new Source(link.from(), NO_CHANNEL);
    List<Measurement> everywhere = rowsOf(link, unnamed);
    if (everywhere.isEmpty()) {
      return bursts.getOrDefault(named, List.of());
    }
    if (channel.equals(NO_CHANNEL) || rowsOf(link, named).isEmpty()) {
      return bursts.getOrDefault(unnamed, List.of());
    }
    List<Measurement> both = new ArrayList<>(everywhere);
    both.addAll(rows.getOrDefault(named, List.of()));
    return gather(both);
  }

  private List<Measurement> rowsOf(Ends link, Source source) {
    return rows.getOrDefault(source, List.of()).stream()
        .filter(row -> row.link().equals(link))
        .toList();
  }

  /** A burst ends at a long gap, or else at the widest gap between two rows of one receiver. */
  private static List<Burst> gather(List<Measurement> unsorted) {
    List<Measurement> sorted =
        unsorted.stream().sorted(Comparator.comparingLong(Measurement::time)).toList();
    List<Burst> gathered = new ArrayList<>();
    Map<Ends, Integer> latest = new HashMap<>();
    int first = 0;
    for (int i = 0; i < sorted.size(); i++) {
      Measurement row = sorted.get(i);
      int earlier = latest.getOrDefault(row.link(), -1);
      latest.put(row.link(), i);
      int next = first;
      if (i > 0 && gapBefore(sorted, i) > LONGEST_GAP) {
        next = i;
      } else if (earlier >= first && sorted.get(earlier).time() < row.time()) {
        next = afterWidestGap(sorted, earlier, i);
      }
      if (next > first) {
        gathered.add(burst(sorted.subList(first, next)));
        first = next;
      }
    }
    gathered.add(burst(sorted.subList(first, sorted.size())));
    return gathered;
  }

  private static int afterWidestGap(List<Measurement> sorted, int from, int to) {
    int widest = to;
    for (int i = to - 1; i > from; i--) {
      if (gapBefore(sorted, i) > gapBefore(sorted, widest)) {
        widest = i;
      }
    }
    return widest;
  }

  private static long gapBefore(List<Measurement> sorted, int i) {
    return sorted.get(i).time() - sorted.get(i - 1).time();
  }

  private static Burst burst(List<Measurement> rows) {
    return new Burst(
        rows.get(0).time(),
        rows.stream()
            .collect(groupingBy(row -> row.link().to(), averagingDouble(Measurement::delivery))));
  }
}
