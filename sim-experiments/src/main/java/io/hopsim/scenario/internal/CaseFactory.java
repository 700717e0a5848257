package io.hopsim.scenario.internal;

import io.hopsim.agent.Message;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.firmware.RelayMode;
import io.hopsim.input.internal.samples.SeriesFile;
import io.hopsim.radio.Coverage;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.data.Observations;
import io.hopsim.scenario.internal.plan.PlanKeys;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.protocol.Agents;
import io.hopsim.scenario.internal.protocol.Alpha;
import io.hopsim.scenario.internal.protocol.ChangeKeys;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.scenario.internal.radio.HarvestKeys;
import io.hopsim.scenario.internal.radio.Phy;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.radio.Radios;
import io.hopsim.scenario.internal.run.Clocks;
import io.hopsim.scenario.internal.run.ComparisonKeys;
import io.hopsim.scenario.internal.run.RunKeys;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.scenario.internal.site.Deployment;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.scenario.internal.site.SiteKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Address;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.settings.internal.Entry;
import io.hopsim.settings.internal.Sha256;
import io.hopsim.settings.internal.Vocabulary;
import io.hopsim.topology.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets up cases, and builds what they have in common only once. */
public final class CaseFactory {
  /** Every key that is built in, area by area. */
  public static final Vocabulary VOCABULARY =
      new Vocabulary(
          Stream.of(
                  SiteKeys.ALL,
                  DataKeys.ALL,
                  ProtocolKeys.ALL,
                  PlanKeys.ALL,
                  RadioKeys.ALL,
                  HarvestKeys.ALL,
                  RunKeys.ALL,
                  ComparisonKeys.ALL)
              .flatMap(List::stream)
              .toList(),
          ChangeKeys.ALL,
          ChangeKeys.PER_NODE);

  private final Footprint footprint;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Object, Object> built = new HashMap<>();

  public CaseFactory(String scenarioName) {
    footprint = new Footprint(scenarioName, Runtime.getRuntime().maxMemory());
  }

  /** Reads the network's files on their own, so that their faults are listed beside the keys'. */
  public static List<String> problemsInNetworkFiles(List<Entry> entries) {
    List<Entry> files = entries.stream().filter(CaseFactory::namesNetworkFiles).toList();
    Settings settings = new CaseSettings(VOCABULARY, files);
    try {
      if (settings.has(SiteKeys.NODES) || settings.has(SiteKeys.LINKS)) {
        Deployment.of(settings, Radios.surroundings(settings), warning -> {});
      }
      return List.of();
    } catch (InputException e) {
      return List.of(e.getMessage());
    }
  }

  private static boolean namesNetworkFiles(Entry entry) {
    List<Key<?>> keys =
        List.of(SiteKeys.NODES, SiteKeys.LINKS, SiteKeys.NODE_COLUMNS, SiteKeys.LINK_COLUMNS);
    Address address = entry.address();
    return address.variant().isEmpty() && !address.swept() && keys.contains(address.key());
  }

  public Set<String> warnings() {
    return warnings;
  }

  /** Sets up one case, in the order site, data, radio, protocol, plan. */
  public CaseSpec create(CaseSettings settings) {
    Clocks clocks = Clocks.of(settings);
    List<Key<?>> reach = List.of(RadioKeys.CHANNEL, Phy.TX_POWER, Phy.NOISE, Phy.SENSITIVITY);
    Object network = List.of(settings.of(concat(SiteKeys.ALL, reach)), Radios.hopping(settings));
    Supplier<Deployment> survey =
        () -> Deployment.of(settings, Radios.surroundings(settings), warnings::add);
    Deployment site = once(Deployment.class, network, survey);
    footprint.requireRoomFor(site.layout().links().size());
    NodeValues values = new NodeValues(settings, site, warnings::add);
    List<Entry> data =
        settings.of(concat(concat(SiteKeys.ALL, DataKeys.ALL), List.of(ProtocolKeys.NORMALIZED)));
    boolean normalized = settings.get(ProtocolKeys.NORMALIZED);
    Observations observations =
        once(Observations.class, data, () -> Observations.of(values, normalized));
    Object alphaInputs = List.of(data, settings.of(List.of(ProtocolKeys.ALPHA)));
    Alpha source = settings.get(ProtocolKeys.ALPHA);
    double alpha = once(Double.class, alphaInputs, () -> source.of(observations.model()));
    Agents agents = Agents.of(values, observations.model(), alpha);
    SeriesFile.Request harvest = HarvestKeys.request(settings);
    Optional<SeriesFile> series = settings.path(HarvestKeys.FILE).map(file -> read(file, harvest));
    RadioModel radio = radio(values, network, agents, series);
    RunSettings run = RunSettings.of(values, observations.recording(), radio);
    Protocol protocol = Protocol.of(values, agents, radio, run.mostIterations());
    boolean hopsAreSet = settings.applies(ProtocolKeys.MAX_HOPS);
    int hops =
        hopsAreSet ? Collections.max(protocol.field().maxHops()) : protocol.algorithm().hops();
    long tableRows = Limits.tableRows(radio.topology(), hops);
    List<String> provenance = new ArrayList<>();
    series.ifPresent(file -> provenance.addAll(file.account().lines()));
    provenance.addAll(observations.provenance(settings, site));
    CaseSpec unplanned =
        new CaseSpec(
            identity(settings),
            observations.recording(),
            radio,
            protocol,
            Optional.empty(),
            clocks,
            run,
            List.copyOf(provenance));
    CaseSpec spec = unplanned.planned(Planning.of(values, unplanned));
    // With no plan or rehearsal to wait for, a period that cannot work is refused at once.
    if (spec.planning().isEmpty() && clocks.period().isPresent()) {
      spec.deploy(Optional.empty());
    }
    footprint.add(radio.topology(), (double) tableRows, run);
    return spec;
  }

