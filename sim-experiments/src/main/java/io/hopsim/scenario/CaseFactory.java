package io.hopsim.scenario;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.core.InputException;
import io.hopsim.firmware.CombinationRule;
import io.hopsim.firmware.Weighting;
import io.hopsim.radio.Coverage;
import io.hopsim.radio.RadioModel;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Sets up cases, and builds what they have in common only once. */
final class CaseFactory {
  private final String scenarioName;
  private final Footprint footprint = new Footprint(Runtime.getRuntime().maxMemory());
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Object, Object> built = new HashMap<>();

  CaseFactory(String scenarioName) {
    this.scenarioName = scenarioName;
  }

  /** Reads the network's files on their own, so that their faults are listed beside the keys'. */
  static List<String> problemsInNetworkFiles(List<Entry> entries) {
    Settings settings =
        new Settings(
            entries.stream()
                .filter(
                    entry ->
                        entry.address().variant().isEmpty()
                            && !entry.address().swept()
                            && List.of(
                                    Keys.NODES,
                                    Keys.LINKS,
                                    InputKeys.NODE_COLUMNS,
                                    InputKeys.LINK_COLUMNS)
                                .contains(entry.address().key()))
                .toList());
    try {
      if (settings.has(Keys.NODES) || settings.has(Keys.LINKS)) {
        Site.of(settings, warning -> {});
      }
      return List.of();
    } catch (InputException e) {
      return List.of(e.getMessage());
    }
  }

  Set<String> warnings() {
    return warnings;
  }

