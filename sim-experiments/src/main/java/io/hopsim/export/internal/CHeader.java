package io.hopsim.export.internal;

import static io.hopsim.export.internal.c.CText.flag;
import static io.hopsim.export.internal.c.CText.number;
import static io.hopsim.export.internal.c.CText.row;

import io.hopsim.agent.Departure;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The tables for real motes. */
final class CHeader extends Export {
  /** New fields go last, so that code for an earlier header still compiles. */
  private static final String LAYOUT =
      """
      /* Firmware tables from hopsim. A node's address is its place in hopsim_nodes, from 1. */
      #ifndef HOPSIM_FIRMWARE_H
      #define HOPSIM_FIRMWARE_H

      #include <stdint.h>

      /* MACROS */
      /* An estimate that reaches a node. The one with 0 hops is its own. */
      typedef struct {
        uint16_t origin; /* address */
        uint16_t hops;
        uint8_t send;    /* 1 if the node broadcasts it */
        float weight;    /* renormalise over the estimates that arrive */
        uint8_t consult; /* 1 if the node combines it */
      } hopsim_source;

      typedef struct {
        const char *id;
        uint16_t source_count;
        const hopsim_source *sources;
        float step_size;
      } hopsim_node;

      static const hopsim_source hopsim_sources[] = {
      /* SOURCES */};

      static const hopsim_node hopsim_nodes[HOPSIM_NODE_COUNT] = {
      /* NODES */};

      static inline const hopsim_node *hopsim_table(uint16_t address) {
        return &hopsim_nodes[address - 1];
      }
      /* TREES */
      #endif
      """;

  private static final String TREES =
      """

      /* A node's part in its tree. It takes the place of the node's sources. */
      typedef struct {
        uint16_t root;   /* address */
        uint16_t parent; /* address; 0 at a root, or if the node only listens */
        uint8_t send;    /* 1 if the node broadcasts a sum */
        uint8_t repeat;  /* 1 if the node broadcasts the total */
        float gain;      /* the weight of its own estimate in every sum */
      } hopsim_duty;

      static const hopsim_duty hopsim_duties[HOPSIM_NODE_COUNT] = {
      /* DUTIES */};

      static inline const hopsim_duty *hopsim_duty_of(uint16_t address) {
        return &hopsim_duties[address - 1];
      }
      """;

  CHeader() {
    super(
        "c",
        ".h",
        "The tables as a C header, and a whole node program with its safeguards, repair and TSCH"
            + " cells.");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    String trees = subject.firmware().aggregation().map(sums -> duties(subject, sums)).orElse("");
    Files.writeString(
        file,
        LAYOUT
            .replace("/* MACROS */", macros(subject))
            .replace("/* SOURCES */", sources(subject))
            .replace("/* NODES */", nodes(subject))
            .replace("/* TREES */", trees));
  }

  /** Names that the node program has too are defined alike, so one file may include both. */
  private static String macros(Subject subject) {
    boolean sums = subject.firmware().aggregation().isPresent();
    boolean combineFirst =
        subject.simulation().workload().algorithm().departures().contains(Departure.COMBINES_FIRST);
    return String.format(
        Locale.ROOT,
        """
        #define HOPSIM_FIRMWARE_FORMAT %d /* 2 if the tables cannot run without hopsim_duties */
        #define HOPSIM_NODE_COUNT %d
        #define HOPSIM_RELAY_ASYNC %d
        #define HOPSIM_EVERY %d /* iterations between rounds */
        #define HOPSIM_HOLDS_REPORTS %d /* 1 to report the last combination between rounds */
        #define HOPSIM_COMBINE_FIRST %d /* 1 to report the adapted estimate, as CTA does */
        #define HOPSIM_LISTENS_SELECTIVELY %d /* 1 to wake only for the senders that are needed */
        #define HOPSIM_SUMS %d /* 1 if nodes relay sums along trees */
        #define HOPSIM_ADAPTIVE_WEIGHTS %d /* 1 if nodes find their own: those below are then 0 */
        #define HOPSIM_ADAPTIVE_RULE "%s"
        """,
        sums ? 2 : 1,
        subject.firmware().size(),
        flag(subject.mode() == RelayMode.ASYNC),
        subject.rounds().every(),
        flag(subject.rounds().holdsReports()),
        flag(combineFirst),
        flag(subject.firmware().listensSelectively()),
        flag(sums),
        flag(!subject.usesTableWeights()),
        subject.adaptiveRule().orElse(""));
  }

  private static String sources(Subject subject) {
    Firmware firmware = subject.firmware();
    boolean weighed = subject.usesTableWeights() && firmware.aggregation().isEmpty();
    StringBuilder rows = new StringBuilder();
    for (int node = 0; node < firmware.size(); node++) {
      for (Source source : firmware.table(node)) {
        String weight = number(weighed ? source.weight() : 0);
        int consult = flag(source.weight() > 0);
        rows.append(row(source.origin() + 1, source.hops(), flag(source.sent()), weight, consult));
      }
    }
    return rows.toString();
  }

  private static String nodes(Subject subject) {
    StringBuilder rows = new StringBuilder();
    int first = 0;
    for (int node = 0; node < subject.firmware().size(); node++) {
      int count = subject.firmware().table(node).size();
      String id = '"' + cString(subject.topology().id(node)) + '"';
      rows.append(row(id, count, "hopsim_sources + " + first, number(subject.stepSize(node))));
      first += count;
    }
    return rows.toString();
  }

  private static String duties(Subject subject, Aggregation trees) {
    StringBuilder rows = new StringBuilder();
    for (int node = 0; node < subject.firmware().size(); node++) {
      Duty duty = trees.duty(node);
      boolean weighed = subject.usesTableWeights() && trees.contributes(node);
      String gain = number(weighed ? duty.gain() : 0);
      int repeat = flag(duty.repeats());
      rows.append(row(duty.root() + 1, duty.parent() + 1, trees.sums(node), repeat, gain));
    }
    return TREES.replace("/* DUTIES */", rows);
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
