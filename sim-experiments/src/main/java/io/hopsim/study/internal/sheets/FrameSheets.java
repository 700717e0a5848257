package io.hopsim.study.internal.sheets;

import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import io.hopsim.core.Nanos;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.RadioEvent;
import io.hopsim.results.Table;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The frames that a few nodes send early in the first trial. */
public final class FrameSheets {
  private static final int TIMELINE_ITERATIONS = 4;

  /** As many as a figure has lines for. */
  private static final int MOST_SENDERS = 16;

  private record Frame(int node, Message message, int attempt, long start, long end) {
    int origin() {
      return message.origin();
    }
  }

  private FrameSheets() {}

  /** Returns timeline.csv, which is part of the fingerprint and so must stay as it is. */
  public static Table timeline(PreparedCase prepared) {
    List<Frame> frames = frames(prepared, Math.min(TIMELINE_ITERATIONS, prepared.iterations()));
    keepFirstSenders(frames, onLongestChains(frames));
    frames.sort(Comparator.comparingInt(Frame::node));
    return columns(prepared, frames).build();
  }

  /**
   * Returns round.csv: one round in order of time, where the timeline would end before a round or
   * could not tell sums from totals.
   */
  public static Table round(PreparedCase prepared) {
    Optional<Trees> trees = Trees.of(prepared);
    int every = prepared.every();
    if (every == 1 && trees.isEmpty()) {
      return Table.EMPTY;
    }
    boolean isSync = prepared.setup().mode() == RelayMode.SYNC;
    // An async estimate moves one hop in each round, so the last relays start some rounds late.
    int wanted = isSync ? 1 : Math.max(1, prepared.workload().firmware().depth());
    int first = every * Math.min(wanted, prepared.iterations() / every);
    if (first == 0) {
      return Table.EMPTY;
    }
    int last = (int) Math.min(prepared.iterations(), first + every - 1L);
    long start = (first - 1) * prepared.simulation().timing().period();
    List<Frame> frames = frames(prepared, last);
    frames.removeIf(frame -> frame.start() < start);
    frames.sort(Comparator.comparingLong(Frame::start));
    keepFirstSenders(
        frames, trees.isPresent() ? upAndDown(trees.get(), frames) : onLongestChains(frames));
    return columns(prepared, frames)
        .texts("carries", row -> carries(frames.get(row), trees, isSync))
        .numbers("attempt", row -> frames.get(row).attempt())
        .build();
  }

  private static String carries(Frame frame, Optional<Trees> trees, boolean isSync) {
    Payload payload = frame.message().payload();
    if (payload instanceof Hello) {
      return "control";
    } else if (payload != null && !payload.isEstimate()) {
      return "other data";
    } else if (trees.isPresent()) {
      return isSync && trees.get().isRoot(frame.origin()) ? "total" : "sum";
    }
    return frame.origin() == frame.node() ? "own estimate" : "relayed";
  }

  /** Ranks senders, with those first that pass on the estimates that go farthest. */
  private static Stream<Integer> onLongestChains(List<Frame> frames) {
    Map<Integer, Integer> depths = new HashMap<>();
    frames.forEach(frame -> depths.merge(frame.origin(), frame.message().hops(), Math::max));
    Comparator<Frame> deepestFirst =
        Comparator.comparingInt(frame -> -depths.getOrDefault(frame.origin(), 0));
    return frames.stream().sorted(deepestFirst.thenComparingInt(Frame::origin)).map(Frame::node);
  }

  /** Ranks the longest branch first, and then the last to send, so that the whole round shows. */
  private static Stream<Integer> upAndDown(Trees trees, List<Frame> inOrder) {
    List<Integer> lastFirst = new ArrayList<>(inOrder.stream().map(Frame::node).toList());
    Collections.reverse(lastFirst);
    return Stream.concat(trees.longestBranch().stream(), lastFirst.stream());
  }

  private static void keepFirstSenders(List<Frame> frames, Stream<Integer> ranked) {
    Set<Integer> chosen = ranked.distinct().limit(MOST_SENDERS).collect(Collectors.toSet());
    frames.removeIf(frame -> !chosen.contains(frame.node()));
  }

  private static Table.Builder columns(PreparedCase prepared, List<Frame> frames) {
    return new Table.Builder(frames.size())
        .texts("node", row -> prepared.topology().id(frames.get(row).node()))
        .texts("origin", row -> prepared.topology().id(frames.get(row).origin()))
        .numbers("origin_iteration", row -> frames.get(row).message().iteration())
        .numbers("start_seconds", row -> Nanos.toSeconds(frames.get(row).start()))
        .numbers("end_seconds", row -> Nanos.toSeconds(frames.get(row).end()));
  }

  private static List<Frame> frames(PreparedCase prepared, int iterations) {
    List<Frame> frames = new ArrayList<>();
    long[] starts = new long[prepared.nodes()];
    Consumer<RadioEvent<Message>> observer =
        event -> {
          Message message = event.payload();
          int node = event.node();
          if (event.kind() == RadioEvent.Kind.SEND) {
            starts[node] = event.time();
          } else if (event.kind() == RadioEvent.Kind.SENT && message != null) {
            int attempt = event.header().attempt();
            frames.add(new Frame(node, message, attempt, starts[node], event.time()));
          }
        };
    prepared.simulation().trace(0, iterations, observer);
    return frames;
  }
}
