package io.hopsim.cli;

import io.hopsim.core.Nanos;
import io.hopsim.radio.RadioModel;
import io.hopsim.results.Summary;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Setup;
import io.hopsim.scenario.internal.CaseSpec;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** What {@code check} shows: each variant's network and run, and the size of the whole study. */
final class Preview {
  private Preview() {}

  static String of(List<Case> cases) {
    StringBuilder text = new StringBuilder();
    cases.stream()
        .collect(Collectors.groupingBy(Case::variant, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (variant, points) -> {
              text.append(variant).append('\n');
              List<CaseSpec> setups =
                  points.stream().flatMap(each -> each.setup().map(Setup::spec).stream()).toList();
              line(
                  text, "network", setups.stream().map(setup -> network(setup.radio().topology())));
              line(
                  text,
                  "agents",
                  setups.stream()
                      .map(
                          setup ->
                              setup.algorithm()
                                  + ", "
                                  + setup.mode().name().toLowerCase(Locale.ROOT)
                                  + setup
                                      .planning()
                                      .map(request -> ", planned by " + request.method())
                                      .orElse("")));
              line(text, "energy", setups.stream().map(Preview::costs));
              line(
                  text,
                  "run",
                  setups.stream()
                      .map(
                          setup ->
                              count(setup.run().trials(), "trial")
                                  + " of "
                                  + length(setup)
                                  + ", M = "
                                  + setup.weighting().model().dimension()));
              points
                  .get(0)
                  .point()
                  .keySet()
                  .forEach(
                      key ->
                          line(
                              text,
                              "sweep",
                              Stream.of(
                                  key
                                      + " = "
                                      + points.stream()
                                          .map(each -> each.point().get(key))
                                          .distinct()
                                          .collect(Collectors.joining(", ")))));
            });
    cases.stream()
        .flatMap(each -> each.setup().map(Setup::spec).stream())
        .flatMap(setup -> setup.provenance().stream())
        .distinct()
        .forEach(line -> text.append(WordUtils.wrap(line, 100, "\n  ", false)).append('\n'));
    long plans =
        cases.stream()
            .flatMap(each -> each.setup().map(Setup::spec).flatMap(CaseSpec::planning).stream())
            .map(Planning::fingerprint)
            .distinct()
            .count();
    return text
        + "The scenario is valid: "
        + count(cases.size(), "case")
        + ", "
        + count(plans, "plan")
        + ".\n";
  }

  private static String length(CaseSpec setup) {
    RunLength length = setup.run().length();
    return !length.isOpen()
        ? count(setup.run().iterations(), "iteration")
        : Stream.of(
                length.until().map(until -> "as long as it takes to " + Spelling.of(until)),
                length.duration().map(nanos -> Summary.brief(Nanos.toSeconds(nanos)) + " s"))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(", or at most "));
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
    return "one broadcast by every node costs "
        + Summary.brief(
            IntStream.range(0, radio.topology().size()).mapToDouble(radio::broadcastCost).sum())
        + " "
        + radio.energyUnit();
  }

  private static void line(StringBuilder text, String title, Stream<String> values) {
    List<String> distinct = values.distinct().toList();
    text.append(
        String.format(
            Locale.ROOT,
            "  %-8s %s%s\n",
            title,
            distinct.get(0),
            distinct.size() == 1 ? "" : " ... " + distinct.get(distinct.size() - 1)));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
