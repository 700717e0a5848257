package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.model.Recording;
import io.hopsim.testing.Shell;
import io.hopsim.topology.Layouts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class RecordingsTest {
  @TempDir Path folder;

  private Read read(String data, String... settings) throws IOException {
    Shell.write(folder.resolve("links"), "from,to", "a,b");
    Shell.write(folder.resolve("data"), data.split("~"));
    return Read.of(
        folder,
        "network.links=links\ndata.file=data\nalgorithm=atc\nmodel.parameter=1",
        String.join("\n", settings));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b,a~5,1~6,2~,4~8,8 |
          hour;a;b;c~1;1;5;0~2;2;6;0~3;4;NaN;0~4;8;8;0 |
          1 5~2 6~4 nan~8 8 |
          when,a,b~2020-01-31T23:00Z,1,5~2020-02-01T01:00+01:00,2,6~2020-02-01 01:00,4,~2020-02-01 02:00,8,8 |
          date,a,b~12/01/2020,1,5~13/01/2020,2,6~14/01/2020,4,~15/01/2020,8,8 |
          date,time,a,b~1/2/2020,11:00 PM,1,5~1/3/2020,12:00 AM,2,6~1/3/2020,1:00 AM,4,~1/3/2020,2:00 AM,8,8 |
          timestamp,mote,value~100.2,a,1~129.8,a,2~160.1,a,4~190,a,8~115,b,5~145.2,b,6~205,b,8~120,zz,0 |
          t,id,temp,rh~1600000000000,a,0,9~1600000004000,a,2,9~1600000011000,a,2,9~1600000020000,a,4,9~1600000039000,a,8,9~1600000009000,b,5,9~1600000010000,b,6,9 | data.interval=10s~data.columns=d=temp
          x 1 a 1~x 2 a 2~x 3 a 4~x 4 a 8~x 1 b 5~x 2 b 6~x 3 | data.columns=-, epoch, mote, d
          """)
  void everyFormGivesTheSameLaggedSamples(String data, String settings) throws IOException {
    Recording recording =
        read(data, "data.lags=1", Objects.toString(settings, "").replace('~', '\n')).recording();
    assertThat(IntStream.rangeClosed(1, 3).mapToObj(i -> recording.sample(0, i).orElseThrow()))
        .containsExactly(new double[] {2, 1}, new double[] {4, 2}, new double[] {8, 4});
    assertThat(recording.sample(1, 1).orElseThrow()).containsExactly(6, 5);
    assertThat(IntStream.rangeClosed(2, 4).boxed().flatMap(i -> recording.sample(1, i).stream()))
        .isEmpty();
  }

  @Test
  void aConstantStrideIsOneIteration() throws IOException {
    Read read = read(Files.readString(Read.SAMPLES.resolve("stride.csv")));
    assertThat(read.recording().iterations()).isEqualTo(3);
    assertThat(read.warnings()).contains("stride of 30");
  }

  @Test
  void mostlyMissingSamplesAreAWarning() throws IOException {
    assertThat(read("node,iteration,d,u~a,1,1,1~a,2,1,1~a,50,1,2").warnings())
        .contains("94% of the samples are missing");
  }

  @Test
  void aRawLogNeedsItsColumnsNamed() throws IOException {
    String[] settings = {
      "network.generator=line\nnetwork.size=2\nalgorithm=atc\ndata.file=@mote-log.txt\ndata.lags=1",
      ""
    };
    assertThat(Read.refusal(folder, settings)).contains("data.columns");
    settings[1] = "data.columns=date, time, -, node, d";
    assertThat(Read.of(folder, settings).recording().sample(0, 2).orElseThrow())
        .containsExactly(20.7, 20.6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMatFileMayOrderItsDimensionsEitherWay(boolean nodesFirst) throws IOException {
    Matrix d = nodesFirst ? Mat5.newMatrix(2, 5) : Mat5.newMatrix(5, 2);
    Matrix u = Mat5.newMatrix(nodesFirst ? new int[] {2, 5, 3} : new int[] {3, 5, 2});
    d.setDouble(nodesFirst ? new int[] {1, 3} : new int[] {3, 1}, 7);
    u.setDouble(nodesFirst ? new int[] {1, 3, 2} : new int[] {2, 3, 1}, 9);
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("d", d).addArray("U", u), folder.resolve("d.mat").toFile());
    assertThat(SampleFile.read(folder.resolve("d.mat"), Layouts.line(2)).sample(1, 4).orElseThrow())
        .containsExactly(7, 0, 0, 9);
  }
}
