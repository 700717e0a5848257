package io.hopsim.scenario;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A planning problem, and the way in which a scenario wants it solved. */
public final class PlanRequest {
  private final Settings settings;
  private final PlanningProblem problem;
  private final MsdGoal goal;
  private final String family;

  PlanRequest(Settings settings, PlanningProblem problem, RelayMode mode) {
    this.settings = settings;
    this.problem = problem;
    goal =
        new MsdGoal(
            mode,
            settings.find(Keys.MAX_ITERATIONS).stream().mapToInt(cap -> cap).findAny(),
            settings.find(Keys.TARGET).stream()
                .mapToDouble(db -> StrictMath.pow(10, db / 10))
                .findAny(),
            settings.is(Keys.PLANNED_WEIGHTS, "optimized"),
            settings.get(Keys.EFFORT));
    if (method().equals("lp-rounding") || settings.is(Keys.FORMULATION, "mccormick")) {
      settings.blaming(
          settings.has(Keys.FORMULATION) ? Keys.FORMULATION : Keys.METHOD,
          () -> {
            Planner.requirePaperForm(problem);
            return problem;
          });
    }
    Digest digest = new Digest().add(method());
    settings.under("planner.").stream()
        .filter(entry -> !List.of(Keys.METHOD, Keys.STORED_PLANS).contains(entry.address().key()))
        .forEach(entry -> digest.add(entry.address().target()).add(entry.value()));
    for (int node = 0; node < problem.topology().size(); node++) {
      PlanningProblem.Limits limits = problem.limits().get(node);
      digest
          .add(problem.topology().id(node))
          .add(Arrays.toString(problem.topology().successors(node)))
          .add(problem.weighting().compositeVariance(node))
          .add(problem.budget().costs().get(node))
          .add(limits.maxHops())
          .add(limits.maxConsulted());
    }
    if (searchesOnMsd()) {
      DataModel model = problem.weighting().model();
      digest
          .add(mode.name())
          .add(Scopes.rule(settings).replace("adaptive-", ""))
          .add(Plugins.code(Scopes.rule(settings)));
      model.parameter().forEach(digest::add);
      for (NodeProfile profile : model.profiles()) {
        digest.add(profile.noiseVariance()).add(profile.stepSize());
        IntStream.range(0, model.dimension() * model.dimension())
            .forEach(
                entry ->
                    digest.add(
                        profile.covariance(entry / model.dimension(), entry % model.dimension())));
      }
    }
    family = digest.finish();
  }

  /** Returns the problem. */
  public PlanningProblem problem() {
    return problem;
  }

  /** Returns the method's name. */
  public String method() {
    return Scopes.method(settings);
  }

  /** Returns a name that is the same for all requests with the same answer, rivals aside. */
  public String fingerprint() {
    Digest digest = new Digest().add(family).add(problem.budget().network());
    problem.budget().nodes().forEach(digest::add);
    return digest.finish();
  }

  /**
   * Returns whether this search must do no worse than {@code other}, which only has less energy.
   */
  public boolean mustMatch(PlanRequest other) {
    Budget mine = problem.budget();
    Budget theirs = other.problem.budget();
    return searchesOnMsd()
        && family.equals(other.family)
        && !mine.equals(theirs)
        && theirs.network() <= mine.network()
        && IntStream.range(0, mine.nodes().size())
            .allMatch(node -> theirs.nodes().get(node) <= mine.nodes().get(node));
  }

  /** Returns a folder in which the answer may already be. */
  public Optional<Path> storedPlans() {
    return settings.path(Keys.STORED_PLANS);
  }

  /** Plans. The rivals are the answers to the requests that this one must match. */
  public Plan solve(List<Plan> rivals, Consumer<String> progress) {
    Planner planner =
        new Planner(
            Planner.Solver.valueOf(settings.get(Keys.SOLVER).toUpperCase(Locale.ROOT)),
            Duration.ofNanos(settings.get(Keys.TIME_LIMIT)),
            settings.get(Keys.GAP),
            progress);
    Key<?> likelyCause =
        Stream.of(Keys.TARGET, Keys.MAX_ITERATIONS, Keys.METHOD, Keys.FORMULATION, Keys.SOLVER)
            .filter(settings::has)
            .findFirst()
            .orElse(Keys.METHOD);
    return settings.blaming(
        likelyCause,
        () ->
            switch (method()) {
              case "msd" -> planner.msd(problem, goal, rivals);
              case "lp-rounding" -> planner.lpRounding(problem);
              default ->
                  settings.is(Keys.FORMULATION, "mccormick")
                      ? planner.mcCormick(problem)
                      : planner.milp(problem);
            });
  }

  private boolean searchesOnMsd() {
    return method().equals("msd");
  }
}
