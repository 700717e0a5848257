package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.radio.Battery;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Change;
import io.hopsim.testing.Shell;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the shapes of public ones, each with its right answer. */
class NetworkFormatsTest {
  @TempDir Path folder;

  private String file(String text) throws IOException {
    return text.startsWith("@")
        ? text
        : Files.writeString(Files.createTempFile(folder, "f", ""), text.replace('~', '\n'))
            .toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          @split-burst.k7 | 3 | 0>1 0>2
          @zero-rows.k7 | 3 | 0>1
          @subgraph.dot | 5 | a>b a>c b>a b>c b>d c>a c>b c>d c>e d>b d>c e>c
          @comment-first.dot | 3 | a>b b>a b>c c>b
          @edge-direction.graphml | 3 | a>b b>a b>c c>b
          @key-without-for.graphml | 2 | a>b=0.3 b>a=0.3
          @matrix.csv | 3 | 1>2 2>1 2>3 3>2
          @zero-delivery.txt | 3 | 1>2=0.9 2>1=0.8
          @string-edge-id.gml | 2 | a>b b>a
          @empty-label.gml | 2 | 0>1 1>0
          @integer-type.graphml | 2 | a>b b>a
          @networkx.edgelist | 3 | 0>1 1>0 1>2 2>1
          @node-link.json | 2 | 0>1 1>0
          @delivery-matrix.txt | 4 | 1>2=0.9 2>1=0.8 2>3 3>2=0.7 3>4=0.5 4>3=0.6
          @tossim.txt | 3 | 0>1 1>0
          graph [ name "g" directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ] | 2 | 0>1
          graph [ comment "directed 1" node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ] | 2 | 0>1 1>0
          digraph { a -> b [dir=both]; b -> c; d -> c [dir=back] } | 4 | a>b b>a b>c c>d
          graph { "x" + "y" -- z:n } | 2 | xy>z z>xy
          strict graph { a -- b [delivery=0.2]; b -- a [delivery=0.7] } | 2 | a>b=0.7 b>a=0.7
          digraph { a -> b; { edge [pdr=.5] b -> c } c -> a } | 3 | a>b b>c=0.5 c>a
          {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]} | 2 | a>b b>a
          {}~datetime,src,dst,channel,pdr~t,0,1,11,0.5~t,,1,11,1~t,0,,11,1 | 2 | 0>1=0.5
          ,a,b,c~a,0,1,0~b,0,0,1~c,1,0,0 | 3 | a>b b>c c>a
          from/to;a;b~b;0,5;~a;;1 | 2 | a>b b>a=0.5
          a b c~0 1 0~0 0 1~1 0 0 | 3 | a>b b>c c>a
          a 0 1 0~b 0 0 1~c 1 0 0 | 3 | a>b b>c c>a
          ,0,1,2~0,0,1,0~1,0,0,1~2,1,0,0 | 3 | 0>1 1>2 2>0
          0 1 1~0 0 0~0 0 0 | 3 | 1>2 1>3 2>1 3>1
          0 1 1~1 2 1~2 0 1 | 3 | 0>1 0>2 1>0 1>2 2>0 2>1
          1 2~2 3 | 3 | 1>2 2>1 2>3 3>2
          1 2 0.9~2 1 0 | 2 | 1>2=0.9
          src,dst,RSSI (dBm)~a,b,-70~a,c,-120 | 3 | a>b b>a
          from,to,PDR [%]~a,b,90 | 2 | a>b=0.9 b>a=0.9
          (0, 0) (0, 1) {'weight': 2, 'pdr': np.float64(0.5)} | 2 | (0, 0)>(0, 1)=0.5 (0, 1)>(0, 0)=0.5
          """)
  void linksAreRead(String text, int nodes, String links) throws IOException {
    Read read = Read.of(folder, "network.links=" + file(text), "radio.channel=lossy");
    assertThat(String.join(" ", read.links())).isEqualTo(links);
    assertThat(read.topology().size()).isEqualTo(nodes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          @yed.graphml | | n0 n1 | 40
          @no-ids.txt | | 1 2 3 | 4
          @savetxt-nodes.txt | | 0 1 | 1
          @cooja.csc | | 1 2 | 30
          @ns2.tcl | | 0 1 | 30
          @headerless-x-y-extra.txt | x, y, -, - | 1 2 3 | 14.3287
          @headerless-lat-lon.csv | id, lat, lon | 101 102 103 | 1111.95
          0.5 1~3.5 5 | | 1 2 | 5
          ,x,y~0,0,0~1,3,4 | | 0 1 | 5
          id,x (cm),y_mm~a,0,0~b,300,4000 | | a b | 5
          id;x;y~;km;ft~a;0;0~b;0,5;0 | | a b | 500
          thing,east,north~a,0,0~b,3,4 | id=thing, x (km)=east, y (km)=North | a b | 5000
          thing,east,north~a,0,0~b,3,4 | id, x, y | a b | 5
          id,lat,lon~a,0,179.999~b,0,-179.999 | | a b | 222.39
          graph [ node [ id 0 pos 0 pos 0 ] node [ id 1 pos 3.0 pos 4.0 ] ] | | 0 1 | 5
          <simconf><simulation><motetype><mote><interface_config><pos x="0" y="0"/><id>7</id></interface_config></mote><mote><interface_config><pos x="3" y="4"/><id>9</id></interface_config></mote></motetype></simulation></simconf> | | 7 9 | 5
          """)
  void positionsAreRead(String text, String columns, String ids, double apart) throws IOException {
    Topology read =
        Read.of(
                folder,
                "network.nodes=" + file(text),
                "network.range=1e6",
                "network.node-columns=" + Objects.toString(columns, ""))
            .topology();
    assertThat(IntStream.range(0, read.size()).mapToObj(read::id)).containsExactly(ids.split(" "));
    assertThat(
            Math.sqrt(
                read.position(0).orElseThrow().squaredDistance(read.position(1).orElseThrow())))
        .isCloseTo(apart, withinPercentage(0.001));
  }

  @ParameterizedTest
  @CsvSource({"exponent.gml, 1e-5", "key-without-for.graphml, 0.1", "unknown-column.csv, 0.5"})
  void noiseIsRead(String name, double variance) throws IOException {
    Read read =
        Read.of(folder, "network.nodes=@" + name, name.endsWith("csv") ? "network.range=2" : "");
    assertThat(read.setup().weighting().model().profiles().get(0).noiseVariance())
        .isEqualTo(variance);
    assertThat(read.said()).contains("noise variances read").contains("regressors drawn at random");
  }

  @Test
  void twoFilesAgreeOnTheirNodes() throws IOException {
    assertThat(
            Read.of(folder, "network.nodes=@savetxt-nodes.txt", "network.links=@savetxt-links.txt")
                .links())
        .containsExactly("0>1", "1>0");
    assertThat(
            Read.of(folder, "network.nodes=@no-ids.txt", "network.links=@networkx.edgelist")
                .topology()
                .position(0)
                .orElseThrow()
                .x())
        .isEqualTo(0.5);
    assertThat(
            Read.of(folder, "network.nodes=" + file("id~p~q~r"), "network.links=@matrix.csv")
                .links())
        .containsExactly("p>q", "q>p", "q>r", "r>q");
  }

  @Test
  void unitsOfEnergyAreConverted() throws IOException {
    Battery battery =
        Read.of(
                folder,
                "network.nodes=@unit-in-header.csv",
                "network.range=2",
                "energy.cost=cc2420")
            .setup()
            .radio()
            .battery(0)
            .orElseThrow();
    assertThat(battery).isEqualTo(new Battery(0.5, 0.5, 0.001, 0.05));
    Read charged =
        Read.of(
            folder,
            "network.nodes=" + file("id,battery (mAh at 1.5 V)~a,1000~b,"),
            "network.links=" + file("a b"),
            "energy.cost=cc2420",
            "battery.capacity=2000mAh");
    assertThat(charged.setup().radio().battery(0).orElseThrow().initial())
        .isCloseTo(5400, within(1e-9));
    assertThat(charged.setup().radio().battery(1).orElseThrow().initial())
        .isCloseTo(21_600, within(1e-9));
    assertThat(charged.warnings()).contains("at 3 V");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          network.links | @zero-delivery.txt | | ideal channel ignores the links' measured deliveries
          network.links | desk hall~DESK hall | | 'DESK' and 'desk' are two nodes
          network.links | from,to,weight~a,b,3 | | ignored 'weight'
          network.nodes | @headerless-lat-lon.csv | network.range=1 | the columns are id, x, y
          network.nodes | @headerless-lat-lon.csv | network.range=1 | look like degrees
          network.nodes | @unit-in-header.csv | network.range=1 | plain units
          network.nodes | id,x (px),y~a,0,0 | | does not know the unit px
          network.links | @matrix.csv | energy.cost=cc2420~budget.network=7 | 7 J limits nothing
          """)
  void aGuessIsAWarning(String key, String text, String more, String warning) throws IOException {
    assertThat(
            Read.of(folder, key + "=" + file(text), Objects.toString(more, "").replace('~', '\n'))
                .warnings())
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nodes | @headerless-x-y-extra.txt | would be fractions
          links | @ns2.tcl | no links
          links | 0 5 7 1~5 0 3 1~7 3 0 1~1 1 1 0 | could mean several things
          links | <?xml version="1.0"?><gexf><graph/></gexf> | this is GEXF
          links | *Vertices 2~1 "a"~2 "b"~*Edges~1 2 | Pajek
          links | %%MatrixMarket matrix coordinate real general~3 3 1~1 2 1 | Matrix Market
          nodes | {"type": "FeatureCollection", "features": []} | GeoJSON
          nodes | MATLAB 7.3 MAT-file | save -v7
          links | graph [~node [ id 0 ]~edge [ source 0 target 9 ] ] | :3: no node has the id 9
          """)
  void whatCannotBeReadGetsOneMessage(String key, String text, String cause) throws IOException {
    assertThat(Read.refusal(folder, "network." + key + "=" + file(text)))
        .contains(cause)
        .hasLineCount(1);
  }

  @Test
  void scenarioLinesMeanWhatTheySay() throws IOException {
    String links = "network.links=" + file("from,to~\"a,b\",c");
    Setup setup =
        Read.of(
                folder,
                links,
                "algorithm=atc",
                "at.10.node.fail=\"a,b\"",
                "planner.stored-plans=old\\plans\\",
                "run.trials=5")
            .setup();
    assertThat(setup.trials()).isEqualTo(5);
    assertThat(setup.simulation(Optional.empty()).workload().changes())
        .containsExactly(new Change.Failure(10, 1, true));

    assertThat(Read.refusal(folder, "network.nodes=\\\\server\\share\\n.csv"))
        .contains("\\\\server\\share\\n.csv");
  }

  @Test
  void ourOwnDotExportIsReadBack() throws IOException {
    Path links =
        Shell.write(
            folder.resolve("l.csv"),
            "from,to",
            "\"say \"\"hi\"\"\",\"two\nlines\"",
            "back\\,\"two\nlines\"");
    Read written = Read.of(folder, "network.links=" + links, "output.export=dot");
    Shell.hopsim("plan", folder.resolve("s.properties"), "--out", folder.resolve("out"))
        .succeeded();
    assertThat(Read.of(folder, "network.links=out/exports/default.dot").links())
        .hasSize(4)
        .isEqualTo(written.links());
  }
}
