package io.hopsim.study.internal.preparation;

import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Simulation;

/** Tells a run that has diverged from one that is merely inaccurate, where there is no theory. */
public final class Divergence {
  /** A run that ends this many times above all that can be accounted for has diverged. */
  private static final double EXPLOSION = 10;

  private Divergence() {}

  /** Returns whether a final MSD is far above what the start, the noise and the changes explain. */
  public static boolean isExplosion(Simulation simulation, double msd) {
    DataModel model = simulation.workload().model();
    double noise = 0;
    for (NodeProfile profile : model.profiles()) {
      noise = Math.max(noise, misadjustment(profile, profile.noiseVariance()));
    }
    double distance = model.initialMsd();
    for (Change change : simulation.workload().changes()) {
      if (change instanceof Change.Parameter moved) {
        double squaredNorm = moved.parameter().stream().mapToDouble(entry -> entry * entry).sum();
        distance = Math.max(distance, squaredNorm);
      } else if (change instanceof Change.Noise louder) {
        noise =
            Math.max(noise, misadjustment(model.profiles().get(louder.node()), louder.variance()));
      }
    }
    double walked = model.dimension() * model.randomWalk() * simulation.timing().iterations();
    return !(msd < EXPLOSION * (distance + noise + walked));
  }

  /** Twice the steady MSD of a lone node whose step is small, and stable. */
  private static double misadjustment(NodeProfile profile, double noiseVariance) {
    return Math.min(profile.stepSize(), 2 / profile.regressorPower())
        * noiseVariance
        * profile.dimension();
  }
}
