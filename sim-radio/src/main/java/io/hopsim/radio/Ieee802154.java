package io.hopsim.radio;

import io.hopsim.core.Nanos;
import java.util.stream.IntStream;

/** The 2.4 GHz O-QPSK physical layer of IEEE 802.15.4, with the standard's constants. */
final class Ieee802154 {
  static final long SYMBOL = 16 * Nanos.MICROSECOND;
  static final long BYTE = 2 * SYMBOL;
  static final long TURNAROUND_TIME = 12 * SYMBOL;
  static final long SIFS_PERIOD = 12 * SYMBOL;
  static final long LIFS_PERIOD = 40 * SYMBOL;
  static final int MAX_SIFS_FRAME_SIZE = 18;
  static final int FIRST_CHANNEL = 11;
  static final int PHY_OVERHEAD_BYTES = 6;
  static final int MAX_PHY_PACKET_SIZE = 127;

  /** Header and check sequence of a broadcast with short addresses. */
  static final int MAC_OVERHEAD_BYTES = 11;

  /** The standard lets energy detection start 10 dB above the sensitivity. */
  static final double CCA_THRESHOLD_MW = milliwatts(-85);

  /** As in ns-3, a receiver cannot lock onto a frame that starts at a lower SINR than -5 dB. */
  static final double MIN_LOCK_SINR = milliwatts(-5);

  /** Above this linear SINR the bit error rate is below 1e-21. */
  static final int CLEAN_SINR = 5;

  private static final int STEPS_PER_UNIT = 256;

  /** The curve costs fifteen exponentials a point, so it is tabulated. */
  private static final double[] LOG_BIT_SURVIVAL =
      IntStream.rangeClosed(0, CLEAN_SINR * STEPS_PER_UNIT)
          .mapToDouble(step -> StrictMath.log1p(-bitErrorRate((double) step / STEPS_PER_UNIT)))
          .toArray();

  private Ieee802154() {}

  /** Returns the nanoseconds on the air of a frame with so many bytes behind its PHY header. */
  static long airtime(int macBytes) {
    return (PHY_OVERHEAD_BYTES + macBytes) * BYTE;
  }

  static int bits(long airtime) {
    return (int) (Byte.SIZE * airtime / BYTE);
  }

  static double milliwatts(double dbm) {
    return StrictMath.pow(10, dbm / 10);
  }

  static double bitErrorRate(double sinr) {
    double sum = 0;
    double signedBinomial = -16;
    for (int k = 2; k <= 16; k++) {
      signedBinomial *= -(17.0 - k) / k;
      sum += signedBinomial * StrictMath.exp(20 * sinr * (1.0 / k - 1));
    }
    return sum / 30;
  }

  /** Returns the log of the chance that no bit is wrong in {@code nanos} at a linear SINR. */
  static double logSurvival(double sinr, long nanos) {
    if (sinr >= CLEAN_SINR) {
      return 0;
    }
    double position = sinr * STEPS_PER_UNIT;
    int step = (int) position;
    double below = LOG_BIT_SURVIVAL[step];
    return (below + (position - step) * (LOG_BIT_SURVIVAL[step + 1] - below)) * nanos * 8 / BYTE;
  }
}
