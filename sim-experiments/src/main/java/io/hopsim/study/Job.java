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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private static final int LARGEST_GROUP = 16;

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

  /** Groups units that can share one draw of their samples. Each group is one task. */
  List<List<WorkUnit>> groups(List<WorkUnit> units) {
    Map<Integer, Object> keys = new HashMap<>();
    Map<List<Object>, List<WorkUnit>> open = new HashMap<>();
    List<List<WorkUnit>> groups = new ArrayList<>();
    for (WorkUnit unit : units) {
      Object key = keys.computeIfAbsent(unit.caseIndex(), this::sampleKey);
      List<Object> draw = List.of(key, unit.firstTrial(), unit.trials());
      List<WorkUnit> group = open.get(draw);
      if (group == null || group.size() == LARGEST_GROUP) {
        group = new ArrayList<>();
        open.put(draw, group);
        groups.add(group);
      }
      group.add(unit);
    }
    return groups;
  }

  /** Returns what cases with the same samples have in common. A set batch width runs apart. */
  private Object sampleKey(int index) {
    PreparedCase prepared = cases.apply(index);
    Optional<?> key = prepared.simulation().sampleKey();
    return key.isPresent() && prepared.setup().run().batchWidth().isEmpty() ? key.get() : index;
  }

  /**
   * Runs a group. If it fails, its units run one by one, so that only the case at fault is lost.
   */
  List<WorkUnit.Result> run(List<WorkUnit> group) {
    try {
      if (group.size() > 1) {
        List<Tally> tallies =
            Simulation.runTogether(
                group.stream().map(unit -> cases.apply(unit.caseIndex()).simulation()).toList(),
                group.get(0).firstTrial(),
                group.get(0).trials());
        return IntStream.range(0, group.size())
            .mapToObj(i -> new WorkUnit.Result(group.get(i), tallies.get(i).toBytes(), ""))
            .toList();
      }
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      LoggerFactory.getLogger(Job.class).debug("a group failed", e);
    }
    return group.stream().map(this::run).toList();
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
