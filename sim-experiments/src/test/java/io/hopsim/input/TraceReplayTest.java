package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.Nanos;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.TraceUse;
import io.hopsim.radio.Fading;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.Setup;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small k7 traces, replayed by channel and over time. */
class TraceReplayTest {
  private static final String TSCH = "radio.mac=tsch";
  private static final String OVER_TIME = "network.trace-over-time=true";

  /** By channel, a to b delivers 1, 0.5 and 0, and a to c 0, 0.25 and 0.75. */
  private static final String[] UNEVEN = {
    "00:00,a,b,11,1", "00:10,a,b,12,0.5", "00:10,a,c,12,0.25", "00:20,a,c,13,0.75"
  };

  /** Two sweeps of two channels, 100 s apart. Node c stamps late, and misses a burst. */
  private static final String[] SWEEPS = {
    "00:00,a,b,11,1", "00:04,a,c,11,0.5", "00:50,a,b,12,0.25",
    "01:40,a,b,11,0.5", "02:30,a,b,12,0.75", "02:31,a,c,12,1"
  };

  @TempDir Path folder;

  /** A row is minutes and seconds, src, dst, channel and pdr. */
  private Path trace(String... rows) throws IOException {
    Stream<String> head = Stream.of("{\"node_count\": 3}", "datetime,src,dst,channel,pdr");
    Stream<String> body = Stream.of(rows).map(row -> "2020-01-01T10:" + row);
    return Shell.write(folder.resolve("t.k7"), Stream.concat(head, body).toArray(String[]::new));
  }

  private static String[] lossy(String... settings) {
    Stream<String> usual = Stream.of("network.links=t.k7", "radio.channel=lossy", "algorithm=atc");
    return Stream.concat(usual, Stream.of(settings)).toArray(String[]::new);
  }

  private Read read(String... settings) throws IOException {
    return Read.of(folder, lossy(settings));
  }

  private Fading link(String to, TraceUse use) {
    InputFile file = new InputFile(folder.resolve("t.k7"), warning -> {});
    ColumnNames nodes = ColumnNames.none(ColumnNames.NODES);
    ColumnNames links = ColumnNames.none(ColumnNames.LINKS);
    return NetworkReader.readLinks(file, nodes, links, use).fadings().get(List.of("a", to));
  }

  private static TraceUse hopping(boolean overTime, Integer... channels) {
    return new TraceUse(OptionalInt.empty(), List.of(channels), overTime);
  }

  private static double[] at(Fading link, int channel, double... seconds) {
    return Arrays.stream(seconds)
        .map(time -> link.delivery(channel, Nanos.ofSeconds(time)))
        .toArray();
  }

  @Test
  void aLinkDeliversAsOnTheChannelInUse() throws IOException {
    trace(UNEVEN);
    Fading link = link("b", hopping(false, 13, 11, 12));
    assertThat(link.meansInTurn()).containsExactly(0, 1, 0.5);
    assertThat(Stream.of(11, 12, 13).map(on -> link.delivery(on, 0)))
        .containsExactly(1.0, 0.5, 0.0);
    assertThat(link.changesWithTime()).isFalse();
    Read two = read(TSCH, "tsch.channels=11,12");
    assertThat(two.links()).containsExactly("a>b=0.75", "a>c=0.125");
    assertThat(two.warnings()).doesNotContain("channel");
    assertThat(read(TSCH, "tsch.channels=11,12", "radio.link-threshold=0.6").links())
        .containsExactly("a>b=0.75");
    Read one = read(TSCH, "tsch.channels=11");
    assertThat(one.links()).containsExactly("a>b");
    assertThat(one.topology().size()).isEqualTo(3);
  }

