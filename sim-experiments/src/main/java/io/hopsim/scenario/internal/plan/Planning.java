package io.hopsim.scenario.internal.plan;

import io.hopsim.agent.Departure;
import io.hopsim.choice.Field;
import io.hopsim.choice.RuleChoice;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.RelayMode;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.design.DesignSpace.Counts;
import io.hopsim.planner.internal.search.MsdProblem.TargetFor;
import io.hopsim.radio.Coverage;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Key;
import io.hopsim.settings.internal.Blame;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.settings.internal.Entry;
import io.hopsim.settings.internal.Plugins;
import io.hopsim.settings.internal.Sha256;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A case's planning problem, and the way in which its scenario wants it solved. Immutable. */
public final class Planning {
  private final PlanningProblem problem;
  private final Method method;
  private final Testbed testbed;
  private final boolean countsRadio;
  private final Optional<Double> targetDb;
  private final TargetFor targetFor;
  private final Method.Search search;
  private final Planner planner;
  private final Optional<Path> storedPlans;
  private final Blame likelyCause;

  /** Names all that the answer depends on, apart from the budgets. */
  private final String family;

  private Planning(CaseSettings settings, PlanningProblem problem, Testbed testbed) {
    this.testbed = testbed;
    this.problem = problem;
    method = settings.get(PlanKeys.METHOD);
    search = method.prepare(settings, problem, testbed);
    countsRadio = settings.get(DesignKeys.COUNTS) == Counts.RADIO;
    targetDb = settings.find(MsdMethod.TARGET);
    targetFor = settings.get(MsdMethod.TARGET_FOR);
    Duration timeLimit = Duration.ofNanos(settings.get(PlanKeys.TIME_LIMIT));
    planner =
        new Planner(settings.get(PlanKeys.SOLVER), timeLimit, method.gap(settings), message -> {});
    storedPlans = settings.path(PlanKeys.STORED_PLANS);
    Stream<Key<?>> suspects = Stream.of(PlanKeys.METHOD, Milp.FORMULATION, PlanKeys.SOLVER);
    likelyCause =
        Blame.of(settings, suspects.filter(settings::has).findFirst().orElse(PlanKeys.METHOD));
    family = family(settings);
  }

  /** Returns what the planner has to solve before a case can run, if anything. */
  public static Optional<Planning> of(NodeValues values, Testbed testbed) {
    CaseSettings settings = values.settings();
    boolean planned = ProtocolKeys.PLANNED.holds().test(settings);
    if (planned
        && settings.isWritten(DesignKeys.COUNTS)
        && !settings.get(PlanKeys.METHOD).judgesMsd()) {
      values.warn(
          PlanKeys.METHOD, "this method budgets sending alone; only msd can count the whole radio");
    }
    List<Integer> consulted = values.counts("max_consulted", ProtocolKeys.MAX_CONSULTED);
    if (!planned) {
      return Optional.empty();
    }
    if (settings.get(PlanKeys.METHOD).judgesMsd()
        && testbed.protocol().agents().algorithm().departures().contains(Departure.OWN_ESTIMATOR)) {
      values.warn(
          PlanKeys.METHOD, "the plan and its predicted MSD are for LMS, not this estimator");
    }
    Field field = testbed.protocol().field();
    List<PlanningProblem.Limits> limits = new ArrayList<>();
    for (int node = 0; node < consulted.size(); node++) {
      limits.add(new PlanningProblem.Limits(field.maxHops().get(node), consulted.get(node)));
    }
    Budget perRound = field.budget().over(testbed.protocol().rounds().every());
    PlanningProblem problem =
        new PlanningProblem(field.topology(), field.weighting(), perRound, limits);
    return Optional.of(new Planning(settings, problem, testbed));
  }

  /** Stored plans are found by this, so what it covers for a released scenario must stay. */
  private String family(CaseSettings settings) {
    Sha256 digest = new Sha256().add(method());
    for (Entry entry : settings.under("planner.")) {
      if (!List.of(PlanKeys.METHOD, PlanKeys.STORED_PLANS).contains(entry.address().key())) {
        digest.add(entry.address().target()).add(entry.value());
      }
    }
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
    if (method.judgesMsd()) {
      addDataModel(digest, settings);
      if (LinkLosses.exist(testbed)
          || testbed.protocol().rounds().every() > 1
          || Stream.of(DesignKeys.CHOOSE, DesignKeys.COUNTS, DesignKeys.MINIMIZE)
              .anyMatch(settings::has)) {
        addRadio(digest, settings);
      }
    }
    return digest.finish();
  }

