package io.hopsim.scenario.internal.protocol;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.input.TextFile;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.topology.Topology;
import java.nio.file.Path;
import java.util.Optional;

/** Reads {@code firmware.file}, and checks that it suits the case. */
final class LoadedFirmware {
  private LoadedFirmware() {}

  static Optional<FirmwareFile> of(
      NodeValues values, Agents agents, Topology topology, Budget budget, Rounds rounds) {
    CaseSettings settings = values.settings();
    Optional<Path> path = settings.path(ProtocolKeys.FIRMWARE);
    if (path.isEmpty()) {
      return Optional.empty();
    }
    Path file = path.get();
    String json = TextFile.read(file);
    AlgorithmChoice algorithm = settings.get(ProtocolKeys.ALGORITHM);
    String writer = FirmwareFile.algorithmOf(json).orElse("");
    boolean runsAnyTables = algorithm.features().contains(AlgorithmChoice.Feature.FIRMWARE);
    // A baseline that shares this key with the variant that it is compared to stays itself.
    if (!runsAnyTables && !writer.equals(algorithm.name())) {
      values.warn(
          ProtocolKeys.FIRMWARE,
          "has no effect on " + algorithm.name() + ", which loads only firmware that it wrote");
      return Optional.empty();
    }
    FirmwareFile tables = FirmwareFile.parse(file.toString(), json, topology);
    if (runsAnyTables) {
      Firmware firmware = tables.firmware();
      RelayMode mode = settings.get(ProtocolKeys.MODE);
      if (firmware.aggregation().filter(trees -> trees.mode() != mode).isPresent()) {
        throw new InputException(
            file + ": its trees are for the other relay mode; change relay.mode, or plan again");
      }
      int every = firmware.rounds().every() > 1 ? firmware.rounds().every() : rounds.every();
      InputException.throwIfAny(
          budget.over(every).breaches(firmware, topology).stream()
              .map(breach -> file + ": " + breach + "; raise the budget or drop a broadcast")
              .toList());
    }
    if (tables.provenance().containsKey("combines_first") && runsAnyTables) {
      values.warn(
          ProtocolKeys.FIRMWARE,
          "its run combined before it adapted; set algorithm=" + writer + " to repeat that run");
    }
    if (tables.provenance().get("adaptive_rule") instanceof String rule
        && !agents.adaptiveRule().equals(Optional.of(rule))) {
      values.warn(
          ProtocolKeys.FIRMWARE,
          "its run adapted its weights; set weights.rule=" + rule + " to repeat that run");
    }
    return Optional.of(tables);
  }
}
