package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.input.TextFile;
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
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Makes the cases of a study ready, each once. What it finds is kept on disk. Thread-safe. */
public final class Preparer {
  private final List<Case> cases;
  private final Path folder;
  private final BiConsumer<String, String> writer;
  private final PlanBook plans;
  private final Map<Integer, PreparedCase> ready = new HashMap<>();
  private final Map<Integer, Double> steadyDb = new HashMap<>();

  /** Reads earlier answers from {@code folder}, and hands new ones to {@code writer} by name. */
  public Preparer(List<Case> cases, Path folder, BiConsumer<String, String> writer) {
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
      prepared =
          PreparedCase.of(
              setup, setup.planning().map(request -> plans.plan(request, each.label())));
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
    String name =
        StoredScenario.PLANS
            + "/calibration-"
            + new Digest()
                .add(Version.current())
                .add(raw.identity() + (Settling.decidesLength(raw) ? " until settled" : ""))
                .add(model == index ? "" : modelCase(model).identity())
                .finish()
            + ".json";
    Path file = folder.resolve(name);
    Optional<Calibration> stored =
        Files.isRegularFile(file) ? Calibration.parse(TextFile.read(file)) : Optional.empty();
    if (stored.isPresent()) {
      return stored.get();
    }
    int most = Limits.CURVE_ROWS / cases.size();
    StepTuner tuner =
        new StepTuner(
            raw, Lifespan.of(raw, Settling.iterations(raw, most)), cases.get(index).label());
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

  /**
   * Returns the first variant's case at the same sweep point, or with one variant its first case.
   */
  private int modelFor(Case each, Comparison comparison) {
    boolean oneVariant = cases.stream().map(Case::variant).distinct().count() == 1;
    return IntStream.range(0, cases.size())
        .filter(index -> cases.get(index).variant().equals(cases.get(0).variant()))
        .filter(
            index ->
                cases.get(index).point().entrySet().stream()
                    .allMatch(
                        swept ->
                            (oneVariant && !comparison.over().contains(swept.getKey()))
                                || each.point()
                                    .getOrDefault(swept.getKey(), swept.getValue())
                                    .equals(swept.getValue())))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "compare.at: the first variant has no case at "
                        + each.label()
                        + " whose MSD could be matched; give compare.msd in dB"));
  }

  private PreparedCase modelCase(int index) {
    try {
      return prepare(index);
    } catch (InputException e) {
      throw new InputException(
          "compare.at: "
              + cases.get(index).label()
              + " cannot run, so its MSD cannot be matched; mend it, or give compare.msd in dB");
    }
  }

  private double steadyDb(int index) {
    String label = cases.get(index).label();
    double db = steadyDb.computeIfAbsent(index, key -> StepTuner.steadyDb(modelCase(index), label));
    if (!Double.isFinite(db)) {
      throw new InputException(
          "compare.at: "
              + label
              + " diverges, so it has no MSD to match; lower lms.step-size, or give compare.msd in"
              + " dB");
    }
    return db;
  }
}
