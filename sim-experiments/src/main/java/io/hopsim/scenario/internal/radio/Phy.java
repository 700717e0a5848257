package io.hopsim.scenario.internal.radio;

import io.hopsim.scenario.internal.site.SiteKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Values;

/** The keys of the physical layer, which channels, chips and files of gains share. */
public final class Phy {
  public static final Key<Double> TX_POWER =
      Key.of("radio.tx-power", Values.between(-100, 40, "dBm"), "0", "The transmit power.")
          .when(new Scope("network.links gives gains", s -> s.has(SiteKeys.LINKS)));

  private Phy() {}
}
