package io.hopsim.scenario.internal.protocol;

import io.hopsim.core.RandomStreams;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.model.Recording;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Where the balancing coefficient comes from. */
public interface Alpha {
  /** The optimum for the true statistics, which no node could know. */
  Alpha OPTIMAL = DataModel::optimalAlpha;

  /** How it is written. */
  Syntax<Alpha> SYNTAX =
      new Syntax<>(
          "`optimal`, `estimated`, or " + Values.SHARE.description(),
          text ->
              switch (ValueText.fold(text)) {
                case "optimal" -> OPTIMAL;
                case "estimated" -> Alpha::estimated;
                default -> {
                  double given =
                      Values.orWord("optimal", Values.SHARE).parser().apply(text).orElseThrow();
                  yield model -> given;
                }
              });

  double of(DataModel model);

  /**
   * The paper's alternative: a centre solves the SDP once, from statistics that the nodes measured.
   */
  private static double estimated(DataModel model) {
    int dimension = model.dimension();
    List<Map<Integer, double[]>> samples =
        IntStream.range(0, model.profiles().size())
            .mapToObj(
                node -> {
                  NodeProfile profile = model.profiles().get(node);
                  ZigguratSampler.NormalizedGaussian gaussian =
                      ZigguratSampler.NormalizedGaussian.of(
                          new RandomStreams(0).stream(0, node, "calibration"));
                  return IntStream.rangeClosed(1, 50 * dimension)
                      .boxed()
                      .collect(
                          Collectors.toMap(
                              i -> i,
                              i -> {
                                double[] white = gaussian.samples(dimension).toArray();
                                double[] u =
                                    IntStream.range(0, dimension)
                                        .mapToDouble(
                                            m ->
                                                IntStream.rangeClosed(0, m)
                                                    .mapToDouble(
                                                        j ->
                                                            profile.choleskyFactor(m, j) * white[j])
                                                    .sum())
                                        .toArray();
                                double d =
                                    Math.sqrt(profile.noiseVariance()) * gaussian.sample()
                                        + IntStream.range(0, dimension)
                                            .mapToDouble(m -> u[m] * model.parameter().get(m))
                                            .sum();
                                return DoubleStream.concat(DoubleStream.of(d), Arrays.stream(u))
                                    .toArray();
                              }));
                })
            .toList();
    Recording measured = new Recording(dimension, samples);
    return measured
        .inferModel(
            measured.pooledSolution().orElse(model.parameter()),
            node -> model.profiles().get(node).stepSize())
        .optimalAlpha();
  }
}
