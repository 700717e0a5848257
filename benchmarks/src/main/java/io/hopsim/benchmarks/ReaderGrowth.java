package io.hopsim.benchmarks;

import static java.util.stream.Collectors.joining;

import com.sun.management.ThreadMXBean;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.TraceUse;
import io.hopsim.input.internal.samples.SampleReader;
import io.hopsim.results.ResultFolder;
import io.hopsim.topology.Layouts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;

/** Reads a chain of nodes in each format, at two sizes, and compares the time and the memory. */
final class ReaderGrowth {
  private static final int SMALLER = 4000;

  /** In the patterns, @ is a node's number and ^ is the next one's. */
  private record Form(
      String name,
      String key,
      String opening,
      String node,
      String between,
      String link,
      String closing) {
    String text(int size) {
      return opening + repeat(node, size) + between + repeat(link, size - 1) + closing;
    }

    private static String repeat(String pattern, int count) {
      return IntStream.rangeClosed(1, count)
          .mapToObj(i -> pattern.replace("@", "" + i).replace("^", "" + (i + 1)))
          .collect(joining());
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("node table", "network.nodes", "id,x,y\n", "@,@,0\n", "", "", ""),
          new Form("link table", "network.links", "from,to\n", "", "", "@,^\n", ""),
          new Form(
              "k7",
              "network.links",
              "{}\ndatetime,src,dst,channel,pdr\n",
              "",
              "",
              "t,@,^,11,1\n",
              ""),
          new Form(
              "GML",
              "network.links",
              "graph [",
              "node [ id @ ]\n",
              "",
              "edge [ source @ target ^ ]\n",
              "]"),
          new Form(
              "GraphML",
              "network.links",
              "<graphml><graph>",
              "<node id='@'/>\n",
              "",
              "<edge source='@' target='^'/>\n",
              "</graph></graphml>"),
          new Form("DOT", "network.links", "graph {", "", "", "@ -- ^\n", "}"),
          new Form(
              "JSON",
              "network.links",
              "{\"nodes\": [",
              "{\"id\": @},",
              "{\"id\": 0}], \"links\": [",
              "{\"source\": @, \"target\": ^},",
              "{\"source\": 0, \"target\": 1}]}"),
          new Form("edge list", "network.links", "", "", "", "@ ^ {}\n", ""),
          new Form("TOSSIM", "network.links", "", "", "", "gain @ ^ -60\n", ""),
          new Form(
              "ns-2", "network.nodes", "", "$node_(@) set X_ @\n$node_(@) set Y_ 0\n", "", "", ""),
          new Form(
              "Cooja",
              "network.nodes",
              "<simconf><simulation>",
              "<mote><interface_config><x>@</x><y>0</y><id>@</id></interface_config></mote>\n",
              "",
              "",
              "</simulation></simconf>"),
          new Form(
              "samples by row", "data.file", "node,time,d,u\n", "1,@,1,2\n2,@,2,1\n", "", "", ""),
          new Form("samples by column", "data.file", "hour,1,2\n", "@,1,2\n", "", "", ""));

  /** Writes a file with about this many items. */
  private interface Writer {
    void write(Path file, int size) throws IOException;
  }

  private ReaderGrowth() {}

  static void run() {
    Comparison.heading("format, at 4,000 and 40,000 items", "time", "memory allocated");
    FORMS.forEach(
        form ->
            compare(
                form.name(), form.key(), (file, size) -> Files.writeString(file, form.text(size))));
    compare(
        "matrix",
        "network.links",
        (file, size) ->
            Files.writeString(
                file, ("1 ".repeat((int) Math.sqrt(size)) + "\n").repeat((int) Math.sqrt(size))));
    compare(
        "MAT",
        "network.nodes",
        (file, size) ->
            Mat5.writeToFile(
                Mat5.newMatFile().addArray("xy", Mat5.newMatrix(size, 2)), file.toFile()));
  }

  private static void compare(String name, String key, Writer writer) {
    double[] large = cost(key, writer, 10 * SMALLER);
    double[] small = cost(key, writer, SMALLER);
    Comparison.row("%s | %.1f times | %.1f times", name, large[0] / small[0], large[1] / small[1]);
  }

  /** Returns the least nanoseconds and bytes of several readings. */
  private static double[] cost(String key, Writer writer, int size) {
    Path file = ResultFolder.temporary().resolve("input");
    try {
      writer.write(file, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int repeat = 0; repeat < 8; repeat++) {
      ColumnNames names = ColumnNames.none(key);
      long bytes = threads.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      if (key.equals("data.file")) {
        new SampleReader(names, Optional.empty(), 1, false, List.of())
            .read(file, Layouts.line(2), warning -> {});
      } else if (key.equals("network.links")) {
        NetworkReader.readLinks(
            new InputFile(file, warning -> {}), names, names, TraceUse.means(OptionalInt.empty()));
      } else {
        NetworkReader.readNodes(new InputFile(file, warning -> {}), names, names);
      }
      least[0] = Math.min(least[0], (double) (System.nanoTime() - start));
      least[1] = Math.min(least[1], (double) (threads.getCurrentThreadAllocatedBytes() - bytes));
    }
    return least;
  }
}
