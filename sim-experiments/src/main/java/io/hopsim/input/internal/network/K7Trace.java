package io.hopsim.input.internal.network;

import static io.hopsim.input.internal.network.TraceMeans.NO_CHANNEL;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.network.TraceBursts.Measurement;
import io.hopsim.input.internal.network.TraceMeans.Ends;
import io.hopsim.input.internal.samples.Clock;
import io.hopsim.input.internal.table.TextTable;
import io.hopsim.radio.Fading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A connectivity trace: what each receiver heard of each sender's bursts, channel by channel. */
final class K7Trace {
  private static final Pattern OPENING = Pattern.compile("\\{.*\n\\s*[^\\s\"{}\\[\\]]");

  private final InputFile file;
  private final TraceUse use;
  private final TraceMeans means = new TraceMeans();

  /** The channels that some row names. */
  private final Set<String> measured = new HashSet<>();

  /** Kept only for a replay over time. */
  private final @Nullable TraceBursts bursts;

  private K7Trace(InputFile file, TextTable table, TraceUse use) {
    this.file = file;
    this.use = use;
    if (use.overTime()) {
      bursts = readBursts(table.with(table.columns().places("datetime").get(0), "time"));
    } else {
      table.forEach(this::add);
      bursts = null;
    }
    if (means.links().isEmpty()) {
      String where =
          use.channel().isPresent()
              ? " on channel " + use.channel().getAsInt() + "; choose another"
              : "";
      throw file.problem("the trace has no measurements" + where);
    }
  }

  /** A line of JSON, and then something that is not JSON. */
  static boolean opens(InputFile file) {
    return OPENING.matcher(file.opening()).lookingAt();
  }

  static ParsedNetwork read(InputFile file, TextTable table, ColumnNames names, TraceUse use) {
    file.account().format("k7 trace");
    table.columns().explain(file, names);
    return new K7Trace(file, table, use).network();
  }

  private @Nullable TraceBursts readBursts(TextTable table) {
    Clock clock = new Clock(file, table, Optional.of("use a heading such as datetime (s)"));
    List<Measurement> rows = new ArrayList<>();
    table.forEach(
        row -> {
          OptionalDouble delivery = add(row);
          if (delivery.isPresent()) {
            long millis = Math.round(clock.seconds(row) * 1000);
            rows.add(new Measurement(ends(row), channel(row), millis, delivery.getAsDouble()));
          }
        });
    return rows.isEmpty() ? null : new TraceBursts(rows);
  }

  /** Counts a row and returns its delivery, unless it is of no use. */
  private OptionalDouble add(FileRow row) {
    OptionalDouble delivery =
        row.number("delivery", value -> value >= 0 && value <= 1, "from 0 to 1");
    if (row.text("from").isEmpty() || row.text("to").isEmpty()) {
      file.account().dropped("rows with no src or dst", "they describe no single link");
      return OptionalDouble.empty();
    }
    if (delivery.isEmpty() || isOnAnotherChannel(row)) {
      return OptionalDouble.empty();
    }
    String channel = channel(row);
    measured.add(channel);
    means.add(ends(row), channel, delivery.getAsDouble());
    return delivery;
  }

  private boolean isOnAnotherChannel(FileRow row) {
    if (use.channel().isEmpty()) {
      return false;
    }
    int chosen = use.channel().getAsInt();
    return row.number("channel").orElse(chosen) != chosen;
  }

  private static Ends ends(FileRow row) {
    return new Ends(row.text("from"), row.text("to"));
  }

  /** To a mean, a channel is just a name. A radio that hops needs its number. */
  private String channel(FileRow row) {
    String text = row.text("channel");
    if (Cells.isMissing(text)) {
      return NO_CHANNEL;
    }
    if (!use.isByChannel()) {
      return Cells.wholeId(text);
    }
    OptionalDouble number = row.number("channel", value -> value % 1 == 0, "a whole number");
    return Long.toString((long) number.orElseThrow());
  }

