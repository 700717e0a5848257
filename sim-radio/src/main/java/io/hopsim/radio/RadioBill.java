package io.hopsim.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What each node's radio spends in a round on average, with its retries, repeats, acknowledgements
 * and the MAC's own frames. It is what the ledgers come to while all nodes are up and in step.
 */
public final class RadioBill {
  private final RadioModel model;
  private final BilledProtocol mac;
  private final List<Timesheet> timesheets = new ArrayList<>();
  private final double[] frames;
  private final double[] transmitCharges;
  private final double[] receiveCharges;

  /**
   * Starts the bill of a round of some nanoseconds, with no data frames yet.
   *
   * @param protocol one that this {@link #covers}
   */
  public RadioBill(RadioModel model, MacProtocol protocol, long round) {
    this.model = model;
    mac = (BilledProtocol) protocol;
    int nodes = model.topology().size();
    for (int node = 0; node < nodes; node++) {
      timesheets.add(new Timesheet(round));
    }
    frames = new double[nodes];
    transmitCharges = new double[nodes];
    receiveCharges = new double[nodes];
    mac.addQuietRound(this);
  }

  /**
   * Returns whether a MAC can be billed without running it, as the ideal one, TDMA and TSCH can.
   */
  public static boolean covers(MacProtocol protocol) {
    return protocol instanceof BilledProtocol;
  }

  /** Books the time for which the application keeps a radio in a state, if the MAC never sleeps. */
  public void addAwake(int node, RadioState state, long nanos) {
    timesheet(node).wake(state, (double) nanos);
  }

  /** Books a frame that is sent in some share of the rounds, to a node or to all who listen. */
  public void add(Traffic.Flow flow, Frame.Kind kind, int payloadBytes, double share) {
    Tariff tariff = model.tariff(kind, payloadBytes);
    int sender = flow.sender();
    int most = flow.attempts(model.attempts());
    boolean wantsAck = flow.addressee() >= 0 && (most > 1 || mac instanceof TschProtocol);
    for (int fragment = 0; fragment < tariff.fragments(); fragment++) {
      long airtime = tariff.airtimes[fragment];
      LinkOdds addressed = wantsAck ? addAcknowledgements(flow, airtime, most, share) : null;
      double attempts = addressed == null ? most : addressed.attempts();
      addSending(sender, tariff, fragment, share * attempts);
      for (int listener : flow.listeners()) {
        double noticed;
        if (mac.noticesLostFrames()) {
          noticed = attempts;
        } else if (addressed != null && listener == flow.addressee()) {
          noticed = addressed.detected();
        } else {
          noticed = attempts * LinkOdds.repeated(link(sender, listener), airtime, 1).detected();
        }
        addHearing(listener, tariff, fragment, share * noticed);
      }
    }
  }

  /**
   * Books a mean number of control frames in a round, copies included, and of bells before them.
   */
  public void addControl(int sender, int payloadBytes, double count, double bells) {
    addControl(sender, model.tariff(Frame.Kind.CALL, payloadBytes), count);
    if (mac.schedulesSleep()) {
      addControl(sender, model.controlTariff(Timeslot.KEEP_ALIVE_AIRTIME), bells);
    }
  }

  private void addControl(int sender, Tariff tariff, double count) {
    for (long airtime : tariff.airtimes) {
      mac.addControlSending(timesheet(sender), count, airtime);
    }
    transmitCharges[sender] += count * tariff.transmitCharges[sender];
    frames[sender] += count;
    for (int listener : model.topology().successors(sender)) {
      receiveCharges[listener] += count * Arrays.stream(tariff.receiveCharges).sum();
    }
  }

  /** Books the share of rounds in which a node wakes for all its neighbours' control slots. */
  public void addAttending(int node, double share) {
    mac.addAttending(this, node, share);
  }

  private LinkOdds addAcknowledgements(Traffic.Flow flow, long airtime, int most, double share) {
    int sender = flow.sender();
    int addressee = flow.addressee();
    Tariff ack = model.controlTariff(mac.ackTiming().airtime());
    Coverage.Path back = link(addressee, sender);
    LinkOdds odds =
        LinkOdds.acknowledged(link(sender, addressee), airtime, most, back, ack.airtime);
    double sent = share * odds.decoded();
    double noticed = mac.noticesLostFrames() && back.linked() ? sent : share * odds.answered();
    mac.addAcknowledging(timesheet(addressee), sent);
    transmitCharges[addressee] += sent * ack.transmitCharges[addressee];
    mac.addWaiting(timesheet(sender), share * odds.attempts(), noticed);
    receiveCharges[sender] += noticed * ack.receiveCharges[0];
    return odds;
  }

  void addSending(int node, Tariff tariff, int fragment, double count) {
    mac.addSending(timesheet(node), count, tariff.airtimes[fragment]);
    transmitCharges[node] += count * tariff.transmitCharges[node] / tariff.fragments();
    frames[node] += fragment == 0 ? count : 0;
  }

  void addHearing(int node, Tariff tariff, int fragment, double count) {
    mac.addHearing(timesheet(node), count, tariff.airtimes[fragment]);
    receiveCharges[node] += count * tariff.receiveCharges[fragment];
  }

  Timesheet timesheet(int node) {
    return timesheets.get(node);
  }

  RadioModel model() {
    return model;
  }

  private Coverage.Path link(int from, int to) {
    return model.coverage().link(from, to);
  }

  /** Returns the frames that a node sends, as {@link Radio#broadcasts} counts them. */
  public double frames(int node) {
    return frames[node];
  }

  /** Returns the seconds that a node spends in a state. */
  public double seconds(int node, RadioState state) {
    return timesheet(node).nanos(state) / 1e9;
  }

  /** Returns the energy that it uses there. */
  public double energy(int node, RadioState state) {
    double charges =
        switch (state) {
          case TRANSMIT -> transmitCharges[node];
          case RECEIVE -> receiveCharges[node];
          default -> 0;
        };
    return charges + model.power(node, state) * seconds(node, state);
  }
}
