package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.EnergyChoice;
import io.hopsim.core.InputException;
import io.hopsim.radio.EnergyModel;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Plugins;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Function;

/** An energy model that is built in, or a user's class that is just a model. */
record EnergyOption(
    String name, String meaning, List<Key<?>> keys, Function<Settings, EnergyModel> maker)
    implements EnergyChoice {
  static final List<EnergyChoice> ALL =
      List.of(
          new EnergyOption(
              "unit", "Every broadcast costs 1.", List.of(), settings -> EnergyModel.unitCost()),
          new EnergyOption(
              "distance-squared",
              "The squared distance to the farthest neighbour, as in the paper.",
              List.of(),
              settings -> EnergyModel.distanceSquared()),
          new EnergyOption(
              "first-order",
              "LEACH's joules for each bit sent and received.",
              List.of(),
              settings -> EnergyModel.firstOrder()),
          new EnergyOption(
              "cc2420",
              "The joules of a CC2420 in each state.",
              List.of(Phy.TX_POWER),
              settings -> EnergyModel.cc2420(settings.get(Phy.TX_POWER))),
          new EnergyOption(
              "nrf52840",
              "The joules of an nRF52840 at 3 V and 0 dBm.",
              List.of(),
              EnergyOption::nrf52840),
          new OwnCurrents());

  /** Nordic's figures for 802.15.4 with the DC/DC converter. Idle and sleep are round estimates. */
  private static EnergyModel nrf52840(Settings settings) {
    if (settings.get(Phy.TX_POWER) != 0) {
      throw new InputException(
          "only the nRF52840's current at 0 dBm is built in; for another power, use currents");
    }
    return EnergyModel.currents(3, 6.40, 6.53, 0.25, 0.003);
  }

  static EnergyChoice ofClass(Constructor<? extends EnergyModel> constructor) {
    return new EnergyOption(
        constructor.getName(), "", List.of(), settings -> Plugins.create(constructor));
  }

  @Override
  public EnergyModel model(Settings settings) {
    return maker.apply(settings);
  }
}
