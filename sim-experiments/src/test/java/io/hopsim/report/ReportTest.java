package io.hopsim.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.study.Study;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a researcher takes away: the page, the figures, the table and the MAT file. */
class ReportTest {
  private static final String VISIT =
      """
      <script>
      const shown = selector => [...document.querySelectorAll(selector)].filter(part => part.getClientRects().length).length;
      const point = (figure, index, type) => {
        const svg = figure.querySelector('svg'), mark = JSON.parse(figure.dataset.marks)[index];
        const at = new DOMPoint(mark.x, mark.y).matrixTransform(svg.getScreenCTM());
        svg.dispatchEvent(new MouseEvent(type, {clientX: at.x, clientY: at.y}));
      };
      const map = document.querySelector('figure[data-variant]'), select = document.querySelector('select'), seen = [];
      point(document.querySelector('figure[data-marks]'), 2, 'pointermove');
      seen.push(document.getElementById('tip').textContent);
      point(map, 0, 'click');
      seen.push(map.querySelector('.routes').textContent, 'before ' + (shown('svg [data-variant=async]') > 0));
      document.querySelectorAll('#controls input')[1].click();
      seen.push('after ' + shown('[data-variant=async]'));
      select.value = 'budget.network=8';
      select.dispatchEvent(new Event('change'));
      seen.push('rows ' + shown('tr[data-variant]'), 'curves ' + shown('#picked polyline'));
      document.body.textContent = seen.join(' | ');
      </script>
      """;

  @TempDir static Path folder;
  private static Results results;

  @BeforeAll
  static void run() {
    results =
        Study.of(Shell.tree("sweep.budget.network=4, 8", "output.export=mat"))
            .in(folder.resolve("out"))
            .run();
  }

  @Test
  void thePageCanBeExplored() throws Exception {
    Path page =
        Files.writeString(
            folder.resolve("visit.html"),
            Files.readString(results.folder().resolve("report.html")) + VISIT);
    assertThat(Shell.browser(folder, page).out().replaceFirst("(?s).*<body>", ""))
        .contains(
            "budget.network=4\n"
                + Summary.brief(results.outcomes("async").get(0).msdDb().orElseThrow())
                + " at 4",
            "6 \u2192 3 \u2192 1: estimate, weight",
            "before true | after 0 | rows 1 | curves 1");
  }

  @Test
  void aVariantKeepsItsColourAndEachFigureHasItsData() throws IOException {
    for (String name : List.of("sweep-msd", "tradeoff-energy", "msd-iteration", "msd-time")) {
      assertThat(results.folder().resolve("figures/" + name + ".svg"))
          .content()
          .doesNotContain(">budget.network<")
          .contains("rgb(0,114,178)", "rgb(213,94,0)")
          .doesNotContain("rgb(0,158,115)");
    }
    assertThat(Files.readAllLines(results.folder().resolve("figures/sweep-msd.csv")).get(1))
        .startsWith("sync,simulated,4.0," + results.outcomes().get(0).text("steady_msd_db"));
  }

  @Test
  @Slow
  void figuresForPrintCanBeMadeAfterwards() throws IOException {
    Shell.hopsim("report", results.folder(), "--figures", "pdf, png").succeeded();
    assertThat(ImageIO.read(results.folder().resolve("figures/network-1.png").toFile()).getWidth())
        .isEqualTo(2100);
    try (PDDocument pdf =
        org.apache.pdfbox.Loader.loadPDF(
            results.folder().resolve("figures/sweep-msd.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(252);
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("Network budget per iteration (units)");
    }
  }

  @Test
  void usersTextIsEscapedForLatex() {
    assertThat(
            Latex.table(
                new Summary(
                    List.of(List.of("a"), List.of("[x_1 & 5% \\input{y}")), List.of(), List.of())))
        .contains("{[}x\\_1 \\& 5\\% \\textbackslash{}input\\{y\\} \\\\");
  }

  @Test
  void scipyOpensTheMatFile() throws Exception {
    assumeTrue(
        Shell.tool(folder, "/usr/bin/python3", "-c", "import scipy").exit() == 0,
        "SciPy is not installed");
    assertThat(
            Shell.tool(
                    folder,
                    "/usr/bin/python3",
                    "-c",
                    "import scipy.io; m = scipy.io.loadmat('out/exports/sync_budget.network-4.mat',"
                        + " simplify_cells=True); print(m['curves']['msd_db'][9],"
                        + " m['nodes']['node'][2], m['A'].sum())")
                .succeeded()
                .out()
                .strip())
        .isEqualTo(results.outcomes().get(0).table(Sheet.CURVES).text("msd_db", 9) + " 3 14.0");
  }
}
