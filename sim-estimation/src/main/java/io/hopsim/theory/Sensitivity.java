package io.hopsim.theory;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Congruence;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.topology.Topology;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A quick forecast of how the steady MSD responds to other weights, from the adjoint equation. It
 * takes regressors as white and relays as instant, so it ranks changes rather than judging them.
 */
public final class Sensitivity {
  /** An amount added to the weight that {@code node} gives to {@code origin}. */
  public record Shift(int node, int origin, double amount) {}

  private static final double TOLERANCE = 1e-4;

  /** The covariance of the intermediate estimates. */
  private final DMatrixRMaj covariance;

  /** What each entry of the combined estimates' covariance adds to the MSD, now and later. */
  private final DMatrixRMaj influence;

  private final DMatrixRMaj gradient;

  /** Solves both equations, at the cost of about two steady states. */
  public Sensitivity(DataModel model, Firmware firmware) {
    int size = firmware.size();
    double[] shrink = new double[size];
    DMatrixRMaj noise = new DMatrixRMaj(size, size);
    for (int node = 0; node < size; node++) {
      NodeProfile profile = model.profiles().get(node);
      shrink[node] = 1 - profile.stepSize() * profile.regressorPower() / model.dimension();
      noise.set(node, node, profile.compositeVariance(1));
    }
    Congruence forward = new Congruence(1, size);
    Congruence backward = new Congruence(1, size);
    for (int node = 0; node < size; node++) {
      for (Source source : firmware.table(node)) {
        forward.add(node, source.origin(), shrink[node] * source.weight());
        backward.add(source.origin(), node, shrink[source.origin()] * source.weight());
      }
    }
    DMatrixRMaj average = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.divide(average, size);
    covariance = FixedPoint.solve(forward, noise, TOLERANCE).orElse(noise);
    influence = FixedPoint.solve(backward, average, TOLERANCE).orElse(average);
    DMatrixRMaj carried = new DMatrixRMaj(size, size);
    for (int node = 0; node < size; node++) {
      for (Source source : firmware.table(node)) {
        for (int other = 0; other < size; other++) {
          carried.add(node, other, 2 * source.weight() * covariance.get(source.origin(), other));
        }
      }
    }
    gradient = CommonOps_DDRM.mult(influence, carried, null);
  }

  /** Returns tables whose weights are scaled by the chance that each estimate arrives. */
  public static Firmware onAverage(Firmware firmware, MsdTheory.Loss loss) {
    Topology deliveries = loss.reach().apply(firmware).broadcasts();
    double[][] chances = new double[firmware.size()][firmware.size()];
    for (Route route : firmware.routes()) {
      Arrivals arrivals =
          Arrivals.enumerated(List.of(route), RelayMode.SYNC, deliveries, false).get(0);
      for (int stop = 0; stop < route.stops().size(); stop++) {
        chances[route.stops().get(stop).node()][route.origin()] = arrivals.chance()[stop];
      }
    }
    return firmware.reweighted(
        (node, source) -> source.weight() * (Double.MIN_NORMAL + chances[node][source.origin()]));
  }

  /** Returns the slope of the MSD in the weight that {@code node} gives to {@code origin}. */
  public double slope(int node, int origin) {
    return gradient.get(node, origin);
  }

  /** Returns the change in MSD that these shifts should bring together, to second order. */
  public double change(List<Shift> shifts) {
    double change = 0;
    for (Shift a : shifts) {
      double slope = slope(a.node(), a.origin());
      for (Shift b : shifts) {
        slope +=
            b.amount()
                * influence.unsafe_get(a.node(), b.node())
                * covariance.unsafe_get(a.origin(), b.origin());
      }
      change += a.amount() * slope;
    }
    return change;
  }
}
