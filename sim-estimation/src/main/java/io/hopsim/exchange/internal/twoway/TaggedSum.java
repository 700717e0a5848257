package io.hopsim.exchange.internal.twoway;

import io.hopsim.exchange.internal.common.MeanPayload;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.lanes.internal.LaneSet;
import java.nio.ByteBuffer;

/**
 * The one frame of a node: the weighted mean of all that it knows, and that weight.
 *
 * @param tags for each child and then the parent, which of that neighbour's frames went into it: by
 *     tag, the lanes in which that one did
 */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
public record TaggedSum(WireFormat wire, double[][] mean, double[] weight, LaneSet[][] tags)
    implements MeanPayload {
  public static int bytes(WireFormat wire, int tags) {
    return wire.entryBytes(wire.dimension()) + wire.weightBytes() + tags;
  }

  @Override
  public int bytes() {
    return bytes(wire, tags.length);
  }

  @Override
  public void writeTo(ByteBuffer buffer) {
    MeanPayload.super.writeTo(buffer);
    for (LaneSet[] byTag : tags) {
      byte tag = 0;
      while (!byTag[tag].contains(0)) {
        tag++;
      }
      buffer.put(tag);
    }
  }
}
