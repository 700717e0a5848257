package io.hopsim.radio;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The air time of one kind and size of frame, and its cost beyond the power that radios draw. */
final class Tariff {
  final long airtime;

  /** By fragment. */
  final long[] airtimes;

  final double[] receiveCharges;

  /** By sender, for all fragments together. */
  final double[] transmitCharges;

  Tariff(Framing framing, double[] transmitCharges, EnergyModel energy) {
    this.transmitCharges = transmitCharges;
    airtime = framing.totalAirtime();
    airtimes = IntStream.range(0, framing.frames()).mapToLong(framing::airtime).toArray();
    LongStream bits = Arrays.stream(airtimes).map(nanos -> Byte.SIZE * nanos / Ieee802154.BYTE);
    receiveCharges = bits.mapToDouble(each -> energy.receiveCost((int) each)).toArray();
  }

  int fragments() {
    return airtimes.length;
  }
}
