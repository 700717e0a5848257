package io.hopsim.study;

import io.hopsim.results.ResultFolder;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.StoredScenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Preparer;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Runs a study's units of work. When it is serialised it takes the scenario, the inputs and the
 * plans along, so that a remote worker needs no shared file system. Thread-safe.
 */
public final class Job implements Serializable {
  private static final long serialVersionUID = 1;

  private transient Path folder;
  private transient IntFunction<PreparedCase> cases;

  Job(Path folder, IntFunction<PreparedCase> cases) {
    this.folder = folder;
    this.cases = cases;
  }

  /** Runs one unit. A fault in its case comes back as a result, so that the other cases go on. */
  public WorkUnit.Result run(WorkUnit unit) {
    try {
      return new WorkUnit.Result(
          unit, cases.apply(unit.caseIndex()).run(unit.firstTrial(), unit.trials()).toBytes(), "");
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      return new WorkUnit.Result(unit, new byte[0], Failure.of(e).reason());
    }
  }

  /** Returns what a case has in common with those of the same samples. A set width runs apart. */
  Optional<?> sampleKey(int index) {
    PreparedCase prepared = cases.apply(index);
    return prepared.setup().run().batchWidth().isEmpty()
        ? prepared.simulation().sampleKey()
        : Optional.empty();
  }

  /**
   * Runs a group. If it fails, its units run one by one, so that only the case at fault is lost.
   */
  List<WorkUnit.Result> run(UnitGroup group) {
    List<WorkUnit> units = group.units();
    try {
      if (units.size() > 1) {
        List<Simulation> simulations =
            group.cases().stream().map(index -> cases.apply(index).simulation()).toList();
        List<Tally> tallies =
            Simulation.runTogether(simulations, group.firstTrial(), group.trials()).stream()
                .flatMap(List::stream)
                .toList();
        return IntStream.range(0, units.size())
            .mapToObj(i -> new WorkUnit.Result(units.get(i), tallies.get(i).toBytes(), ""))
            .toList();
      }
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      LoggerFactory.getLogger(Job.class).debug("a group failed", e);
    }
    return units.stream().map(this::run).toList();
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    List<Path> files =
        Stream.of("scenario.properties", "inputs", StoredScenario.PLANS)
            .flatMap(name -> ResultFolder.filesIn(folder.resolve(name)).stream())
            .toList();
    out.defaultWriteObject();
    out.writeInt(files.size());
    for (Path file : files) {
      out.writeUTF(folder.relativize(file).toString().replace('\\', '/'));
      out.writeObject(Files.readAllBytes(file));
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    folder = ResultFolder.temporary();
    for (int left = in.readInt(); left > 0; left--) {
      Path file = folder.resolve(in.readUTF());
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(file, (byte[]) in.readObject());
    }
    List<Case> all = Scenario.load(folder.resolve("scenario.properties")).cases();
    cases = new Preparer(all, folder, (name, json) -> {})::prepare;
  }
}
