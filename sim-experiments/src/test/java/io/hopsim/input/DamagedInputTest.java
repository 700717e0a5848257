package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.hopsim.core.InputException;
import io.hopsim.results.ResultFolder;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, reading it gives a result or a clear error. */
class DamagedInputTest {
  private static final String NODES =
      "id,x,y,noise_variance,regressor_variance_1,budget,battery,max_hops\n"
          + "a,0,0,0.1,1,2,5,1\n"
          + "b,1,0,0.2,2,2,5,2\n"
          + "c,2,0,0.1,1,2,5,2\n";
  private static final Map<String, String> FILES =
      Map.of(
          "nodes.csv", NODES,
          "links.csv", "from,to,delivery\na,b,0.9\nb,c,1\n",
          "net.dot", "graph { a [pos=\"0,0\"]; a -- b -- c [delivery=0.5]; }",
          "net.gml",
              "graph [\n"
                  + "node [ id 0 label \"a\" ]\n"
                  + "node [ id 1 label \"b\" ]\n"
                  + "edge [ source 0 target 1 ]\n"
                  + "]",
          "net.graphml",
              "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'><graph><node id='a'/><node"
                  + " id='b'/><edge source='a' target='b'/></graph></graphml>",
          "net.k7",
              "{\"a\": 1}\n"
                  + "datetime,src,dst,channel,mean_rssi,pdr\n"
                  + "t,a,b,11,-70,1.0\n"
                  + "t,b,c,11,-70,0.5\n",
          "data.csv", "node,iteration,d,u_1\na,1,1,1\na,2,2.1,2\nb,1,0.9,1\nc,3,NA,1\n",
          "plan.json",
              "{\"format\": 1, \"nodes\": [{\"id\": \"a\", \"broadcast\": true, \"weights\":"
                  + " {\"a\": 1}}, {\"id\": \"b\", \"relay\": [\"a\"], \"weights\": {\"a\": 1,"
                  + " \"b\": 2}}]}",
          "s.properties",
              "network.nodes=nodes.csv\n"
                  + "network.links=links.csv\n"
                  + "sweep.network.links=links.csv, net.dot, net.gml, net.graphml, net.k7\n"
                  + "variants=p, d\n"
                  + "variant.d.data.file=data.csv\n"
                  + "variant.p.sweep.budget.network=1..3 step 2\n"
                  + "at.5.budget.node.a=1 broadcast\n"
                  + "at.6.model.parameter=[0.5]\n"
                  + "radio.jitter=10ms\n"
                  + "variant.p.model.noise-variance=uniform(1, 2)\n"
                  + "variant.d.firmware.file=plan.json\n");
  private static final List<String> SPLINTERS =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          " ",
          "\t",
          "=",
          "\\",
          "(",
          "[",
          "{",
          "<",
          "..",
          ".",
          "-",
          "#",
          "0",
          "1e99",
          "NaN",
          "null",
          "\0",
          "\ufeff",
          "İ",
          "99999999999");

  @Test
  void theUndamagedFilesAreValid(@TempDir Path folder) throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    assertThat(Scenario.load(folder.resolve("s.properties")).cases())
        .extracting(Case::problem)
        .hasSize(15)
        .containsOnly("");
  }

  @Property(seed = "1")
  void neverCrashes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> names = FILES.keySet().stream().sorted().toList();
    String victim =
        random.nextInt(4) == 0 ? "s.properties" : names.get(random.nextInt(names.size()));
    Path folder = Files.createDirectories(Path.of("target/damaged"));
    for (String name : names) {
      StringBuilder text = new StringBuilder(FILES.get(name));
      for (int cuts = name.equals(victim) ? 1 + random.nextInt(3) : 0; cuts > 0; cuts--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(5),
            random.nextBoolean() ? "" : SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
      Files.writeString(folder.resolve(name), text);
    }
    Throwable thrown = catchThrowable(() -> Scenario.load(folder.resolve("s.properties")).cases());
    if (thrown != null) {
      assertThat(thrown)
          .as("damage to " + victim)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Property(seed = "2")
  void noReaderCrashes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = Files.createDirectories(Path.of("target/damaged")).resolve("sample");
    List<Path> samples = ResultFolder.filesIn(Read.SAMPLES);
    StringBuilder text =
        new StringBuilder(
            Files.readString(
                samples.get(random.nextInt(samples.size())), StandardCharsets.ISO_8859_1));
    for (int cuts = 1 + random.nextInt(3); cuts > 0 && !text.isEmpty(); cuts--) {
      int at = random.nextInt(text.length());
      String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
      text.replace(
          at, at + List.of(0, splinter.length(), 4, 10_000).get(random.nextInt(4)), splinter);
    }
    Files.write(file, text.toString().getBytes(StandardCharsets.ISO_8859_1));
    Scenario recorded =
        Scenario.named("damaged")
            .withAll(
                List.of(
                    "network.generator=line",
                    "network.size=2",
                    "data.lags=1",
                    "data.file=" + file));
    for (Scenario scenario :
        List.of(
            Scenario.named("damaged").with("network.links", file),
            Scenario.named("damaged").with("network.nodes", file).with("network.range", 9),
            recorded,
            recorded.with("data.columns", "date, time, -, node, d"))) {
      Throwable thrown = catchThrowable(scenario::cases);
      if (thrown != null) {
        assertThat(thrown).as("%s", text).isInstanceOf(InputException.class);
      }
    }
  }
}
