package io.hopsim.radio;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Streams the frames that are sent to a pcap file, as IEEE 802.15.4 broadcasts with a check
 * sequence. A node's short address is its index plus one.
 *
 * @param <P> the payload type
 */
public final class PcapWriter<P> implements Consumer<RadioEvent<P>> {
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int LINKTYPE_IEEE802_15_4_WITHFCS = 195;

  /** A data frame with a compressed PAN id and short addresses. */
  private static final short FRAME_CONTROL = (short) 0x8841;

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
    P payload = event.payload();
    if (event.kind() != RadioEvent.Kind.SEND || payload == null) {
      return;
    }
    Framing framing = new Framing(payloadBytes.applyAsInt(payload));
    int length = framing.macBytes(event.frame());
    byte[] body = Arrays.copyOf(encoder.apply(payload), framing.payloadBytes());
    byte[] bytes = new byte[length];
    ByteBuffer frame =
        ByteBuffer.wrap(bytes)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort(FRAME_CONTROL)
            .put(sequenceNumbers[event.node()]++)
            .putShort(PAN_ID)
            .putShort(BROADCAST)
            .putShort((short) (event.node() + 1))
            .put(DISPATCH)
            .put((byte) event.frame())
            .put(body, event.frame() * Framing.MAX_BODY_BYTES, framing.bodyBytes(event.frame()));
    frame.putShort(checkSequence(bytes, length - 2));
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
