package io.hopsim.export;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Mote;
import io.hopsim.radio.RadioEvent;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.study.Study;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compiled node program, under the sanitisers, against the simulator on the same samples. */
class NodeProgramTest {
  private static final int ITERATIONS = 48;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 | budget.network=14
          3 | budget.network=14;relay.mode=async;relay.max-hops=3;relay.every=3
          3 | relay.max-hops=unlimited;relay.every=4;lms.report=combined;radio.channel=lossy;radio.delivery=0.7
          3 | relay.mode=async;relay.max-age=2;radio.channel=lossy;radio.delivery=0.6;radio.payload-bytes=50
          3 | algorithm=cta;lms.normalized=true;lms.epsilon=0.5;radio.estimate-bits=32
          3 | algorithm=aggregate
          3 | algorithm=aggregate;relay.every=2;radio.channel=lossy;radio.delivery=0.7;radio.estimate-bits=16
          3 | algorithm=aggregate;relay.mode=async;relay.every=2;radio.channel=lossy;radio.delivery=0.7
          3 | planner.choose=all;planner.max-iterations=400;budget.network=2;planner.effort=0.1
          16 | algorithm=aggregate;radio.channel=lossy;radio.delivery=0.9
          16 | relay.mode=async
          """)
  @Slow
  void givesTheSimulatorsEstimatesAndFrames(int dimension, String settings) throws Exception {
    Random random = new Random(1);
    List<String> samples =
        IntStream.range(0, 8 * ITERATIONS)
            .mapToObj(
                i -> {
                  double[] u =
                      DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
                  return (Arrays.stream(u).sum() + 0.1 * random.nextGaussian())
                      + " "
                      + Arrays.toString(u).replaceAll("[\\[\\],]", "");
                })
            .toList();
    Path data =
        Files.write(
            folder.resolve("data"),
            IntStream.range(0, samples.size())
                .mapToObj(i -> (i % 8 + 1) + " " + (i / 8 + 1) + " " + samples.get(i))
                .toList());
    Scenario scenario =
        Scenario.named("c")
            .with("data.file", data)
            .withAll(
                List.of(
                    ("network.generator=tree;network.size=8;lms.step-size=0.04;run.trials=1;output.export=c;output.trace=pcap;"
                            + settings)
                        .split(";")));
    Path out = Study.of(scenario).in(folder.resolve("out")).run().folder();
    Setup setup = scenario.cases().get(0).setup().orElseThrow();
    Simulation simulation =
        setup.simulation(
            setup.planRequest().map(request -> request.solve(List.of(), message -> {})));
    List<Double> estimates = new ArrayList<>();
    List<Set<String>> drops = Stream.<Set<String>>generate(TreeSet::new).limit(ITERATIONS).toList();
    watched(simulation, estimates)
        .trace(
            0,
            ITERATIONS,
            event -> {
              if (event.kind() == RadioEvent.Kind.LOSS) {
                drops
                    .get((int) ((event.time() - 1) / simulation.timing().period()))
                    .add(
                        (event.peer() + 1)
                            + " "
                            + (event.node() + 1)
                            + " "
                            + (event.payload().origin() + 1));
              }
            });
    Files.write(
        folder.resolve("script"),
        IntStream.range(0, ITERATIONS)
            .mapToObj(
                i ->
                    drops.get(i).size()
                        + " "
                        + String.join(" ", drops.get(i))
                        + " "
                        + String.join(" ", samples.subList(8 * i, 8 * i + 8)))
            .toList());
    Files.copy(out.resolve("exports/default.c"), folder.resolve("node.c"));
    List<String> lines = runHarness();
    // A half's last digit can round the other way in single precision.
    assertThat(
            lines.stream()
                .filter(line -> !line.startsWith("frame"))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            estimates.stream().mapToDouble(each -> each).toArray(),
            within(settings.endsWith("=16") ? 1e-3 : 5e-6));
    assertThat(lines.stream().filter(line -> line.startsWith("frame")).sorted().toList())
        .isNotEmpty()
        .isEqualTo(frames(out.resolve("traces/default.pcap")));
  }

  @ParameterizedTest
  @CsvSource({
    "matc, sync, 3",
    "matc, async, 1",
    "matc, async, 3",
    "aggregate, sync, 1",
    "aggregate, sync, 3",
    "aggregate, async, 1",
    "aggregate, async, 3"
  })
  @Slow
  void aNetworkEndsAsIfNoNodeHadPausedOrRebooted(String algorithm, String mode, int every)
      throws Exception {
    Scenario scenario =
        Scenario.named("c")
            .withAll(
                List.of(
                    "network.generator=tree",
                    "network.size=5",
                    "output.export=c",
                    "run.theory=off"))
            .with("algorithm", algorithm)
            .with("relay.mode", mode)
            .with("relay.every", every);
    Files.copy(
        Study.of(scenario).plan().folder().resolve("exports/default.c"), folder.resolve("node.c"));
    Shell.tool(
            folder,
            "gcc",
            "-std=c99",
            "-O1",
            "-I.",
            Path.of("src/test/resources/outages.c").toAbsolutePath(),
            "-o",
            "outages",
            "-lm")
        .succeeded();
    String distances = Shell.tool(folder, "env", "./outages").succeeded().out();
    assertThat(distances.lines().map(Double::parseDouble))
        .hasSize(8)
        .allMatch(distance -> distance < 5e-6);
  }

  private static List<String> frames(Path pcap) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(pcap)).order(ByteOrder.LITTLE_ENDIAN);
    List<String> frames = new ArrayList<>();
    for (int at = 40; at < bytes.limit(); at += 16 + bytes.getInt(at - 4)) {
      int start = at;
      frames.add(
          "frame "
              + bytes.getInt(at - 4)
              + IntStream.range(0, bytes.get(at + 10) == 0 ? 16 : 11)
                  .mapToObj(i -> " " + (i == 2 ? 0 : bytes.get(start + i) & 0xff))
                  .collect(joining()));
    }
    return frames.stream().sorted().toList();
  }

  /** Notes each node's estimate whenever it has combined. */
  private static Simulation watched(Simulation simulation, List<Double> estimates) {
    Workload workload = simulation.workload();
    Algorithm watcher =
        new Algorithm() {
          @Override
          public Agent start(Mote mote) {
            Agent agent = workload.algorithm().start(mote);
            return (Agent)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Agent.class},
                    (proxy, method, arguments) -> {
                      Object result = method.invoke(agent, arguments);
                      Stream.of(agent.estimate())
                          .filter(any -> method.getName().equals("combine"))
                          .forEach(component -> estimates.add(component[0]));
                      return result;
                    });
          }

          @Override
          public int messageBytes(int dimension) {
            return workload.algorithm().messageBytes(dimension);
          }
        };
    return new Simulation(
        new Workload(
            workload.model(),
            workload.recording(),
            watcher,
            workload.firmware(),
            workload.budgets(),
            workload.budgetHorizon(),
            workload.changes()),
        simulation.radio(),
        simulation.mac(),
        simulation.timing(),
        simulation.seed());
  }

  private List<String> runHarness() throws Exception {
    Shell.tool(
            folder,
            "gcc",
            "-std=c99",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-pedantic",
            "-fsanitize=address,undefined",
            "-fno-sanitize-recover=all",
            "-I.",
            Path.of("src/test/resources/harness.c").toAbsolutePath(),
            "-o",
            "harness",
            "-lm")
        .succeeded();
    return Shell.tool(folder, "env", "ASAN_OPTIONS=detect_leaks=0", "./harness", "script")
        .succeeded()
        .out()
        .lines()
        .toList();
  }
}