  private void addDataModel(Sha256 digest, CaseSettings settings) {
    DataModel model = problem.weighting().model();
    RuleChoice rule = settings.get(ProtocolKeys.RULE);
    digest.add(testbed.protocol().field().mode().name());
    digest.add(rule.name().replace("adaptive-", "")).add(Plugins.code(rule.name()));
    model.parameter().forEach(digest::add);
    for (NodeProfile profile : model.profiles()) {
      digest.add(profile.noiseVariance()).add(profile.stepSize());
      for (int row = 0; row < model.dimension(); row++) {
        for (int column = 0; column < model.dimension(); column++) {
          digest.add(profile.covariance(row, column));
        }
      }
    }
    List<Key<?>> keys = new ArrayList<>(List.of(DataKeys.RANDOM_WALK));
    if (!rule.isAdaptive()) {
      keys.addAll(rule.keys());
    }
    settings.of(keys).forEach(entry -> digest.add(entry.address().target()).add(entry.value()));
  }

  private void addRadio(Sha256 digest, CaseSettings settings) {
    for (Entry entry :
        settings.under(
            "radio.",
            "tsch.",
            "energy.",
            "battery.",
            "relay.every",
            "relay.hold",
            "relay.repair",
            "lms.report",
            "run.period",
            "budget.counts",
            "weights.alpha")) {
      add(digest, entry);
    }
    // The links' means, below, do not tell two replayed traces apart.
    Coverage coverage = testbed.radio().coverage();
    if (coverage.differsByChannel() || coverage.changesWithTime()) {
      settings.under("network.link", "network.trace-").forEach(entry -> add(digest, entry));
    }
    if (settings.get(RadioKeys.MAC).allowsForDrift(settings)) {
      digest.add(settings.get(ProtocolKeys.DRIFT));
    }
    problem.topology().links().forEach(link -> digest.add(link.delivery().orElse(1)));
    for (int node = 0; node < problem.topology().size(); node++) {
      digest.add(testbed.radio().battery(node).toString());
    }
  }

  private static void add(Sha256 digest, Entry entry) {
    String value = entry.isFile() ? new Sha256().add(entry.path()).finish() : entry.value();
    digest.add(entry.address().target()).add(value);
  }

  public RelayMode mode() {
    return testbed.protocol().field().mode();
  }

  public PlanningProblem problem() {
    return problem;
  }

  /** Returns whether the plan's budgets count all that a radio spends. */
  public boolean countsRadio() {
    return countsRadio;
  }

  /** Returns whether the plan rests on deliveries that a rehearsal measured. */
  public boolean isRehearsed() {
    return method.judgesMsd() && testbed.clocks().contends();
  }

  /** Returns whether the plan rests on the theory of the MSD. */
  public boolean judgesMsd() {
    return method.judgesMsd();
  }

  /** Returns the MSD that the plan is to reach. */
  public Optional<Double> targetDb() {
    return targetDb;
  }

  /** Returns which MSD of a round the plan aims at. */
  public TargetFor targetFor() {
    return targetFor;
  }

  public String method() {
    return method.name();
  }

  public String fingerprint() {
    Sha256 digest = new Sha256().add(family).add(problem.budget().network());
    problem.budget().nodes().forEach(digest::add);
    return digest.finish();
  }

  public boolean mustMatch(Planning other) {
    Budget mine = problem.budget();
    Budget theirs = other.problem.budget();
    return method.judgesMsd()
        && family.equals(other.family)
        && !mine.equals(theirs)
        && theirs.network() <= mine.network()
        && IntStream.range(0, mine.nodes().size())
            .allMatch(node -> theirs.nodes().get(node) <= mine.nodes().get(node));
  }

  public Optional<Path> storedPlans() {
    return storedPlans;
  }

  public Plan solve(List<Plan> rivals, Consumer<String> progress) {
    Planner reporting = new Planner(planner.solver(), planner.timeLimit(), planner.gap(), progress);
    // A search on the MSD finds out for itself which key is at fault.
    return method.judgesMsd()
        ? search.solve(reporting, rivals)
        : likelyCause.during(() -> search.solve(reporting, rivals));
  }
}
