package io.hopsim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.report.internal.canvas.Svg;
import io.hopsim.report.internal.figures.Cargo;
import io.hopsim.report.internal.figures.TimelineFigure;
import io.hopsim.report.internal.maps.MapFigure;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.study.Study;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The words that open a report, against designs that are known beforehand. */
class DesignsTest {
  private static final Path RELEASES = Path.of("src/test/resources/compatibility");

  /** Five nodes in a row need 4 sums, and the inner 3 broadcast the total. */
  private static final Scenario ROW =
      Scenario.named("row")
          .withAll(List.of("network.generator=line", "network.size=5", "algorithm=aggregate"))
          .withAll(List.of("relay.every=6", "run.period=2s", "lms.step-size=0.05"))
          .withAll(List.of("lms.report=combined", "run.trials=2", "run.iterations=60"));

  private static final Scenario GUARDED =
      ROW.withAll(List.of("radio.retries=2", "radio.repeats=1", "relay.hold=3"));

  @Test
  void aTreeIsDescribedFromItsStoredFolder() {
    Results stored = Results.load(Studies.run(GUARDED).folder());
    assertThat(stored.folder().resolve("firmware/default.json"))
        .content()
        .contains("\"root\":\"2\"");
    assertThat(words(stored))
        .contains(
            "sums on a tree (sync), with the estimates of all 5 nodes, up to 3 hops from the root",
            "Traffic 7 frames a round, sent by all 5 nodes",
            "Root node 2",
            "Round every 6 iterations, which is 12 s",
            "Step 0.05 at every node",
            "Retries 2 for a sum",
            "Repeats 1 of each broadcast of the total",
            "Holding 3 rounds",
            "Repair off",
            "Target none set",
            "Life no batteries");
  }

  /** Only a and b hear each other. Node c hears b, and nobody hears c. */
  @Test
  void aRootWithNoOtherNodeIsNoTreeOfSums(@TempDir Path folder) throws Exception {
    Path links = Files.writeString(folder.resolve("links.csv"), "from,to\na,b\nb,a\nb,c\n");
    Scenario oneWay =
        Scenario.named("one-way")
            .withAll(List.of("network.links=" + links, "network.directed=true"))
            .withAll(List.of("algorithm=aggregate", "relay.mode=async"));
    Results results = Studies.plan(oneWay);
    assertThat(words(results))
        .contains(
            "the estimates of 2 of the 3 nodes, up to 1 hop from their root",
            "and c, 1 of them with no other node in the tree");
    assertThat(Svg.of(MapFigure.of(results.outcomes()).get(0)).words()).doesNotContain("silent");
    assertThat(words(Studies.plan(ROW.with("network.size", 1))))
        .contains("silence (sync)", "0 frames a round")
        .doesNotContain("tree", "Root");
  }

  /** Its tables hold neither its frames of samples nor any step size that it uses. */
  @Test
  void aRivalThatLoadsItsOwnTablesHasNoDesign() {
    Scenario kalman =
        Scenario.named("kalman")
            .withAll(
                List.of("network.generator=line", "network.size=3", "algorithm=diffusion-kalman"));
    Path firmware = Studies.plan(kalman).folder().resolve("firmware/default.json");
    assertThat(words(Studies.plan(kalman.with("firmware.file", firmware.toString())))).isEmpty();
  }

  @Test
  void aRoundBeyondTheTimelineHasItsFramesAndItsFigure() {
    Outcome outcome = Studies.run(GUARDED).outcomes().get(0);
    assertThat(outcome.table(Sheet.TIMELINE).rows()).isZero();
    Table round = outcome.table(Sheet.ROUND);
    List<String> frames = new ArrayList<>();
    for (int row = 0; row < round.rows(); row++) {
      frames.add(
          round.text("node", row)
              + " "
              + round.text("carries", row)
              + " "
              + round.text("attempt", row));
    }
    assertThat(frames)
        .containsExactlyInAnyOrder(
            "1 sum 0",
            "5 sum 0",
            "3 sum 0",
            "4 sum 0",
            "3 total 0",
            "3 total 1",
            "2 total 0",
            "2 total 1",
            "4 total 0",
            "4 total 1");
    assertThat(round.numbers("start_seconds")).allMatch(start -> start >= 10 && start < 12);
    assertThat(Svg.of(TimelineFigure.of(List.of(outcome)).get(0)).words())
        .contains("Time from iteration 6", "sum", "total");
    assertThat(Svg.of(MapFigure.of(List.of(outcome)).get(0)).words())
        .contains("root", "sum", "total")
        .doesNotContain("relayed");
  }

