package io.hopsim.radio;

import java.util.OptionalLong;

/** A medium access protocol: the part that all nodes and all trials share. */
@FunctionalInterface
public interface MacProtocol {
  /** Creates one node's MAC. */
  Mac attach(Mac.Port port);

  /** Returns whether frames share the air, so that they interfere and radios are half-duplex. */
  default boolean sharesMedium() {
    return true;
  }

  /**
   * Returns whether nothing is left to chance on loss-free links, so that trials may be batched and
   * the theory applies. Such a MAC may neither retry nor tune.
   */
  default boolean isDeterministic() {
    return false;
  }

  /** Returns how many payloads a node can queue. */
  default int queueCapacity() {
    return Integer.MAX_VALUE;
  }

  /** Sends at once, one frame at a time, with no collisions. */
  static MacProtocol ideal() {
    return new IdealProtocol();
  }

  /** Unslotted CSMA-CA of IEEE 802.15.4, for payloads of the given size. */
  static MacProtocol csma(int queueCapacity, int payloadBytes) {
    return csma(queueCapacity, payloadBytes, OptionalLong.empty());
  }

  /** As the other, with radios that may sleep once they have been on for some nanoseconds. */
  static MacProtocol csma(int queueCapacity, int payloadBytes, OptionalLong awake) {
    Framing framing = new Framing(payloadBytes);
    return new MacProtocol() {
      @Override
      public Mac attach(Mac.Port port) {
        return new CsmaMac(port, framing);
      }

      @Override
      public int queueCapacity() {
        return queueCapacity;
      }

      @Override
      public OptionalLong awake() {
        return awake;
      }
    };
  }

  /** Returns whether the MAC puts its radio to sleep by itself, between rounds too. */
  default boolean schedulesSleep() {
    return false;
  }

  /** Returns the nanoseconds into a round at which a stage's slots begin, if it has slots. */
  default OptionalLong stageStart(int stage) {
    return OptionalLong.empty();
  }

  /** Returns the same for any of the plans of a {@link Repertoire}. */
  default OptionalLong stageStart(int plan, int stage) {
    return stageStart(stage);
  }

  /** Returns whether radios sleep through their neighbours' frames that they do not need. */
  default boolean listensSelectively() {
    return false;
  }

  /** Returns the nanoseconds after the start of a round at which radios go to sleep, if they do. */
  default OptionalLong awake() {
    return OptionalLong.empty();
  }

  /** Returns whether each trial draws its own clocks, which can put a node out of step. */
  default boolean hasDriftingClocks() {
    return false;
  }

  /** Returns whether, while all nodes are up, hardly any ever falls out of step. */
  default boolean keepsStep() {
    return true;
  }
}
