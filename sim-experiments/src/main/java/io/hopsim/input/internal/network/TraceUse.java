package io.hopsim.input.internal.network;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.InputFile;
import java.util.List;
import java.util.OptionalInt;

/**
 * What is wanted of a k7 trace.
 *
 * @param channel the one radio channel to use, in place of all
 * @param hopping the radio's hopping sequence, which is empty if it has none
 * @param overTime whether deliveries follow the trace's bursts
 */
public record TraceUse(OptionalInt channel, List<Integer> hopping, boolean overTime) {
  /** Asks only for each link's mean, on one channel or on all. */
  public static TraceUse means(OptionalInt channel) {
    return new TraceUse(channel, List.of(), false);
  }

  boolean isByChannel() {
    return channel.isEmpty() && !hopping.isEmpty();
  }

  /** Refuses what only a trace can give, for a file that is none. */
  void requireNoTrace(InputFile file) {
    if (channel.isPresent()) {
      throw new InputException(
          file.name()
              + " is not a k7 trace, so it has no channels to choose from; leave the trace channel"
              + " out");
    }
    if (overTime) {
      throw new InputException(
          file.name()
              + " is not a k7 trace, so it cannot be replayed; leave network.trace-over-time out");
    }
  }
}
