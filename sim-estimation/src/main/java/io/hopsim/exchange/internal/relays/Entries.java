package io.hopsim.exchange.internal.relays;

import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import io.hopsim.exchange.internal.common.WireFormat;
import java.nio.ByteBuffer;

/**
 * The frame of an estimate that is cut or rounded. Its entries start at {@code first}, and wrap
 * round.
 *
 * @param precision empty if its origin does not estimate that
 */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
record Entries(WireFormat wire, double[][] estimate, int first, int count, double[] precision)
    implements Payload {
  static boolean isPartial(Message message) {
    return message.payload() instanceof Entries entries && entries.count < entries.estimate.length;
  }

  /** Returns a message's estimate, with the receiver's own entries for those that it lacks. */
  static double[][] filledIn(Message message, double[][] own) {
    if (!(message.payload() instanceof Entries entries && isPartial(message))) {
      return message.estimate();
    }
    double[][] filled = own.clone();
    for (int m = entries.first; m < entries.first + entries.count; m++) {
      filled[m % own.length] = message.estimate()[m % own.length];
    }
    return filled;
  }

  @Override
  public int bytes() {
    return wire.entryBytes(count) + (precision.length > 0 ? wire.weightBytes() : 0);
  }

  @Override
  public boolean isEstimate() {
    return true;
  }

  @Override
  public void writeTo(ByteBuffer buffer) {
    wire.writeEntries(buffer, estimate, first, count);
    if (precision.length > 0) {
      wire.writeWeight(buffer, precision);
    }
  }
}
