package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.RandomStreams;
import io.hopsim.results.Outcome;
import io.hopsim.scenario.Scenario;
import io.hopsim.theory.Convergence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  private static final int NODES = 3;
  private static final int LENGTH = 3;
  private static final int ITERATIONS = 60;
  private static final double STEP = 0.1;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm=event-atc;event.threshold=0",
        "algorithm=random-atc;random.probability=1",
        "algorithm=partial-atc;partial.entries=3",
        "relay.every=1;lms.report=combined;radio.estimate-bits=64"
      })
  void theNeutralSettingIsAtc(String settings) {
    Scenario atc = RoundsTest.small("tree8", "algorithm=atc", "energy.cost=first-order");
    Outcome neutral = RoundsTest.run(atc, settings.split(";"));
    Outcome plain = RoundsTest.run(atc);
    assertThat(RoundsTest.curve(neutral)).containsExactly(RoundsTest.curve(plain));
    assertThat(neutral.text("energy_per_iteration")).isEqualTo(plain.text("energy_per_iteration"));
  }

  @ParameterizedTest
  @CsvSource({
    "radio.estimate-bits=32, 36",
    "radio.estimate-bits=16, 30",
    "algorithm=partial-atc, 32"
  })
  void shorterFramesCostLess(String setting, double bytes) {
    for (String cost : List.of("unit", "first-order")) {
      Scenario atc = RoundsTest.small("tree8", "algorithm=atc", "energy.cost=" + cost);
      assertThat(
              RoundsTest.figure(RoundsTest.run(atc, setting), "energy_per_iteration")
                  / RoundsTest.figure(RoundsTest.run(atc), "energy_per_iteration"))
          .isCloseTo(bytes / 48, within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm=event-atc;event.threshold=0.01",
        "algorithm=random-atc",
        "algorithm=partial-atc;partial.entries=2",
        "lms.normalized=true",
        "weights.rule=adaptive-relative-variance",
        "radio.estimate-bits=32",
        "radio.estimate-bits=16"
      })
  void matchesAPlainLoop(String settings, @TempDir Path folder) throws IOException {
    Random random = new Random(1);
    double[][][] samples = new double[ITERATIONS][NODES][];
    List<String> rows = new ArrayList<>(List.of("node,iteration,u_1,u_2,u_3,d"));
    for (int i = 0; i < ITERATIONS * NODES; i++) {
      double[] sample = DoubleStream.generate(random::nextGaussian).limit(LENGTH + 1).toArray();
      sample[LENGTH] = 0.1 * sample[LENGTH] + sample[0] + sample[1] + sample[2];
      samples[i / NODES][i % NODES] = sample;
      rows.add(
          (i % NODES + 1)
              + ","
              + (i / NODES + 1)
              + ","
              + Arrays.toString(sample).replaceAll("[\\[\\]]", ""));
    }
    Scenario scenario =
        Scenario.named("loop")
            .with("data.file", Files.write(folder.resolve("d.csv"), rows))
            .withAll(
                List.of(
                    "network.generator=line",
                    "network.size=3",
                    "algorithm=atc",
                    "weights.rule=uniform",
                    "model.parameter=1,1,1",
                    "lms.step-size=" + STEP,
                    "run.trials=1"));
    assertThat(RoundsTest.curve(RoundsTest.run(scenario, settings.split(";"))))
        .containsExactly(loop(settings, samples), within(1e-7));
  }

  private static double[] loop(String kind, double[][][] samples) {
    double[][] w = new double[NODES][LENGTH];
    double[][] sent = new double[NODES][];
    double[][] gamma = new double[NODES][NODES];
    double[] curve = new double[ITERATIONS];
    List<UniformRandomProvider> lots =
        IntStream.range(0, NODES)
            .mapToObj(k -> new RandomStreams(1).stream(0, k, "agent"))
            .toList();
    for (int i = 0; i < ITERATIONS; i++) {
      double[][] psi = new double[NODES][];
      for (int k = 0; k < NODES; k++) {
        double[] u = samples[i][k];
        double[] own = w[k];
        double gain =
            STEP
                * (u[3] - u[0] * own[0] - u[1] * own[1] - u[2] * own[2])
                / (kind.contains("normalized") ? 1e-9 + distance(u, new double[LENGTH]) : 1);
        psi[k] = IntStream.range(0, LENGTH).mapToDouble(m -> own[m] + gain * u[m]).toArray();
        if (kind.contains("random")) {
          sent[k] = lots.get(k).nextDouble() < 0.5 ? psi[k] : null;
        } else if (!kind.contains("event")
            || distance(psi[k], sent[k] == null ? new double[LENGTH] : sent[k]) > 0.01) {
          sent[k] =
              Arrays.stream(psi[k])
                  .map(
                      x ->
                          kind.endsWith("32")
                              ? (float) x
                              : kind.endsWith("16")
                                  ? Math.rint(x / Math.ulp((float) x) / 8192)
                                      * Math.ulp((float) x)
                                      * 8192
                                  : x)
                  .toArray();
        }
      }
      for (int k = 0; k < NODES; k++) {
        double[] sum = new double[LENGTH];
        double total = 0;
        for (int l = Math.max(0, k - 1); l <= Math.min(NODES - 1, k + 1); l++) {
          double[] heard = l == k ? psi[k] : sent[l];
          if (heard != null) {
            gamma[k][l] += (i == 0 ? 1 : 0.05) * (distance(heard, w[k]) - gamma[k][l]);
            double weight = kind.contains("relative") ? 1 / gamma[k][l] : 1;
            total += weight;
            for (int m = 0; m < LENGTH; m++) {
              sum[m] +=
                  weight
                      * (kind.contains("partial") && m == (2 * i + 2) % LENGTH ? psi[k] : heard)[m];
            }
          }
        }
        for (int m = 0; m < LENGTH; m++) {
          w[k][m] = sum[m] / total;
        }
        curve[i] += distance(w[k], new double[] {1, 1, 1}) / NODES;
      }
    }
    return Arrays.stream(curve).map(Convergence::decibels).toArray();
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, LENGTH).mapToDouble(m -> (a[m] - b[m]) * (a[m] - b[m])).sum();
  }
}