  private SeriesFile read(Path file, SeriesFile.Request request) {
    return once(
        SeriesFile.class,
        List.of(file, request),
        () -> SeriesFile.read(file, request, warnings::add));
  }

  /** Radios are priced for a plain estimate, and then sized for what the agents send. */
  private RadioModel radio(
      NodeValues values, Object network, Agents agents, Optional<SeriesFile> series) {
    CaseSettings settings = values.settings();
    Object inputs = List.of(network, settings.of(List.of(RadioKeys.THRESHOLD)));
    Coverage coverage =
        once(Coverage.class, inputs, () -> Radios.coverage(settings, values.site(), warnings::add));
    int dimension = agents.weighting().model().dimension();
    int plainPayload = RadioModel.payloadBytesFor(Message.bytes(dimension, false));
    int payload = settings.find(RadioKeys.PAYLOAD).orElse(plainPayload);
    List<Entry> pricing = settings.of(concat(RadioKeys.ALL, HarvestKeys.ALL));
    Supplier<RadioModel> builder =
        () ->
            Radios.model(
                values, coverage, payload, series.map(file -> HarvestKeys.series(settings, file)));
    RadioModel plain = once(RadioModel.class, List.of(network, payload, pricing), builder);
    Agents senders =
        settings.get(ProtocolKeys.ALGORITHM).features().contains(AlgorithmChoice.Feature.SUMS)
            ? agents.summing(mostMarks(settings, coverage.topology()))
            : agents;
    int stamp = settings.get(ProtocolKeys.REPAIR) ? Stamped.MOST_BYTES : 0;
    int needed =
        RadioModel.payloadBytesFor(senders.algorithm().longestMessageBytes(dimension) + stamp);
    if (!settings.has(RadioKeys.PAYLOAD)) {
      return plain.resized(needed);
    }
    if (payload < needed) {
      String need = "a real frame needs " + needed + " bytes for what these nodes send";
      values.warn(RadioKeys.PAYLOAD, need + ", so time and energy come out too low");
    }
    return plain.withFixedSize();
  }

  /** Trees are chosen within the budgets, so those have to allow for the marks of any tree. */
  private static int mostMarks(Settings settings, Topology topology) {
    if (settings.get(ProtocolKeys.MODE) == RelayMode.SYNC) {
      return 0;
    }
    IntStream degrees =
        IntStream.range(0, topology.size()).map(node -> topology.successors(node).length);
    return 1 + degrees.max().orElseThrow();
  }

  /** Refuses the whole study if the cases so far are too much together. */
  public void requireRoom() {
    footprint.require();
  }

  private String identity(CaseSettings settings) {
    Sha256 identity = new Sha256();
    for (Entry entry : settings.effective()) {
      if (!entry.address().key().equals(PlanKeys.STORED_PLANS)) {
        identity.add(entry.address().target()).add(entry.isFile() ? digest(entry) : entry.value());
      }
    }
    return identity.finish();
  }

  private String digest(Entry file) {
    return once(String.class, file.path(), () -> new Sha256().add(file.path()).finish());
  }

  private static List<Key<?>> concat(List<Key<?>> some, List<Key<?>> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  /** Builds a thing once for each set of inputs. A refusal is remembered too. */
  private <T> T once(Class<T> type, Object inputs, Supplier<T> builder) {
    List<Object> key = List.of(type, inputs);
    if (!built.containsKey(key)) {
      try {
        built.put(key, builder.get());
      } catch (InputException e) {
        built.put(key, e);
      }
    }
    if (built.get(key) instanceof InputException refusal) {
      throw refusal;
    }
    return type.cast(Objects.requireNonNull(built.get(key)));
  }
}
