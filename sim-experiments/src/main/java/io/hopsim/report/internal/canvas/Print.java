package io.hopsim.report.internal.canvas;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jfree.chart.ChartRenderingInfo;

/** A figure at the width of one column, where its type is 7 to 8.5 points. */
public final class Print {
  private static final int WIDTH = 360;
  private static final double INCHES = 3.5;
  private static final int POINTS_PER_INCH = 72;
  private static final int DOTS_PER_INCH = 600;

  private Print() {}

  /** Writes vector PDF with its font embedded. */
  public static void pdf(Figure figure, Path file) throws IOException {
    int height = figure.layOut(WIDTH).height();
    float scale = (float) (INCHES * POINTS_PER_INCH / WIDTH);
    try (PDDocument document = new PDDocument();
        InputStream face = Fonts.file()) {
      PDFont font = PDType0Font.load(document, face);
      PdfBoxGraphics2D canvas = new PdfBoxGraphics2D(document, WIDTH, height);
      canvas.setFontTextDrawer(
          new PdfBoxGraphics2DFontTextDrawer() {
            @Override
            protected PDFont mapFont(Font any, IFontTextDrawerEnv environment) {
              return font;
            }

            @Override
            protected boolean hasDynamicFontMapping() {
              return true;
            }
          });
      figure.draw(canvas, WIDTH, height, new ChartRenderingInfo(null));
      canvas.dispose();
      PDPage page = new PDPage(new PDRectangle(scale * WIDTH, scale * height));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(org.apache.pdfbox.util.Matrix.getScaleInstance(scale, scale));
        content.drawForm(canvas.getXFormObject());
      }
      // Otherwise the id is the time, and the same results would give another file.
      document.setDocumentId(0L);
      document.save(file.toFile());
    }
  }

  /** Writes PNG at 600 dots per inch. */
  public static void png(Figure figure, Path file) throws IOException {
    int height = figure.layOut(WIDTH).height();
    double scale = INCHES * DOTS_PER_INCH / WIDTH;
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(scale * WIDTH), (int) (scale * height), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(scale, scale);
    figure.draw(canvas, WIDTH, height, new ChartRenderingInfo(null));
    javax.imageio.ImageIO.write(image, "png", file.toFile());
  }
}
