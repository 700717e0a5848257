package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.choice.EnergyChoice;
import io.hopsim.input.internal.FileRow;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.Battery;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Coverage;
import io.hopsim.radio.HarvestSeries;
import io.hopsim.radio.Overheads;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.site.Deployment;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.scenario.internal.site.SiteKeys;
import io.hopsim.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds the radio that a case asks for. */
public final class Radios {
  private Radios() {}

  public static Deployment.Surroundings surroundings(Settings settings) {
    return new Deployment.Surroundings(
        settings.get(RadioKeys.CHANNEL).links() == ChannelChoice.Links.COMPUTED,
        settings.get(Phy.TX_POWER),
        Phy.reception(settings)::deliveryAt,
        settings.get(RadioKeys.CHANNEL) instanceof LossyChannel lossy
            ? lossy.replay(settings)
            : Deployment.Replay.MEANS,
        hopping(settings));
  }

  /** Returns the channels that a trace would be replayed on, on which its links' means depend. */
  public static List<Integer> hopping(Settings settings) {
    boolean replays =
        settings.has(SiteKeys.LINKS) && settings.get(RadioKeys.CHANNEL) instanceof LossyChannel;
    return replays ? settings.get(RadioKeys.MAC).channels(settings) : List.of();
  }

  private static Channel channel(Settings settings, Deployment site) {
    ChannelChoice choice = settings.get(RadioKeys.CHANNEL);
    return choice instanceof LossyChannel lossy
        ? lossy.replaying(settings, site.fadings())
        : choice.channel(settings, settings.get(SiteKeys.NETWORK_SEED));
  }

  public static Coverage coverage(Settings settings, Deployment site, Consumer<String> warnings) {
    ChannelChoice choice = settings.get(RadioKeys.CHANNEL);
    if (!site.hasLinks()
        && site.layout().size() > 1
        && List.of(ChannelChoice.Links.LISTED, ChannelChoice.Links.MEASURED)
            .contains(choice.links())) {
      throw settings.problem(
          SiteKeys.NODES,
          "nothing links these nodes; set network.range or network.links, or"
              + " radio.channel=log-distance");
    }
    if (List.of(ChannelChoice.Links.LISTED, ChannelChoice.Links.COMPUTED).contains(choice.links())
        && site.layout().links().stream().anyMatch(link -> link.delivery().orElse(1) < 1)) {
      String loss = "the " + choice.name() + " channel ignores the links' measured deliveries";
      warnings.accept(
          settings.describe(RadioKeys.CHANNEL, loss + "; set radio.channel=lossy to use them"));
    }
    Coverage coverage =
        settings.blaming(
            RadioKeys.CHANNEL,
            () ->
                new Coverage(
                    site.layout(),
                    channel(settings, site),
                    site.hasLinks(),
                    settings.find(RadioKeys.THRESHOLD).orElse(choice.threshold()),
                    choice.reception(settings)));
    List<List<Integer>> parts = coverage.topology().parts();
    if (parts.size() > 1) {
      int stray = Collections.min(parts, Comparator.comparingInt(List::size)).get(0);
      warnings.accept(
          "the network is disconnected: it has "
              + parts.size()
              + " parts, the smallest with node "
              + coverage.topology().id(stray)
              + "; each part estimates on its own");
    }
    return coverage;
  }

  public static RadioModel model(
      NodeValues values, Coverage coverage, int payloadBytes, Optional<HarvestSeries> harvest) {
    Settings settings = values.settings();
    double initial = settings.get(RadioKeys.INITIAL);
    double revival = settings.get(RadioKeys.REVIVAL);
    List<Double> capacities =
        values.energies(
            "battery", RadioKeys.CAPACITY, (node, full) -> full.orElse(Double.POSITIVE_INFINITY));
    for (int node = 0; node < capacities.size(); node++) {
      if (capacities.get(node) < 1e-100) {
        FileRow row = values.site().rows().get(node);
        String message = "a battery must hold something; use a number above 0";
        throw row.text("battery").isEmpty()
            ? settings.problem(RadioKeys.CAPACITY, message)
            : row.problem(message);
      }
    }
    List<Double> harvests = values.energies("harvest", RadioKeys.HARVEST, (node, rate) -> rate);
    List<OptionalDouble> costs =
        values.site().column("broadcast_cost", cost -> cost >= 0, "0 or more");
    if (capacities.stream().noneMatch(Double::isFinite)) {

      Stream.of(
              RadioKeys.INITIAL,
              RadioKeys.SELF_DISCHARGE,
              RadioKeys.HARVEST,
              RadioKeys.REVIVAL,
              HarvestKeys.FILE)
          .filter(settings::has)
          .forEach(
              key -> values.warn(key, "has no effect; it applies when battery.capacity is set"));
    }
    List<RadioModel.Hardware> hardware = new ArrayList<>();
    for (int node = 0; node < costs.size(); node++) {
      double full = capacities.get(node);
      Optional<Battery> battery =
          Double.isFinite(full)
              ? Optional.of(new Battery(full, initial * full, harvests.get(node), revival * full))
              : Optional.empty();
      hardware.add(new RadioModel.Hardware(costs.get(node), battery));
    }
    EnergyChoice energy = settings.get(RadioKeys.ENERGY);
    Supplier<RadioModel> priced =
        () -> new RadioModel(coverage, payloadBytes, energy.model(settings), hardware);
    Attempts attempts =
        Attempts.uniform(
            costs.size(), settings.get(RadioKeys.RETRIES), settings.get(RadioKeys.REPEATS));
    Overheads overheads =
        new Overheads(
            settings.get(RadioKeys.BASE_POWER),
            settings.get(RadioKeys.SAMPLE),
            settings.get(RadioKeys.SELF_DISCHARGE));
    RadioModel radio =
        settings.blaming(RadioKeys.ENERGY, priced).withAttempts(attempts).withOverheads(overheads);
    return harvest.map(radio::withHarvest).orElse(radio);
  }
}
