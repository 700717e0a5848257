package io.hopsim.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.agent.Estimator;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's estimator rides on every exchange. */
public class OwnEstimatorTest {
  /** LMS, as a user would write it for one lane. */
  public record PlainLms(Mote mote) implements Estimator {
    @Override
    public void adapt(double[][] estimate, Sample sample) {
      double error = sample.measurements()[0];
      for (int m = 0; m < estimate.length; m++) {
        error -= sample.regressors()[m][0] * estimate[m][0];
      }
      for (int m = 0; m < estimate.length; m++) {
        estimate[m][0] += mote.stepSize() * error * sample.regressors()[m][0];
      }
    }
  }

  /**
   * Shares its estimate negated and fuses the mean negated, which changes nothing if both are
   * called.
   */
  public record Mirrored(Mote mote) implements Estimator {
    @Override
    public void adapt(double[][] estimate, Sample sample) {
      new PlainLms(mote).adapt(estimate, sample);
    }

    @Override
    public double[][] share(double[][] adapted) {
      return Stream.of(adapted).map(lanes -> new double[] {-lanes[0]}).toArray(double[][]::new);
    }

    @Override
    public void fuse(double[][] mean, double[][] adapted) {
      Stream.of(mean).forEach(lanes -> lanes[0] = -lanes[0]);
    }
  }

  private static Scenario network(String settings) {
    return Scenario.named("t")
        .withAll(
            List.of(
                ("network.generator=random;network.size=9;run.trials=3;run.iterations=60;"
                        + settings)
                    .split(";")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget.network=12;planner.solver=ojalgo",
        "algorithm=adaptive-matc;budget.node=3;relay.mode=async",
        "algorithm=aggregate;relay.every=3;radio.mac=tdma",
        "algorithm=aggregate;relay.mode=async;radio.channel=lossy;radio.delivery=0.8"
      })
  void ownLmsGivesTheBuiltInCurveAndNoTheory(String settings) {
    double[] builtIn =
        Studies.run(network(settings))
            .outcomes()
            .get(0)
            .table(Sheet.CURVES)
            .numbers("msd_db")
            .toArray();
    for (Class<?> estimator : List.of(PlainLms.class, Mirrored.class)) {
      Outcome own = Studies.run(network(settings).with("estimator", estimator)).outcomes().get(0);
      assertThat(own.table(Sheet.CURVES).numbers("msd_db").toArray())
          .containsExactly(builtIn, within(1e-6));
      assertThat(own.number("theory_msd_db")).isEmpty();
      assertThat(own.text("note")).contains("estimators other than LMS");
    }
  }

  @Test
  void warnsThatAPlanForTheMsdAssumesLms(@TempDir Path folder) throws IOException {
    String scenario =
        "network.generator=line\nplanner.method=msd\nestimator=" + PlainLms.class.getName();
    Path file = Files.writeString(folder.resolve("own.properties"), scenario);
    assertThat(Shell.hopsim("check", file).succeeded().err()).contains("are for LMS");
  }
}
