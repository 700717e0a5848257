package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.results.Sheet;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Shell;
import io.hopsim.topology.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under faults/files. The first line of each scenario says what is right. */
class MisreadFilesTest {
  @TempDir Path folder;

  private static Read read(String name) {
    return Read.file(Faults.input(name));
  }

  private static List<Double> fit(Scenario scenario) {
    return scenario.cases().get(0).setup().orElseThrow().weighting().model().parameter();
  }

  @ParameterizedTest
  @CsvSource({
    "harvest-repeated-time, 18 h, 333.333, 333.333",
    "index-as-time, 1 day, 250, 250",
    "pvgis, 1 day, 250, 250",
    "tmy-years, 1.5 days, 166.667, 166.667e-6"
  })
  void aHarvestHasItsCycleAndMean(String name, String cycle, String mean, double power) {
    Read read = read(name);
    assertThat(read.said()).contains("a cycle of " + cycle + ", mean " + mean + ",");
    assertThat(read.setup().radio().harvest().orElseThrow().mean() / power)
        .isCloseTo(1, within(1e-5));
    assertThat(read.warnings()).doesNotContain("sun.csv");
  }

  @Test
  void twoCyclesOfATypicalYearYieldAllTheirSun() {
    assertThat(
            Studies.run(Scenario.load(Faults.input("tmy-years")))
                .outcomes()
                .get(0)
                .table(Sheet.NODES)
                .numbers("energy_harvested"))
        .hasSize(2)
        .allMatch(joules -> Math.abs(joules - 43.2) < 1e-6);
  }

  @Test
  void serialDaysAreAWarningThatAKeySettles() {
    assertThat(read("excel-serial").warnings()).contains("battery.harvest-time-unit");
    Shell check =
        Shell.hopsim("check", Faults.input("excel-serial"), "--set", "battery.harvest-time-unit=d");
    assertThat(check.out()).contains("a cycle of 1 day, mean 250,");
    assertThat(check.err()).doesNotContain("sun.csv");
  }

  @Test
  void aGapInAHarvestIsAWarning() {
    assertThat(read("harvest-gap").warnings()).contains("800 holds through a gap of 9.5 days");
  }

  @Test
  void aBlankDeliveryIsUnknown() {
    Read read = read("blank-delivery");
    assertThat(read.links())
        .containsExactly("1>2=0.5", "1>3", "2>1=0.25", "2>3=0.75", "3>1=0.1", "3>2=0.5");
    Scenario scenario =
        Scenario.load(Faults.input("blank-delivery")).withAll(List.of("radio.delivery=0.9"));
    assertThat(
            scenario
                .cases()
                .get(0)
                .setup()
                .orElseThrow()
                .radio()
                .topology()
                .links()
                .get(1)
                .delivery())
        .hasValue(0.9);
    assertThat(read.warnings()).contains("unknown from 1 to 3");
  }

  @Test
  void unusedHeadingsAreNamedWhenPositionsAreNeeded() {
    Shell check = Shell.hopsim("check", Faults.input("column-names"));
    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.err()).contains("x_place", "y_place", "network.node-columns");
  }

  @Test
  void aMinuteOfLatitudeIsANauticalMile() {
    List<Position> at = read("degrees-minutes").topology().requirePositions("a test");
    assertThat(at).hasSize(2);
    assertThat(at.get(1).y() - at.get(0).y()).isCloseTo(1853, within(0.5));
    assertThat(at.get(1).x()).isNegative().isEqualTo(at.get(0).x());
  }

  @Test
  void aFirstRowOfIdsIsNoSample() {
    Read read = read("id-header-as-data");
    assertThat(read.recording().iterations()).isEqualTo(4);
    assertThat(read.setup().weighting().model().parameter().get(0)).isCloseTo(1.0095, within(5e-5));
  }

  @Test
  void aRowWithNoChannelIsNoFurtherBurst() {
    assertThat(read("k7-blank-channel").links()).containsExactly("0>1", "1>0");
  }

  @Test
  void aLogGivesEachLinkTheMeanOfItsRows() throws IOException {
    // So much noise that each fraction of a decibel shows in the delivery.
    String radio =
        "network.directed=true\nradio.channel=lossy\nalgorithm=atc\nradio.noise-floor=-86";
    Shell.write(folder.resolve("means"), "src,dst,rssi", "a,b," + -259 / 3.0, "b,a,-82");
    Path log = Faults.input("link-log").resolveSibling("l.csv").toAbsolutePath();
    List<String> expected = Read.of(folder, "network.links=means", radio).links();
    assertThat(expected.get(0)).startsWith("a>b=0.");
    assertThat(Read.of(folder, "network.links=" + log, radio).links()).isEqualTo(expected);
    assertThat(read("link-log").links()).hasSize(2);
  }

  @Test
  void aNodeWithAnEmptyLabelGoesByItsNumber() {
    assertThat(read("mat-empty-label").links()).containsExactly("a>2", "2>a", "2>c", "c>2");
  }

  @Test
  void oneSensorNeedsNoNodeColumn() {
    Read read = read("one-sensor");
    assertThat(read.recording().iterations()).isEqualTo(3);
    assertThat(read.recording().sample(0, 3).orElseThrow()).containsExactly(17.5, 19);
    assertThat(read.said()).contains("4 readings over 3 days, mean 18.75, from 17.5 to 20.5");
    assertThat(Shell.hopsim("check", Faults.input("one-sensor"), "--set", "network.size=2").err())
        .contains("the node column is missing");
  }

  @Test
  void aCodeIsNamedAndThenCountsAsMissing() throws IOException {
    assertThat(read("sentinel").warnings()).contains("-200 in d of node 1", "data.missing");
    String table = Files.readString(Faults.input("sentinel").resolveSibling("t.csv"));
    Path mended = Shell.write(folder.resolve("t.csv"), table.replace("-200", "NA"));
    Scenario scenario = Scenario.load(Faults.input("sentinel"));
    assertThat(fit(scenario.withAll(List.of("data.missing=-9999, -200"))))
        .isEqualTo(fit(scenario.withAll(List.of("data.file=" + mended))))
        .isNotEqualTo(fit(scenario));
  }

  @Test
  void aRunWarnsOfAStuckSensor() {
    assertThat(
            Shell.hopsim("run", Faults.input("stuck-sensor"), "--out", folder.resolve("out"))
                .succeeded()
                .err())
        .contains("node 2 never varies");
  }
}
