package io.hopsim.study.internal.preparation;

import io.hopsim.core.InputException;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.input.TextFile;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Digest;
import io.hopsim.scenario.Setup;
import io.hopsim.scenario.StoredScenario;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.settings.internal.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Solves each distinct planning problem once, and keeps the answer on disk. A plan that the time
 * limit cut short could not be made again, so resumed and repeated runs read it from there.
 */
final class PlanBook {
  private static final Logger LOG = LoggerFactory.getLogger(PlanBook.class);

  private static final int MOST_ANNOUNCED = 12;

  /** The seconds after which a user wants to hear how a plan is getting on. */
  private static final double SLOW = 3;

  private final List<Planning> requests;
  private final Path folder;
  private final BiConsumer<String, String> writer;
  private final Map<Planning, String> names = new HashMap<>();
  private final Map<String, String> answers = new HashMap<>();
  private final Map<String, InputException> refusals = new HashMap<>();

  PlanBook(List<Case> cases, Path folder, BiConsumer<String, String> writer) {
    this.folder = folder;
    this.writer = writer;
    requests =
        cases.stream()
            .flatMap(each -> each.setup().map(Setup::spec).flatMap(CaseSpec::planning).stream())
            .toList();
  }

  /** Every plan is read back from its text, so that a fresh one is bit for bit a stored one. */
  synchronized Plan plan(Planning request, String label) {
    String name = StoredScenario.PLANS + "/" + name(request) + ".json";
    if (refusals.containsKey(name)) {
      throw refusals.get(name);
    }
    String json = answers.get(name);
    if (json == null) {
      try {
        json = stored(request).orElseGet(() -> solve(request, label));
      } catch (InputException e) {
        refusals.put(name, e);
        throw e;
      }
      answers.put(name, json);
      writer.accept(name, json);
    }
    return decode(name, json, request.problem());
  }

  private Optional<String> stored(Planning request) {
    return Stream.concat(
            Stream.of(folder.resolve(StoredScenario.PLANS)), request.storedPlans().stream())
        .map(plans -> plans.resolve(name(request) + ".json"))
        .filter(file -> file.toFile().length() > 0)
        .findFirst()
        .map(TextFile::read);
  }

  private String solve(Planning request, String label) {
    List<Plan> rivals = new ArrayList<>();
    for (Planning rival : rivals(request)) {
      try {
        rivals.add(plan(rival, label));
      } catch (InputException e) {
        LOG.debug("a smaller budget has no plan to match", e);
      }
    }
    long start = System.nanoTime();
    DoubleSupplier seconds = () -> (System.nanoTime() - start) / 1e9;
    Plan plan =
        request.solve(
            rivals,
            message -> {
              if (seconds.getAsDouble() > SLOW) {
                LOG.info("planning {}: {}", label, message);
              }
            });
    // Hundreds of quick plans would scroll the answer off the screen.
    boolean announced = requests.size() <= MOST_ANNOUNCED || seconds.getAsDouble() > SLOW;
    String took = String.format(Locale.ROOT, "%.1f s", seconds.getAsDouble());
    String stop = Spelling.of(plan.stop());
    String result = describe(plan, request.mode());
    LOG.atLevel(announced ? Level.INFO : Level.DEBUG)
        .log("planned {} in {}: {}, stopped by {}", label, took, result, stop);
    Map<String, Object> provenance = new HashMap<>();
    provenance.put("method", request.method());
    provenance.put("objective", plan.objective());
    provenance.put("bound", plan.bound());
    provenance.put("stopped_by", stop);
    return new FirmwareFile(plan.firmware(), plan.fixedWeights(), provenance)
        .toJson(request.problem().topology());
  }

  /** A whole design has no bound, and keeps to its budgets over rounds of its own. */
  private static Plan decode(String name, String json, PlanningProblem problem) {
    FirmwareFile file = FirmwareFile.parse(name, json, problem.topology());
    Optional<Plan.Stop> stop =
        Stream.of(Plan.Stop.values())
            .filter(each -> Spelling.of(each).equals(file.provenance().get("stopped_by")))
            .findAny();
    if (stop.isEmpty()
        || !(file.provenance().get("bound") instanceof Number bound)
        || (bound.doubleValue() > 0
            && !problem.budget().breaches(file.firmware(), problem.topology()).isEmpty())) {
      throw new InputException(
          name + ": this stored plan has been altered; delete it to plan again");
    }
    double objective = file.firmware().objective(problem.weighting()::compositeVariance);
    return new Plan(
        file.firmware(), file.fixedWeights(), objective, bound.doubleValue(), stop.get());
  }

  /** Returns the next smaller budgets of a sweep. They in turn match all below them. */
  private List<Planning> rivals(Planning request) {
    Map<String, Planning> nearest = new TreeMap<>();
    for (Planning other : requests) {
      if (request.mustMatch(other)
          && nearest.values().stream().noneMatch(kept -> kept.mustMatch(other))) {
        nearest.values().removeIf(other::mustMatch);
        nearest.put(other.fingerprint(), other);
      }
    }
    return List.copyOf(nearest.values());
  }

  private String name(Planning request) {
    String name = names.get(request);
    if (name == null) {
      Digest digest = new Digest().add(request.fingerprint());
      rivals(request).forEach(rival -> digest.add(name(rival)));
      name = digest.finish();
      names.put(request, name);
    }
    return name;
  }

  private static String describe(Plan plan, RelayMode mode) {
    if (plan.bound() > 0) {
      String gap = String.format(Locale.ROOT, "%.3f%% above its bound", 100 * plan.gap());
      return String.format(Locale.ROOT, "objective %.6g, %s", plan.objective(), gap);
    }
    Firmware firmware = plan.firmware();
    int frames = IntStream.range(0, firmware.size()).map(firmware::broadcasts).sum();
    String pace = "every " + firmware.rounds().every() + " iterations";
    return Exchanges.of(firmware, mode).name() + " in " + frames + " frames, " + pace;
  }
}
