package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.FileRow;
import io.hopsim.radio.Fading;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one file says about a network.
 *
 * @param directed whether links are one-way, if the file says
 * @param numbered whether the file has no ids, so that its nodes were numbered from 1
 * @param fadings the links of a trace that vary about their means, by the ids of their two ends
 */
public record ParsedNetwork(
    List<FileRow> nodes,
    List<FileRow> links,
    Optional<Boolean> directed,
    boolean numbered,
    Account account,
    Map<List<String>, Fading> fadings) {
  /** A network whose links are steady. */
  public ParsedNetwork(
      List<FileRow> nodes,
      List<FileRow> links,
      Optional<Boolean> directed,
      boolean numbered,
      Account account) {
    this(nodes, links, directed, numbered, account, Map.of());
  }
}
