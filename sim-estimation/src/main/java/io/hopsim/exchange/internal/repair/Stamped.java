package io.hopsim.exchange.internal.repair;

import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A data message with the plan under which it was sent. Receivers that run another plan ignore it,
 * so no estimate is ever counted along two trees.
 *
 * @param news the ruling that its sender is about to follow, if there is one
 */
public record Stamped(Message inner, int plan, @Nullable Ruling news) implements Payload {
  /** What a stamp adds to a message in a quiet network, and at most. */
  public static final int USUAL_BYTES = 1;

  public static final int MOST_BYTES = USUAL_BYTES + Ruling.BYTES;

  /** The top bit of the origin, with which a message opens, says that a ruling follows. */
  public static final int HAS_NEWS = 0x8000;

  Message message() {
    return new Message(
        inner.origin(), inner.iteration(), inner.hops(), inner.estimate(), inner.precision(), this);
  }

  @Override
  public int bytes() {
    return inner.bytes() - Message.bytes(0) + (news == null ? USUAL_BYTES : MOST_BYTES);
  }

  @Override
  public boolean isEstimate() {
    return true;
  }

  /** The stamp comes first, since a receiver needs the plan to know how long the rest is. */
  @Override
  public void writeTo(ByteBuffer buffer) {
    buffer.put((byte) plan);
    if (news != null) {
      buffer.putShort(0, (short) (buffer.getShort(0) | HAS_NEWS));
      news.writeTo(buffer);
    }
    buffer.put(inner.encode(), Message.bytes(0), inner.bytes() - Message.bytes(0));
  }
}
