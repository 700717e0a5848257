package io.hopsim.choice;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.firmware.Firmware;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;
import java.util.Optional;
import java.util.Set;

/** All that hopsim needs to know about one algorithm. A scenario names it as {@code algorithm}. */
public interface AlgorithmChoice extends Choice {
  /** What an algorithm does and supports. Keys that need a feature have no effect without it. */
  enum Feature {
    /** Its nodes exchange estimates. */
    COOPERATES,
    /** It can run with {@code relay.mode=async}. */
    ASYNC,
    /** It keeps to each node's budget. */
    BUDGETS,
    /** It runs tables from {@code firmware.file}. */
    FIRMWARE,
    /** Without such a file, the planner makes its tables. */
    PLANNED,
    /** Its nodes choose relays of their own, within {@code relay.max-hops}. */
    RELAYS,
    /**
     * Its algorithm has {@link io.hopsim.agent.Batching#FIXED_FRAMES}, whatever that says itself.
     */
    BATCHES,
    /**
     * Its tables can be fixed and loaded again, and the theory covers them unless the algorithm
     * departs from LMS.
     */
    THEORY,
    /** It draws no lots, so one trial of a recording stands for all. */
    REPEATS,
    /** Its tables aggregate, so its frames carry sums. */
    SUMS,
    /**
     * Its agents are a {@link Diffusion}, or else keep to rounds, NLMS and short numbers as that
     * does.
     */
    REFINABLE,
    /** Its nodes keep {@code budget.network} among themselves. */
    SHARED_BUDGET
  }

  /** Returns what it does and supports. */
  Set<Feature> features();

  /** Returns what starts its agents. Read your own keys here. */
  Algorithm agents(Settings settings, AgentOptions options);

  /**
   * Returns its tables if they are fixed, and are neither loaded nor planned. A rule weighs them.
   */
  default Optional<Firmware> tables(Field field) {
    return Optional.empty();
  }

  /** Returns all that its nodes might send and consult, which sets the slots and the period. */
  default Firmware reach(Field field) {
    return Firmware.flooding(field.topology(), 1);
  }

  /** Returns how far an estimate can travel, for the size limits, unless a key sets that. */
  default int hops() {
    return 1;
  }

  /** Returns whether its nodes weigh by their own estimates of variance unless told otherwise. */
  default boolean prefersAdaptiveWeights() {
    return false;
  }
}
