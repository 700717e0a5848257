package io.hopsim.generated;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.io.FileUtils;

/** Checks a range of generated scenarios, and prints each that breaks an invariant. */
public final class Campaign {
  private Campaign() {}

  /** Takes the first and the last seed. */
  public static void main(String[] seeds) throws IOException {
    Map<String, Integer> applied = new TreeMap<>();
    int refused = 0;
    int broken = 0;
    long first = Long.parseLong(seeds[0]);
    long last = Long.parseLong(seeds[1]);
    for (long seed = first; seed <= last; seed++) {
      Path folder = Files.createTempDirectory("hopsim-" + seed + "-");
      Drawn drawn;
      try (Warnings quiet = new Warnings()) {
        drawn = ScenarioGenerator.draw(seed, folder);
      }
      Path file = Files.write(folder.resolve("drawn.properties"), drawn.lines());

      Invariants.Findings findings = Invariants.check(drawn, folder, seed);

      Set.copyOf(findings.checked())
          .forEach(invariant -> applied.merge(invariant, 1, Integer::sum));
      refused += findings.checked().isEmpty() ? 1 : 0;
      if (findings.broken().isEmpty()) {
        FileUtils.deleteDirectory(folder.toFile());
      } else {
        broken++;
        System.out.println(
            "seed " + seed + ", " + file + "\n  " + String.join("\n  ", findings.broken()));
      }
    }
    System.out.println("| invariant | scenarios to which it applies |\n|---|---|");
    applied.forEach(
        (invariant, count) -> System.out.println("| " + invariant + " | " + count + " |"));
    System.out.println(
        "\nOf "
            + (last - first + 1)
            + " scenarios, "
            + refused
            + " were refused, and "
            + broken
            + " broke an invariant.");
    System.exit(broken == 0 ? 0 : 1);
  }
}
