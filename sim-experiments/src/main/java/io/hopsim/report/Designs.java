package io.hopsim.report;

import io.hopsim.report.internal.design.Design;
import io.hopsim.report.internal.design.Fact;
import io.hopsim.report.internal.design.Fact.Topic;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.List;

/** The section that opens the report: a card for each planned case, or a table if they are many. */
final class Designs {
  /** More cards would push the summary off the first screens. */
  private static final int MOST_CARDS = 6;

  private Designs() {}

  static String html(Ensemble ensemble) {
    List<Design> designs = Design.of(ensemble);
    if (designs.isEmpty()) {
      return "";
    }
    boolean isMany = designs.size() > MOST_CARDS;
    StringBuilder html =
        new StringBuilder(Html.element("h2", Words.verb(designs, "Design", "Designs")));
    if (isMany) {
      html.append(
          "<div class=\"designs many\"" + Html.data("cards", MOST_CARDS) + ">\n" + table(designs));
    } else {
      html.append("<div class=\"designs\">\n");
    }
    for (Design design : designs) {
      html.append(card(design, ensemble.noun()));
    }
    html.append("</div>\n");
    if (ensemble.cases().allMatch(each -> each.table(Sheet.DESIGN).rows() == 0)) {
      html.append(
          Html.element("small", "These results have no design.csv, so some facts are missing."));
    }
    return html.toString();
  }

  private static String card(Design design, String noun) {
    String over = design.cases() > 1 ? ", over " + design.cases() + " " + noun : "";
    StringBuilder card = new StringBuilder("<article" + Html.belongingTo(design.heading()) + ">\n");
    card.append(Html.element("h3", design.heading().label() + over)).append("<dl>\n");
    for (Fact fact : design.facts()) {
      card.append(Html.element("dt", fact.topic().heading()))
          .append(
              "<dd><b>"
                  + Html.escape(fact.gist())
                  + "</b>"
                  + Html.escape(fact.detail())
                  + "</dd>\n");
    }
    return card + "</dl>\n</article>\n";
  }

  /** Has a column for each topic in which the designs differ, and says the rest once. */
  private static String table(List<Design> designs) {
    List<Topic> differing = new ArrayList<>();
    List<String> common = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      List<String> gists = designs.stream().map(design -> gist(design, topic)).distinct().toList();
      if (gists.size() > 1) {
        differing.add(topic);
      } else if (!gists.get(0).isEmpty()) {
        common.add(topic.heading() + ": " + gists.get(0) + ".");
      }
    }
    List<String> headings = new ArrayList<>(List.of("Case"));
    differing.forEach(topic -> headings.add(topic.heading()));
    StringBuilder rows = new StringBuilder(Html.row("th", "", headings));
    for (Design design : designs) {
      List<String> cells = new ArrayList<>(List.of(design.heading().label()));
      differing.forEach(topic -> cells.add(gist(design, topic)));
      rows.append(Html.row("td", Html.belongingTo(design.heading()), cells));
    }
    String shared =
        common.isEmpty()
            ? ""
            : Html.element(
                "p", "The same in all " + designs.size() + ". " + String.join(" ", common));
    return "<div class=\"overview\">" + shared + Html.table(rows) + "</div>\n";
  }

  private static String gist(Design design, Topic topic) {
    return design.about(topic).map(Fact::gist).orElse("");
  }
}
