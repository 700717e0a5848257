package io.hopsim.radio;

/**
 * How receivers fare, beyond the power of each signal.
 *
 * @param burstNanos the mean length of a link's bad spell; 0 if frames are lost independently
 */
public record Reception(double noiseDbm, double sensitivityDbm, long burstNanos) {
  /** For links whose deliveries are given, and whose power is far above any noise. */
  public static final Reception QUIET = new Reception(-100, -95, 0);

  /** Returns the share of full-length frames that arrive at a power, if nothing interferes. */
  public double deliveryAt(double dbm) {
    return new Coverage.Path(0, Ieee802154.milliwatts(dbm), 1, true, floors(), null)
        .deliveryAlone(Coverage.LONGEST_FRAME);
  }

  Coverage.Floors floors() {
    return new Coverage.Floors(
        Ieee802154.milliwatts(noiseDbm), Ieee802154.milliwatts(sensitivityDbm));
  }
}
