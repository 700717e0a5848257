package io.hopsim.input.internal.network;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.UnreadFormats;
import io.hopsim.input.internal.graph.Cooja;
import io.hopsim.input.internal.graph.Dot;
import io.hopsim.input.internal.graph.Gml;
import io.hopsim.input.internal.graph.GraphFormat;
import io.hopsim.input.internal.graph.GraphMl;
import io.hopsim.input.internal.graph.NetworkxEdgeList;
import io.hopsim.input.internal.graph.NodeLinkJson;
import io.hopsim.input.internal.graph.Ns2Positions;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.graph.TossimGains;
import java.util.List;
import java.util.Optional;

/** Reads a network's files, in whichever format they are. What is in no other is a table. */
public final class NetworkReader {
  private static final List<GraphFormat> FORMATS =
      List.of(
          new GraphMl(),
          new Cooja(),
          new Dot(),
          new Gml(),
          new NodeLinkJson(),
          new Ns2Positions(),
          new TossimGains(),
          new NetworkxEdgeList());

  private NetworkReader() {}

  /** Reads a file for its nodes. A graph file gives its links too. */
  public static ParsedNetwork readNodes(InputFile file, ColumnNames nodes, ColumnNames links) {
    if (file.matlab().isPresent()) {
      return new MatNetwork(file, nodes, links, /* wantsLinks= */ false).read();
    }
    Optional<GraphFormat> format = graphFormat(file);
    return format.isPresent()
        ? format.get().read(file).build(nodes, links)
        : NodeTable.read(file, nodes);
  }

  /** Reads a file for its links. */
  public static ParsedNetwork readLinks(
      InputFile file, ColumnNames nodes, ColumnNames links, TraceUse use) {
    if (file.matlab().isPresent()) {
      use.requireNoTrace(file);
      return new MatNetwork(file, nodes, links, /* wantsLinks= */ true).read();
    }
    Optional<GraphFormat> format = K7Trace.opens(file) ? Optional.empty() : graphFormat(file);
    if (format.isEmpty()) {
      return LinkTable.read(file, links, use);
    }
    use.requireNoTrace(file);
    ParsedNetwork network = format.get().read(file).build(nodes, links);
    if (network.directed().isEmpty()) {
      throw file.problem(
          "it has positions but no links; give it as network.nodes, with a network.range");
    }
    return network;
  }

  /** Returns nothing for a table, and refuses what is known to be neither. */
  private static Optional<GraphFormat> graphFormat(InputFile file) {
    for (GraphFormat format : FORMATS) {
      if (format.recognises(file)) {
        return Optional.of(format);
      }
    }
    UnreadFormats.refuseText(file);
    return Optional.empty();
  }
}
