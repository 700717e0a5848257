package io.hopsim.simulation.internal;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.agent.internal.WireFormat;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.Workload;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What fixed tables cost in one iteration, as the ledger will count it. */
public final class Bills {
  private Bills() {}

  /**
   * Returns what a node spends on sending.
   *
   * @param uniform whether every frame has the radio's own size
   */
  public static double sending(Workload workload, RadioModel radio, boolean uniform, int node) {
    return frames(workload, radio, uniform, node).stream()
            .mapToDouble(size -> size.broadcastCost(node))
            .sum()
        / workload.firmware().rounds().every();
  }

  /** Returns the radio for the size of each payload that a node sends in a round. */
  static List<RadioModel> frames(Workload workload, RadioModel radio, boolean uniform, int node) {
    Firmware firmware = workload.firmware();
    if (uniform
        || firmware.aggregation().isEmpty()
        || !(workload.algorithm() instanceof Diffusion diffusion)) {
      return Collections.nCopies(firmware.broadcasts(node), radio);
    }
    Aggregation trees = firmware.aggregation().get();
    WireFormat wire = new WireFormat(diffusion, workload.model().dimension());
    IntStream sums =
        IntStream.of(
                wire.bytes(
                    true,
                    trees.mode() == RelayMode.SYNC ? 0 : trees.duty(node).children().size() + 1))
            .limit(trees.sums(node));
    IntStream total = IntStream.of(wire.bytes(false, 0)).limit(trees.duty(node).repeats() ? 1 : 0);
    return IntStream.concat(sums, total)
        .mapToObj(bytes -> radio.resized(RadioModel.payloadBytesFor(Message.bytes(bytes))))
        .toList();
  }
}
