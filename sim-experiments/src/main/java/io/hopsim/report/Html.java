package io.hopsim.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.results.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** Text that is safe in a page. */
final class Html {
  private Html() {}

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  /** Returns a table's row of "th" or "td" cells. */
  static String row(String tag, String attributes, List<String> cells) {
    StringBuilder row = new StringBuilder("<tr" + attributes + ">");
    cells.forEach(cell -> row.append(element(tag, cell).strip()));
    return row + "</tr>\n";
  }

  /** Returns a table that scrolls where the page is too narrow for it. */
  static String table(CharSequence rows) {
    return "<div class=\"scroll\"><table>\n" + rows + "</table></div>\n";
  }

  static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  /**
   * Returns an attribute that holds JSON. Its single quotation marks keep the double ones short.
   */
  static String data(String name, Object value) {
    try {
      String json = JSON.std.asString(value);
      String safe = json.replace("&", "&amp;").replace("'", "&#39;").replace("<", "&lt;");
      return " data-" + name + "='" + safe + "'";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the attributes by which the page hides what belongs to one case. */
  static String belongingTo(Outcome outcome) {
    String variant = " data-variant=\"" + escape(outcome.variant()) + "\"";
    return variant + " data-point=\"" + escape(outcome.pointLabel()) + "\"";
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(Html.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
