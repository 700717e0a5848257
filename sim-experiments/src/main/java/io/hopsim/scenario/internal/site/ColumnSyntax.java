package io.hopsim.scenario.internal.site;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.internal.text.ValueText;

/** The value of a key that names a file's columns. */
public final class ColumnSyntax {
  private ColumnSyntax() {}

  public static Syntax<ColumnNames> of(String key, Schema schema, String examples) {
    return new Syntax<>(
        "columns, such as " + examples,
        text -> {
          ColumnNames names = ColumnNames.parse(key, ValueText.split(text));
          names.meanings().values().forEach(schema::named);
          return names;
        });
  }
}
