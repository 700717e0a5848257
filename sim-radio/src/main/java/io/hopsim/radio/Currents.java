package io.hopsim.radio;

import io.hopsim.core.InputException;
import io.hopsim.topology.Topology;

/** A chip that draws a steady current in each state, in milliamps. */
record Currents(double volts, double transmit, double receive, double idle, double sleep)
    implements EnergyModel {
  @Override
  public double transmitCost(Topology topology, int node, int bits) {
    return 0;
  }

  @Override
  public double power(RadioState state) {
    double milliamps =
        switch (state) {
          case TRANSMIT -> transmit;
          case RECEIVE, LISTEN -> receive;
          case IDLE -> idle;
          case SLEEP -> sleep;
          case OFF -> 0;
        };
    return volts * milliamps / 1000;
  }

  @Override
  public String unit() {
    return "J";
  }

  /** The chip has discrete levels, so it pays for the lowest one that is strong enough. */
  static Currents cc2420(double transmitDbm) {
    double[] dbm = {-25, -15, -10, -7, -5, -3, -1, 0};
    double[] milliamps = {8.5, 9.9, 11.2, 12.5, 13.9, 15.2, 16.5, 17.4};
    if (!(transmitDbm >= -25 && transmitDbm <= 0)) {
      throw new InputException("a CC2420 sends at -25 to 0 dBm, not at " + transmitDbm);
    }
    int level = 0;
    while (dbm[level] < transmitDbm) {
      level++;
    }
    return new Currents(3, milliamps[level], 18.8, 0.426, 0.020);
  }
}
