package io.hopsim.exchange.internal.repair;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.internal.Consulting;
import io.hopsim.agent.internal.Endpoint;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.agent.internal.Switchboard;
import io.hopsim.exchange.internal.common.WeightedSum;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Repairs;
import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the endpoint of whichever plan the network has agreed on. It knows only frames and silence.
 *
 * <p>A round opens with a control stage, which is empty while all is well. A node says {@link
 * Hello} there to ask around, to answer, or to spread a new {@link Ruling}. It then carries the
 * ruling in the old plan's frames for a round, so that one total can tell a whole tree, and changes
 * plan. A node that no plan serves goes on asking, and averages the answers as in ATC.
 */
public final class RepairEndpoint implements Endpoint, Consulting {
  /** The rounds in which a node tells of a new ruling, and asks after an outage. */
  private static final int NEWS_ROUNDS = 2;

  /** Under a stand-in, nodes tell their ruling once in so many rounds, so that parts meet again. */
  private static final int PROBE_EVERY = 64;

  /** A served node's combination is worth a few good nodes, whose gain is 1. */
  private static final double SERVED_WEIGHT = 4;

  private final Mote mote;
  private final Switchboard board;
  private final WireFormat wire;
  private final Function<Mote, Endpoint> endpoints;
  private final Watchman watchman = new Watchman();
  private final Comeback comeback = new Comeback();

  /** The estimates of this round's hellos, by sender so that their order does not matter. */
  private final NavigableMap<Integer, Hello> answers = new TreeMap<>();

  private final double[][] lastCombination;
  private Endpoint inner;
  private Ruling ruling = Ruling.FIRST;
  private int plan;
  private int round;

  /** The last rounds in which it tells its ruling and asks, and the first under that ruling. */
  private int tellsUntil;

  private int asksUntil;
  private int followsFrom;
  private int answersIn;
  private int unservedRounds;
  private boolean heardData;
  private boolean heardAny;

  /** Whether it is back from an outage, and has yet to be told the round. */
  private boolean hasReturned;

  /** The node's own estimate, while it waits for the control stage to end. */
  private @Nullable Message waiting;

  /** Data that a neighbour with an earlier clock has sent in that time. */
  private final List<Map.Entry<Integer, Stamped>> early = new ArrayList<>();

  public RepairEndpoint(
      Mote mote, Switchboard board, WireFormat wire, Function<Mote, Endpoint> endpoints) {
    this.mote = mote;
    this.board = board;
    this.wire = wire;
    this.endpoints = endpoints;
    lastCombination = new double[mote.dimension()][mote.lanes()];
    inner = endpoints.apply(mote);
    watchman.watch(board.role(plan).watches());
    board.stampWith(
        message -> new Stamped(message, plan, ruling.plan() == plan ? null : ruling).message());
  }

  @Override
  public void enter(int next) {
    round = next;
    if (hasReturned) {
      hasReturned = false;
      asksUntil = round + NEWS_ROUNDS - 1;
    }
    inner.enter(next);
  }

  @Override
  public void open(Message own) {
    boolean asks = round <= asksUntil || isStranded() || watchman.isInDoubt();
    boolean probes = plan != 0 && (round + mote.node()) % PROBE_EVERY == 0;
    boolean tells = round <= tellsUntil || probes;
    boolean withEstimate = asks || round == answersIn;
    if (tells || withEstimate) {
      board.say(hello(own, asks, withEstimate).message(own), asks || tells);
    }
    board.listenToAll(asks || tells);
    waiting = own;
    mote.awaitStage(0);
  }

  private Hello hello(Message own, boolean asks, boolean withEstimate) {
    if (!withEstimate) {
      return new Hello(wire, ruling, plan, false, new double[0][], new double[0]);
    }
    boolean served = unservedRounds == 0;
    double[][] estimate = Lanes.copy(served ? lastCombination : own.estimate());
    return new Hello(
        wire,
        ruling,
        plan,
        asks,
        wire.rounded(estimate),
        wire.roundedWeight(weight(served ? SERVED_WEIGHT : gain())));
  }

  /** The first wait of a round is for the control stage, and any other is the plan's own. */
  @Override
  public void timeOut() {
    Message own = waiting;
    if (own == null) {
      inner.timeOut();
      return;
    }
    waiting = null;
    if (ruling.plan() != plan && round >= followsFrom) {
      follow();
    }
    inner.open(own);
    early.forEach(frame -> take(frame.getValue(), frame.getKey()));
    early.clear();
  }

  private void follow() {
    plan = ruling.plan();
    board.follow(plan);
    inner = endpoints.apply(mote);
    inner.enter(round);
    watchman.watch(board.role(plan).watches());
  }