  private ParsedNetwork network() {
    List<FileRow> links = new ArrayList<>();
    Map<List<String>, Fading> fadings = new HashMap<>();
    for (Ends link : means.links()) {
      ReplayedLink replayed = replay(link);
      Map<String, String> cells =
          Map.of(
              "from", link.from(), "to", link.to(), "delivery", Double.toString(replayed.mean()));
      links.add(new FileRow(file.name(), cells, DecimalMark.POINT));
      if (replayed.varies()) {
        fadings.put(List.of(link.from(), link.to()), replayed);
      }
    }
    file.account().assumed("a burst with no row delivered nothing");
    explainChannels();
    if (bursts != null) {
      explainTimes(bursts, fadings.values().stream().anyMatch(Fading::changesWithTime));
    }
    return new ParsedNetwork(List.of(), links, Optional.of(true), false, file.account(), fadings);
  }

  private ReplayedLink replay(Ends link) {
    if (!use.isByChannel()) {
      return new ReplayedLink(List.of(), List.of(overAllChannels(link)));
    }
    List<Timeline> inTurn = new ArrayList<>();
    Timeline standIn = null;
    for (int number : use.hopping()) {
      String channel = Integer.toString(number);
      if (!measured.contains(channel)) {
        standIn = standIn == null ? overAllChannels(link) : standIn;
        inTurn.add(standIn);
      } else if (bursts == null) {
        inTurn.add(Timeline.steady(means.on(link, channel)));
      } else {
        inTurn.add(bursts.on(link, channel));
      }
    }
    return new ReplayedLink(use.hopping(), inTurn);
  }

  private Timeline overAllChannels(Ends link) {
    return bursts == null
        ? Timeline.steady(means.overAllChannels(link))
        : bursts.over(link, means.channels(link.from()));
  }

  private void explainChannels() {
    Account account = file.account();
    if (use.isByChannel()) {
      account.assumed("a link's mean is over the channels that the radio hops on");
      if (measured.contains(NO_CHANNEL)) {
        account.assumed("a row with no channel counts on every channel");
      }
      explainGaps();
    } else if (use.channel().isPresent()) {
      int chosen = use.channel().getAsInt();
      if (use.hopping().stream().anyMatch(channel -> channel != chosen)) {
        account.guessed(
            "every channel that the radio hops on delivers as channel " + chosen + " does",
            "leave network.trace-channel out to replay each as it was measured");
      }
    }
  }

  private void explainGaps() {
    List<String> unmeasured = new ArrayList<>();
    List<String> unheard = new ArrayList<>();
    for (int number : new TreeSet<>(use.hopping())) {
      String channel = Integer.toString(number);
      if (!measured.contains(channel)) {
        unmeasured.add(channel);
        continue;
      }
      for (String sender : new TreeSet<>(means.senders())) {
        if (means.isUnheard(sender, channel)) {
          unheard.add(sender + " on channel " + channel);
        }
      }
    }
    if (!unmeasured.isEmpty()) {
      file.account()
          .guessed(
              "a link has its mean over the whole trace on the channels that no row names ("
                  + Account.some(unmeasured)
                  + ")",
              "tsch.channels can leave those out");
    }
    if (!unheard.isEmpty()) {
      file.account()
          .guessed(
              "nobody hears a sender where it has no rows (" + Account.some(unheard) + ")",
              "if it was not measured there, leave that channel out of tsch.channels");
    }
  }

  private void explainTimes(TraceBursts timed, boolean changes) {
    Account account = file.account();
    if (!changes) {
      account.warn("no link changes over time, so network.trace-over-time has no effect");
      return;
    }
    account.assumed(
        "a sender's rows on a channel are one burst until a receiver repeats or "
            + TraceBursts.LONGEST_GAP / 1000
            + " s pass without a row");
    account.assumed("a burst holds until the next on its channel, and means are over time");
    account.assumed(
        "a run starts with the trace, which repeats every "
            + Math.round(timed.period() / 1000.0)
            + " s, so the last burst also holds before the first");
    if (use.hopping().isEmpty() && use.channel().isEmpty()) {
      account.assumed("a radio that does not hop has the mean over the channels at each time");
    }
  }
}
