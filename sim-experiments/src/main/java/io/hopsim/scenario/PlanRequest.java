package io.hopsim.scenario;

import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.scenario.internal.plan.Planning;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A planning problem, and the way in which a scenario wants it solved. */
public final class PlanRequest {

  private final Planning planning;

  PlanRequest(Planning planning) {
    this.planning = planning;
  }

  /** Returns the problem. */
  public PlanningProblem problem() {
    return planning.problem();
  }

  /** Returns the method's name. */
  public String method() {
    return planning.method();
  }

  /** Returns a name that is the same for all requests with the same answer, rivals aside. */
  public String fingerprint() {
    return planning.fingerprint();
  }

  /**
   * Returns whether this search must do no worse than {@code other}, which only has less energy.
   */
  public boolean mustMatch(PlanRequest other) {
    return planning.mustMatch(other.planning);
  }

  /** Returns a folder in which the answer may already be. */
  public Optional<Path> storedPlans() {
    return planning.storedPlans();
  }

  /** Plans. The rivals are the answers to the requests that this one must match. */
  public Plan solve(List<Plan> rivals, Consumer<String> progress) {
    return planning.solve(rivals, progress);
  }
}