  @Override
  public void receive(Message message, int from, LaneSet lanes) {
    heardAny = true;
    if (message.payload() instanceof Hello hello) {
      take(hello, from);
    } else if (message.payload() instanceof Stamped stamped && waiting != null) {
      early.add(Map.entry(from, stamped));
    } else if (message.payload() instanceof Stamped stamped) {
      take(stamped, from);
    }
  }

  private void take(Hello hello, int from) {
    learn(hello.ruling());
    if (hello.ruling().equals(ruling) && hello.plan() == ruling.plan()) {
      followsFrom = Math.min(followsFrom, round); // Its neighbours have changed already.
    }
    if (ruling.supersedes(hello.ruling())) {
      tellsUntil = Math.max(tellsUntil, round + 1);
    }
    if (hello.asks()) {
      answersIn = round + 1;
    }
    if (hello.hasEstimate()) {
      answers.put(from, hello);
    }
    watchman.heard(from);
  }

  private void take(Stamped data, int from) {
    Ruling news = data.news();
    if (news != null) {
      learn(news);
    }
    if (data.plan() == plan) {
      heardData = true;
      watchman.heard(from);
      if (data.inner().origin() != mote.node()) {
        inner.receive(data.inner(), from, LaneSet.first(mote.lanes()));
      }
    } else if (news == null) {
      tellsUntil = Math.max(tellsUntil, round + 1);
    }
  }

  private void learn(Ruling news) {
    if (news.supersedes(ruling)) {
      adopt(news, round + 1);
    }
  }

  private void adopt(Ruling news, int firstRound) {
    ruling = news;
    followsFrom = firstRound;
    tellsUntil = round + NEWS_ROUNDS;
    watchman.comeback(news.falseAlarm());
  }

  @Override
  public void restart() {
    inner.restart();
    comeback.wasDown();
    watchman.watch(board.role(plan).watches());
    hasReturned = true;
    unservedRounds = Math.max(1, unservedRounds);
    early.clear();
  }

  @Override
  public void close(double[][] estimate) {
    if (waiting != null) {
      // The node was down when the control stage ended, or that took all the round.
      timeOut();
    }
    inner.close(estimate);
    unservedRounds = wasServed() ? 0 : unservedRounds + 1;
    if (isStranded()) {
      fallBack(estimate);
    }
    Lanes.copyInto(lastCombination, estimate);
    reconsider();
    answers.clear();
    heardData = false;
    heardAny = false;
  }

  /** Returns whether the plan has brought this node what it should in this round. */
  private boolean wasServed() {
    Repairs.Role role = board.role(plan);
    // Such a node may overhear its neighbours' sums, but it takes nothing from them.
    boolean leftAlone =
        role.comeback().isPresent()
            && mote.duty().filter(own -> own.root() == mote.node()).isPresent();
    return !leftAlone && inner.missedTotal().isEmpty() && (heardData || !role.expectsFrames());
  }

  private void fallBack(double[][] estimate) {
    WeightedSum sum = new WeightedSum(mote).add(1, estimate, weight(gain()));
    answers.values().forEach(answer -> sum.add(1, answer.estimate(), answer.weight()));
    Lanes.copyInto(estimate, sum.mean(estimate));
  }

  /** Calls for another plan, if this one relies on a silent neighbour or does without this node. */
  private void reconsider() {
    if (ruling.plan() == plan) {
      Optional<Repairs.Watch> lost = watchman.endRound(heardAny);
      if (lost.isPresent()) {
        call(lost.get().next(), lost.get().neighbour(), false);
      }
    }
    OptionalInt back = board.role(ruling.plan()).comeback();
    if (comeback.isDue(round, back.isPresent(), heardAny)) {
      call(back.orElseThrow(), mote.node(), !comeback.isExcused());
      comeback.asked(round);
    }
  }

  /** The call goes out in the next round, which the old plan still carries. */
  private void call(int next, int cause, boolean falseAlarm) {
    board.noteCall(next, cause);
    adopt(ruling.next(next, falseAlarm), round + 2);
  }

  private boolean isStranded() {
    return unservedRounds >= board.role(plan).stranded();
  }

  private double gain() {
    return mote.duty().map(Duty::gain).orElse(1.0);
  }

  private double[] weight(double each) {
    double[] lanes = new double[mote.lanes()];
    Arrays.fill(lanes, each);
    return lanes;
  }

  /** A stranded node has a combination of its own again, so it holds no total. */
  @Override
  public LaneSet missedTotal() {
    return isStranded() ? LaneSet.NONE : inner.missedTotal();
  }

  @Override
  public boolean keepsEstimates() {
    return true;
  }

  /** The fall-back is left out. */
  @Override
  public boolean sumOverConsulted(double[] byOrigin, double[] byLane) {
    return inner instanceof Consulting relays && relays.sumOverConsulted(byOrigin, byLane);
  }
}
