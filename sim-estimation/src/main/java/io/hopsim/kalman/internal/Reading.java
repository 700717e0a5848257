package io.hopsim.kalman.internal;

import io.hopsim.agent.Payload;
import io.hopsim.agent.Sample;
import io.hopsim.agent.internal.Lanes;
import java.nio.ByteBuffer;

/** The frame of the first exchange: a node's regressor, its measurement and its noise variance. */
record Reading(Sample sample, double noiseVariance) implements Payload {
  /** Copies a sample, whose arrays the platform uses again. */
  static Reading of(Sample sample, double noiseVariance) {
    return new Reading(
        new Sample(Lanes.copy(sample.regressors()), sample.measurements().clone()), noiseVariance);
  }

  static int bytes(int dimension) {
    return Double.BYTES * (dimension + 2);
  }

  @Override
  public int bytes() {
    return bytes(sample.regressors().length);
  }

  @Override
  public void writeTo(ByteBuffer buffer) {
    for (double[] component : sample.regressors()) {
      buffer.putDouble(component[0]);
    }
    buffer.putDouble(sample.measurements()[0]).putDouble(noiseVariance);
  }
}
