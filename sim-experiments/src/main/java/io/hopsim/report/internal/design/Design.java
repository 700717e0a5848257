package io.hopsim.report.internal.design;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One variant's design at one sweep point, over all networks of an ensemble.
 *
 * @param heading the variant and the point
 * @param cases how many cases it sums up
 */
public record Design(Outcome heading, int cases, List<Fact> facts) {

  /** Describes the cases that follow a plan, loaded firmware or a tree of sums. */
  public static List<Design> of(Ensemble ensemble) {
    Set<String> designedVariants = new HashSet<>();
    ensemble
        .cases()
        .filter(Design::isDesigned)
        .forEach(each -> designedVariants.add(each.variant()));
    List<Design> designs = new ArrayList<>();
    for (Ensemble.Group group : ensemble.groups()) {
      Draws all = new Draws(List.copyOf(group.draws().values()));
      List<Fact> facts = new ArrayList<>();
      Draws designed = all.where(Design::isDesigned);
      Draws sound = designed.where(Cases::isOk);
      if (designed.count() > 0) {
        facts.addAll(Workings.of(designed));
      }
      if (sound.count() > 0) {
        facts.addAll(Merits.of(sound));
      }
      Draws unsound = all.where(each -> !Cases.isOk(each));
      if (unsound.count() > 0 && designedVariants.contains(group.variant())) {
        facts.add(trouble(all, unsound));
      }
      if (!facts.isEmpty()) {
        designs.add(new Design(group.heading(), all.count(), facts));
      }
    }
    return designs;
  }

  private static boolean isDesigned(Outcome outcome) {
    // The column came with design.csv, in the release after 0.2.0.
    if (outcome.table(Sheet.SUMMARY).columns().contains("stand_ins")) {
      return outcome.table(Sheet.DESIGN).rows() > 0;
    }
    Table links = outcome.table(Sheet.LINKS);
    boolean hasFixedTables = links.numbers("own_estimates").findAny().isPresent();
    boolean isPlanned = !outcome.text("plan_status").isEmpty();
    return (isPlanned && hasFixedTables) || links.numbers("relayed_estimates").sum() > 0;
  }

  private static Fact trouble(Draws all, Draws unsound) {
    List<String> statuses =
        unsound.cases().stream().map(each -> each.text("status")).distinct().toList();
    String gist = Words.list(statuses, "or") + all.share(unsound);
    return new Fact(
        Fact.Topic.TROUBLE,
        gist,
        (unsound.isSingle() ? ": " : ", such as: ") + unsound.first().text("note"));
  }

  /** Returns what is known about a topic. */
  public Optional<Fact> about(Fact.Topic topic) {
    return facts.stream().filter(fact -> fact.topic() == topic).findFirst();
  }
}
