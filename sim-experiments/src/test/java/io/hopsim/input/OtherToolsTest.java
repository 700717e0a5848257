package io.hopsim.input;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.results.ResultFolder;
import io.hopsim.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded random graphs that other tools write or read must mean the same to hopsim. */
class OtherToolsTest {
  @TempDir Path folder;

  @Test
  void whatNetworkxAndScipyWriteIsRead() throws Exception {
    assumeTrue(
        Shell.tool(folder, "/usr/bin/python3", "-c", "import networkx, scipy").exit() == 0,
        "NetworkX or SciPy is not installed");
    Shell.tool(
            folder,
            "/usr/bin/python3",
            Path.of("src/test/resources/write_graphs.py").toAbsolutePath())
        .succeeded();
    List<Path> answers =
        ResultFolder.filesIn(folder).stream()
            .filter(file -> file.toString().endsWith(".answer"))
            .toList();
    assertThat(answers).hasSize(66);
    for (Path answer : answers) {
      Read read =
          Read.of(
              folder,
              "network.links=" + answer.toString().replace(".answer", ""),
              "radio.channel=lossy");
      List<String> links = new ArrayList<>();
      for (String line : Files.readAllLines(answer)) {
        String[] cells = line.split("\t");
        double value = Double.parseDouble(cells[3]);
        int node =
            read.topology()
                .indexOf(cells[1])
                .orElseThrow(() -> new AssertionError(answer + ": " + line));
        switch (cells[0]) {
          case "link" -> links.add(cells[1] + ">" + cells[2] + (value == 1 ? "" : "=" + value));
          case "x" -> assertThat(read.topology().position(node).orElseThrow().x()).isEqualTo(value);
          case "y" -> assertThat(read.topology().position(node).orElseThrow().y()).isEqualTo(value);
          default ->
              assertThat(read.setup().weighting().model().profiles().get(node).noiseVariance())
                  .isEqualTo(value);
        }
      }
      assertThat(read.links()).as("%s", answer).containsExactlyInAnyOrderElementsOf(links);
    }
  }

  @Test
  void graphvizReadsDotAsWeDo() throws Exception {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      boolean directed = seed % 2 == 0;
      Path typed =
          Shell.write(
              folder.resolve("g.dot"),
              "/* a graph [ { */ strict " + (directed ? "digraph" : "graph") + " \"g\" {",
              statements(random, directed ? " -> " : " -- ", 2),
              "}");
      Path rewritten =
          Shell.write(
              folder.resolve("canon.dot"),
              Shell.tool(folder, "dot", "-Tcanon", typed).succeeded().out());

      for (Path file : List.of(typed, rewritten)) {
        List<String> expected =
            Shell.tool(
                    folder,
                    "gvpr",
                    "E { if (tail != head) printf(\"%s>%s=%s\\n"
                        + "\", tail.name, head.name, aget($, \"pdr\")) }",
                    file)
                .succeeded()
                .out()
                .lines()
                .toList();
        Stream<String> read =
            NetworkFile.readNodes(file).links().stream()
                .filter(row -> !row.text("from").equals(row.text("to")))
                .map(row -> row.text("from") + ">" + row.text("to") + "=" + row.text("delivery"));
        UnaryOperator<String> unordered =
            link -> directed ? link : Stream.of(link.split("[>=]")).sorted().collect(joining(" "));
        assertThat(read.map(unordered))
            .as(Files.readString(file))
            .containsExactlyInAnyOrderElementsOf(expected.stream().map(unordered).toList());
      }
    }
  }

  private static String statements(Random random, String edge, int depth) {
    List<String> names =
        List.of(
            "a",
            "b",
            "c:p",
            "\"d e\"",
            "\"f\" + \"g\"",
            "1.5",
            "-2",
            "<h>",
            "\"q\\\"t\"",
            "_i",
            "j",
            "k");
    Supplier<String> end =
        () ->
            depth > 0 && random.nextInt(5) == 0
                ? (random.nextBoolean() ? "{" : "subgraph {")
                    + statements(random, edge, depth - 1)
                    + "}"
                : names.get(random.nextInt(names.size()));
    return Stream.generate(
            () ->
                List.of("", "", "edge [pdr=0." + random.nextInt(9) + "1] ", "rank=same; ")
                        .get(random.nextInt(4))
                    + Stream.generate(end).limit(2 + random.nextInt(2)).collect(joining(edge))
                    + (random.nextBoolean() ? " [color=red, pdr=\"0.5\"]" : "")
                    + " // }\n")
        .limit(1 + depth)
        .collect(joining());
  }
}
