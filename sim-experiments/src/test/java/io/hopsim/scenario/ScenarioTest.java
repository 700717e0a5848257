package io.hopsim.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.Battery;
import io.hopsim.scenario.internal.CaseFactory;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.settings.internal.Sweep;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Workload;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  @TempDir Path folder;

  private Shell check(String... lines) throws IOException {
    return Shell.hopsim("check", Shell.write(folder.resolve("s.properties"), lines));
  }

  @Test
  void readsWhatPeopleType() throws IOException {
    Shell.write(folder.resolve("netz/übersicht.csv"), "from,to", "a,b");
    Path file =
        Shell.write(
            folder.resolve("s.properties"),
            "Network.Links = netz\\übersicht.csv  ",
            "algorithm: Adaptive_MATC",
            "relay.mode ASYNC # later",
            "run.period=2,5 ms",
            "lms.step-size=0,05",
            "run.trials=1e2",
            "model.parameter=\\",
            "  [0.6, 0.8]");
    Setup setup = Scenario.load(file).cases().get(0).setup().orElseThrow();
    assertThat(
            List.of(
                setup.algorithm(),
                setup.mode(),
                setup.trials(),
                setup.simulation(Optional.empty()).timing().period()))
        .isEqualTo(List.of("adaptive-matc", RelayMode.ASYNC, 100, 2_500_000L));
    assertThat(setup.weighting().model().parameter()).containsExactly(0.6, 0.8);
    assertThat(setup.weighting().model().profiles().get(0).stepSize()).isEqualTo(0.05);
  }

  @Test
  void reportsAllErrorsAtOnceWithTheirLines() throws IOException {
    Shell.write(folder.resolve("nodes.csv"), "id,x,y", "1,0,0", "1,1,1");
    Shell result =
        check(
            "network.nodes=nodes.csv",
            "budget.netwrk=5",
            "relay.mode=fast",
            "run.period=10",
            "trials=5",
            "relay.mode=sync",
            "variants=a",
            "variant.b.run.seed=2",
            "run.iterations=1.000",
            "include=s.properties");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err())
        .contains(
            "s.properties:2: budget.netwrk: unknown key; did you mean budget.network?",
            ":3: relay.mode: 'fast'",
            ":4: run.period: '10'",
            "did you mean run.trials?",
            ":6: relay.mode: already set at",
            ":8: variant.b",
            ":9: run.iterations: '1.000' could be",
            ":10: include: the includes form a cycle",
            "nodes.csv:3: node 1 is already")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          at.5.node.fail=99                          | unknown node 99
          at.5.node.fail=7x                          | such as 7
          budget.network=5mJ                         | set energy.cost
          battery.capacity=9;battery.harvest=1mW     | set energy.cost
          algorithm=atc;radio.mac=tdma;run.period=1ms | TDMA slots take
          budget.node.3=1                            | budget column
          sweep.lms.step-size=0.01..0.1              | needs a step
          network.range=2;relay.max-hops=3;planner.method=lp-rounding | at most 2 hops
          at.0.node.fail=1                           | count them from 1
          network.size=1000000                       | from 1 to 50000
          sweep.run.seed=1..1000000000               | limit of 2000
          run.period=1e30 s                          | not a duration
          run.period=NaN s                           | its unit
          model.dimension=3;model.parameter=1,2      | must agree
          model.regressor-covariance=1,2;            | square
          algorithm=java.lang.String                 | implements io.hopsim.agent.Agent
          network.size=3000;algorithm=centralized    | pairs of nodes
          run.trials=1e7;run.iterations=1e6          | node updates
          """)
  void refusesBadInputBeforeAnythingRuns(String lines, String reason) throws IOException {
    Shell result = check(("network.generator=line;" + lines).split(";"));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(reason);
  }

  @Test
  void warnsOfWhatHasNoEffectAndOfADisconnectedNetwork() throws IOException {
    Shell.write(folder.resolve("nodes.csv"), "id,x,y,noise_variance", "1,0,0,1", "2,9,9,1");
    assertThat(
            check(
                    "network.nodes=nodes.csv",
                    "network.range=1",
                    "radio.delivery=0.5",
                    "model.noise-variance=2",
                    "variants=a, b")
                .succeeded()
                .err())
        .contains(
            ":3: radio.delivery: has no effect; it applies when radio.channel is lossy",
            ":4: model.noise-variance: has no effect",
            "disconnected",
            "a and b do not differ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lms.step-size=0.55                 | in the mean square from 0.5000
          network.nodes=free.csv;budget.node=1 broadcast | cost nothing
          at.5.node.return=a                 | which has not failed
          relay.mode=async;relay.max-age=0   | from beyond hop 1
          data.file=d.csv                    | no samples for node b
          data.file=d.csv;run.iterations=9   | ends after 2 iterations
          firmware.file=f.json;weights.rule=uniform | its own weights
          network.links=;network.nodes=cm.csv;network.range=9;network.directed=true | directed: has no effect
          """)
  void warnsOfLikelyMistakes(String lines, String warning) throws IOException {
    Shell.write(folder.resolve("l.csv"), "from,to,delivery", "a,b,1");
    Shell.write(folder.resolve("free.csv"), "id,broadcast_cost", "a,0", "b,1");
    Shell.write(folder.resolve("cm.csv"), "id,x [cm],y", "a,0,0", "b,1,1");
    Shell.write(folder.resolve("d.csv"), "node,iteration,d,u_1", "a,1,1,1", "a,2,2.1,2");
    Shell.write(
        folder.resolve("f.json"),
        "{'format':1,'nodes':[{'id':'a','broadcast':true,'weights':{'a':1}}]}".replace('\'', '"'));
    Shell.write(
        folder.resolve("base.properties"), "network.links=l.csv", "model.regressor-variance=1");
    assertThat(check("include=base.properties").succeeded().err()).isEmpty();
    assertThat(check(("include=base.properties;" + lines).split(";")).succeeded().err())
        .contains(warning);
  }

  @Test
  void energyColumnsTakeWhatTheirKeysTake() throws IOException {
    Path nodes =
        Shell.write(
            folder.resolve("n.csv"),
            "id,x,y,budget,battery,harvest",
            "\"a,1\",0,0,2 broadcasts,5mJ,2 mW",
            "b,0,1,unlimited,unlimited,",
            "c,0,2,0.5,3,0");
    Setup setup =
        Scenario.named("x")
            .with("network.nodes", nodes)
            .with("network.range", 1)
            .with("energy.cost", "cc2420")
            .with("algorithm", "catc")
            .with("at.2.node.fail", "\"a,1\", b")
            .cases()
            .get(0)
            .setup()
            .orElseThrow();
    Workload workload = setup.simulation(Optional.empty()).workload();
    assertThat(workload.budgets())
        .containsExactly(2 * setup.radio().broadcastCost(0), Double.POSITIVE_INFINITY, 0.5);
    assertThat(setup.radio().battery(0)).contains(new Battery(0.005, 0.005, 0.002, 0.0005));
    assertThat(setup.radio().battery(1)).isEmpty();
    assertThat(workload.changes())
        .containsExactly(new Change.Failure(2, 0, true), new Change.Failure(2, 1, true));
  }

  @Test
  void algorithm2HeedsEachNodesHopLimit() throws IOException {
    Path nodes =
        Shell.write(
            folder.resolve("n.csv"), "id,x,y,max_hops", "a,0,0,1", "b,1,0,", "c,2,0,", "d,3,0,3");
    Firmware tables =
        Scenario.named("x")
            .with("network.nodes", nodes)
            .with("network.range", 1)
            .with("algorithm", "adaptive-matc")
            .cases()
            .get(0)
            .setup()
            .orElseThrow()
            .simulation(Optional.empty())
            .workload()
            .firmware();
    assertThat(tables.table(0)).filteredOn(source -> source.weight() > 0).hasSize(2);
    assertThat(tables.table(3)).filteredOn(source -> source.weight() > 0).hasSize(4);
  }

  @Test
  void sweepsCountInDecimalAndKeepBracketsWhole() {
    assertThat(Sweep.values("0..0.3 step 0.1, 7")).containsExactly("0", "0.1", "0.2", "0.3", "7");
    assertThat(Sweep.values("4ms..0ms step 2ms")).containsExactly("4ms", "2ms", "0ms");
    assertThat(Sweep.values("uniform(1, 2), [3, 4]")).containsExactly("uniform(1, 2)", "[3, 4]");
  }

  @Test
  void sweepsMultiplyAndALaterSettingEndsOne() {
    Scenario swept = Shell.tree("sweep.budget.network=1,2", "variant.async.sweep.run.seed=5,6");
    assertThat(swept.cases())
        .extracting(Case::label)
        .hasSize(6)
        .contains("sync, budget.network=2", "async, budget.network=1, run.seed=6");
    assertThat(swept.with("budget.network", 3).with("variants", "sync").cases())
        .extracting(Case::label)
        .containsExactly("sync");
  }

  @Test
  void covariancesComeFromKeysAndColumns() throws IOException {
    Function<Scenario, Double> cross =
        scenario ->
            scenario
                .cases()
                .get(0)
                .setup()
                .orElseThrow()
                .weighting()
                .model()
                .profiles()
                .get(0)
                .covariance(1, 0);
    Scenario line = Scenario.named("x").with("network.generator", "line");
    assertThat(
            cross.apply(
                line.with("model.regressor-variance", 2).with("model.regressor-correlation", 0.4)))
        .isEqualTo(0.8);
    assertThat(cross.apply(line.with("model.regressor-covariance", "1, -0.5; -0.5, 2")))
        .isEqualTo(-0.5);
    assertThat(
            cross.apply(
                line.with(
                    "network.nodes",
                    Shell.write(folder.resolve("n.csv"), "id,regressor_covariance_1_2", "a,0.25"))))
        .isEqualTo(0.25);
  }

  @Test
  void theReferencePageHasThreeWholeTablesAndNothingIndentedIntoCode() {
    String page = KeyReference.markdown();
    assertThat(page.lines()).noneMatch(line -> line.startsWith(" "));
    List<String> tables = Stream.of(page.split("\n\n")).filter(part -> part.contains("|")).toList();
    assertThat(tables).hasSize(3);
    for (String table : tables) {
      List<String> rows = table.lines().toList();
      assertThat(rows.get(1)).matches("(\\|---)+\\|");
      int bars = StringUtils.countMatches(rows.get(1), '|');
      assertThat(rows)
          .allMatch(row -> row.startsWith("|") && StringUtils.countMatches(row, '|') == bars);
    }
    assertThat(page).contains("\n## Limits\n", "\n| nodes | 50,000 |\n");
  }

  @Test
  void theReferencePageIsCurrentAndEveryDefaultIsValid() throws IOException {
    assertThat(Files.readString(Path.of("../docs/keys.md")))
        .as("run ./hopsim keys --markdown > docs/keys.md")
        .isEqualTo(KeyReference.markdown());
    assertThat(CaseFactory.VOCABULARY.keys())
        .allSatisfy(
            key ->
                assertThat(
                        new CaseSettings(CaseFactory.VOCABULARY, List.of()).find(key).isPresent())
                    .isEqualTo(!key.fallback().isEmpty()));
  }

  @Test
  void theStarterIsValidAndOverwritesNothing() {
    Shell.hopsim("init", folder).succeeded();
    assertThat(Shell.hopsim("check", folder.resolve("scenario.properties")).succeeded().err())
        .isEmpty();
    assertThat(Shell.hopsim("init", folder).exit()).isEqualTo(2);
  }

  @Test
  void retriesWithNoAddresseeDrawAWarning() throws IOException {
    String warning = "radio.retries: has no effect";
    assertThat(
            check("network.generator=line", "algorithm=atc", "radio.retries=2").succeeded().err())
        .contains(warning);
    assertThat(
            check("network.generator=line", "algorithm=aggregate", "radio.retries=2")
                .succeeded()
                .err())
        .doesNotContain(warning);
  }
}
