package io.hopsim.input.internal.network;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.UnreadFormats;
import io.hopsim.input.internal.network.text.Cooja;
import io.hopsim.input.internal.network.text.Dot;
import io.hopsim.input.internal.network.text.Gml;
import io.hopsim.input.internal.network.text.GraphMl;
import io.hopsim.input.internal.network.text.NetworkxEdgeList;
import io.hopsim.input.internal.network.text.NodeLinkJson;
import io.hopsim.input.internal.network.text.Ns2Positions;
import io.hopsim.input.internal.network.text.TossimGains;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Reads a network's files, in whichever format they are.
 *
 * @param wantsLinks whether a table lists links, and not nodes
 * @param channel the one radio channel of a trace to use, in place of the mean over all
 */
public record NetworkReader(
    boolean wantsLinks, ColumnNames nodeColumns, ColumnNames linkColumns, OptionalInt channel) {
  private static final List<NetworkFormat> FORMATS =
      List.of(
          new MatNetwork(),
          new GraphMl(),
          new Cooja(),
          new Dot(),
          new Gml(),
          new NodeLinkJson(),
          new Ns2Positions(),
          new TossimGains(),
          new NetworkxEdgeList());

  /** Reads a file. What is in no other format is tried as a table. */
  public ParsedNetwork read(Path path, Consumer<String> warnings) {
    InputFile file = new InputFile(path, warnings);
    if (wantsLinks && K7Trace.opens(file)) {
      return new LinkTable().read(file, this);
    }
    NetworkFormat format =
        FORMATS.stream()
            .filter(each -> each.recognises(file))
            .findFirst()
            .orElseGet(
                () -> {
                  UnreadFormats.refuseText(file);
                  return wantsLinks ? new LinkTable() : new NodeTable();
                });
    if (!(format instanceof LinkTable)) {
      requireNoChannel(file);
    }
    ParsedNetwork network = format.read(file, this);
    if (wantsLinks
        && network.content().links().isEmpty()
        && network.content().directed().isEmpty()) {
      throw file.problem(
          "it has positions but no links; give it as network.nodes, with a network.range");
    }
    return network;
  }

  void requireNoChannel(InputFile file) {
    if (channel.isPresent()) {
      throw new InputException(
          file.name()
              + " is not a k7 trace, so it has no channels to choose from; leave the trace channel"
              + " out");
    }
  }
}
