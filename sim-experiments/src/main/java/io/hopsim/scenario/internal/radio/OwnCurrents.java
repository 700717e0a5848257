package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.EnergyChoice;
import io.hopsim.radio.EnergyModel;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.NamedChoice;

/** A chip that the user describes. The defaults are a CC2420's. */
final class OwnCurrents extends NamedChoice implements EnergyChoice {
  private static final Syntax<Double> CURRENT = Values.withUnit(Values.NOT_NEGATIVE, "mA");
  private static final Key<Double> VOLTS =
      Key.of("energy.voltage", Values.withUnit(Values.POSITIVE, "V"), "3", "The supply.");
  private static final Key<Double> TRANSMIT =
      Key.of("energy.transmit-current", CURRENT, "17.4", "While sending.");
  private static final Key<Double> RECEIVE =
      Key.of("energy.receive-current", CURRENT, "18.8", "While receiving or listening.");
  private static final Key<Double> IDLE =
      Key.of("energy.idle-current", CURRENT, "0.426", "For the millisecond in which it wakes.");
  private static final Key<Double> SLEEP =
      Key.of("energy.sleep-current", CURRENT, "0.02", "While asleep.");

  OwnCurrents() {
    super(
        "currents",
        "The joules of a chip with currents of your own.",
        VOLTS,
        TRANSMIT,
        RECEIVE,
        IDLE,
        SLEEP);
  }

  @Override
  public EnergyModel model(Settings settings) {
    return EnergyModel.currents(
        settings.get(VOLTS),
        settings.get(TRANSMIT),
        settings.get(RECEIVE),
        settings.get(IDLE),
        settings.get(SLEEP));
  }
}
