package io.hopsim.study;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.CommonLevel;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.StoredScenario;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.analysis.Analysis;
import io.hopsim.study.internal.analysis.Differences;
import io.hopsim.study.internal.analysis.Prediction;
import io.hopsim.study.internal.preparation.Forecasts;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Preparer;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One pass through a study in its folder: plan, simulate what is not yet stored, and assemble. */
final class StudyRun implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StudyRun.class);

  private static final int SMALL_CASE = 100_000;

  private final List<Case> cases;
  private final ResultFolder folder;
  private final UnitStore store;
  private final HeadStart headStart;
  private final Map<Integer, PreparedCase> prepared = new TreeMap<>();

  /** By identity, since cases that do not differ share their units. */
  private final Map<String, Failure> breakdowns = new ConcurrentHashMap<>();

  private final Map<Integer, Failure> failures = new ConcurrentSkipListMap<>();

  /** The theory of each case, which is worked out while others are planned and simulated. */
  private final Map<Integer, CompletableFuture<Prediction>> predictions = new HashMap<>();

  /** Takes the workers that will simulate, if any will. */
  StudyRun(List<Case> cases, ResultFolder folder, Optional<Workers> workers) {
    this.cases = cases;
    this.folder = folder;
    store = new UnitStore(folder);
    headStart = new HeadStart(store, workers);
  }

  @Override
  public void close() {
    headStart.close();
  }

  void plan(boolean simulated) {
    CompletableFuture<?> last = CompletableFuture.completedFuture(0);
    Preparer preparer = new Preparer(cases, folder.path(), folder::write, simulated);
    for (int index = 0; index < cases.size(); index++) {
      int each = index;
      attempt(each, () -> prepared.put(each, preparer.prepare(each)));
      if (prepared.containsKey(each)) {
        PreparedCase ready = ready(each);
        predictions.put(each, last.handleAsync((before, fault) -> Prediction.of(ready, simulated)));
        last = requireNonNull(predictions.get(each));
        headStart.offer(each, ready);
      }
    }
    if (prepared.values().stream().anyMatch(Forecasts::isUpsetByBursts)) {
      LOG.warn(
          "planned_energy_per_iteration is for independent losses; in bursts, relays and retries"
              + " can cost much more or less");
    }
    if (prepared.isEmpty()) {
      folder.abandon();
      List<String> reasons = failures.values().stream().map(Failure::reason).distinct().toList();
      if (failures.values().stream().allMatch(failure -> failure.status().equals("refused"))) {
        InputException.throwIfAny(reasons);
      }
      throw new IllegalStateException(reasons.get(0));
    }
  }

  void simulate(Workers workers) {
    Set<String> seen = new HashSet<>();
    List<WorkUnit> all =
        prepared.keySet().stream()
            .filter(index -> seen.add(ready(index).identity()))
            .flatMap(index -> WorkUnit.split(index, ready(index).setup().run().trials()).stream())
            .toList();
    Set<WorkUnit> begun = headStart.end();
    List<WorkUnit> missing = missing(all.stream().filter(unit -> !begun.contains(unit)));
    int stored = all.size() - begun.size() - missing.size();
    if (stored > 0) {
      LOG.info("resuming: {} of {} units of work are already done", stored, all.size());
    }
    long total = all.stream().mapToLong(WorkUnit::trials).sum();
    try (Progress progress =
        new Progress(total - missing.stream().mapToLong(WorkUnit::trials).sum(), total)) {
      Job job = new Job(folder.path(), this::ready);
      workers.run(
          job,
          missing,
          result -> {
            record(result);
            progress.advance(result.unit().trials());
          });
      headStart.await();
      missing(all.stream().filter(begun::contains)).forEach(failed -> record(job.run(failed)));
    }

    for (int index : prepared.keySet()) {
      Failure breakdown = breakdowns.get(ready(index).identity());
      if (breakdown != null) {
        fail(index, breakdown);
      }
    }
  }

  private List<WorkUnit> missing(Stream<WorkUnit> units) {
    return units.filter(unit -> store.get(ready(unit.caseIndex()), unit).isEmpty()).toList();
  }

  private void record(WorkUnit.Result result) {
    PreparedCase ready = ready(result.unit().caseIndex());
    if (result.failure().isEmpty()) {
      store.put(ready, result.unit(), result.tally());
      return;
    }
    // The least reason is kept, so that the note does not depend on which unit ended first.
    breakdowns.merge(
        ready.identity(),
        new Failure("failed", result.failure()),
        BinaryOperator.minBy(Comparator.comparing(Failure::reason)));
  }

  List<Outcome> assemble(boolean simulated) {
    Set<String> fileNames = new HashSet<>();
    Map<Integer, Outcome> outcomes = new ConcurrentSkipListMap<>();
    Map<Integer, String> names = new TreeMap<>();
    prepared.keySet().stream()
        .filter(index -> !failures.containsKey(index))
        .forEach(index -> names.put(index, fileName(cases.get(index), fileNames)));
    // Large cases take turns, since each needs much memory while it is analysed.
    boolean small =
        prepared.values().stream()
            .allMatch(ready -> ready.iterations() + ready.topology().links().size() < SMALL_CASE);
    StreamSupport.stream(List.copyOf(names.keySet()).spliterator(), small)
        .forEach(index -> attempt(index, () -> outcomes.put(index, analysed(index, simulated))));
    List<Integer> steady = new ArrayList<>();
    List<Differences.Party> parties = new ArrayList<>();
    outcomes.forEach(
        (index, outcome) -> {
          if (outcome.number("steady_msd_db").isPresent()) {
            PreparedCase ready = ready(index);
            steady.add(index);
            parties.add(new Differences.Party(ready, outcome, () -> store.tallies(ready)));
          }
        });
    for (int place = 0; place < parties.size(); place++) {
      Table differences = Differences.among(parties, place);
      outcomes.put(
          steady.get(place), parties.get(place).outcome().with(Sheet.DIFFERENCES, differences));
    }
    failures.forEach((index, failure) -> outcomes.put(index, failed(cases.get(index), failure)));
    List<Outcome> measured = CommonLevel.measured(List.copyOf(outcomes.values()));
    names.forEach(
        (index, name) ->
            new Artifacts(folder, name, ready(index), measured.get(index)).write(simulated));
    return measured;
  }

  private Outcome analysed(int index, boolean simulated) {
    PreparedCase ready = ready(index);
    Optional<Stream<Tally>> tallies =
        simulated ? Optional.of(store.tallies(ready)) : Optional.empty();
    Map<Sheet, Table> sheets = Analysis.of(ready, prediction(index), tallies);
    return new Outcome(cases.get(index).variant(), cases.get(index).point(), sheets);
  }

  private static Outcome failed(Case each, Failure failure) {
    Table.Builder row = new Table.Builder(1).text("status", failure.status());
    row.text("note", failure.reason().replace("\n", "; "));
    Optional<Planning> planning = each.setup().flatMap(setup -> setup.spec().planning());
    row.number("planned_msd_db", planning.flatMap(Planning::targetDb).orElse(Double.NaN))
        .text("target_for", planning.map(Planning::targetFor).map(Spelling::of).orElse(""));
    return new Outcome(each.variant(), each.point(), Map.of(Sheet.SUMMARY, row.build()));
  }

  /** A fault in one case is recorded. A disk that fails or an interrupt concerns them all. */
  private void attempt(int index, Runnable step) {
    try {
      step.run();
    } catch (UncheckedIOException | CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      LOG.debug("the case failed", e);
      fail(index, Failure.of(e));
    }
  }

  private void fail(int index, Failure failure) {
    failures.put(index, failure);
    if (cases.size() > 1) {
      LOG.warn("{} is left out: {}", cases.get(index).label(), failure.reason());
    }
  }

  private Prediction prediction(int index) {
    try {
      return requireNonNull(predictions.get(index)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private PreparedCase ready(int index) {
    return Objects.requireNonNull(prepared.get(index));
  }

  private static String fileName(Case each, Set<String> taken) {
    String base = StoredScenario.fileName(each.label().replace('=', '-'));
    String name = base;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = base + "-" + number;
    }
    return name;
  }
}
