package io.hopsim.input.internal.graph;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.InputFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The tokens of GML and DOT, which both have words, quoted strings, brackets and comments. */
final class Tokens {
  /** How deep brackets may nest. */
  static final int MAX_DEPTH = 200;

  private static final Pattern WORD =
      Pattern.compile(
          "[+-]?+(?:[\\w.\\x{80}-\\x{10FFFF}]++(?:(?<=[\\d.][eE])[+-]\\d++)?)|--|->|(?s:.)");

  private final InputFile file;
  private final String text;
  private final Matcher words;
  private final boolean dot;
  private int position;
  private int line = 1;
  private String token = "";
  private boolean quoted;

  /** Only DOT has escapes and HTML strings. */
  enum Language {
    DOT,
    GML
  }

  Tokens(InputFile file, Language language) {
    this.file = file;
    text = file.text();
    dot = language == Language.DOT;
    words = WORD.matcher(text);
    advance();
  }

  boolean atEnd() {
    return token.isEmpty() && !quoted;
  }

  int line() {
    return line;
  }

  /** Returns whether the next token is this mark or keyword. */
  boolean sees(String mark) {
    return !quoted && token.equalsIgnoreCase(mark);
  }

  /** Skips the next token if it is this mark or keyword. */
  boolean skip(String mark) {
    boolean seen = sees(mark);
    if (seen) {
      advance();
    }
    return seen;
  }

  void expect(String mark) {
    if (!skip(mark)) {
      throw expected("'" + mark + "'");
    }
  }

  /** Takes a word, a number or a string. */
  String value() {
    if (!quoted && (token.isEmpty() || token.matches("--|->|[\\p{Punct}&&[^_]]"))) {
      throw expected("a name or a value");
    }
    String value = token;
    advance();
    return value;
  }

  void requireShallow(int depth) {
    if (depth > MAX_DEPTH) {
      throw file.problem(line, "brackets nest more than " + MAX_DEPTH + " deep; flatten the graph");
    }
  }

  InputException expected(String what) {
    String found = atEnd() ? "the end of the file" : "'" + StringUtils.left(token, 30) + "'";
    return file.problem(
        line, "expected " + what + " but found " + found + "; mend the file or export it again");
  }

  private void advance() {
    skipBlanks();
    quoted = text.startsWith("\"", position) || (dot && text.startsWith("<", position));
    if (quoted) {
      token = text.charAt(position) == '"' ? string() : html();
    } else {
      token = words.region(position, text.length()).lookingAt() ? words.group() : "";
      position += token.length();
    }
  }

  private void skipBlanks() {
    while (position < text.length()) {
      if (Character.isWhitespace(text.charAt(position))) {
        take();
      } else if (text.startsWith("#", position)
          || text.startsWith("//", position)
          || text.startsWith("/*", position)) {
        String closer = text.startsWith("/*", position) ? "*/" : "\n";
        int end = text.indexOf(closer, position + closer.length());
        while (position < (end < 0 ? text.length() : end + closer.length())) {
          take();
        }
      } else {
        return;
      }
    }
  }

  private String string() {
    StringBuilder value = new StringBuilder();
    int opened = line;
    position++;
    for (char next = within(opened); next != '"'; next = within(opened)) {
      if (next == '\\' && dot) {
        char escaped = within(opened);
        if (escaped == '"' || escaped == '\\') {
          value.append(escaped);
        } else if (escaped != '\n') {
          value.append(next).append(escaped);
        }
      } else {
        value.append(next);
      }
    }
    return value.toString();
  }

  private String html() {
    int start = ++position;
    int opened = line;
    for (int depth = 1; depth > 0; ) {
      char next = within(opened);
      if (next == '<') {
        depth++;
      } else if (next == '>') {
        depth--;
      }
    }
    return text.substring(start, position - 1);
  }

  private char within(int opened) {
    if (position == text.length()) {
      throw file.problem(opened, "a string is never closed; close it, or export the file again");
    }
    return take();
  }

  private char take() {
    char next = text.charAt(position++);
    line += next == '\n' ? 1 : 0;
    return next;
  }
}
