package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.export.internal.c.Program;
import io.hopsim.radio.PcapWriter;
import io.hopsim.radio.RadioEvent;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** One trial of the simulator, as a script for {@code replay.c}, and what that must then print. */
final class Trial {
  private static final int PCAP_HEADER = 24;
  private static final int PCAP_RECORD_HEADER = 16;

  final Simulation simulation;
  final List<Double> estimates = new ArrayList<>();
  final List<RadioEvent<Message>> events = new ArrayList<>();

  /** The data frames of the pcap trace, without retries, which are the MAC's. */
  private final List<byte[]> frames = new ArrayList<>();

  private final StringBuilder script = new StringBuilder();

  Trial(Simulation simulation) throws IOException {
    this.simulation = simulation;
    watched().trace(0, simulation.timing().iterations(), events::add);
    ByteArrayOutputStream pcap = new ByteArrayOutputStream();
    PcapWriter<Message> writer =
        new PcapWriter<>(pcap, simulation.radio(), Message::encode, simulation::payloadBytes);
    for (RadioEvent<Message> event : events) {
      RadioEvent.Header header = event.header();
      if (header.type() == RadioEvent.Type.DATA
          && (header.destination() < 0 || header.attempt() == 0)) {
        writer.accept(event);
      }
    }
    byte[] bytes = pcap.toByteArray();
    int at = PCAP_HEADER;
    while (at < bytes.length) {
      int start = at + PCAP_RECORD_HEADER;
      at = start + bytes[start - Integer.BYTES];
      frames.add(Arrays.copyOfRange(bytes, start, at));
    }
  }

  /** Deploys a scenario with settings that blanks separate, and exports it as {@code node.c}. */
  static Simulation export(Scenario base, String settings, Path folder) throws IOException {
    Scenario scenario = base.withAll(List.of(settings.strip().split("\\s+")));
    Setup setup = scenario.cases().get(0).setup().orElseThrow();
    Simulation simulation =
        setup.simulation(
            setup.planRequest().map(request -> request.solve(List.of(), message -> {})));
    Files.writeString(folder.resolve("node.c"), new Program(simulation).text());
    return simulation;
  }

  /** Runs the network of node programs, checks it, and returns the deepest stack of its calls. */
  int assertReplayedOn(Target target, Path folder) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("script.h"), script);
    target.build(
        folder, "replay.c", Target.STRICT + (target == Target.HOST ? " -DAIR=2048" : " -DAIR=64"));
    List<String> lines = target.run(folder, "");
    assertThat(printed(lines, "X")).as("refused or missing frames").isEmpty();
    assertEstimates(printed(lines, "E").stream().map(each -> little(each).getFloat()).toList());
    Frames.assertAlike(printed(lines, "F"), frames, this);
    return little(printed(lines, "S").get(0)).getShort();
  }

  void assertEstimates(List<Float> actual) {
    assertThat(actual).hasSameSizeAs(estimates);
    double worst = 0;
    for (int i = 0; i < actual.size(); i++) {
      worst = Math.max(worst, Math.abs(actual.get(i) - estimates.get(i)));
    }
    assertThat(worst)
        .as("the largest error of an estimate")
        .isLessThan(Frames.tolerance(simulation));
  }

  private static List<byte[]> printed(List<String> lines, String kind) {
    return lines.stream()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> HexFormat.of().parseHex(line.substring(2)))
        .toList();
  }

  static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private Simulation watched() {
    Workload workload = simulation.workload();
    Algorithm watcher =
        proxy(
            Algorithm.class,
            (self, method, arguments) -> {
              Object result = method.invoke(workload.algorithm(), arguments);
              return result instanceof Agent agent ? watched(agent, (Mote) arguments[0]) : result;
            });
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

  private Agent watched(Agent agent, Mote mote) {
    int[] sensedIn = {0};
    return proxy(
        Agent.class,
        (self, method, arguments) -> {
          Object result = method.invoke(agent, arguments);
          if (method.getName().startsWith("sense")) {
            if (mote.iteration() != sensedIn[0] + 1) {
              note("RESUME", mote);
              noteWord(mote.iteration());
            }
            sensedIn[0] = mote.iteration();
          }
          noteCall(method.getName(), arguments, agent, mote);
          return result;
        });
  }

  private void noteCall(String call, Object[] arguments, Agent agent, Mote mote) {
    switch (call) {
      case "sense" -> {
        Sample sample = (Sample) arguments[0];
        note("SENSE", mote);
        noteWord(Float.floatToIntBits((float) sample.measurements()[0]));
        for (double[] regressor : sample.regressors()) {
          noteWord(Float.floatToIntBits((float) regressor[0]));
        }
      }
      case "receive" -> {
        Message message = (Message) arguments[0];
        note(message.payload() instanceof Hello ? "HELLO" : "DATA", mote);
        noteBytes((int) arguments[1] + 1, message.origin() + 1, message.iteration());
      }
      case "combine" -> {
        note("COMBINE", mote);
        Arrays.stream(agent.estimate()).forEach(entry -> estimates.add(entry[0]));
      }
      case "senseNothing" -> note("SENSE_NOTHING", mote);
      case "timeOut" -> note("TIME_OUT", mote);
      default -> {}
    }
  }

  private void note(String event, Mote mote) {
    script.append('\n').append(event).append(',');
    noteBytes(mote.node() + 1);
  }

  private void noteWord(int word) {
    noteBytes(word, word >> 8, word >> 16, word >> 24);
  }

  private void noteBytes(int... values) {
    for (int value : values) {
      script.append(value & 0xff).append(',');
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
