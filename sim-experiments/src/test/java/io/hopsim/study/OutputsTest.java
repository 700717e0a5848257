package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.InputException;
import io.hopsim.input.NetworkFile;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What hopsim writes, as the tools that users open it with see it. */
class OutputsTest {
  private static final List<String> IDS =
      List.of("=1+1", "<script>alert(1)</script>", "a\"b\\", "*/ ??/ Süd");

  @TempDir static Path folder;
  private static Results results;

  @BeforeAll
  static void runWithAwkwardNames() throws IOException {
    UnaryOperator<String> quoted = id -> "\"" + id.replace("\"", "\"\"") + "\"";
    Path links =
        Files.write(
            folder.resolve("links.csv"),
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        i == 0
                            ? "from,to"
                            : quoted.apply(IDS.get(i - 1)) + "," + quoted.apply(IDS.get(i)))
                .toList());
    results =
        Study.of(
                Scenario.named("<i>x</i>")
                    .with("network.links", links)
                    .with("budget.network", 5)
                    .with("run.trials", 3)
                    .with("run.iterations", 300)
                    .with("variant.ok.radio.payload-bytes", 300)
                    .with("variant.@/<img src=x>.radio.mac", "csma")
                    .with("output.export", "lp, mps, c, dot, graphml")
                    .with("output.trace", "pcap, log"))
            .in(folder.resolve("out"))
            .run();
  }

  private static Path file(String name) {
    return results.folder().resolve(name);
  }

  @Test
  void textStaysTextInCsvAndFileNames() throws IOException {
    assertThat(Files.readString(file("nodes.csv")))
        .contains(",'=1+1,", "\n'@/<img")
        .doesNotContain(",=", "\n@");
    assertThat(Files.readString(file("traces/ok.csv")))
        .contains(",send,'=1+1,")
        .doesNotContain(",=");
    Table nodes = Results.load(results.folder()).outcome("@/<img src=x>").table(Sheet.NODES);
    assertThat(IntStream.range(0, 4).mapToObj(row -> nodes.text("node", row)))
        .containsExactlyInAnyOrderElementsOf(IDS);
    assertThat(ResultFolder.filesIn(file("firmware")))
        .extracting(path -> path.getFileName().toString())
        .containsExactly("_img_src-x_.json", "ok.json");
  }

  @Test
  void firmwareLoadsAgainAndGivesTheSameRun() {
    Scenario scenario =
        Scenario.load(file("scenario.properties"))
            .with("variants", "ok")
            .with("firmware.file", file("firmware/ok.json"));
    assertThat(Study.of(scenario).run().outcome("ok").msdDb())
        .isEqualTo(results.outcome("ok").msdDb());
    assertThatThrownBy(scenario.with("budget.network", 4)::cases)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("over the network budget");
  }

  @Test
  void theHeaderCompilesAndKeepsItsIds() throws Exception {
    Shell.write(
        folder.resolve("main.c"),
        "#include <stdio.h>",
        "#include \"out/exports/ok.h\"",
        "int main(void) { for (int a = 1; a <= HOPSIM_NODE_COUNT; a++) puts(hopsim_table(a)->id);"
            + " return 0; }");
    Shell.tool(
            folder,
            "gcc",
            "-std=c99",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-pedantic",
            "main.c",
            "-o",
            "ids")
        .succeeded();
    assertThat(Shell.tool(folder, folder.resolve("ids")).out().lines())
        .containsExactlyInAnyOrderElementsOf(IDS);
  }

  @Test
  void graphsKeepTheirNodes() throws Exception {
    assertThat(NetworkFile.readNodes(file("exports/ok.graphml")).nodes())
        .extracting(row -> row.text("id"))
        .containsExactlyInAnyOrderElementsOf(IDS);
    assertThat(
            Shell.tool(folder, "dot", "-Tplain", file("exports/ok.dot"))
                .succeeded()
                .out()
                .lines()
                .filter(line -> line.startsWith("node ")))
        .hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"--lp, lp", "--freemps, mps"})
  void anotherSolverFindsTheSameOptimum(String flag, String extension) throws Exception {
    Shell.tool(folder, "glpsol", flag, file("exports/ok." + extension), "-o", extension)
        .succeeded();
    Matcher objective =
        Pattern.compile("Objective:.*= (\\S+)")
            .matcher(Files.readString(folder.resolve(extension)));
    assertThat(objective.find()).isTrue();
    Outcome outcome = results.outcome("ok");
    assertThat(
            Double.parseDouble(objective.group(1))
                * outcome.table(Sheet.NODES).numbers("composite_variance").average().orElseThrow())
        .isCloseTo(outcome.number("plan_objective").orElseThrow(), withinPercentage(0.02));
  }

  @Test
  void wiresharkDecodesEveryFrame() throws Exception {
    List<String> frames =
        Shell.tool(
                folder,
                "tshark",
                "-n",
                "-r",
                file("traces/ok.pcap"),
                "-T",
                "fields",
                "-e",
                "frame.protocols",
                "-e",
                "wpan.fcs_ok",
                "-e",
                "wpan.dst16",
                "-e",
                "_ws.malformed")
            .succeeded()
            .out()
            .lines()
            .map(String::strip)
            .toList();
    assertThat(frames)
        .hasSize(300 * 5 * 3)
        .allMatch(frame -> frame.matches("wpan:data\t(1|True)\t0xffff"));
  }

  @Test
  void theReportOpensOfflineWithNoErrorsAndRunsNothing() throws Exception {
    Shell browser = Shell.browser(folder, file("report.html"));
    assertThat(browser.err()).doesNotContain("CONSOLE");
    assertThat(browser.out())
        .contains("<h1>&lt;i&gt;x&lt;/i&gt;</h1>", "Network MSD (dB)", "@/&lt;img src=x&gt;")
        .doesNotContain("<script>alert", "<img", "src=\"", "href=\"http");
    assertThat(browser.out().split("viewBox=\"0 0 480", -1))
        .hasSize(
            1
                + (int)
                    ResultFolder.filesIn(file("figures")).stream()
                        .filter(each -> each.toString().endsWith(".svg"))
                        .count());
  }

  @Test
  void aFailedExportOrFigureLeavesTheResults(@TempDir Path out) throws IOException {
    Results results =
        Study.of(Shell.tree("output.export=dot"))
            .in(out)
            .on(
                (job, units, finished) -> {
                  assertThatCode(
                          () ->
                              List.of(
                                  Files.createFile(out.resolve("exports")),
                                  Files.createFile(out.resolve("figures"))))
                      .doesNotThrowAnyException();
                  Workers.threads(1).run(job, units, finished);
                })
            .run();
    assertThat(results.failures()).isEmpty();
    assertThat(Results.load(out).fingerprint())
        .isEqualTo(Study.of(Shell.tree()).run().fingerprint());
    assertThat(out.resolve("report.html"))
        .content()
        .contains("could not be drawn", "What was read");
  }
}
