package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.input.TextFile;
import io.hopsim.planner.Plan;
import io.hopsim.results.Version;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Digest;
import io.hopsim.scenario.Setup;
import io.hopsim.scenario.StoredScenario;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.run.Comparison;
import io.hopsim.scenario.internal.site.Limits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Makes the cases of a study ready, each once. What it finds is kept on disk. Thread-safe. */
public final class Preparer {
  private final List<Case> cases;
  private final Path folder;
  private final BiConsumer<String, String> writer;
  private final boolean simulated;
  private final PlanBook plans;
  private final Map<Integer, PreparedCase> ready = new HashMap<>();
  private final Map<Integer, Double> steadyDb = new HashMap<>();

  /** Reads earlier answers from {@code folder}, and hands new ones to {@code writer} by name. */
  public Preparer(List<Case> cases, Path folder, BiConsumer<String, String> writer) {
    this(cases, folder, writer, true);
  }

  /** As the other, told whether trials follow. If none do, no pilots look for a death. */
  public Preparer(
      List<Case> cases, Path folder, BiConsumer<String, String> writer, boolean simulated) {
    this.simulated = simulated;
    this.cases = cases;
    this.folder = folder;
    this.writer = writer;
    plans = new PlanBook(cases, folder, writer);
  }

  /** Returns one case, ready to run. */
  public synchronized PreparedCase prepare(int index) {
    PreparedCase prepared = ready.get(index);
    if (prepared == null) {
      Case each = cases.get(index);
      CaseSpec setup =
          each.setup().map(Setup::spec).orElseThrow(() -> new InputException(each.problem()));
      Optional<Plan> plan = setup.planning().map(request -> plans.plan(request, each.label()));
      prepared = PreparedCase.of(setup, plan);
      if (setup.run().length().isOpen()
          || Settling.decidesLength(prepared)
          || setup.run().comparison().terms() != Comparison.Terms.EQUAL_STEP) {
        prepared = prepared.calibrated(calibration(index, prepared));
      }
      ready.put(index, prepared);
    }
    return prepared;
  }

  private Calibration calibration(int index, PreparedCase raw) {
    Comparison comparison = raw.setup().run().comparison();
    int model =
        comparison.terms() == Comparison.Terms.EQUAL_MSD && comparison.msdDb().isEmpty()
            ? modelFor(cases.get(index), comparison)
            : index;
    Digest inputs = new Digest().add(Version.current());
    inputs.add(raw.identity() + (Settling.decidesLength(raw) ? " until settled" : ""));
    inputs.add(model == index ? "" : modelCase(model).identity());
    // Step sizes that pilots tune depend on the length, and a plan must have those of the run.
    boolean withPilots =
        simulated
            || (comparison.terms() != Comparison.Terms.EQUAL_STEP && !CaseTheory.canTune(raw));
    if (!withPilots && raw.setup().run().length().until().isPresent()) {
      inputs.add("until the projected death");
    }
    String name = StoredScenario.PLANS + "/calibration-" + inputs.finish() + ".json";
    Path file = folder.resolve(name);
    Optional<Calibration> stored =
        Files.isRegularFile(file) ? Calibration.parse(TextFile.read(file)) : Optional.empty();
    if (stored.isPresent()) {
      return stored.get();
    }
    int most = Limits.CURVE_ROWS / cases.size();
    StepTuner tuner =
        new StepTuner(
            raw,
            Lifespan.of(raw, Settling.iterations(raw, most), withPilots),
            cases.get(index).label());
    Calibration found =
        switch (comparison.terms()) {
          case EQUAL_STEP -> tuner.untuned();
          case BEST_STEP -> tuner.best();
          case EQUAL_MSD ->
              comparison.msdDb().isEmpty() && model == index
                  ? tuner.untuned()
                  : tuner.reaching(comparison.msdDb().orElseGet(() -> steadyDb(model)));
        };
    if (found.stepScale() != 1 && !raw.setup().run().length().isOpen()) {
      found = found.lasting(Settling.iterations(raw.calibrated(found), most));
    }
    writer.accept(name, found.toJson());
    return found;
  }

  /** Returns the first variant's case at the same sweep point, or a lone variant's first case. */
  private int modelFor(Case each, Comparison comparison) {
    Map<String, String> point = new HashMap<>(each.point());
    if (cases.stream().map(Case::variant).distinct().count() == 1) {
      point.keySet().retainAll(comparison.over());
    }
    for (int index = 0; index < cases.size(); index++) {
      Case other = cases.get(index);
      if (other.variant().equals(cases.get(0).variant()) && agree(point, other.point())) {
        return index;
      }
    }
    throw unmatched(
        "the first variant has no case at " + each.label() + " whose MSD could be matched;");
  }

  /** Returns whether two sweep points have the same value for every key that both have. */
  private static boolean agree(Map<String, String> point, Map<String, String> other) {
    return point.keySet().stream()
        .filter(other::containsKey)
        .allMatch(key -> Objects.equals(point.get(key), other.get(key)));
  }

  private PreparedCase modelCase(int index) {
    try {
      return prepare(index);
    } catch (InputException e) {
      String label = cases.get(index).label();
      throw unmatched(label + " cannot run, so its MSD cannot be matched; mend it, or");
    }
  }

  private double steadyDb(int index) {
    String label = cases.get(index).label();
    double db = steadyDb.computeIfAbsent(index, key -> StepTuner.steadyDb(modelCase(index), label));
    if (!Double.isFinite(db)) {
      throw unmatched(label + " diverges, so it has no MSD to match; lower lms.step-size, or");
    }
    return db;
  }

  private static InputException unmatched(String reason) {
    return new InputException("compare.at: " + reason + " give compare.msd in dB");
  }
}
