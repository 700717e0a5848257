package io.hopsim.cli;

import io.hopsim.core.Nanos;
import io.hopsim.radio.RadioModel;
import io.hopsim.results.Summary;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Setup;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** What {@code check} shows: each variant's network and run, and the size of the whole study. */
final class Preview {
  private Preview() {}

  static String of(List<Case> cases) {
    StringBuilder text = new StringBuilder();
    for (String variant : cases.stream().map(Case::variant).distinct().toList()) {
      List<Case> points = cases.stream().filter(each -> each.variant().equals(variant)).toList();
      List<CaseSpec> setups = specs(points);
      text.append(variant).append('\n');
      line(text, "network", setups.stream().map(setup -> network(setup.radio().topology())));
      line(text, "agents", setups.stream().map(Preview::agents));
      line(text, "energy", setups.stream().map(Preview::costs));
      line(text, "run", setups.stream().map(Preview::run));
      for (String key : points.get(0).point().keySet()) {
        List<String> values =
            points.stream().map(each -> each.point().get(key)).distinct().toList();
        line(text, "sweep", Stream.of(key + " = " + String.join(", ", values)));
      }
    }
    Set<String> provenance = new LinkedHashSet<>();
    Set<String> plans = new HashSet<>();
    for (CaseSpec setup : specs(cases)) {
      provenance.addAll(setup.provenance());
      setup.planning().ifPresent(planning -> plans.add(planning.fingerprint()));
    }
    provenance.forEach(line -> text.append(WordUtils.wrap(line, 100, "\n  ", false)).append('\n'));
    String size = count(cases.size(), "case") + ", " + count(plans.size(), "plan");
    return text + "The scenario is valid: " + size + ".\n";
  }

  private static List<CaseSpec> specs(List<Case> cases) {
    return cases.stream().flatMap(each -> each.setup().stream()).map(Setup::spec).toList();
  }

  private static String agents(CaseSpec setup) {
    String planner = setup.planning().map(plan -> ", planned by " + plan.method()).orElse("");
    return setup.algorithm() + ", " + Spelling.of(setup.mode()) + planner;
  }

  private static String run(CaseSpec setup) {
    RunLength length = setup.run().length();
    StringJoiner ends = new StringJoiner(", or at most ");
    ends.setEmptyValue(count(setup.run().iterations(), "iteration"));
    length.until().ifPresent(until -> ends.add("as long as it takes to " + Spelling.of(until)));
    length.duration().ifPresent(nanos -> ends.add(Summary.brief(Nanos.toSeconds(nanos)) + " s"));
    int dimension = setup.weighting().model().dimension();
    return count(setup.run().trials(), "trial") + " of " + ends + ", M = " + dimension;
  }

  private static String network(Topology topology) {
    List<Link> links = topology.links();
    boolean symmetric = links.stream().allMatch(link -> topology.isLinked(link.to(), link.from()));
    return count(topology.size(), "node")
        + ", "
        + (symmetric ? count(links.size() / 2, "link") : count(links.size(), "directed link"));
  }

  private static String costs(CaseSpec setup) {
    RadioModel radio = setup.radio();
    double cost =
        IntStream.range(0, radio.topology().size()).mapToDouble(radio::broadcastCost).sum();
    return "one broadcast by every node costs " + Summary.brief(cost) + " " + radio.energyUnit();
  }

  private static void line(StringBuilder text, String title, Stream<String> values) {
    List<String> distinct = values.distinct().toList();
    String last = distinct.size() == 1 ? "" : " ... " + distinct.get(distinct.size() - 1);
    text.append(String.format(Locale.ROOT, "  %-8s %s%s\n", title, distinct.get(0), last));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
