package io.hopsim.report.internal.canvas;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DOMGroupManager;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/**
 * A figure as an svg element, with its text as text.
 *
 * @param marks the figure's marks, each with its x and y in the drawing
 * @param words all the text that it shows
 */
public record Svg(String text, List<Map<String, Object>> marks, String words) {
  private static final int WIDTH = 480;

  /** Labels each shape with the series that it belongs to, so that a page can hide it. */
  static final class Canvas extends SVGGraphics2D {
    Map<String, String> labels = Map.of();
    private final StringBuilder words = new StringBuilder();

    Canvas(SVGGeneratorContext context) {
      super(context, false);
      setDOMGroupManager(
          new DOMGroupManager(gc, domTreeManager) {
            @Override
            public void addElement(org.w3c.dom.Element element, short method) {
              new TreeMap<>(labels).forEach(element::setAttribute);
              if (element.getTagName().equals("text")) {
                words.append(element.getTextContent());
                fixWidth(element);
              }
              super.addElement(element, method);
            }
          });
    }

    /** A viewer that lacks the font takes a wider one, which would run over the figure's edge. */
    private void fixWidth(org.w3c.dom.Element text) {
      double width = Style.width(text.getTextContent(), getFont());
      text.setAttribute("textLength", String.format(Locale.ROOT, "%.1f", width));
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  }

  /** Draws a figure. */
  public static Svg of(Figure figure) {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      context.setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
              // Ids have to differ between the figures of one page.
              return super.generateID(figure.name() + "-" + prefix);
            }
          });
      Canvas canvas = new Canvas(context);
      int height = figure.layOut(WIDTH).height();
      ChartRenderingInfo info = new ChartRenderingInfo(null);
      canvas.setSVGCanvasSize(new Dimension(WIDTH, height));
      figure.draw(canvas, WIDTH, height, info);
      org.w3c.dom.Element root = canvas.getRoot();
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter svg = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(svg));
      return new Svg(
          svg.toString()
                  .replace(
                      "font-family=\"'Liberation Sans'\"",
                      "font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\"")
              + "\n",
          placed(figure, info.getPlotInfo().getDataArea()),
          canvas.words.toString());
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Map<String, Object>> placed(Figure figure, Rectangle2D area) {
    XYPlot plot = figure.chart().getXYPlot();
    List<Map<String, Object>> placed = new ArrayList<>();
    for (Figure.Mark mark : figure.marks()) {
      double x = plot.getDomainAxis().valueToJava2D(mark.x(), area, RectangleEdge.BOTTOM);
      double y = plot.getRangeAxis().valueToJava2D(mark.y(), area, RectangleEdge.LEFT);
      Map<String, Object> facts = new TreeMap<>(mark.facts());
      facts.put("x", Math.round(x));
      facts.put("y", Math.round(y));
      placed.add(facts);
    }
    return placed;
  }
}
