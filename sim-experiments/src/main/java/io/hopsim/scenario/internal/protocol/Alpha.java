package io.hopsim.scenario.internal.protocol;

import io.hopsim.core.RandomStreams;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.model.Recording;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Where the balancing coefficient comes from. */
public interface Alpha {
  /** The optimum for the true statistics, which no node could know. */
  Alpha OPTIMAL = DataModel::optimalAlpha;

  /** The samples that each node measures for {@code estimated}, for each dimension. */
  int SAMPLES_PER_DIMENSION = 50;

  /** How it is written. */
  Syntax<Alpha> SYNTAX =
      new Syntax<>("`optimal`, `estimated`, or " + Values.SHARE.description(), Alpha::parse);

  double of(DataModel model);

  private static Alpha parse(String text) {
    return switch (ValueText.fold(text)) {
      case "optimal" -> OPTIMAL;
      case "estimated" -> Alpha::estimated;
      default -> {
        double given = Values.orWord("optimal", Values.SHARE).parser().apply(text).orElseThrow();
        yield model -> given;
      }
    };
  }

  /** The paper's alternative: a centre solves the SDP once, from what the nodes measured. */
  private static double estimated(DataModel model) {
    List<Map<Integer, double[]>> samples =
        IntStream.range(0, model.profiles().size()).mapToObj(node -> samples(model, node)).toList();
    Recording measured = new Recording(model.dimension(), samples);
    List<Double> parameter = measured.pooledSolution().orElse(model.parameter());
    return measured
        .inferModel(parameter, node -> model.profiles().get(node).stepSize())
        .optimalAlpha();
  }

  /** Draws a node's samples by iteration, each as its measurement and then its regressor. */
  private static Map<Integer, double[]> samples(DataModel model, int node) {
    int dimension = model.dimension();
    NodeProfile profile = model.profiles().get(node);
    ZigguratSampler.NormalizedGaussian gaussian =
        ZigguratSampler.NormalizedGaussian.of(new RandomStreams(0).stream(0, node, "calibration"));
    Map<Integer, double[]> samples = new HashMap<>();
    for (int iteration = 1; iteration <= SAMPLES_PER_DIMENSION * dimension; iteration++) {
      double[] white = gaussian.samples(dimension).toArray();
      double[] u = new double[dimension];
      Arrays.setAll(u, m -> sum(m + 1, j -> profile.choleskyFactor(m, j) * white[j]));
      double noise = Math.sqrt(profile.noiseVariance()) * gaussian.sample();
      double d = noise + sum(dimension, m -> u[m] * model.parameter().get(m));
      samples.put(iteration, DoubleStream.concat(DoubleStream.of(d), Arrays.stream(u)).toArray());
    }
    return samples;
  }

  private static double sum(int terms, IntToDoubleFunction term) {
    return IntStream.range(0, terms).mapToDouble(term).sum();
  }
}
