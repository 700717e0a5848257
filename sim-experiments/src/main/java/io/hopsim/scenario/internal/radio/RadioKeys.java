package io.hopsim.scenario.internal.radio;

import io.hopsim.choice.ChannelChoice;
import io.hopsim.choice.EnergyChoice;
import io.hopsim.choice.MacChoice;
import io.hopsim.firmware.Safeguards;
import io.hopsim.radio.Channel;
import io.hopsim.radio.EnergyModel;
import io.hopsim.radio.Mac;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Menu;
import java.util.List;
import java.util.Optional;

/** The keys of the radio and its batteries, with the lists of channels and MACs. */
public final class RadioKeys {

  public static final Key<ChannelChoice> CHANNEL =
      Key.of(
          "radio.channel",
          Menu.<ChannelChoice, Channel>orClass(
              List.of(new IdealChannel(), new LossyChannel(), new LogDistance()),
              ChannelChoice.class,
              Channel.class,
              List.of(),
              UserChannel::new),
          "ideal",
          "Who hears whom, and how well.");
  public static final Key<Double> THRESHOLD =
      Key.of(
              "radio.link-threshold",
              Values.SHARE,
              "",
              "The least delivery that a link needs to be used: 0.9 for log-distance, else 0.")
          .when(
              new Scope(
                  "radio.channel is not ideal",
                  s -> s.get(CHANNEL).links() != ChannelChoice.Links.LISTED));
  public static final Key<MacChoice> MAC =
      Key.of(
          "radio.mac",
          Menu.<MacChoice, Mac>orClass(
              List.of(new IdealMac(), new Tdma(), new Csma(), new Tsch()),
              MacChoice.class,
              Mac.class,
              List.of(Mac.Port.class),
              UserMac::new),
          "ideal",
          "Medium access.");
  public static final Key<Long> JITTER =
      Key.of(
              "radio.jitter",
              Values.DURATION,
              "0",
              "The longest random wait before a node's first frame of an iteration.")
          .when(new Scope("radio.mac has no slots", s -> !s.get(MAC).isSlotted()));
  public static final Key<Integer> PAYLOAD =
      Key.of(
          "radio.payload-bytes",
          Values.count(2, 20_000),
          "",
          "The size of an estimate: 7 + 8 M, and 8 more with a variance. Over 116 it is"
              + " fragmented.");
  public static final Key<EnergyChoice> ENERGY =
      Key.of(
          "energy.cost",
          Menu.<EnergyChoice, EnergyModel>orClass(
              EnergyOption.ALL,
              EnergyChoice.class,
              EnergyModel.class,
              List.of(),
              EnergyOption::ofClass),
          "unit",
          "The energy model, which sets the unit of budgets and batteries.");
  public static final Key<Optional<Double>> CAPACITY =
      Key.of(
          "battery.capacity",
          Values.orWord("unlimited", Values.ENERGY),
          "unlimited",
          "For nodes whose table gives none. Two AA cells hold 18720 J.");
  public static final Key<Double> INITIAL =
      Key.of(
          "battery.initial",
          Values.SHARE,
          "1",
          "The share of its capacity that a battery starts with.");
  public static final Key<Double> HARVEST =
      Key.of(
          "battery.harvest",
          Values.POWER,
          "0",
          "The energy gathered per second, for nodes whose table gives none.");
  public static final Key<Double> REVIVAL =
      Key.of(
          "battery.revival",
          Values.number("a number from 0.001 to 1", value -> value >= 0.001 && value <= 1),
          "0.1",
          "The share of its capacity at which a flat node starts again.");

  public static final Key<Double> BASE_POWER =
      Key.of(
          "energy.base-power",
          Values.POWER,
          "0",
          "What a node draws per second besides its radio, for as long as it is up.");
  public static final Key<Double> SAMPLE =
      Key.of("energy.sample", Values.ENERGY, "0", "What one sample and its update cost.");
  public static final Key<Double> SELF_DISCHARGE =
      Key.of(
          "battery.self-discharge",
          new Syntax<>("a share, such as `0.02` or `2%`", RadioKeys::share),
          "0",
          "The share of its capacity that a battery loses in a year.");

  public static final Key<Integer> RETRIES =
      Key.of(
          "radio.retries",
          Values.count(0, Safeguards.MOST_FURTHER_ATTEMPTS),
          "0",
          "How often a frame with one addressee, such as a sync sum, is sent again until it is"
              + " acknowledged.");
  public static final Key<Integer> REPEATS =
      Key.of(
          "radio.repeats",
          Values.count(0, Safeguards.MOST_FURTHER_ATTEMPTS),
          "0",
          "How many more times a broadcast is sent. Its cost to budgets includes them.");

  public static final List<Key<?>> ALL =
      List.of(
          CHANNEL,
          THRESHOLD,
          MAC,
          JITTER,
          RETRIES,
          REPEATS,
          PAYLOAD,
          ENERGY,
          BASE_POWER,
          SAMPLE,
          CAPACITY,
          INITIAL,
          SELF_DISCHARGE,
          HARVEST,
          REVIVAL);

  private RadioKeys() {}

  private static double share(String text) {
    if (text.endsWith("%")) {
      return Values.between(0, 100, "%").parser().apply(text) / 100;
    }
    return Values.SHARE.parser().apply(text);
  }
}
