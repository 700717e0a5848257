package io.hopsim.results.internal;

import java.util.List;

/** Where a node's charge goes. Each part has a column in summary.csv and in energy.csv. */
public enum EnergyPart {
  TRANSMIT("transmit_energy_per_iteration", "sending"),
  RECEIVE("receive_energy_per_iteration", "receiving"),
  LISTEN("listen_energy_per_iteration", "listening"),
  IDLE("idle_energy_per_iteration", "waking"),
  SLEEP("sleep_energy_per_iteration", "sleep"),
  BASE("base_energy_per_iteration", "base power"),
  SAMPLE("sample_energy_per_iteration", "sampling"),
  LEAKED("leaked_per_iteration", "self-discharge");

  /** The parts that a node pays however little it talks. */
  public static final List<EnergyPart> FIXED = List.of(SLEEP, BASE, SAMPLE, LEAKED);

  private final String column;
  private final String noun;

  EnergyPart(String column, String noun) {
    this.column = column;
    this.noun = noun;
  }

  public String column() {
    return column;
  }

  public String noun() {
    return noun;
  }
}