  @Test
  void casesThatHopDifferentlyShareNoLinks() throws IOException {
    trace(UNEVEN);
    String[] lines =
        lossy(
            "variant.a.radio.mac=tdma",
            "variant.b.radio.mac=tsch",
            "variant.b.tsch.channels=11,12",
            "variant.c.radio.mac=tsch",
            "variant.c.tsch.channels=12,13");
    List<Setup> cases =
        Scenario.load(Shell.write(folder.resolve("s.properties"), lines)).cases().stream()
            .map(each -> each.setup().orElseThrow())
            .toList();
    assertThat(cases)
        .extracting(each -> each.radio().topology().delivery(0, 1))
        .containsExactly(0.5, 0.75, 0.25);
    assertThat(cases)
        .extracting(each -> each.radio().coverage().differsByChannel())
        .containsExactly(false, true, true);
  }

  @Test
  void oneChosenChannelHoldsEverywhere() throws IOException {
    trace(UNEVEN);
    Read read = read(TSCH, "network.trace-channel=12");
    assertThat(read.links()).containsExactly("a>b=0.5", "a>c=0.25");
    assertThat(read.setup().radio().coverage().differsByChannel()).isFalse();
    assertThat(read.warnings()).contains("delivers as channel 12 does");
  }

  @Test
  void gapsInTheChannelsAreFilledAloud() throws IOException {
    trace("00:00,a,b,11,1", "00:10,a,b,12,0.5", "00:20,b,a,11,0.5");
    assertThat(link("b", hopping(false, 11, 26)).meansInTurn()).containsExactly(1, 0.75);
    assertThat(read(TSCH, "tsch.channels=11,26").warnings()).contains("no row names (26)");
    Read read = read(TSCH, "tsch.channels=11,12");
    assertThat(read.links()).containsExactly("a>b=0.75", "b>a=0.25");
    assertThat(read.warnings()).contains("no rows (b on channel 12)");
  }

  @Test
  void aRowWithNoChannelCountsOnEveryChannel() throws IOException {
    trace("00:00,a,b,11,1", "00:00,a,b,12,0.5", "01:00,a,b,,0", "02:00,a,c,,0.5", "02:00,a,b,,0");
    assertThat(link("b", hopping(false, 11, 12)).meansInTurn()).containsExactly(1.0 / 3, 0.5 / 3);
    assertThat(at(link("b", hopping(true, 11, 12)), 12, 0, 60)).containsExactly(0.5, 0);
    assertThat(at(link("c", hopping(true, 11, 12)), 11, 60, 120)).containsExactly(0, 0.5);
    assertThat(read(TSCH, "tsch.channels=11,12").links()).contains("a>c=0.25");
  }

  /** A retry on the other channel always gets through, where the mean link would give 0.75. */
  @Test
  void aMirroredLinkIsReplayedBetweenTheNodesOfATable() throws IOException {
    trace(
        "00:00,1,2,11,1",
        "00:10,1,2,12,0",
        "00:00,1,3,11,0.5",
        "00:10,1,3,12,0.5",
        "00:20,3,1,11,0.5",
        "00:30,3,1,12,0");
    Shell.write(folder.resolve("n.csv"), "id", "3", "2.0", "1");
    Read read =
        read(
            TSCH,
            "tsch.channels=11,12",
            "network.nodes=n.csv",
            "network.directed=false",
            "radio.retries=1");
    assertThat(read.setup().radio().addressedDeliveries().links())
        .extracting(link -> link.from() + ">" + link.to() + "=" + link.delivery().orElse(1))
        .containsExactlyInAnyOrder("2>1=1.0", "1>2=1.0", "2>0=0.75", "0>2=0.5");
  }

  @Test
  void badSpellsTakeTheMeanLink() throws IOException {
    trace(SWEEPS);
    Read read = read(TSCH, "tsch.channels=11,12", "radio.burst-length=1s", OVER_TIME);
    assertThat(read.links()).containsExactly("a>b=0.625", "a>c=0.375");
    assertThat(read.setup().radio().coverage().differsByChannel()).isFalse();
    assertThat(read.setup().radio().coverage().changesWithTime()).isFalse();
    assertThat(read.warnings()).contains("ignored how links differ by channel", "has no effect");
  }

