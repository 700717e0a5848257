package io.hopsim.firmware;

import java.util.List;
import java.util.OptionalInt;

/**
 * What a network needs in order to mend itself. It runs one plan at a time: plan 0 is its
 * firmware's own, and the stand-ins follow from 1.
 *
 * @param standIns in order of the harm that they undo
 * @param roles by plan and node. They follow from the plans and the links, so they are empty until
 *     the firmware is deployed.
 */
public record Repairs(List<StandIn> standIns, List<List<Role>> roles) {
  /** A frame has one byte for the number of a plan. */
  public static final int MOST_STAND_INS = 255;

  /** The choice of the next plan tries every subset of the nodes that a plan does without. */
  static final int MOST_AVOIDED = 8;

  /**
   * Tables that do without some nodes. Those send nothing, but may listen, in case they are alive.
   *
   * @param tables who sends and weighs what, and any step sizes that differ from the firmware's
   */
  public record StandIn(List<Integer> avoided, Firmware tables) {
    /** Sorts the nodes. */
    public StandIn {
      avoided = avoided.stream().sorted().toList();
    }
  }

  /**
   * One node's part in noticing what is wrong with one plan.
   *
   * @param expectsFrames whether a round in which it hears nobody has gone wrong
   * @param stranded the rounds that go wrong in a row before it falls back on ATC
   * @param comeback the plan that takes it back, if this one does without it
   */
  public record Role(
      List<Watch> watches, boolean expectsFrames, int stranded, OptionalInt comeback) {}

  /**
   * A neighbour that a plan relies on, as one of its listeners sees it.
   *
   * @param doubt the silent rounds after which the listener asks around
   * @param patience the further ones after which it gives the neighbour up
   * @param next the plan that it then calls for
   */
  public record Watch(int neighbour, int doubt, int patience, int next) {}

  /** Copies the lists. */
  public Repairs {
    standIns = List.copyOf(standIns);
    roles = List.copyOf(roles);
  }

  /** Returns the nodes that a plan does without. */
  public List<Integer> avoided(int plan) {
    return plan == 0 ? List.of() : standIns.get(plan - 1).avoided();
  }
}
