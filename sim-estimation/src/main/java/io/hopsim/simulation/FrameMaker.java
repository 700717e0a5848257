package io.hopsim.simulation;

import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import io.hopsim.core.InputException;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import java.util.OptionalInt;

/** Puts an algorithm's messages into frames of the right kind and size. */
final class FrameMaker {
  private final int usualBytes;
  private final int longestBytes;

  /** The size of every frame, on a radio that has one or was not made for this algorithm. */
  private final OptionalInt fixedSize;

  FrameMaker(Workload workload, RadioModel radio) {
    int dimension = workload.model().dimension();
    usualBytes = workload.algorithm().messageBytes(dimension);
    longestBytes = workload.longestMessageBytes();
    boolean fits =
        !radio.hasFixedSize() && radio.payloadBytes() == RadioModel.payloadBytesFor(longestBytes);
    fixedSize = fits ? OptionalInt.empty() : OptionalInt.of(radio.payloadBytes());
  }

  /** A message of plain doubles has the algorithm's usual size. */
  Frame<Message> frame(int destination, Message message) {
    Payload payload = message.payload();
    int bytes = payload == null ? usualBytes : message.bytes();
    if (bytes > longestBytes) {
      String limit = "its Algorithm.messageBytes allows " + longestBytes + "; raise that";
      throw new InputException("an agent sends a message of " + bytes + " bytes, but " + limit);
    }
    Frame.Kind kind =
        payload == null || payload.isEstimate() ? Frame.Kind.ESTIMATE : Frame.Kind.OTHER;
    return new Frame<>(
        kind, destination, fixedSize.orElse(RadioModel.payloadBytesFor(bytes)), message);
  }
}
