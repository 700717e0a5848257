package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.core.InputException;
import io.hopsim.firmware.RelayMode;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;

  /** Breaks down unless relays are synchronous. */
  public record Fragile(Mote mote) implements Agent {
    @Override
    public void sense(Sample sample) {
      if (mote.relayMode() == RelayMode.ASYNC) {
        throw new AssertionError("too late");
      }
    }

    @Override
    public void receive(Message message, int from) {}

    @Override
    public void combine() {}

    @Override
    public double[][] estimate() {
      return new double[3][1];
    }
  }

  @Test
  void aStoppedStudyResumesAndRedoesOnlyWhatIsMissingOrDamaged() throws IOException {
    Study study = Study.of(Shell.tree()).in(folder);
    assertThatThrownBy(study.on(stopsAfter(5))::run).isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(() -> Results.load(folder)).hasMessageContaining("unfinished");
    Path damaged = ResultFolder.filesIn(folder.resolve("work")).get(0);
    Files.write(damaged, Arrays.copyOf(Files.readAllBytes(damaged), 100));
    Results resumed =
        study
            .on(
                (job, units, finished) -> {
                  assertThat(units).hasSize(14 - 4);
                  Workers.threads(2).run(job, units, finished);
                })
            .run();
    assertThat(resumed.fingerprint()).isEqualTo(Study.of(Shell.tree()).run().fingerprint());
    assertThat(folder.resolve("work")).doesNotExist();
  }

  private static Workers stopsAfter(int count) {
    return (job, units, finished) -> {
      units.subList(0, count).forEach(unit -> finished.accept(job.run(unit)));
      throw new UncheckedIOException(new IOException("No space left on device"));
    };
  }

  @Test
  void aPlanDoesNotClearTheWorkOfAStoppedRun() {
    Study study = Study.of(Shell.tree()).in(folder);
    study.plan();
    assertThatThrownBy(study.on(stopsAfter(5))::run).isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(study::plan).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Results.load(folder)).hasMessageContaining("unfinished");
    assertThat(ResultFolder.filesIn(folder.resolve("work"))).hasSize(5);
  }

  @Test
  void workDoneUnderAnotherPlanIsNotReused() throws IOException {
    Study study = Study.of(Shell.tree()).in(folder);
    assertThatThrownBy(study.on(stopsAfter(5))::run).isInstanceOf(UncheckedIOException.class);
    Path smaller = Study.of(Shell.tree("budget.network=4")).plan().folder().resolve("plans");
    Files.copy(
        ResultFolder.filesIn(smaller).get(0),
        ResultFolder.filesIn(folder.resolve("plans")).get(0),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(study.run().outcome("sync").msdDb())
        .isEqualTo(Study.of(Shell.tree("budget.network=4")).run().outcome("sync").msdDb());
  }

  @Test
  void aFailingCaseIsReportedAndTheOthersAreKept() {
    Shell broken =
        Shell.hopsim(
            "run",
            "../config/sync-vs-async.properties",
            "--set",
            "algorithm=" + Fragile.class.getName(),
            "--set",
            "run.trials=2",
            "--out",
            folder.resolve("a"));
    assertThat(broken.exit()).isEqualTo(1);
    assertThat(Results.load(folder.resolve("a")).outcomes())
        .extracting(outcome -> outcome.text("status"))
        .containsExactly("ok", "failed");
    assertThat(broken.out()).contains("too late at ResultFolderTest.java");
    assertThat(
            Study.of(Shell.tree("variants=sync", "radio.mac=tdma", "sweep.run.period=1ms,1s"))
                .run()
                .outcomes())
        .extracting(outcome -> outcome.text("status"))
        .containsExactly("refused", "ok");
  }

  @Test
  void nothingOfAnotherStudyOrOfTheUserIsReplaced() throws IOException {
    Path out = folder.resolve("out");
    Path mine = Shell.write(out.resolve("notes.txt"), "mine");
    Study.of(Shell.tree()).in(out).plan();
    String first = Study.of(Shell.tree()).in(out).run().fingerprint();
    Study other = Study.of(Shell.tree("run.seed=2"));
    assertThatThrownBy(other.in(out)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another study");
    assertThatThrownBy(Study.of(Shell.tree()).in(out)::plan).isInstanceOf(InputException.class);
    assertThat(Results.load(other.run().writeTo(out)).folder()).hasFileName("out-2");
    assertThat(Results.load(out).fingerprint()).isEqualTo(first);
    assertThat(mine).hasContent("mine");
    Path nodes = Shell.write(folder.resolve("nodes.csv"), "mine");
    assertThatThrownBy(other.in(folder)::run).hasMessageContaining("its own nodes.csv");
    assertThat(nodes).hasContent("mine");
  }

  @Test
  void aSecondRunIsKeptOutOfAFolderInUse() {
    Study study = Study.of(Shell.tree()).in(folder);
    Results results =
        study
            .on(
                (job, units, finished) -> {
                  assertThatThrownBy(study::run)
                      .isInstanceOf(InputException.class)
                      .hasMessageContaining("in use");
                  Workers.threads(1).run(job, units, finished);
                })
            .run();
    assertThat(results.failures()).isEmpty();
  }

  @Test
  void aMovedFolderRepeatsItsRunAndRedrawsItsReport() throws IOException {
    Path a = Shell.write(folder.resolve("in/a b.csv"), "from,to", "1,2", "2,3");
    Path b = Shell.write(folder.resolve("in/b.csv"), "from,to", "1,2", "1,3");
    Scenario scenario =
        Scenario.named("s")
            .with("sweep.network.links", List.of(a, b))
            .with("variant.=x #1\\.run.seed", 4)
            .with("variant.y.budget.network", "")
            .with("budget.network", 2)
            .with("run.trials", 5)
            .with("planner.time-limit", "0s");
    Results first = Study.of(scenario).in(folder.resolve("first")).run();
    Path moved = Files.move(first.folder(), folder.resolve("moved"));
    Files.delete(a);
    Files.delete(b);
    Shell again =
        Shell.hopsim("run", moved.resolve("scenario.properties"), "--out", folder.resolve("again"))
            .succeeded();
    assertThat(again.err()).doesNotContain("planned");
    assertThat(Results.load(folder.resolve("again")).fingerprint()).isEqualTo(first.fingerprint());
    String report = Files.readString(moved.resolve("report.html"));
    Files.delete(moved.resolve("report.html"));
    Shell.hopsim("report", moved).succeeded();
    assertThat(Files.readString(moved.resolve("report.html"))).isEqualTo(report);
    Shell.hopsim("run", moved.resolve("scenario.properties"), "--out", moved).succeeded();
  }

  @Test
  void aSerialisedJobNeedsNoneOfTheDriversFiles() {
    Path out = folder.resolve("out");
    Results remote =
        Study.of(Shell.tree())
            .in(out)
            .on(
                (job, units, finished) -> {
                  try {
                    ByteArrayOutputStream packed = new ByteArrayOutputStream();
                    new ObjectOutputStream(packed).writeObject(job);
                    Files.move(out, folder.resolve("away"));
                    Job copy =
                        (Job)
                            new ObjectInputStream(new ByteArrayInputStream(packed.toByteArray()))
                                .readObject();
                    List<WorkUnit.Result> results = units.stream().map(copy::run).toList();
                    Files.move(folder.resolve("away"), out);
                    results.forEach(finished);
                  } catch (IOException | ClassNotFoundException e) {
                    throw new AssertionError(e);
                  }
                })
            .run();
    assertThat(remote.fingerprint()).isEqualTo(Study.of(Shell.tree()).run().fingerprint());
  }
}
