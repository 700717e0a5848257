package io.hopsim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sheets and the page of a wheel of sums: a ring of four, a hub, and a leaf, in that order. */
class ReplayTest {
  private static final String VISIT =
      """
      <script>
      const shown = () => [...document.querySelectorAll('.phase')].filter(part => part.getClientRects().length)
        .map(part => part.querySelector('figcaption').textContent).join();
      const slider = document.querySelector('.slider input'), seen = [shown()];
      slider.value = 42;
      slider.dispatchEvent(new Event('input'));
      seen.push(shown());
      document.querySelectorAll('.slider button')[1].click();
      seen.push(shown());
      document.body.textContent = seen.join(' | ');
      </script>
      """;

  @TempDir static Path folder;
  private static Scenario wheel;
  private static Scenario outage;

  @BeforeAll
  static void describe() throws IOException {
    Shell.write(
        folder.resolve("links.csv"),
        "from,to",
        "hub,a",
        "hub,b",
        "hub,c",
        "hub,d",
        "a,b",
        "b,c",
        "c,d",
        "d,a",
        "a,leaf",
        "hub,leaf");
    Path file =
        Shell.write(
            folder.resolve("wheel.properties"),
            "network.links=links.csv",
            "algorithm=aggregate",
            "relay.repair=true",
            "relay.every=2",
            "run.period=500ms",
            "run.trials=2",
            "run.iterations=120");
    wheel = Scenario.load(file.toString());
    outage =
        wheel.withAll(
            List.of("at.41.node.fail=hub", "at.81.node.return=hub", "at.101.node.fail=leaf"));
  }

  /** Four silent rounds end at 48. The call goes out at 50, and the plan changes at 52. */
  @Test
  void theRootsDeathIsTimedAndALeafsLeadsToNoRepair() {
    Outcome outcome = Results.load(Studies.run(outage).folder()).outcomes().get(0);
    assertThat(rows(outcome.table(Sheet.REPAIRS)))
        .containsExactly(
            "failure,hub,41,48,52,5,5.5,5,1,hub,",
            "return,hub,81,84,88,3,3.5,6,0,,",
            "failure,leaf,101,,,,,0,,,");
    assertThat(
            rows(outcome.table(Sheet.PHASES), "first_iteration", "last_iteration", "plan", "down"))
        .containsExactly(
            "1,40,0,", "41,51,0,5", "52,80,1,5", "81,87,1,", "88,100,0,", "101,120,0,6");
    List<String> wires = rows(outcome.table(Sheet.WIRING), "plan", "to", "carries", "from");
    assertThat(wires).filteredOn(wire -> wire.startsWith("0,hub,sum")).hasSize(5);
    // The stand-in takes sums only from the nodes that add enough, but its total reaches all four.
    assertThat(wires)
        .filteredOn(wire -> wire.matches("1,.*,sum,.*"))
        .containsExactly("1,a,sum,b", "1,b,sum,c");
    assertThat(wires.stream().filter(wire -> wire.startsWith("1,") && wire.contains(",total,")))
        .extracting(wire -> wire.split(",", -1)[1])
        .contains("b", "c", "d", "leaf");
    assertThat(wires).noneMatch(wire -> wire.matches("1,.*hub.*"));
  }

  @Test
  void aFlatBatteryIsToldFromAFailure() {
    Outcome outcome =
        Studies.run(wheel.withAll(List.of("battery.capacity=20", "run.trials=1")))
            .outcomes()
            .get(0);
    Table repairs = outcome.table(Sheet.REPAIRS);
    double seconds = outcome.number("first_death_seconds").orElseThrow();
    assertThat(repairs.text("cause", 0)).isEqualTo("battery");
    assertThat(repairs.number("cause_iteration", 0)).hasValue(Math.floor(seconds / 0.5) + 1);
  }

  @Test
  void thereAreNoSheetsWithoutRepairOrWithoutEvents() {
    for (Scenario quiet : List.of(wheel, outage.with("relay.repair", false))) {
      assertThat(Studies.run(quiet).folder())
          .isDirectoryNotContaining("regex:.*(repairs|phases|wiring)\\.csv");
    }
  }

  @Test
  void aLongHistoryIsCutAndSaysSo() {
    List<String> flicker = new ArrayList<>(List.of("run.iterations=530", "run.trials=1"));
    for (int iteration = 2; iteration <= 521; iteration++) {
      flicker.add(
          "at." + iteration + (iteration % 2 == 0 ? ".node.fail" : ".node.return") + "=leaf");
    }
    Outcome outcome = Studies.run(wheel.withAll(flicker)).outcomes().get(0);
    assertThat(outcome.table(Sheet.REPAIRS).rows()).isEqualTo(500);
    assertThat(outcome.table(Sheet.REPAIRS).number("rows_left_out", 499)).hasValue(20);
    assertThat(rows(outcome.table(Sheet.PHASES), "last_iteration")).hasSize(48).endsWith("48");
  }

  @Test
  @Slow
  void theSliderShowsThePlanInForce() throws Exception {
    Results stored = Results.load(Studies.run(outage).folder());
    try (ResultFolder reopened = ResultFolder.reopen(stored)) {
      Report.write(stored, reopened);
    }
    String html = Files.readString(stored.folder().resolve("report.html"));
    assertThat(html)
        .contains("<td>Node hub fails</td><td>41</td><td>5</td><td>5.5</td>")
        .contains("Node leaf fails; no repair", "the network makes 1 and spends");
    assertThat(
            Shell.browser(folder, Files.writeString(folder.resolve("visit.html"), html + VISIT))
                .out())
        .containsPattern(
            "The original plan. All nodes are up.[^|]*\\| The original plan. Down: node hub.[^|]*"
                + "\\| The plan without node hub. Down: node hub.");
  }

  private static List<String> rows(Table table, String... columns) {
    List<String> wanted = columns.length == 0 ? table.columns() : List.of(columns);
    return IntStream.range(0, table.rows())
        .mapToObj(
            row -> String.join(",", wanted.stream().map(name -> table.text(name, row)).toList()))
        .toList();
  }
}
