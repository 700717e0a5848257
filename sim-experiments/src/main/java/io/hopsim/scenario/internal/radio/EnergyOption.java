package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.EnergyChoice;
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
          new Nrf52840(),
          new OwnCurrents());

  static EnergyChoice ofClass(Constructor<? extends EnergyModel> constructor) {
    return new EnergyOption(
        constructor.getName(), "", List.of(), settings -> Plugins.create(constructor));
  }

  @Override
  public EnergyModel model(Settings settings) {
    return maker.apply(settings);
  }
}
