package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An export says what it leaves out, and nothing else. */
class OmissionsTest {
  @TempDir Path folder;

  private String warnings(String... settings) throws Exception {
    List<String> lines = new ArrayList<>(List.of(settings));
    lines.addAll(
        List.of(
            "network.generator=grid", "network.size=4", "algorithm=aggregate", "run.theory=off"));
    Path file = Shell.write(folder.resolve("c.properties"), lines.toArray(String[]::new));
    return Shell.hopsim("plan", file, "--out", folder.resolve("out")).succeeded().err();
  }

  @Test
  void onlyTheProgramHoldsRepair() throws Exception {
    assertThat(warnings("output.export=c, dot", "relay.repair=true"))
        .contains("are left out of default.h, default.dot;")
        .doesNotContain("default.c");
  }

  @Test
  void theProgramKeepsNoBudgetAndCannotCountEveryRound() throws Exception {
    assertThat(warnings("output.export=c", "at.5.budget.node=0", "relay.every=8192"))
        .contains("default.c keeps no energy budget", "default.c can tell only 8 rounds apart");
  }
}
