package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.EnergyChoice;
import io.hopsim.core.InputException;
import io.hopsim.radio.EnergyModel;
import io.hopsim.settings.Settings;

/** Nordic's figures for 802.15.4 with the DC/DC converter. Idle and sleep are round estimates. */
record Nrf52840() implements EnergyChoice {

  @Override
  public String name() {
    return "nrf52840";
  }

  @Override
  public String meaning() {
    return "The joules of an nRF52840 at 3 V and 0 dBm.";
  }

  @Override
  public EnergyModel model(Settings settings) {
    if (settings.get(Phy.TX_POWER) != 0) {
      throw new InputException(
          "only the nRF52840's current at 0 dBm is built in; for another power, use currents");
    }
    return EnergyModel.currents(3, 6.40, 6.53, 0.25, 0.003);
  }
}
