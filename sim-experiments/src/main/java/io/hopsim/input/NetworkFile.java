package io.hopsim.input;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.network.NetworkReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.slf4j.LoggerFactory;

/**
 * What a file says about a network, from a table, a graph file or a k7 trace.
 *
 * @param nodes rows with an {@code id}
 * @param links rows with {@code from}, {@code to} and perhaps {@code delivery}
 * @param directed whether links are one-way, if the file says
 */
public record NetworkFile(List<Row> nodes, List<Row> links, Optional<Boolean> directed) {
  /** Reads a node table, or a file in any format that holds a network. Guesses are logged. */
  public static NetworkFile readNodes(Path file) {
    return read(file, false, OptionalInt.empty());
  }

  /**
   * Reads a link table, a graph file or a k7 trace.
   *
   * @param channel the one radio channel of a trace to use, in place of the mean over all
   */
  public static NetworkFile readLinks(Path file, OptionalInt channel) {
    return read(file, true, channel);
  }

  private static NetworkFile read(Path file, boolean links, OptionalInt channel) {
    return new NetworkReader(
            links,
            ColumnNames.none(ColumnNames.NODES),
            ColumnNames.none(ColumnNames.LINKS),
            channel)
        .read(file, LoggerFactory.getLogger(NetworkFile.class)::warn)
        .content();
  }
}
