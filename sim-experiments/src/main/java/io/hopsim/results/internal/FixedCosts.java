package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The verdict's line for designs whose energy goes mostly where no protocol can save it. */
public final class FixedCosts {
  private FixedCosts() {}

  /** Returns nothing if talking takes most of the energy in every case. */
  public static Optional<String> line(List<Outcome> all) {
    List<Outcome> cases = all.stream().filter(Cases::isOk).toList();
    Map<List<EnergyPart>, List<Outcome>> byCause = new LinkedHashMap<>();
    double mostToSave = 0;
    for (Outcome outcome : cases) {
      Drain drain = Drain.decisive(outcome).orElse(null);
      if (drain != null && !drain.dominantFixedParts().isEmpty()) {
        byCause.computeIfAbsent(drain.dominantFixedParts(), key -> new ArrayList<>()).add(outcome);
        mostToSave = Math.max(mostToSave, 1 - drain.share(EnergyPart.FIXED));
      }
    }
    if (byCause.isEmpty()) {
      return Optional.empty();
    }
    List<String> clauses = new ArrayList<>();
    byCause.forEach((parts, some) -> clauses.add(clause(parts, some, cases)));
    return Optional.of(
        "Where the energy goes: "
            + String.join("; ", clauses)
            + (mostToSave < 1e-3
                ? ". Talking less can save next to nothing there."
                : ". Talking less can save at most " + Words.percent(mostToSave) + " there."));
  }

  private static String clause(List<EnergyPart> parts, List<Outcome> some, List<Outcome> all) {
    DoubleSummaryStatistics shares =
        some.stream()
            .mapToDouble(each -> Drain.decisive(each).orElseThrow().share(parts))
            .summaryStatistics();
    String least = percent(shares.getMin());
    String most = percent(shares.getMax());
    boolean ofFirstNode = some.stream().allMatch(each -> each.number("lifetime_days").isPresent());
    return Words.list(parts.stream().map(EnergyPart::noun).toList())
        + Words.verb(parts, " takes ", " take ")
        + (least.equals(most) ? most : least + " to " + most)
        + (ofFirstNode ? " at the first node to die" : "")
        + whose(some, all);
  }

  private static String whose(List<Outcome> some, List<Outcome> all) {
    if (some.size() == all.size()) {
      return all.size() == 1 ? "" : ", in every case";
    }
    List<String> variants = some.stream().map(Outcome::variant).distinct().toList();
    long ofThose = all.stream().filter(each -> variants.contains(each.variant())).count();
    return ", for "
        + Words.list(variants)
        + (ofThose == some.size() ? "" : " in " + some.size() + " of " + ofThose + " cases");
  }

  private static String percent(double share) {
    return share > 0.99 ? "over 99%" : Words.percent(share);
  }
}