  List<Case> createAll(List<Expansion.Point> points) {
    List<Case> cases = new ArrayList<>();
    double rows = 0;
    double updates = 0;
    for (Expansion.Point point : points) {
      try {
        Setup setup = create(point.settings());
        cases.add(new Case(point.variant(), point.swept(), Optional.of(setup), ""));
        rows += setup.iterations();
        updates += (double) setup.radio().topology().size() * setup.iterations() * setup.trials();
      } catch (InputException e) {
        cases.add(new Case(point.variant(), point.swept(), Optional.empty(), e.getMessage()));
      }
      if (rows > Limits.CURVE_ROWS || updates > Limits.NODE_UPDATES) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: over the limit of %d iterations or %.0e node updates in one study; lower"
                    + " run.iterations or run.trials, or split the sweep",
                scenarioName,
                Limits.CURVE_ROWS,
                Limits.NODE_UPDATES));
      }
      cases
          .get(cases.size() - 1)
          .setup()
          .ifPresent(
              setup ->
                  footprint.add(
                      setup.radio().topology().links().size(),
                      setup.tableRows,
                      setup.iterations()));
    }
    if (cases.stream().allMatch(each -> each.setup().isEmpty())) {
      InputException.throwIfAny(cases.stream().map(Case::problem).toList());
    }
    return cases;
  }

  private Setup create(Settings settings) {
    if (settings.get(Keys.PERIOD).orElse(1L) == 0) {
      throw settings.problem(
          Keys.PERIOD, "an iteration must take some time; use a duration above 0, or auto");
    }
    List<Entry> network = settings.under("network.", "radio.channel", "radio.tx-power");
    Site site = once(Site.class, network, () -> Site.of(settings, warnings::add));
    footprint.requireRoomFor(site.layout().links().size());
    NodeValues values = new NodeValues(settings, site, warnings::add);
    List<Entry> channel = settings.under("network.", "radio.");
    Coverage coverage =
        once(
            Coverage.class,
            channel,
            () -> checked(Radios.coverage(settings, site), settings, site));
    List<Entry> data = settings.under("network.", "model.", "data.", "lms.step-size");
    Observations observations = once(Observations.class, data, () -> Observations.of(values));
    double alpha =
        settings
            .get(Keys.ALPHA)
            .orElseGet(() -> once(Double.class, data, observations.model()::optimalAlpha));
    Diffusion diffusion = diffusion(values, alpha);
    int payload =
        settings
            .find(Keys.PAYLOAD)
            .orElse(
                RadioModel.payloadBytesFor(
                    Message.bytes(
                        observations.model().dimension(), diffusion.estimatesVariance())));
    RadioModel radio =
        once(
            RadioModel.class,
            List.of(
                channel,
                payload,
                settings.under("energy.", "battery."),
                Scopes.HARVESTING.holds().test(settings)),
            () -> Radios.model(values, coverage, payload));
    EnergyUnits.check(values, radio);
    Digest identity = new Digest();
    for (Entry entry : settings.effective()) {
      if (!entry.address().key().equals(Keys.STORED_PLANS)) {
        identity
            .add(entry.address().target())
            .add(
                entry.isFile()
                    ? once(
                        String.class, entry.path(), () -> new Digest().add(entry.path()).finish())
                    : entry.value());
      }
    }
    Setup setup =
        new Setup(
            identity.finish(),
            values,
            radio,
            observations,
            new Weighting(rule(settings), observations.model(), alpha),
            diffusion);
    // With no plan or rehearsal to wait for, a period that cannot work is refused at once.
    if (setup.planRequest().isEmpty() && settings.get(Keys.PERIOD).isPresent()) {
      setup.simulation(Optional.empty());
    }
    return setup;
  }

  private Coverage checked(Coverage coverage, Settings settings, Site site) {
    if (settings.is(Keys.CHANNEL, "ideal", "log-distance")
        && site.layout().links().stream().anyMatch(link -> link.delivery().orElse(1) < 1)) {
      warnings.add(
          settings.describe(
              Keys.CHANNEL,
              "the "
                  + settings.get(Keys.CHANNEL)
                  + " channel ignores the links' measured deliveries; set radio.channel=lossy to"
                  + " use them"));
    }
    Topology topology = coverage.topology();
    List<List<Integer>> parts = topology.parts();
    if (parts.size() > 1) {
      int stray = Collections.min(Collections.min(parts, Comparator.comparingInt(List::size)));
      warnings.add(
          "the network is disconnected: it has "
              + parts.size()
              + " parts, the smallest with node "
              + topology.id(stray)
              + "; each part estimates on its own");
    }
    return coverage;
  }

  private static Diffusion diffusion(NodeValues values, double alpha) {
    Settings settings = values.settings();
    Diffusion.Relaying relaying =
        switch (settings.get(Keys.ALGORITHM)) {
          case "adaptive-matc" ->
              new Diffusion.ByVariance(Collections.max(values.counts("max_hops", Keys.MAX_HOPS)));
          case "cta-game" ->
              new Diffusion.ByRegret(settings.get(Keys.PRICE), settings.get(Keys.EXPLORATION));
          default -> new Diffusion.ByTable();
        };
    return new Diffusion(
        relaying,
        settings.is(Keys.ALGORITHM, "cta", "cta-game"),
        Scopes.rule(settings).equals("adaptive-balancing"),
        alpha,
        settings.get(Keys.DISCOUNT),
        settings.find(Keys.MAX_AGE).stream().mapToInt(age -> age).findAny());
  }

  private static CombinationRule rule(Settings settings) {
    return switch (Scopes.rule(settings)) {
      case "balancing", "adaptive-balancing" -> CombinationRule.balancing();
      case "relative-variance" -> CombinationRule.relativeVariance();
      case "uniform" -> CombinationRule.uniform();
      case "metropolis" -> CombinationRule.metropolis();
      default -> Plugins.create(Scopes.rule(settings), CombinationRule.class);
    };
  }

  /** Builds a thing once for each set of inputs. A refusal is remembered too. */
  private <T> T once(Class<T> type, Object inputs, Supplier<T> builder) {
    Object result =
        built.computeIfAbsent(
            List.of(type, inputs),
            key -> {
              try {
                return builder.get();
              } catch (InputException e) {
                return e;
              }
            });
    if (result instanceof InputException refusal) {
      throw refusal;
    }
    return type.cast(result);
  }
}
