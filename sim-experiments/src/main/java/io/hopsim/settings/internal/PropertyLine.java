package io.hopsim.settings.internal;

import io.hopsim.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a properties file. Unlike {@link java.util.Properties}, this keeps line numbers and
 * repeated keys, and leaves the backslashes of a Windows path alone.
 */
public record PropertyLine(String where, String key, String value) {
  private static final Pattern ASSIGNMENT = Pattern.compile("(?s)((?:\\\\.|[^=\\\\])*+)=(.*)");
  private static final Pattern OTHER_ASSIGNMENT = Pattern.compile("(?s)([^:\\s]++)\\s*+:?(.*)");

  /** Before such a line, a backslash ends a Windows folder and continues nothing. */
  private static final Pattern LOOKS_LIKE_A_KEY =
      Pattern.compile("(?i)$|#|([\\w-]+\\.[^\\s=]+|algorithm|variants|include)\\s*=");

  /** Two backslashes that open a path with single ones name a server, and are no escape. */
  private static final Pattern SERVER_PATH =
      Pattern.compile("(^|[\\s,\"'])\\\\\\\\(?=[^\\\\\\s]+\\\\[^\\\\])");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(u[0-9a-fA-F]{4}|[\\\\:=#! ])");

  static List<PropertyLine> readAll(Path file) {
    List<PropertyLine> lines = new ArrayList<>();
    List<String> text = TextFile.read(file).lines().map(TextFile::trim).toList();
    for (int i = 0; i < text.size(); i++) {
      String where = file + ":" + (i + 1);
      StringBuilder line = new StringBuilder(text.get(i));
      if (line.isEmpty() || "#!;".indexOf(line.charAt(0)) >= 0) {
        continue;
      }
      while (text.get(i).endsWith("\\") && !text.get(i).endsWith("\\\\") && i + 1 < text.size()) {
        if (LOOKS_LIKE_A_KEY.matcher(text.get(i + 1)).lookingAt()
            && text.get(i).matches(".*[^\\s,=]\\\\")) {
          break;
        }
        line.deleteCharAt(line.length() - 1).append(text.get(++i));
      }
      lines.add(parse(where, line.toString().replaceFirst("\\s#(\\s.*)?$", "")));
    }
    return lines;
  }

  /** Writes a line that {@link #readAll} reads back as it was. */
  public static String format(String key, String value) {
    return key.replaceAll("[\\\\=#]", "\\\\$0")
        + "="
        + value.replaceAll("[\\\\#]", "\\\\$0")
        + "\n";
  }

  private static PropertyLine parse(String where, String line) {
    Matcher parts = ASSIGNMENT.matcher(line);
    if (!parts.matches()) {
      parts = OTHER_ASSIGNMENT.matcher(line);
    }
    if (!parts.matches()) {
      return new PropertyLine(where, line, "");
    }
    String value = unescape(SERVER_PATH.matcher(parts.group(2)).replaceAll("$0\\\\\\\\"));
    String unquoted = value.replaceFirst("^[\"'\u201c]([^\"]*)[\"'\u201d]$", "$1");
    return new PropertyLine(where, unescape(parts.group(1)), unquoted);
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text.strip())
        .replaceAll(escape -> Matcher.quoteReplacement(character(escape.group(1))));
  }

  private static String character(String code) {
    return code.length() == 1 ? code : Character.toString(Integer.parseInt(code.substring(1), 16));
  }
}
