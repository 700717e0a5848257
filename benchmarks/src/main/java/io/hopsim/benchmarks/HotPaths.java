package io.hopsim.benchmarks;

import io.hopsim.core.RandomStreams;
import io.hopsim.core.Simulator;
import io.hopsim.core.Timer;
import io.hopsim.firmware.RelayMode;
import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.theory.MsdTheory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot paths, in operations per second. For a simulation, an operation is one node update. */
@State(Scope.Thread)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xmn32m"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class HotPaths {
  private static final int UPDATES_PER_TRIAL = 20 * 1000;
  private static final int EVENTS = 100_000;

  private final Simulation atc = simulation("algorithm=atc");
  private final Simulation adaptive =
      simulation("algorithm=adaptive-matc", "budget.node=3 broadcasts");
  private final Simulation csma =
      simulation("algorithm=atc", "radio.mac=csma", "radio.jitter=10ms");
  private final Workload hundred =
      simulation("include=config/random100.properties", "algorithm=atc").workload();

  /** Called by JMH. */
  public HotPaths() {}

  /** The limit for any simulation: three Gaussians for each update, and nothing else. */
  @Benchmark
  @OperationsPerInvocation(EVENTS)
  public double gaussiansAlone() {
    return drawGaussians(3 * EVENTS);
  }

  /** ATC with a full batch of trials. */
  @Benchmark
  @OperationsPerInvocation(256 * UPDATES_PER_TRIAL)
  public Tally atcBatched() {
    return atc.run(0, 256);
  }

  /** ATC one trial wide. */
  @Benchmark
  @OperationsPerInvocation(UPDATES_PER_TRIAL)
  public Tally atcSingle() {
    return atc.run(0, 1);
  }

  /** Algorithm 2 with three broadcasts for each node. */
  @Benchmark
  @OperationsPerInvocation(UPDATES_PER_TRIAL)
  public Tally algorithm2() {
    return adaptive.run(0, 1);
  }

  /** ATC under CSMA, where an update is also a frame. */
  @Benchmark
  @OperationsPerInvocation(UPDATES_PER_TRIAL)
  public Tally csma() {
    return csma.run(0, 1);
  }

  /** The exact steady state of 100 nodes. */
  @Benchmark
  public Optional<double[]> steadyState() {
    return new MsdTheory(
            hundred.model(), hundred.firmware(), RelayMode.SYNC, MsdTheory.Order.EXACT, false)
        .steadyState();
  }

  /** A hundred timers that each fire again at a random time. */
  @Benchmark
  @OperationsPerInvocation(EVENTS)
  public long kernelEvents() {
    Simulator simulator = new Simulator();
    UniformRandomProvider random = new RandomStreams(1).stream(0, 0, "delays");
    List<Timer> timers = new ArrayList<>();
    IntStream.range(0, 100)
        .forEach(
            i -> timers.add(simulator.timer(0, () -> timers.get(i).after(random.nextInt(2000)))));
    timers.forEach(timer -> timer.at(0));
    simulator.runUntil(10L * EVENTS);
    return simulator.now();
  }

  /**
   * Draws from several streams in turn, as a batch does, so that the processor can overlap them.
   */
  static double drawGaussians(int count) {
    var samplers =
        IntStream.range(0, 16)
            .mapToObj(
                lane ->
                    ZigguratSampler.NormalizedGaussian.of(
                        new RandomStreams(1).stream(lane, 0, "samples")))
            .toArray(ZigguratSampler.NormalizedGaussian[]::new);
    double[] sums = new double[samplers.length];
    for (int done = 0; done < count; done += samplers.length) {
      for (int lane = 0; lane < samplers.length; lane++) {
        sums[lane] += samplers[lane].sample();
      }
    }
    return Arrays.stream(sums).sum();
  }

  private static Simulation simulation(String... settings) {
    return Scenario.load("config/random20.properties")
        .withAll(List.of(settings))
        .cases()
        .get(0)
        .setup()
        .orElseThrow()
        .simulation(Optional.empty());
  }
}
