package io.hopsim.simulation.internal.node;

import io.hopsim.agent.Message;
import io.hopsim.agent.internal.Switchboard;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Repairs;
import io.hopsim.radio.Frame;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioModel;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;

/** Holds the plan that one node runs, and puts its control frames on the air. */
public final class PlanSwitch implements Switchboard {
  /**
   * Something that a node does about its plan.
   *
   * @param cause the silent neighbour for which it calls for the plan, or itself if it asks to be
   *     taken back; empty if it changes to the plan
   * @param causeWasUp whether that neighbour was in truth alive, which the node cannot know
   */
  public record Event(int iteration, int node, int plan, OptionalInt cause, boolean causeWasUp) {
    /** Returns whether the node gives a neighbour up. */
    public boolean isAlarm() {
      return cause.isPresent() && cause.getAsInt() != node;
    }
  }

  private final int node;
  private final IntSupplier iteration;
  private final Firmware firmware;
  private final Radio<Message> radio;
  private final Consumer<Event> log;
  private int number;
  private Firmware plan;
  private int tableFrames;
  private UnaryOperator<Message> stamp = UnaryOperator.identity();

  /** Takes the network's iteration, by which it dates the events for the log. */
  public PlanSwitch(
      int node,
      IntSupplier iteration,
      Firmware firmware,
      Radio<Message> radio,
      Consumer<Event> log) {
    this.node = node;
    this.iteration = iteration;
    this.firmware = firmware;
    this.radio = radio;
    this.log = log;
    plan = firmware;
    tableFrames = plan.broadcasts(node);
  }

  public int number() {
    return number;
  }

  public Firmware plan() {
    return plan;
  }

  /** Returns how many frames its plan has it send in a round. */
  public int tableFrames() {
    return tableFrames;
  }

  /** Returns the step size of its stand-in, if that has its own. */
  public OptionalDouble stepSize() {
    List<Double> steps =
        number == 0 ? List.of() : firmware.standIns().get(number - 1).tables().stepSizes();
    return steps.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(steps.get(node));
  }

  public Message stamped(Message message) {
    return stamp.apply(message);
  }

  @Override
  public Repairs.Role role(int of) {
    return firmware.repairs().orElseThrow().roles().get(of).get(node);
  }

  @Override
  public void follow(int other) {
    number = other;
    plan = firmware.plan(other);
    tableFrames = plan.broadcasts(node);
    radio.follow(node, other);
    log.accept(new Event(iteration.getAsInt(), node, other, OptionalInt.empty(), false));
  }

  @Override
  public void stampWith(UnaryOperator<Message> other) {
    stamp = other;
  }

  @Override
  public void listenToAll(boolean listens) {
    radio.attendControl(node, listens);
  }

  @Override
  public void say(Message message, boolean rings) {
    Frame.Kind kind = rings ? Frame.Kind.CALL : Frame.Kind.ANSWER;
    radio.send(
        node,
        new Frame<>(kind, Frame.EVERYONE, RadioModel.payloadBytesFor(message.bytes()), message),
        Hello.COPIES);
  }

  @Override
  public void noteCall(int other, int cause) {
    log.accept(
        new Event(iteration.getAsInt(), node, other, OptionalInt.of(cause), radio.isUp(cause)));
  }
}
