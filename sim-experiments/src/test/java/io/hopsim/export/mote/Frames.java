package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.hopsim.agent.Message;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.TschCells;
import io.hopsim.simulation.Simulation;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Compares the frames of the node programs with those of the pcap trace. */
final class Frames {
  // Places in a frame.
  private static final int SEQUENCE = 2;
  private static final int SOURCE = 7;
  private static final int FRAGMENT = 10;
  private static final int MESSAGE = 11;
  private static final int HOPS = 15;

  private Frames() {}

  /** Estimates are near 1. A half's last digit can round the other way in single precision. */
  static double tolerance(Simulation simulation) {
    return simulation.workload().algorithm().numberBits() == 16 ? 1e-3 : 5e-6;
  }

  /**
   * Each node's frames must agree in order, and in all but rounding and sequence numbers. Only
   * those that the simulator's MAC never got out may be missing from its trace. CSMA reports no
   * event when it gives up one copy of a broadcast and gets another out.
   */
  static void assertAlike(List<byte[]> actual, List<byte[]> expected, Trial trial) {
    Set<String> unsent = new HashSet<>();
    for (RadioEvent<Message> event : trial.events) {
      if (event.kind() == RadioEvent.Kind.EXPIRE || event.kind() == RadioEvent.Kind.DROP) {
        unsent.add(name(event.node() + 1, event.payload().encode(), 0));
      }
    }
    Comparator<byte[]> bySender = Comparator.comparing(frame -> frame[SOURCE]);
    Deque<byte[]> traced = new ArrayDeque<>(expected.stream().sorted(bySender).toList());
    assertThat(actual).isNotEmpty();
    MacProtocol mac = trial.simulation.mac();
    boolean isCsma = !mac.isDeterministic() && TschCells.of(mac).isEmpty();
    byte[] previous = {};
    String message = "";
    for (byte[] ours : actual.stream().sorted(bySender).toList()) {
      if (ours[FRAGMENT] == 0) {
        message = name(ours[SOURCE], ours, MESSAGE);
      }
      boolean mayBeMissing = unsent.contains(message) || (isCsma && Arrays.equals(ours, previous));
      previous = ours;
      if (!traced.isEmpty() && areAlike(ours, traced.peek(), trial.simulation)) {
        traced.remove();
      } else if (!mayBeMissing) {
        String theirs = traced.isEmpty() ? "nothing" : HexFormat.of().formatHex(traced.peek());
        fail("the program sends %s for %s", HexFormat.of().formatHex(ours), theirs);
      }
    }
    assertThat(traced).as("frames that the program does not send").isEmpty();
  }

  /** Names a message by its sender and its header. */
  private static String name(int sender, byte[] bytes, int start) {
    return sender + " " + HexFormat.of().formatHex(bytes, start, start + Message.bytes(0));
  }

  private static boolean areAlike(byte[] ours, byte[] theirs, Simulation simulation) {
    if (ours.length != theirs.length || crc(ours) != 0) {
      return false;
    }
    byte[] same = ours.clone();
    same[SEQUENCE] = theirs[SEQUENCE];
    int end = ours.length - 2;
    if (ours[FRAGMENT] > 0) {
      // Numbers straddle fragments, and the estimates show whether they are right.
      return Arrays.equals(same, 0, MESSAGE, theirs, 0, MESSAGE);
    }
    int at = HOPS + 1 + stampBytes(theirs, simulation);
    int dimension = simulation.workload().model().dimension();
    int bits = simulation.workload().algorithm().numberBits();
    for (int number = 0; number <= dimension; number++) {
      int bytes = (number < dimension ? bits : Math.max(bits, Float.SIZE)) / Byte.SIZE;
      if (at + bytes > end) {
        end = at;
        break;
      }
      double right = number(theirs, at, bytes);
      if (Math.abs(number(ours, at, bytes) - right)
          < tolerance(simulation) * Math.max(1, Math.abs(right))) {
        System.arraycopy(theirs, at, same, at, bytes);
      }
      at += bytes;
    }
    return Arrays.equals(same, 0, end, theirs, 0, end);
  }

  private static int stampBytes(byte[] frame, Simulation simulation) {
    if (simulation.workload().firmware().repairs().isEmpty()) {
      return 0;
    }
    if (frame[HOPS] == 0) {
      return 5;
    }
    return frame[MESSAGE + 1] < 0 ? 4 : 1;
  }

  private static double number(byte[] frame, int at, int bytes) {
    ByteBuffer buffer = Trial.little(frame);
    if (bytes > 2) {
      return bytes == Double.BYTES ? buffer.getDouble(at) : buffer.getFloat(at);
    }
    int half = buffer.getShort(at);
    int exponent = half >> 10 & 31;
    double size =
        Math.scalb((half & 1023) + (exponent > 0 ? 1024.0 : 0), Math.max(1, exponent) - 25);
    return half < 0 ? -size : size;
  }

  private static int crc(byte[] frame) {
    int crc = 0;
    for (int bit = 0; bit < Byte.SIZE * frame.length; bit++) {
      boolean differs = ((crc ^ (frame[bit / 8] >> (bit % 8))) & 1) != 0;
      crc = differs ? (crc >> 1) ^ 0x8408 : crc >> 1;
    }
    return crc;
  }
}
