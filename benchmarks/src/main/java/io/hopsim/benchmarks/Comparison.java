package io.hopsim.benchmarks;

import io.hopsim.results.ResultFolder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs hopsim and its peers as whole processes, one at a time, and prints Markdown tables. */
final class Comparison {
  private static final String RANDOM20 = "config/random20.properties";
  private static final String ATC =
      "algorithm=atc weights.rule=uniform run.iterations=2000 run.trials=";
  private static final double ATC_UPDATES = 20 * 2000 * 8000.0;

  private Comparison() {}

  public static void main(String[] args) {
    for (String part :
        args.length == 0
            ? List.of("speed", "peers", "scale", "readers", "delivery", "planner")
            : List.of(args)) {
      switch (part) {
        case "speed" -> SpeedComparison.run();
        case "peers" -> peers();
        case "scale" -> scale();
        case "readers" -> ReaderGrowth.run();
        case "delivery" -> DeliveryComparison.run();
        case "plain" -> PlanQuality.againstPlainSearch();
        case "lossy" -> PlanQuality.againstThresholds();
        case "planner" -> PlannerComparison.run();
        default ->
            System.err.println(
                "unknown part "
                    + part
                    + "; use speed, peers, scale, readers, delivery, planner, plain, lossy or jmh");
      }
    }
  }

  static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }

  static void heading(String... columns) {
    System.out.println(
        "\n| " + String.join(" | ", columns) + " |\n|" + "---|".repeat(columns.length));
  }

  private static void peers() {
    heading("job", "measured", "ratio");

    double atc = run(RANDOM20, 2, ATC + 8000).seconds();

    row("ATC, random20, 2000 iterations by 8000 trials | %.2f s | ", atc);
    Optional<Measured> numpy =
        Measured.of(
            List.of(
                "python3",
                "benchmarks/peers/numpy_atc.py",
                "config/networks/random20",
                "2000",
                "8000"));
    numpy.ifPresent(
        peer ->
            row(
                "the same in NumPy | %.1f s | hopsim is %.1f times as fast",
                peer.seconds(), peer.seconds() / atc));
    double limit = gaussianSeconds();
    row("its Gaussians alone, drawn one by one on two threads | %.2f s | ", limit);
    lossy();

    radio();
    threads();
  }

  private static void lossy() {
    double lossy = run(RANDOM20, 2, ATC + "8000 radio.channel=lossy radio.delivery=0.8").seconds();
    row("ATC with 20%% loss | %.2f s | ", lossy);
    Measured.of(
            List.of(
                "python3",
                "benchmarks/peers/numpy_lossy.py",
                "config/networks/random20",
                "2000",
                "8000",
                "0.8"))
        .ifPresent(
            peer ->
                row(
                    "the same in NumPy | %.1f s | hopsim is %.1f times as fast",
                    peer.seconds(), peer.seconds() / lossy));
  }

  private static void radio() {
    double frames =
        100
            * 1000
            * 200
            / run(
                    "config/random100.properties",
                    1,
                    "algorithm=atc radio.mac=csma radio.jitter=10ms radio.payload-bytes=24"
                        + " run.period=1s run.trials=200")
                .seconds();
    row("CSMA, random100, 200 trials, one thread | %.0f frames/s | ", frames);
    ns3FramesPerSecond()
        .ifPresent(
            peer ->
                row(
                    "the same radio in ns-3, no estimation | %.0f frames/s | hopsim is %.0f times"
                        + " as fast",
                    peer, frames / peer));
  }

  private static void threads() {
    for (int trials : new int[] {8000, 40_000}) {
      double one = run(RANDOM20, 1, ATC + trials).seconds();
      double two = run(RANDOM20, 2, ATC + trials).seconds();
      row(
          "ATC, %d trials, one thread and two | %.1f s, %.1f s | %.2f times as fast",
          trials, one, two, one / two);
    }
    row(
        "`./hopsim check` | %.2f s | ",
        Measured.of(List.of("./hopsim", "check", "config/sync-vs-async.properties"))
            .orElseThrow()
            .seconds());
  }

  private static void scale() {
    heading("job", "smaller", "larger", "time", "memory");
    String generated = "network.generator=random energy.cost=unit run.iterations=200 ";
    for (String job :
        List.of(
            "algorithm=atc run.trials=100",
            "algorithm=atc run.trials=1000",
            "algorithm=adaptive-matc budget.node=3 run.trials=4",
            "algorithm=adaptive-matc budget.node=3 run.trials=20")) {
      growth(
          "1,000 and 10,000 nodes, `" + job + "`",
          generated + job + " network.size=",
          1000,
          10_000);
    }
    growth("random20, 4,000 and 40,000 trials", "algorithm=atc run.trials=", 4000, 40_000);
    growth("random20, 2,000 and 20,000 iterations", "algorithm=atc run.iterations=", 2000, 20_000);
  }

  private static void growth(String title, String settings, int smaller, int larger) {
    Measured small = run(RANDOM20, 2, settings + smaller);
    Measured large = run(RANDOM20, 2, settings + larger);
    row(
        "%s | %.1f s, %.0f MB | %.1f s, %.0f MB | %.1f times | %.1f times",
        title,
        small.seconds(),
        small.megabytes(),
        large.seconds(),
        large.megabytes(),
        large.seconds() / small.seconds(),
        large.megabytes() / small.megabytes());
  }

  private static Measured run(String scenario, int threads, String settings) {
    return Measured.hopsim(
        List.of("run", scenario, "--threads", Integer.toString(threads)),
        ResultFolder.temporary(),
        settings);
  }

  /** Returns the best of three times for two threads to draw the ATC job's Gaussians. */
  private static double gaussianSeconds() {
    return IntStream.range(0, 3)
        .mapToDouble(
            repeat -> {
              long start = System.nanoTime();
              double sum =
                  IntStream.range(0, 2)
                      .parallel()
                      .mapToDouble(thread -> HotPaths.drawGaussians((int) (3 * ATC_UPDATES / 2)))
                      .sum();
              return Double.isFinite(sum) ? (System.nanoTime() - start) / 1e9 : Double.NaN;
            })
        .min()
        .orElseThrow();
  }

  private static Optional<Double> ns3FramesPerSecond() {
    String program = "benchmarks/target/ns3_broadcast";
    Stream<String> libraries =
        Stream.of("core", "network", "lr-wpan", "spectrum", "propagation", "mobility")
            .map(name -> "-lns3-" + name);
    return Measured.of(
            Stream.concat(
                    Stream.of(
                        "g++",
                        "-O2",
                        "-std=c++17",
                        "benchmarks/peers/ns3_broadcast.cc",
                        "-o",
                        program),
                    libraries)
                .toList())
        .flatMap(
            built ->
                Measured.of(List.of(program, "config/networks/random100/links.csv", "1000", "10")))
        .map(peer -> peer.find("frames_per_second=(\\d+)"));
  }
}
