package io.hopsim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.ResultFolder;
import io.hopsim.results.Summary;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Study;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table and the figures, as they come out on paper. */
class PrintTest {
  @TempDir Path folder;

  @Test
  void theTableShowsNamesAsTypedAloneAndInAManuscript() throws Exception {
    Path out = run(Faults.scenario("latex-table", "output.figures="));
    Shell.write(
        out.resolve("paper.tex"),
        "\\documentclass{article}\\begin{document}",
        "\\begin{table}\\centering\\input{summary}\\caption{Results}\\end{table}After it.",
        "\\end{document}");

    assertThat(typeset(out, "summary")).contains("μ-small", "α-half", "a\"b--c", "'q'");
    assertThat(typeset(out, "paper")).contains("μ-small", "a\"b--c", "After it.");
  }

  @Test
  void aLargeTableOfAwkwardNamesFitsItsPages() throws Exception {
    List<String> names =
        new ArrayList<>(
            List.of("<a>|~^%", "#$&_{}\\", "!`?`---''!‘?“", "-5+/-1", "[é]*ñüßč", "βΓ≤2ąþ«ά", "中"));
    for (String wide : List.of("W", "m", "n", "t", "%", "Æ", "→", "\"")) {
      names.add(wide.repeat(130));
    }
    IntStream.range(0, 100).forEach(row -> names.add("name" + row));
    List<List<String>> rows = new ArrayList<>(List.of(row("variant", "energy* (J)")));
    names.forEach(name -> rows.add(row(name, "-40.91 +/- 0.12")));
    Files.writeString(
        folder.resolve("summary.tex"), Latex.table(new Summary(rows, List.of(), List.of("中\n}"))));

    assertThat(typeset(folder, "summary"))
        .contains(names.subList(0, 5))
        .contains("[U+4E2D]", "the fonts lack", "name99");
  }

  @Test
  void theLifetimeFiguresWholeLabelShows() throws IOException {
    Path out =
        run(
            Faults.scenario(
                "clipped-axis-label", "run.trials=1", "compare.at=", "battery.capacity=0.01J"));

    assertThat(textWithinPage(out.resolve("figures/ensemble-lifetime.pdf")))
        .contains("Differenceiniterationstothefirstdeath");
    assertThat(out.resolve("figures/ensemble-lifetime.svg"))
        .content()
        .containsPattern("textLength=[^>]*>Difference in iterations to the first death<");
    assertNothingIsClipped(out);
  }

  @Test
  void longNamesWrapInEveryFigure() throws IOException {
    String name = "WWW-a-very-long-name-".repeat(4) + "end";
    Path out =
        run(
            Scenario.named("long")
                .withAll(List.of("network.generator=line", "network.size=3", "algorithm=atc"))
                .withAll(List.of("run.trials=2", "run.iterations=100", "output.figures=pdf"))
                .with("variants", name)
                .with(
                    "sweep.weights.rule",
                    "uniform, relative-variance, adaptive-relative-variance"));

    assertThat(textWithinPage(out.resolve("figures/sweep-msd.pdf")))
        .contains(name, "uniform", "adaptive-relative-variance");
    assertThat(textWithinPage(out.resolve("figures/network-1.pdf"))).contains(name);
    assertNothingIsClipped(out);
  }

  @Slow
  @Test
  void theEnergyFiguresNameEveryPartThatCosts() throws IOException {
    Path out =
        run(
            Scenario.named("parts")
                .withAll(List.of("network.generator=line", "network.size=8", "algorithm=atc"))
                .withAll(List.of("run.trials=2", "run.iterations=100", "output.figures=pdf"))
                .withAll(List.of("energy.cost=cc2420", "radio.mac=tdma", "run.period=1s"))
                .withAll(List.of("battery.capacity=1000J", "energy.base-power=1mW"))
                .with("variants", "WWW-a-very-long-name-".repeat(4) + "end"));

    assertThat(textWithinPage(out.resolve("figures/energy-parts.pdf")))
        .contains("sending", "sleep", "basepower", "days")
        .doesNotContain("self-discharge");
    assertThat(textWithinPage(out.resolve("figures/energy-nodes-1.pdf"))).contains("node2:");
    assertThat(out.resolve("figures/node-lifetimes.svg")).isNotEmptyFile();
    assertThat(out.resolve("summary.tex")).content().contains("projected life (days)");
    assertNothingIsClipped(out);
  }

  @Test
  void aCharacterThatThePrintFontLacksIsNamedWithItsFigure() throws IOException {
    Shell.write(folder.resolve("links.csv"), "from,to", "\u4e2d,\u03b1", "\u03b1,\u0416");
    Path scenario =
        Shell.write(
            folder.resolve("names.properties"),
            "network.links=links.csv",
            "algorithm=atc",
            "run.iterations=20",
            "output.figures=pdf");
    Path out = folder.resolve("out");
    assertThat(Shell.hopsim("plan", scenario, "--out", out).succeeded().err())
        .containsOnlyOnce("the print font lacks")
        .contains("figures/network-1: the print font lacks \u4e2d (U+4E2D), so");
    assertThat(out.resolve("figures/network-1.pdf")).isNotEmptyFile();
  }

  private Path run(Scenario scenario) {
    return Study.of(scenario).in(folder.resolve("out")).run().folder();
  }

  private static List<String> row(String name, String figure) {
    return IntStream.range(0, 14).mapToObj(column -> column == 0 ? name : figure).toList();
  }

  /** Returns the text of a document that compiles with nothing beyond its margins. */
  private static String typeset(Path where, String name) throws Exception {
    Shell latex = Shell.tool(where, "pdflatex", "-interaction=nonstopmode", name + ".tex");
    assertThat(latex.exit()).as(latex.out()).isZero();
    assertThat(where.resolve(name + ".log"))
        .content()
        .doesNotContain("Overfull", "Missing char", "too large");
    String text = Shell.tool(where, "pdftotext", "-layout", name + ".pdf", "-").succeeded().out();
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  private static void assertNothingIsClipped(Path out) throws IOException {
    for (Path file : ResultFolder.filesIn(out.resolve("figures"))) {
      if (file.toString().endsWith(".pdf")) {
        assertThat(textWithinPage(file)).isNotEmpty();
      }
    }
  }

  /** Returns a figure's text without spaces, and asserts that each letter is on the page. */
  private static String textWithinPage(Path pdf) throws IOException {
    StringBuilder text = new StringBuilder();
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      PDRectangle page = document.getPage(0).getMediaBox();
      new PDFTextStripper() {
        @Override
        protected void processTextPosition(TextPosition letter) {
          Matrix start = letter.getTextMatrix();
          assertThat(
                  page.contains(start.getTranslateX(), start.getTranslateY())
                      && page.contains(letter.getEndX(), letter.getEndY()))
              .as("%s: the letter after %s", pdf.getFileName(), text)
              .isTrue();
          text.append(letter.getUnicode().strip());
        }
      }.getText(document);
    }
    return text.toString();
  }
}
