package io.hopsim.export.internal;

import io.hopsim.agent.Message;
import io.hopsim.radio.PcapWriter;
import io.hopsim.simulation.Simulation;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The frames for Wireshark. */
final class PcapTrace extends Export {
  PcapTrace() {
    super("pcap", ".pcap", "The frames as an IEEE 802.15.4 capture.");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      Simulation simulation = subject.simulation();
      PcapWriter<Message> capture =
          new PcapWriter<>(out, simulation.radio(), Message::encode, simulation::payloadBytes);
      simulation.trace(0, subject.traced(), capture);
    }
  }
}
