package io.hopsim.radio;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Streams the frames that are sent to a pcap file, as IEEE 802.15.4 frames with a check sequence. A
 * node's short address is its index plus one.
 *
 * @param <P> the payload type
 */
public final class PcapWriter<P> implements Consumer<RadioEvent<P>> {
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int LINKTYPE_IEEE802_15_4_WITHFCS = 195;

  /** A data frame with a compressed PAN id and short addresses. */
  private static final int DATA_FRAME = 0x8841;

  private static final int ACK_REQUEST = 0x20;
  private static final short ACK_FRAME = 0x0002;
  private static final short BEACON_FRAME = (short) 0x8000;

  /** A beacon's fields for a network without superframes, guaranteed slots or pending frames. */
  private static final int NO_SUPERFRAME = 0x0fff;

  private static final short PAN_ID = 0x4853;
  private static final short BROADCAST = (short) 0xffff;

  /** Reserved for "not 6LoWPAN", and no valid start for ZigBee either. */
  private static final byte DISPATCH = 0x3f;

  private final OutputStream out;
  private final ToIntFunction<P> payloadBytes;
  private final Function<P, byte[]> encoder;
  private final byte[] sequenceNumbers;

  /** Writes the file header. An encoded payload is cut or padded to the radio's size. */
  public PcapWriter(OutputStream out, RadioModel model, Function<P, byte[]> encoder)
      throws IOException {
    this(out, model, encoder, payload -> model.payloadBytes());
  }

  /** As the other constructor, for payloads that each have a size of their own. */
  public PcapWriter(
      OutputStream out,
      RadioModel model,
      Function<P, byte[]> encoder,
      ToIntFunction<P> payloadBytes)
      throws IOException {
    this.out = out;
    this.encoder = encoder;
    this.payloadBytes = payloadBytes;
    sequenceNumbers = new byte[model.topology().size()];
    out.write(
        buffer(24)
            .putInt(NANOSECOND_MAGIC)
            .putShort((short) 2)
            .putShort((short) 4)
            .putLong(0)
            .putInt(Ieee802154.MAX_PHY_PACKET_SIZE)
            .putInt(LINKTYPE_IEEE802_15_4_WITHFCS)
            .array());
  }

  @Override
  public void accept(RadioEvent<P> event) {
    if (event.kind() != RadioEvent.Kind.SEND) {
      return;
    }
    ByteBuffer frame =
        switch (event.header().type()) {
          case DATA -> data(event);
          case ACK -> acknowledgement(event);
          case BEACON -> beacon(event);
          case KEEP_ALIVE, BELL -> addressed(event, Ieee802154.MAC_OVERHEAD_BYTES, DATA_FRAME);
        };
    int length = frame.capacity();
    byte[] bytes = new byte[length];
    frame.get(0, bytes);
    frame.putShort(length - 2, checkSequence(bytes, length - 2)).get(0, bytes);

    try {
      out.write(
          buffer(16)
              .putInt((int) (event.time() / 1_000_000_000))
              .putInt((int) (event.time() % 1_000_000_000))
              .putInt(length)
              .putInt(length)
              .array());
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ByteBuffer data(RadioEvent<P> event) {
    P payload = Objects.requireNonNull(event.payload());
    Framing framing = new Framing(payloadBytes.applyAsInt(payload));
    byte[] body = Arrays.copyOf(encoder.apply(payload), framing.payloadBytes());
    int control = DATA_FRAME | (event.header().destination() == Frame.EVERYONE ? 0 : ACK_REQUEST);
    return addressed(event, framing.macBytes(event.frame()), control)
        .put(DISPATCH)
        .put((byte) event.frame())
        .put(body, event.frame() * Framing.MAX_BODY_BYTES, framing.bodyBytes(event.frame()));
  }

  /** TSCH's is longer on the air than this, the standard's shortest. */
  private ByteBuffer acknowledgement(RadioEvent<P> event) {
    byte answered = (byte) (sequenceNumbers[event.header().destination()] - 1);
    return buffer(AckTiming.MAC_BYTES).putShort(ACK_FRAME).put(answered);
  }

  /** It has a beacon's length, but not the information elements of TSCH. */
  private ByteBuffer beacon(RadioEvent<P> event) {
    return buffer(Timeslot.BEACON_MAC_BYTES)
        .putShort(BEACON_FRAME)
        .put((byte) 0)
        .putShort(PAN_ID)
        .putShort((short) (event.node() + 1))
        .putInt(NO_SUPERFRAME)
        .put(DISPATCH);
  }

  /** Starts a frame with its header. A retry or a repeat keeps its sequence number. */
  private ByteBuffer addressed(RadioEvent<P> event, int length, int control) {
    if (event.header().attempt() == 0) {
      sequenceNumbers[event.node()]++;
    }
    int destination = event.header().destination();
    return buffer(length)
        .putShort((short) control)
        .put((byte) (sequenceNumbers[event.node()] - 1))
        .putShort(PAN_ID)
        .putShort(destination == Frame.EVERYONE ? BROADCAST : (short) (destination + 1))
        .putShort((short) (event.node() + 1));
  }

  /** The ITU-T CRC-16, least significant bit first. */
  private static short checkSequence(byte[] bytes, int length) {
    int crc = 0;
    for (int i = 0; i < length; i++) {
      crc ^= bytes[i] & 0xff;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : 0x8408);
      }
    }
    return (short) crc;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
