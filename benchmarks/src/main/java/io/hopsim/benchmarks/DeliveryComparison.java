package io.hopsim.benchmarks;

import static io.hopsim.benchmarks.Comparison.heading;
import static io.hopsim.benchmarks.Comparison.row;

import io.hopsim.input.TextFile;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import java.nio.file.Path;
import java.util.List;

/** Sets our CSMA delivery beside the figures that {@code peers/ns3_broadcast.cc} gave on ns-3. */
final class DeliveryComparison {
  private static final Path NS3 =
      Path.of("sim-estimation/src/test/resources/reference/ns3-csma.csv");
  private static final String CLIQUE = "clique";

  private DeliveryComparison() {}

  static void run() {
    heading("network", "jitter", "ns-3", "hopsim", "difference");
    TextFile.read(NS3)
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(cells -> compare(cells[0], cells[1], Double.parseDouble(cells[2])));
  }

  private static void compare(String network, String jitterMillis, double expected) {
    String layout =
        network.startsWith(CLIQUE)
            ? "network.generator=random network.range=100 network.size="
                + network.substring(CLIQUE.length())
            : "include=config/" + network + ".properties";
    Path folder = ResultFolder.temporary();
    Measured.hopsim(
        List.of("run", "config/random20.properties"),
        folder,
        layout
            + " algorithm=atc radio.mac=csma radio.payload-bytes=24 run.period=1s run.trials=20"
            + " radio.jitter="
            + jitterMillis
            + "ms");
    double measured = Results.load(folder).outcomes().get(0).number("delivery_ratio").orElseThrow();
    row(
        "%s | %s ms | %.4f | %.4f | %+.4f",
        network, jitterMillis, expected, measured, measured - expected);
  }
}
