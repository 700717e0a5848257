package io.hopsim.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.testing.Network;
import io.hopsim.topology.Layouts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MsdTheoryTest {
  @ParameterizedTest
  @ValueSource(strings = {"tree8", "random20", "random100"})
  void matchesEveryReferenceFigure(String name) {
    Network network = Network.reference(name);
    Weighting weighting = network.weighting();
    assertThat(weighting.alpha())
        .isCloseTo(Network.number(network.expected(), "alpha"), within(1e-9));
    List<?> variances = (List<?>) network.expected().get("composite_variance");
    for (int node = 0; node < network.size(); node++) {
      assertThat(weighting.compositeVariance(node))
          .isCloseTo(Network.number(variances.get(node)), withinPercentage(1e-4));
    }
    List<Object> rows =
        new ArrayList<>(
            List.of(network.expected().get("noncooperative"), network.expected().get("atc")));
    rows.addAll(network.rows("milp").values());
    rows.addAll(network.rows("local_search").values());
    for (Object row : rows) {
      Firmware firmware = network.firmware(((Map<?, ?>) row).get("broadcasts"));
      assertThat(firmware.objective(weighting::compositeVariance))
          .isCloseTo(Network.number(row, "objective"), withinPercentage(1e-4));
      double firstOrder =
          MsdTheory.network(
              new MsdTheory(network.model(), firmware, RelayMode.SYNC, MsdTheory.Order.FIRST, false)
                  .steadyState()
                  .orElseThrow());
      assertThat(Convergence.decibels(firstOrder))
          .isCloseTo(Network.number(row, "first_order_msd_db"), within(1e-4));
      for (RelayMode mode : RelayMode.values()) {
        String key = mode.name().toLowerCase(Locale.ROOT);
        MsdTheory theory = network.theory(firmware, mode);
        double steady = MsdTheory.network(theory.steadyState().orElseThrow());
        assertThat(Convergence.decibels(steady))
            .isCloseTo(Network.number(row, key, "msd_db"), within(1e-4));
        assertThat(theory.iterationsToConverge(steady, 1000))
            .hasValue((int) Network.number(row, key, "iterations_to_converge"));
        List<Double> curve =
            Stream.generate(theory.learningCurve()).limit(50).map(MsdTheory::network).toList();
        for (int iteration : new int[] {1, 2, 10, 50}) {
          assertThat(Convergence.decibels(curve.get(iteration - 1)))
              .isCloseTo(Network.number(row, key, "msd_db_at", "" + iteration), within(1e-4));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 0.01, 0.49, 0.499, 0.501, 0.6, 1.9, 2.5})
  void oneNodeFollowsTheClosedFormUpToItsMeanSquareLimit(double step) {
    DataModel model =
        new DataModel(
            List.of(new NodeProfile(0.1, new double[][] {{1, 0}, {0, 1}}, step)),
            List.of(1.0, 0.0));
    Optional<double[]> steady =
        new MsdTheory(
                model,
                Firmware.flooding(Layouts.line(1), 0),
                RelayMode.SYNC,
                MsdTheory.Order.EXACT,
                false)
            .steadyState();
    if (step < 0.5) {
      assertThat(steady.orElseThrow()[0])
          .isCloseTo(step * 0.1 * 2 / (2 - 4 * step), withinPercentage(1e-6));
    } else {
      assertThat(steady).isEmpty();
    }
  }

  @Property(tries = 60, seed = "1")
  void theSteadyStateIsWhereTheCurveEndsUpOrNowhereIfItExplodes(
      @ForAll long seed, @ForAll RelayMode mode) {
    Random random = new Random(seed);
    Network network = Network.random(random, 6, 0.35);
    double boost = 1 + 7 * random.nextDouble();
    DataModel model =
        new DataModel(
            network.model().profiles().stream()
                .map(profile -> withStep(profile, boost * profile.stepSize()))
                .toList(),
            network.model().parameter());
    MsdTheory theory =
        new MsdTheory(
            model, network.flooding(3), mode, MsdTheory.Order.EXACT, random.nextBoolean());
    double last =
        MsdTheory.network(Stream.generate(theory.learningCurve()).limit(3000).toList().get(2999));
    theory
        .steadyState()
        .ifPresentOrElse(
            steady -> assertThat(MsdTheory.network(steady)).isCloseTo(last, withinPercentage(1e-4)),
            () -> assertThat(last < 100).isFalse());
  }

  @Property(tries = 30, seed = "1")
  void aLoneNodeDivergesFromItsMeanSquareLimit(@ForAll long seed) {
    NodeProfile profile = Network.random(new Random(seed), 2, 1).model().profiles().get(0);
    for (double share : new double[] {0.999, 1.001}) {
      DataModel model =
          new DataModel(
              List.of(withStep(profile, share * profile.meanSquareStabilityLimit())),
              List.of(1.0, 1.0));
      MsdTheory theory =
          new MsdTheory(
              model,
              Firmware.flooding(Layouts.line(1), 0),
              RelayMode.SYNC,
              MsdTheory.Order.EXACT,
              false);
      assertThat(theory.steadyState().isPresent()).isEqualTo(share < 1);
    }
  }

  private static NodeProfile withStep(NodeProfile p, double step) {
    return new NodeProfile(
        p.noiseVariance(),
        new double[][] {
          {p.covariance(0, 0), p.covariance(0, 1)}, {p.covariance(1, 0), p.covariance(1, 1)}
        },
        step);
  }

  @Test
  void thePapersBoundHoldsWhereItsDenominatorIsPositive() {
    Network network = Network.reference("tree8");
    MsdTheory alone =
        new MsdTheory(
            network.model(), network.flooding(0), RelayMode.SYNC, MsdTheory.Order.FIRST, false);
    double expected = 3 * 0.08 * 0.08 * 0.09 * 4.07 / (1 - Math.pow(1 - 0.08 * 0.268, 2));
    assertThat(alone.paperBound().orElseThrow())
        .isCloseTo(expected, withinPercentage(1e-6))
        .isGreaterThan(MsdTheory.network(alone.steadyState().orElseThrow()));
    assertThat(network.theory(network.firmware("3@3"), RelayMode.SYNC).paperBound()).isEmpty();
  }

  @Test
  void theForecastIsTheDerivativeOfTheFirstOrderMsd() {
    Network network = Network.reference("random20");
    Firmware base = network.flooding(1);
    int other = network.topology().predecessors(0)[0];
    Firmware moved =
        base.reweighted(
            (node, source) ->
                source.weight()
                    + (node != 0
                        ? 0
                        : source.origin() == 0 ? 1e-4 : source.origin() == other ? -1e-4 : 0));
    ToDoubleFunction<Firmware> msd =
        firmware ->
            MsdTheory.network(
                new MsdTheory(
                        network.model(), firmware, RelayMode.SYNC, MsdTheory.Order.FIRST, false)
                    .steadyState()
                    .orElseThrow());
    assertThat(
            new Sensitivity(network.model(), base)
                .change(
                    List.of(
                        new Sensitivity.Shift(0, 0, 1e-4), new Sensitivity.Shift(0, other, -1e-4))))
        .isCloseTo(msd.applyAsDouble(moved) - msd.applyAsDouble(base), withinPercentage(1));
  }
}
