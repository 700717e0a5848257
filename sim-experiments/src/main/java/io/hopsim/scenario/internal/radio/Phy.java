package io.hopsim.scenario.internal.radio;

import io.hopsim.radio.Reception;
import io.hopsim.scenario.internal.site.SiteKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;

/** The keys of the physical layer, which channels, chips and files of gains share. */
public final class Phy {
  public static final Key<Double> TX_POWER =
      Key.of("radio.tx-power", Values.between(-100, 40, "dBm"), "0", "The transmit power.")
          .when(new Scope("network.links gives gains", s -> s.has(SiteKeys.LINKS)));

  public static final Key<Double> NOISE =
      Key.of(
              "radio.noise-floor",
              Values.between(-120, -40, "dBm"),
              "-91.3",
              "The noise against which a frame is decoded, the receiver's own losses included.")
          .when(TX_POWER.scope());
  public static final Key<Double> SENSITIVITY =
      Key.of(
              "radio.sensitivity",
              Values.between(-110, -40, "dBm"),
              "-95",
              "The weakest signal that a receiver notices.")
          .when(TX_POWER.scope());

  private Phy() {}

  static Reception reception(Settings settings) {
    return new Reception(settings.get(NOISE), settings.get(SENSITIVITY), 0);
  }
}