  /** In a round, each of three Kalman filters sends its sample and then its estimate. */
  @Test
  void aFrameThatHoldsNoEstimateIsNotCalledOne() {
    Scenario kalman =
        Scenario.named("kalman")
            .withAll(
                List.of("network.generator=line", "network.size=3", "algorithm=diffusion-kalman"))
            .withAll(List.of("relay.every=2", "run.trials=1", "run.iterations=8"));
    Table round = Studies.run(kalman).outcomes().get(0).table(Sheet.ROUND);
    List<String> cargoes = new ArrayList<>();
    for (int row = 0; row < round.rows(); row++) {
      cargoes.add(Cargo.of(round, row).word());
    }
    assertThat(cargoes)
        .containsExactly(
            "other data",
            "other data",
            "other data",
            "own estimate",
            "own estimate",
            "own estimate");
  }

  /** The middle of three nodes sends once a day, at a cost of 1, so 100 last it 100 days. */
  @Test
  void aPlanGivesItsLifeAndSaysThatItsTargetIsMetInTheory() {
    Scenario three =
        ROW.withAll(
            List.of(
                "network.size=3", "relay.every=1", "run.period=86400s", "battery.capacity=100"));
    assertThat(words(Studies.plan(three)))
        .contains("Life 100 days until node 1 and 2 more run flat, projected");
    Scenario aimed =
        Scenario.named("aimed")
            .withAll(List.of("network.generator=line", "network.size=3", "planner.target-msd=-20"));
    assertThat(words(Studies.plan(aimed))).contains("Target -20.00 dB: met in theory, at -");
  }

  @Test
  void manyCasesShareATableAndRivalsHaveNoDesign() {
    Results results =
        Studies.plan(
            Scenario.named("sweep")
                .withAll(List.of("network.generator=line", "network.size=3", "variants=sums, atc"))
                .withAll(List.of("variant.sums.algorithm=aggregate", "variant.atc.algorithm=atc"))
                .with("sweep.relay.every", "1..7"));
    assertThat(words(results))
        .contains(
            "The same in all 7. Exchange: sums on a tree (sync).", "Root: node 2.", "Case Round")
        .doesNotContain("atc");
    assertThat(Designs.html(Ensemble.of(results.outcomes())))
        .contains("<tr data-variant=\"sums\" data-point=\"relay.every=7\">");
  }

  @Slow
  @Test
  void pickingAPointTurnsTheTableIntoItsCard(@TempDir Path folder) throws Exception {
    Scenario sweep = ROW.with("sweep.radio.retries", "0..6");
    Path report = Study.of(sweep).in(folder.resolve("out")).plan().folder().resolve("report.html");
    String visit =
        """
        <script>
        const count = part => [...document.querySelectorAll('.designs ' + part)].filter(each => each.getClientRects().length).length;
        const look = () => `${count('tr[data-point]')} rows and ${count('article')} cards`, before = look();
        const select = document.querySelector('select');
        select.value = 'radio.retries=2';
        select.dispatchEvent(new Event('change'));
        document.body.textContent = before + ', then ' + look();
        </script>
        """;
    Path page = Files.writeString(folder.resolve("visit.html"), Files.readString(report) + visit);
    assertThat(Shell.browser(folder, page).out())
        .contains("7 rows and 0 cards, then 0 rows and 1 cards");
  }

  @Test
  void anEnsembleHasOneCardWithRanges() {
    Scenario sizes =
        ROW.withAll(List.of("sweep.network.size=3, 5, 7", "compare.over=network.size"));
    assertThat(words(Studies.plan(sizes)))
        .containsOnlyOnce("over 3 networks")
        .contains("3 to 11 frames a round");
    Scenario seeds =
        ROW.withAll(
            List.of(
                "network.generator=random",
                "network.size=12",
                "sweep.network.seed=1..3",
                "compare.over=network.seed"));
    assertThat(words(Studies.plan(seeds))).contains("Root varies");
  }

  @Test
  void oldFoldersSayOnlyWhatTheyHold() {
    assertThat(words(Results.load(RELEASES.resolve("0.2.0/results"))))
        .contains(
            "sums on a tree (sync)",
            "Root node 2",
            "every 3 iterations",
            "relays (sync)",
            "no design.csv")
        .doesNotContain("Retries", "Holding", "Repair", "Target");
    assertThat(words(Results.load(RELEASES.resolve("0.1.0/results"))))
        .contains("(async)", "every iteration")
        .doesNotContain("Root", "Step", "Retries");
  }

  private static String words(Results results) {
    String html = Designs.html(Ensemble.of(results.outcomes()));
    return html.replaceAll("</?b>", "").replaceAll("(<[^>]*>|\\s)+", " ");
  }
}
