package io.hopsim.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Print;
import io.hopsim.report.internal.canvas.Svg;
import io.hopsim.report.internal.maps.MapFigure;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Slow;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/**
 * Measures the names on maps of 54 nodes where they come out: in the SVG and in the PDF. They are
 * the only type of 10 units, which is 7 points in print.
 */
class MapLabelsTest {
  private static final int NODES = 54;

  /** The height of a digit, as a share of the type's size. */
  private static final double DIGIT = 0.72;

  /** Half of a square that lies within the smallest node, though its place is rounded. */
  private static final double NODE_CORE = 1.5;

  @TempDir Path folder;

  @Slow
  @Test
  void theIntelLabIsLegible() throws Exception {
    Path layout = Path.of("../../shared/data/intel-mote_locs.txt").toAbsolutePath();
    assumeTrue(Files.exists(layout), layout + " is not there");
    assertLegible("network.nodes=" + layout, "network.range=7", "algorithm=aggregate");
  }

  @Test
  void aRandomNetworkIsLegible() throws Exception {
    assertLegible("network.generator=random", "network.size=" + NODES, "algorithm=aggregate");
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "random, 2, atc",
    "random, 3, aggregate",
    "random, 4, atc",
    "tree, 1, aggregate",
    "tree, 2, atc",
    "grid, 1, atc",
    "line, 1, aggregate"
  })
  void otherGeneratedNetworksAreLegible(String generator, int seed, String algorithm)
      throws Exception {
    assertLegible(
        "network.generator=" + generator,
        "network.size=" + NODES,
        "network.seed=" + seed,
        "algorithm=" + algorithm);
  }

  private void assertLegible(String... settings) throws Exception {
    Scenario scenario =
        Scenario.named("map")
            .withAll(List.of(settings))
            .withAll(List.of("run.trials=1", "run.iterations=20", "run.theory=off"));
    Figure map = MapFigure.of(Studies.run(scenario).outcomes()).get(0);
    Svg svg = Svg.of(map);
    Map<String, Rectangle2D> onScreen = namesIn(svg);
    assertApart(onScreen);
    for (Map<String, Object> node : svg.marks()) {
      double x = ((Number) node.get("x")).doubleValue();
      double y = ((Number) node.get("y")).doubleValue();
      assertThat(onScreen.values())
          .as("the names over node %s", node.get("id"))
          .noneMatch(
              name -> name.intersects(x - NODE_CORE, y - NODE_CORE, 2 * NODE_CORE, 2 * NODE_CORE));
    }
    Print.pdf(map, folder.resolve("map.pdf"));
    assertApart(namesIn(folder.resolve("map.pdf")));
  }

  private static void assertApart(Map<String, Rectangle2D> names) {
    assertThat(names).hasSize(NODES);
    names.forEach(
        (name, box) -> {
          // Names that are less than a space apart would read as one.
          double space = box.getHeight() / 3;
          assertThat(names.keySet())
              .filteredOn(
                  other ->
                      names
                          .get(other)
                          .intersects(
                              box.getX() - space,
                              box.getY(),
                              box.getWidth() + 2 * space,
                              box.getHeight()))
              .containsExactly(name);
        });
  }

  private static Map<String, Rectangle2D> namesIn(Svg svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg.text())))
            .getElementsByTagName("text");
    Map<String, Rectangle2D> names = new HashMap<>();
    for (int place = 0; place < texts.getLength(); place++) {
      Element text = (Element) texts.item(place);
      if (fontSize(text).equals("10px")) {
        double left = Double.parseDouble(text.getAttribute("x"));
        double top = Double.parseDouble(text.getAttribute("y")) - 10 * DIGIT;
        double width = Double.parseDouble(text.getAttribute("textLength"));
        names.put(text.getTextContent(), new Rectangle2D.Double(left, top, width, 10 * DIGIT));
      }
    }
    return names;
  }

  private static String fontSize(Element element) {
    String size = element.getAttribute("font-size");
    return size.isEmpty() && element.getParentNode() instanceof Element parent
        ? fontSize(parent)
        : size;
  }

  private static Map<String, Rectangle2D> namesIn(Path pdf) throws IOException {
    Map<String, Rectangle2D> names = new HashMap<>();
    List<TextPosition> letters = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      new PDFTextStripper() {
        @Override
        protected void processTextPosition(TextPosition letter) {
          letters.add(letter);
        }

        @Override
        public void showTextString(byte[] string) throws IOException {
          letters.clear();
          super.showTextString(string);
          TextPosition first = letters.get(0);
          if (Math.abs(first.getXScale() - 7) < 0.01) {
            double width = letters.get(letters.size() - 1).getEndX() - first.getX();
            String name =
                letters.stream().map(TextPosition::getUnicode).collect(Collectors.joining());
            names.put(name, new Rectangle2D.Double(first.getX(), first.getY(), width, 7 * DIGIT));
          }
        }
      }.getText(document);
    }
    return names;
  }
}