  @Test
  void aBurstHoldsUntilTheNextAndTheTraceRepeats() throws IOException {
    trace(SWEEPS);
    Fading toB = link("b", hopping(true, 11, 12));
    assertThat(at(toB, 11, 0, 99.9, 100, 199.9, 200, 2100)).containsExactly(1, 1, 0.5, 0.5, 1, 0.5);
    assertThat(at(toB, 12, 0, 50, 150, 249, 250)).containsExactly(0.75, 0.25, 0.75, 0.75, 0.25);
    assertThat(at(link("c", hopping(true, 11, 12)), 11, 0, 100)).containsExactly(0.5, 0);
    assertThat(at(link("b", hopping(true)), 26, 0, 50, 100, 150))
        .containsExactly(0.875, 0.625, 0.375, 0.625);
    Fading chosen = link("b", new TraceUse(OptionalInt.of(11), List.of(12, 13), true));
    assertThat(at(chosen, 12, 0, 100)).containsExactly(1, 0.5);
    assertThat(read(OVER_TIME).said()).contains("repeats every 200 s", "does not hop");
  }

  @Test
  void burstsAreToldApartWhateverTheOrderAndWhoeverHearsThem() throws IOException {
    // The bursts start at 0, 10 and 100 s, and c is the first to stamp the second.
    trace("01:40,a,d,11,1", "00:11,a,b,11,0.5", "00:10,a,c,11,1", "00:00,a,b,11,1");
    assertThat(at(link("c", hopping(true, 11)), 11, 0, 10, 100)).containsExactly(0, 1, 0);
    assertThat(link("b", hopping(true, 11)).meansInTurn()).containsExactly((10 + 0.5 * 90) / 150);
  }

  @Test
  void aRunFollowsTheTrace() throws IOException {
    trace("00:00,a,b,11,1", "00:00,b,a,11,1", "01:00,a,b,11,0", "01:00,b,a,11,0");
    Scenario scenario =
        Scenario.load(Shell.write(folder.resolve("s.properties"), lossy(OVER_TIME)))
            .withAll(List.of("run.period=1s", "run.iterations=160", "run.trials=2"));
    for (String mac : List.of("ideal", "tdma")) {
      assertThat(
              Studies.run(scenario.with("radio.mac", mac))
                  .outcomes()
                  .get(0)
                  .number("delivery_ratio")
                  .orElseThrow())
          .as(mac)
          .isCloseTo(100.0 / 160, within(1e-9));
    }
  }

  @Test
  void tracesWithTheSameMeansShareNoPlan() throws IOException {
    assertThat(plan(TSCH, "1", "0")).isNotEqualTo(plan(TSCH, "0.75", "0.25"));
    assertThat(plan("radio.mac=tdma", "1", "0")).isEqualTo(plan("radio.mac=tdma", "0.75", "0.25"));
  }

  private String plan(String mac, String first, String second) throws IOException {
    trace("00:00,a,b,11," + first, "00:10,a,b,12," + second);
    Read read =
        Read.of(folder, "network.links=t.k7", "radio.channel=lossy", "planner.method=msd", mac);
    return read.setup().spec().planning().orElseThrow().fingerprint();
  }

  @Test
  void whatCannotBeReplayedIsSaid() throws IOException {
    trace(UNEVEN);
    assertThat(read(OVER_TIME).warnings()).contains("no link changes over time");
    assertThat(Read.of(folder, "network.links=t.k7", OVER_TIME).warnings())
        .contains("needs radio.channel=lossy");
    trace("soon,a,b,11,1");
    assertThat(Read.refusal(folder, lossy(OVER_TIME))).contains("t.k7:3", "is not a time");
    trace("00:00,a,b,11.5,1");
    assertThat(Read.refusal(folder, lossy(TSCH))).contains("t.k7:3", "a whole number");
    Shell.write(folder.resolve("t.k7"), "from,to,delivery", "a,b,1");
    assertThat(Read.refusal(folder, lossy(OVER_TIME))).contains("is not a k7 trace");
  }
}
