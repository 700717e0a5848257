package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hopsim.core.InputException;
import io.hopsim.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFormsTest {
  private static final String CLEAN =
      "id,x,y,noise_variance\nSüd,0.5,1.25,0.01\n14-15-92:b2,-2,3,0.002\n7,10,0.75,0.5\n";

  @TempDir Path folder;

  static Stream<Arguments> forms() throws IOException {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    Stream<Arguments> texts =
        Stream.of(
                CLEAN,
                german,
                "sep=;\n" + german,
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", "   "),
                german.replace(';', ' '),
                CLEAN.replace(",", ", "),
                "\ufeff" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "Sensor positions, hall 2\n\n" + CLEAN + ",,,\n\n",
                CLEAN.replace("\n", "\n\n"),
                "# id, x and y\n" + CLEAN,
                CLEAN.replace("variance\n", "variance\n,m,m,V^2\n"),
                "```\n" + CLEAN + "```\n",
                "# " + CLEAN.replace(',', ' '),
                CLEAN.replace("id,x,y,noise_variance", "Node ID,X (m),Y [m],NoiseVariance"),
                CLEAN.replace("\n", ",\"a, b\"\n"),
                german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
                CLEAN.replace("-2", "\u22122").replace("0.002", "2E-03"))
            .map(text -> Arguments.of(text, text.getBytes(StandardCharsets.UTF_8)));
    Stream<Arguments> encodings =
        Stream.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")
            .map(name -> Arguments.of(name, CLEAN.getBytes(Charset.forName(name))));
    return Stream.of(texts, encodings, Stream.of(Arguments.of("gzip", packed.toByteArray())))
        .flatMap(part -> part);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("forms")
  void everyFormGivesTheCleanValues(String name, byte[] bytes) throws IOException {
    List<Row> rows = NetworkFile.readNodes(Files.write(folder.resolve("nodes"), bytes)).nodes();
    assertThat(rows)
        .as(name)
        .extracting(row -> row.text("id"))
        .containsExactly("Süd", "14-15-92:b2", "7");
    assertThat(
            rows.stream()
                .flatMapToDouble(
                    row ->
                        Stream.of("x", "y", "noise_variance")
                            .flatMapToDouble(column -> row.number(column).stream())))
        .containsExactly(0.5, 1.25, 0.01, -2.0, 3.0, 0.002, 10.0, 0.75, 0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 21.5 23\n2 4 5\n",
        "1 21,5 23\n2 4,0 5\n",
        "1, 21.5, 23\n2, 4, 5\n",
        "Lab\n1;21,5;23\n2;4;5\n",
        "a,21.5,23\nb,4,5"
      })
  void aTableWithNoHeaderIsIdXAndY(String text) throws IOException {
    assertThat(
            read("t", text).nodes().stream()
                .mapToDouble(row -> row.number("x").orElseThrow() + row.number("y").orElseThrow()))
        .containsExactly(44.5, 9.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,x,y/1,2,5,3,5          | t:2: 5 cells
          id;x;y/1;1.234;2,5        | t:2: x: '1.234' could be
          id;x;y/1;1,234;2          | t:2: x: '1,234' could be
          id,x,y//1,2,3/2,two,3     | t:4: x: 'two' is not a number
          id,x,X/1,2,3              | two columns
          thing,east,north/1,2,3    | start the table with a header
          1,2,3,4,5/2,3,4,5,6       | start the table with a header
          id,x,y/1,"2,3             | t:2: a quotation mark
          id,x,y                    | no rows
          """)
  void whatIsAmbiguousIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(
            () -> read("t", text.replace('/', '\n')).nodes().forEach(row -> row.number("x")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digraph { a [pos=\"1.5,2\"]; a -> b [delivery=0.5]; }",
        "graph [\n"
            + " directed 1\n"
            + " node [ id 0 label \"a\" graphics [ x 1.5 y 2 ] ]\n"
            + " node [ id 1 label \"b\" ]\n"
            + " edge [ source 0 target 1 delivery 0.5 ]\n"
            + "]",
        "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'><key id='k' for='node'"
            + " attr.name='X' attr.type='double'/><key id='p' for='edge' attr.name='pdr'"
            + " attr.type='double'/><graph edgedefault='directed'><node id='a'><data"
            + " key='k'>1.5</data></node><node id='b'/><edge source='a' target='b'><data"
            + " key='p'>0.5</data></edge></graph></graphml>"
      })
  void graphFormatsAgree(String text) throws IOException {
    NetworkFile graph = read("g", text);
    assertThat(graph.directed()).contains(true);
    assertThat(graph.nodes()).extracting(row -> row.text("id")).containsExactly("a", "b");
    assertThat(graph.nodes().get(0).number("x")).hasValue(1.5);
    assertThat(graph.links())
        .singleElement()
        .extracting(Row::cells)
        .isEqualTo(Map.of("from", "a", "to", "b", "delivery", "0.5"));
  }

  @Test
  void externalEntitiesAreNotRead() throws IOException {
    Path secret = Files.writeString(folder.resolve("other.txt"), "private");
    String text =
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]><graphml><graph><node id='a'><data>&e;</data></node></graph></graphml>";
    assertThatThrownBy(() -> read("g", text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("DOCTYPE");
  }

  @Test
  void aBurstThatANodeMissedCountsAsZeroInATrace() throws IOException {
    Path trace =
        Shell.write(
            folder.resolve("t.k7"),
            "{\"node_count\": 3}",
            "datetime,src,dst,channel,mean_rssi,pdr,tx_count",
            "t1,0,1,11,-70,1.0,100",
            "t1,0,2,11,-90,0.5,100",
            "t2,0,1,12,-70,0.8,100");
    assertThat(NetworkFile.readLinks(trace, OptionalInt.empty()).links())
        .extracting(row -> row.text("delivery"))
        .containsExactly("0.9", "0.25");
    assertThat(NetworkFile.readLinks(trace, OptionalInt.of(11)).links())
        .extracting(row -> row.text("delivery"))
        .containsExactly("1.0", "0.5");
  }

  private NetworkFile read(String name, String text) throws IOException {
    return NetworkFile.readNodes(Files.writeString(folder.resolve(name), text));
  }
}
