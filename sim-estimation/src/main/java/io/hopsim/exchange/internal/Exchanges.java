package io.hopsim.exchange.internal;

import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Endpoint;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.exchange.internal.convergecast.Convergecast;
import io.hopsim.exchange.internal.convergecast.ConvergecastEndpoint;
import io.hopsim.exchange.internal.relays.Relays;
import io.hopsim.exchange.internal.twoway.TwoWayEndpoint;
import io.hopsim.exchange.internal.twoway.TwoWaySums;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import java.util.Optional;

/** The one place that finds out which exchange some firmware is for. */
public final class Exchanges {
  private Exchanges() {}

  public static Exchange of(Firmware firmware, RelayMode mode) {
    Optional<Aggregation> trees = firmware.aggregation();
    if (trees.isEmpty()) {
      return new Relays(firmware, mode);
    }
    return mode == RelayMode.SYNC
        ? new Convergecast(firmware, trees.get())
        : new TwoWaySums(firmware, trees.get());
  }

  /** Starts one node's end of the sums of its relay mode. */
  public static Endpoint sums(Mote mote, WireFormat wire) {
    return mote.relayMode() == RelayMode.SYNC
        ? new ConvergecastEndpoint(mote, wire)
        : new TwoWayEndpoint(mote, wire);
  }
}
