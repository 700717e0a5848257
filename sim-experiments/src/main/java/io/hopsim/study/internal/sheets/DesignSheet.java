package io.hopsim.study.internal.sheets;

import static java.lang.Double.NaN;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Safeguards;
import io.hopsim.firmware.Source;
import io.hopsim.model.NodeProfile;
import io.hopsim.radio.Attempts;
import io.hopsim.results.Table;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.List;
import java.util.Optional;

/** design.csv: each node's part in a plan, in loaded firmware or in a tree of sums. */
public final class DesignSheet {
  private final PreparedCase prepared;
  private final Firmware firmware;
  private final Optional<Trees> trees;

  /** Whether sums go to a parent alone and a total comes back. All other frames are broadcasts. */
  private final boolean hasTotals;

  private DesignSheet(PreparedCase prepared) {
    this.prepared = prepared;
    firmware = prepared.workload().firmware();
    trees = Trees.of(prepared);
    hasTotals = trees.isPresent() && prepared.setup().mode() == RelayMode.SYNC;
  }

  /**
   * Returns no rows for an algorithm such as ATC, whose name says all about its design, even if it
   * has loaded the tables that it wrote.
   */
  public static Table of(PreparedCase prepared) {
    Protocol protocol = prepared.setup().protocol();
    DesignSheet sheet = new DesignSheet(prepared);
    boolean isDesigned =
        protocol.has(AlgorithmChoice.Feature.PLANNED)
            || (protocol.loaded().isPresent() && protocol.has(AlgorithmChoice.Feature.FIRMWARE))
            || sheet.trees.isPresent();
    return isDesigned && prepared.tables().isPresent() ? sheet.table() : Table.EMPTY;
  }

  private Table table() {
    Attempts attempts = Protocol.attempts(firmware, prepared.radio());
    List<NodeProfile> profiles = prepared.model().profiles();
    return new Table.Builder(prepared.nodes())
        .texts("node", prepared.topology()::id)
        .texts("root", node -> trees.map(known -> id(known.root(node))).orElse(""))
        .texts("parent", node -> trees.map(known -> id(known.parent(node))).orElse(""))
        .numbers("hops", this::hops)
        .numbers("frames_per_round", firmware::broadcasts)
        .numbers("step_size", node -> profiles.get(node).stepSize())
        .numbers("retries", node -> sendsToParent(node) ? attempts.retries().get(node) : NaN)
        .numbers("repeats", node -> broadcasts(node) ? attempts.repeats().get(node) : NaN)
        .texts("hold", this::hold)
        .build();
  }

  private String id(int node) {
    return node == Trees.NOBODY ? "" : prepared.topology().id(node);
  }

  private double hops(int node) {
    if (trees.isEmpty()) {
      return firmware.consulted(node).stream().mapToInt(Source::hops).max().orElse(0);
    }
    int hops = trees.get().hops(node);
    return hops == Trees.NOBODY ? NaN : hops;
  }

  private boolean sendsToParent(int node) {
    return hasTotals && trees.orElseThrow().parent(node) != Trees.NOBODY;
  }

  private boolean broadcasts(int node) {
    return hasTotals ? trees.orElseThrow().repeatsTotal(node) : firmware.broadcasts(node) > 0;
  }

  /** A root makes its own total, so it has none to miss. */
  private String hold(int node) {
    if (!hasTotals || trees.orElseThrow().isRoot(node)) {
      return "";
    }
    int rounds = firmware.hold(node);
    return rounds == Safeguards.UNLIMITED ? "unlimited" : Integer.toString(rounds);
  }
}
