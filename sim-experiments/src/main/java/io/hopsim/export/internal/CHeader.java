package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The tables for real motes. */
record CHeader() implements Export {

  @Override
  public String name() {
    return "c";
  }

  @Override
  public String meaning() {
    return "The tables as a C header, and a whole node program.";
  }

  @Override
  public String suffix() {
    return ".h";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    if (subject.firmware().aggregation().isPresent()) {
      throw new InputException(
          "sums have no such tables; the node program beside it holds the trees");
    }
    Files.writeString(
        file, header(subject.topology(), subject.firmware(), subject.simulation().timing().mode()));
  }

  private static String header(Topology topology, Firmware firmware, RelayMode mode) {
    StringBuilder sources = new StringBuilder();
    StringBuilder nodes = new StringBuilder();
    int first = 0;
    for (int node = 0; node < firmware.size(); node++) {
      List<Source> table = firmware.table(node);
      table.forEach(
          source ->
              sources.append(
                  String.format(
                      Locale.ROOT,
                      "  {%d, %d, %d, %.8ef},\n",
                      source.origin() + 1,
                      source.hops(),
                      source.sent() ? 1 : 0,
                      source.weight() < Float.MIN_NORMAL ? 0 : source.weight())));
      nodes.append(
          String.format(
              Locale.ROOT,
              "  {\"%s\", %d, hopsim_sources + %d},\n",
              cString(topology.id(node)),
              table.size(),
              first));
      first += table.size();
    }
    return String.format(
        Locale.ROOT,
        """
        /* Firmware tables from hopsim. A node's address is its place in hopsim_nodes, from 1. */
        #ifndef HOPSIM_FIRMWARE_H
        #define HOPSIM_FIRMWARE_H

        #include <stdint.h>

        #define HOPSIM_FIRMWARE_FORMAT 1
        #define HOPSIM_NODE_COUNT %d
        #define HOPSIM_RELAY_ASYNC %d

        /* An estimate that reaches a node. The one with 0 hops is its own. */
        typedef struct {
          uint16_t origin; /* address */
          uint16_t hops;
          uint8_t send;    /* 1 if the node broadcasts it */
          float weight;    /* renormalise over the estimates that arrive */
        } hopsim_source;

        typedef struct {
          const char *id;
          uint16_t source_count;
          const hopsim_source *sources;
        } hopsim_node;

        static const hopsim_source hopsim_sources[] = {
        %s};

        static const hopsim_node hopsim_nodes[HOPSIM_NODE_COUNT] = {
        %s};

        static inline const hopsim_node *hopsim_table(uint16_t address) {
          return &hopsim_nodes[address - 1];
        }

        #endif
        """,
        firmware.size(),
        mode == RelayMode.ASYNC ? 1 : 0,
        sources,
        nodes);
  }

  /** Octal escapes leave no way to end the string, open a comment or form a trigraph. */
  private static String cString(String text) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
      escaped.append(
          b > 0 && (Character.isLetterOrDigit(b) || " .:_-".indexOf(b) >= 0)
              ? Character.toString(b)
              : String.format(Locale.ROOT, "\\%03o", b & 0xff));
    }
    return escaped.toString();
  }

  @Override
  public List<Export> files() {
    return List.of(this, new NodeProgram());
  }
}
