package io.hopsim.input.internal.network;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The mean deliveries of a trace. It need not have a row for a receiver that heard nothing of a
 * burst, and receivers stamp one burst differently. So a sender's bursts on a channel are the most
 * rows that any of its links has there, and a link's delivery is its sum over its sender's bursts.
 */
final class TraceMeans {
  /** The channel of a row that names none. Such a row counts on every channel. */
  static final String NO_CHANNEL = "";

  /** A link, by the ids in the file. */
  record Ends(String from, String to) {}

  private record Series(Ends link, String channel) {}

  private final Map<Ends, Double> sums = new LinkedHashMap<>();
  private final Map<Series, Double> sumsByChannel = new HashMap<>();
  private final Map<Series, Integer> rows = new HashMap<>();

  /** By sender and channel. */
  private final Map<String, Map<String, Integer>> bursts = new HashMap<>();

  void add(Ends link, String channel, double delivery) {
    Series series = new Series(link, channel);
    sums.merge(link, delivery, Double::sum);
    sumsByChannel.merge(series, delivery, Double::sum);
    bursts
        .computeIfAbsent(link.from(), sender -> new HashMap<>())
        .merge(channel, rows.merge(series, 1, Integer::sum), Math::max);
  }

  /** Returns the links in the order of their first rows. */
  Set<Ends> links() {
    return sums.keySet();
  }

  Set<String> senders() {
    return bursts.keySet();
  }

  /** Returns the channels on which some link of a sender has a row. */
  List<String> channels(String sender) {
    return burstsOf(sender).keySet().stream()
        .filter(on -> !on.equals(NO_CHANNEL))
        .sorted()
        .toList();
  }

  /** Returns whether none of a sender's rows counts on a channel. */
  boolean isUnheard(String sender, String channel) {
    return !burstsOf(sender).containsKey(channel) && !burstsOf(sender).containsKey(NO_CHANNEL);
  }

  double overAllChannels(Ends link) {
    return Math.min(1, sums.getOrDefault(link, 0.0) / bursts(link, channels(link.from())));
  }

  double on(Ends link, String channel) {
    double sum =
        sumsByChannel.getOrDefault(new Series(link, channel), 0.0)
            + sumsByChannel.getOrDefault(new Series(link, NO_CHANNEL), 0.0);
    return sum == 0 ? 0 : Math.min(1, sum / bursts(link, List.of(channel)));
  }

  /**
   * Returns how many bursts a link could have heard. A row with no channel stands for a burst that
   * other rows may count under its channel, so it adds one only where the link's own rows show it.
   */
  private int bursts(Ends link, List<String> channels) {
    Map<String, Integer> byChannel = burstsOf(link.from());
    int sent = 0;
    int listed = 0;
    for (String channel : channels) {
      sent += byChannel.getOrDefault(channel, 0);
      listed += rows.getOrDefault(new Series(link, channel), 0);
    }
    if (listed == 0) {
      return byChannel.getOrDefault(NO_CHANNEL, 0);
    }
    return Math.max(sent, listed + rows.getOrDefault(new Series(link, NO_CHANNEL), 0));
  }

  private Map<String, Integer> burstsOf(String sender) {
    return bursts.getOrDefault(sender, Map.of());
  }
}
