package io.hopsim.radio;

import io.hopsim.core.InputException;
import io.hopsim.topology.Topology;

/** The current that a CC2420 draws in each state. */
record Cc2420(double transmitDbm) implements EnergyModel {
  private static final double VOLTS = 3;
  private static final double[] LEVEL_DBM = {-25, -15, -10, -7, -5, -3, -1, 0};
  private static final double[] LEVEL_MA = {8.5, 9.9, 11.2, 12.5, 13.9, 15.2, 16.5, 17.4};

  Cc2420 {
    if (!(transmitDbm >= -25 && transmitDbm <= 0)) {
      throw new InputException("a CC2420 sends at -25 to 0 dBm, not at " + transmitDbm);
    }
  }

  @Override
  public double transmitCost(Topology topology, int node, int bits) {
    return 0;
  }

  @Override
  public double power(RadioState state) {
    double milliamps =
        switch (state) {
          case TRANSMIT -> transmitMilliamps();
          case RECEIVE, LISTEN -> 18.8;
          case IDLE -> 0.426;
          case SLEEP -> 0.020;
          case OFF -> 0;
        };
    return VOLTS * milliamps / 1000;
  }

  @Override
  public String unit() {
    return "J";
  }

  /** The chip has discrete levels, so it pays for the lowest one that is strong enough. */
  private double transmitMilliamps() {
    int level = 0;
    while (LEVEL_DBM[level] < transmitDbm) {
      level++;
    }
    return LEVEL_MA[level];
  }
}
