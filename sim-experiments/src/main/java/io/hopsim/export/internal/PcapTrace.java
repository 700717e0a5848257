package io.hopsim.export.internal;

import io.hopsim.agent.Message;
import io.hopsim.radio.PcapWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The frames for Wireshark. */
record PcapTrace() implements Export {

  @Override
  public String name() {
    return "pcap";
  }

  @Override
  public String meaning() {
    return "The frames as an IEEE 802.15.4 capture.";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      subject
          .simulation()
          .trace(
              0,
              subject.traced(),
              new PcapWriter<>(
                  out,
                  subject.simulation().radio(),
                  Message::encode,
                  subject.simulation()::payloadBytes));
    }
  }
}
