package io.hopsim.radio;

import java.util.stream.IntStream;

/** How a payload is cut into frames. Each one opens with a dispatch byte and its number. */
record Framing(int payloadBytes) {
  static final int HEADER_BYTES = 2;
  static final int MAX_BODY_BYTES =
      Ieee802154.MAX_PHY_PACKET_SIZE - Ieee802154.MAC_OVERHEAD_BYTES - HEADER_BYTES;

  Framing {
    if (payloadBytes < HEADER_BYTES) {
      throw new IllegalArgumentException("a payload has at least " + HEADER_BYTES + " bytes");
    }
  }

  int frames() {
    return Math.max(1, (payloadBytes - HEADER_BYTES + MAX_BODY_BYTES - 1) / MAX_BODY_BYTES);
  }

  int bodyBytes(int frame) {
    return Math.min(MAX_BODY_BYTES, payloadBytes - HEADER_BYTES - frame * MAX_BODY_BYTES);
  }

  int macBytes(int frame) {
    return Ieee802154.MAC_OVERHEAD_BYTES + HEADER_BYTES + bodyBytes(frame);
  }

  long airtime(int frame) {
    return Ieee802154.airtime(macBytes(frame));
  }

  long[] airtimes() {
    return IntStream.range(0, frames()).mapToLong(this::airtime).toArray();
  }

  long interframeSpace() {
    return macBytes(0) <= Ieee802154.MAX_SIFS_FRAME_SIZE
        ? Ieee802154.SIFS_PERIOD
        : Ieee802154.LIFS_PERIOD;
  }
}
