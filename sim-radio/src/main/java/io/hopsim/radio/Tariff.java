package io.hopsim.radio;

import java.util.Arrays;

/** The air time of one kind and size of frame, and its cost beyond the power that radios draw. */
final class Tariff {
  final long airtime;

  /** By fragment. */
  final long[] airtimes;

  final double[] receiveCharges;

  /** By sender, for all fragments together. */
  final double[] transmitCharges;

  Tariff(long[] airtimes, double[] transmitCharges, EnergyModel energy) {
    this.airtimes = airtimes;
    this.transmitCharges = transmitCharges;
    airtime = Arrays.stream(airtimes).sum();
    receiveCharges =
        Arrays.stream(airtimes)
            .mapToDouble(nanos -> energy.receiveCost(Ieee802154.bits(nanos)))
            .toArray();
  }

  int fragments() {
    return airtimes.length;
  }
}
