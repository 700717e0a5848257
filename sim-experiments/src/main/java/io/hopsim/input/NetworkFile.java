package io.hopsim.input;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.TraceUse;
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
  private static final ColumnNames NODES = ColumnNames.none(ColumnNames.NODES);
  private static final ColumnNames LINKS = ColumnNames.none(ColumnNames.LINKS);

  /** Reads a node table, or a file in any format that holds a network. Guesses are logged. */
  public static NetworkFile readNodes(Path file) {
    return of(NetworkReader.readNodes(open(file), NODES, LINKS));
  }

  /**
   * Reads a link table, a graph file or a k7 trace.
   *
   * @param channel the one radio channel of a trace to use, in place of the mean over all
   */
  public static NetworkFile readLinks(Path file, OptionalInt channel) {
    return of(NetworkReader.readLinks(open(file), NODES, LINKS, TraceUse.means(channel)));
  }

  private static InputFile open(Path file) {
    return new InputFile(file, LoggerFactory.getLogger(NetworkFile.class)::warn);
  }

  private static NetworkFile of(ParsedNetwork network) {
    return new NetworkFile(
        network.nodes().stream().map(Row::of).toList(),
        network.links().stream().map(Row::of).toList(),
        network.directed());
  }
}
