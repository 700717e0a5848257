package io.hopsim.study;

import io.hopsim.results.ResultFolder;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** The finished units of a study, each in its own file with a checksum. */
record UnitStore(ResultFolder folder) {
  void put(PreparedCase prepared, WorkUnit unit, byte[] tally) {
    ByteBuffer stored = ByteBuffer.allocate(tally.length + Long.BYTES);
    stored.put(tally).putLong(checksum(tally));
    folder.write(name(prepared, unit), file -> Files.write(file, stored.array()));
  }

  /** Returns a unit's tally, unless it is missing or a power cut has damaged it. */
  Optional<Tally> get(PreparedCase prepared, WorkUnit unit) {
    Path file = folder.path().resolve(name(prepared, unit));
    if (file.toFile().length() <= Long.BYTES) {
      return Optional.empty();
    }
    try {
      ByteBuffer stored = ByteBuffer.wrap(Files.readAllBytes(file));
      byte[] tally = new byte[stored.remaining() - Long.BYTES];
      return stored.get(tally).getLong() == checksum(tally)
          ? Optional.of(Tally.fromBytes(tally))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns all of a case's tallies in order, reading one at a time. */
  Stream<Tally> tallies(PreparedCase prepared) {
    String gone = "a finished unit of work has gone from " + folder.path();
    return WorkUnit.split(0, prepared.setup().run().trials()).stream()
        .map(unit -> get(prepared, unit).orElseThrow(() -> new IllegalStateException(gone)));
  }

  private static String name(PreparedCase prepared, WorkUnit unit) {
    return ResultFolder.unitFile(prepared.identity() + "-" + unit.firstTrial());
  }

  private static long checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return crc.getValue();
  }
}
