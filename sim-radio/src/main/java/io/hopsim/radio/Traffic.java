package io.hopsim.radio;

import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the nodes may send in a round, for the MACs that give it slots.
 *
 * @param stages each follows the one before, and lists its senders in ascending order
 * @param selective whether radios sleep through neighbours that they do not need
 */
public record Traffic(List<List<Flow>> stages, boolean selective) {
  /** The addressee of a sender that chooses one for each frame, or none. */
  public static final int ANYONE = -2;

  /**
   * One node's frames in one stage.
   *
   * @param payloads the most that it sends
   * @param addressee a node, {@link Frame#EVERYONE} or {@link #ANYONE}
   * @param listeners those who wake for it, in ascending order
   * @param certain whether it sends in every round, whatever it has heard
   */
  public record Flow(
      int sender, int payloads, int addressee, List<Integer> listeners, boolean certain) {
    /** Returns the most times that each fragment goes on the air. */
    int attempts(Attempts counts) {
      int copies = counts.most(sender, Frame.EVERYONE);
      return addressee == ANYONE
          ? Math.max(copies, counts.most(sender, addressee))
          : counts.most(sender, addressee);
    }

    /** Returns the nodes that may acknowledge it, if it asks. */
    List<Integer> addressees() {
      if (addressee == ANYONE) {
        return listeners;
      }
      return addressee == Frame.EVERYONE ? List.of() : List.of(addressee);
    }
  }

  /**
   * Returns traffic that is all broadcasts.
   *
   * @param stages for each stage, the number of payloads that each node may send in it
   */
  public static Traffic ofBroadcasts(
      Topology topology, List<int[]> stages, Optional<TdmaSchedule.Audience> audience) {
    List<List<Flow>> flows = new ArrayList<>();
    for (int[] payloads : stages) {
      List<Flow> stage = new ArrayList<>();
      for (int sender = 0; sender < payloads.length; sender++) {
        if (payloads[sender] == 0) {
          continue;
        }
        List<Integer> listeners = new ArrayList<>();
        for (int neighbour : topology.successors(sender)) {
          if (audience.isEmpty() || audience.get().listens(neighbour, sender, flows.size())) {
            listeners.add(neighbour);
          }
        }
        stage.add(new Flow(sender, payloads[sender], Frame.EVERYONE, listeners, false));
      }
      flows.add(stage);
    }
    return new Traffic(flows, audience.isPresent());
  }
}
