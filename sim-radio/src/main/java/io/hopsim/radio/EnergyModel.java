package io.hopsim.radio;

import io.hopsim.topology.Topology;

/** The price of using the radio. Budgets, batteries and the planner all use the model's unit. */
@FunctionalInterface
public interface EnergyModel {
  /** Returns the charge for sending a payload of {@code bits} in all, beyond {@link #power}. */
  double transmitCost(Topology topology, int node, int bits);

  /** Returns the charge for receiving {@code bits}, beyond {@link #power}. */
  default double receiveCost(int bits) {
    return 0;
  }

  /** Returns the energy drawn per second in a state other than {@link RadioState#OFF}. */
  default double power(RadioState state) {
    return 0;
  }

  /** Returns the name of the unit, for labels. */
  default String unit() {
    return "units";
  }

  /** Every broadcast costs 1. */
  static EnergyModel unitCost() {
    return (topology, node, bits) -> 1;
  }

  /** A broadcast costs the squared distance to the sender's farthest neighbour, as in the paper. */
  static EnergyModel distanceSquared() {
    return (topology, node, bits) -> FirstOrderRadio.squaredReach(topology, node);
  }

  /** The first-order radio of LEACH, in joules. */
  static EnergyModel firstOrder() {
    return new FirstOrderRadio();
  }

  /** A CC2420 at 3 V that sends at {@code transmitDbm}, from -25 to 0, in joules. */
  static EnergyModel cc2420(double transmitDbm) {
    return Currents.cc2420(transmitDbm);
  }

  /** A chip that draws these milliamps, in joules. Listening draws as much as receiving. */
  static EnergyModel currents(
      double volts, double transmit, double receive, double idle, double sleep) {
    return new Currents(volts, transmit, receive, idle, sleep);
  }
}
