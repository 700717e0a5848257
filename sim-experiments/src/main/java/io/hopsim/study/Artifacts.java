package io.hopsim.study;

import io.hopsim.agent.Departure;
import io.hopsim.core.InputException;
import io.hopsim.export.internal.Export;
import io.hopsim.export.internal.Subject;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** The files that one case has for itself: its firmware, and any exports and traces asked for. */
record Artifacts(ResultFolder folder, String name, PreparedCase prepared, Outcome outcome) {
  /** Writes them all. */
  public void write(boolean simulated) {
    RunSettings run = prepared.setup().run();
    String firmware = "firmware/" + name + ".json";
    prepared
        .tables()
        .ifPresent(tables -> optionally(firmware, () -> folder.write(firmware, json(tables))));
    Subject subject =
        new Subject(
            prepared.simulation(),
            prepared.tables().map(FirmwareFile::firmware),
            prepared.adaptiveRule(),
            prepared.setup().planning().map(Planning::problem),
            prepared.plan(),
            Math.min(prepared.iterations(), run.traceIterations()),
            this::sheets);
    List<String> unguarded = new ArrayList<>();
    for (Export export : run.exports().stream().flatMap(each -> each.files().stream()).toList()) {
      if (export("exports", export, subject) && !export.holdsSafeguards()) {
        unguarded.add(name + export.suffix());
      }
    }
    Firmware deployed = prepared.workload().firmware();
    if (!unguarded.isEmpty()
        && (deployed.safeguards().isPresent() || deployed.repairs().isPresent())) {
      LoggerFactory.getLogger(Artifacts.class)
          .warn(
              "retries, repeats, holding and repair are left out of {}; {} and the node program in"
                  + " C hold them",
              String.join(", ", unguarded),
              firmware);
    }
    if (simulated) {
      run.traces().forEach(trace -> export("traces", trace, subject));
    }
  }

  private String json(FirmwareFile tables) {
    Map<String, Object> provenance = new TreeMap<>();
    provenance.put("algorithm", prepared.setup().algorithm());
    provenance.put("method", prepared.setup().planning().map(Planning::method).orElse("none"));
    provenance.put("alpha", prepared.setup().weighting().alpha());
    prepared.adaptiveRule().ifPresent(rule -> provenance.put("adaptive_rule", rule));
    if (prepared.departs(Departure.COMBINES_FIRST)) {
      provenance.put("combines_first", true);
    }
    FirmwareFile file = new FirmwareFile(tables.firmware(), tables.fixedWeights(), provenance);
    return prepared.adaptiveRule().isPresent()
        ? file.toJsonWithoutWeights(prepared.topology())
        : file.toJson(prepared.topology());
  }

  /** Returns whether the file is written. */
  private boolean export(String subfolder, Export export, Subject subject) {
    String file = subfolder + "/" + name + export.suffix();
    if (!optionally(file, () -> folder.write(file, path -> export.write(subject, path)))) {
      return false;
    }
    for (String omission : export.omissions(subject)) {
      LoggerFactory.getLogger(Artifacts.class).warn("{} {}", file, omission);
    }
    return true;
  }

  /** A file that cannot be made must not cost the case its results. */
  private boolean optionally(String what, Runnable writing) {
    try {
      writing.run();
      return true;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
      boolean isWorded = e instanceof InputException || e instanceof UncheckedIOException;
      String reason = isWorded ? e.getMessage() : e.toString();
      LoggerFactory.getLogger(Artifacts.class).warn("{} is not written: {}", what, reason);
      return false;
    }
  }

  private Map<String, Map<String, List<?>>> sheets() {
    Map<String, Map<String, List<?>>> sheets = new TreeMap<>();
    for (Sheet sheet : Sheet.values()) {
      Table table = outcome.table(sheet);
      if (table.rows() > 0 && !table.columns().isEmpty()) {
        Map<String, List<?>> columns = new LinkedHashMap<>();
        table.columns().forEach(column -> columns.put(column, cells(table, column)));
        sheets.put(Spelling.of(sheet), columns);
      }
    }
    return sheets;
  }

  private static List<?> cells(Table table, String column) {
    IntStream rows = IntStream.range(0, table.rows());
    return table.isText(column)
        ? rows.mapToObj(row -> table.text(column, row)).toList()
        : rows.mapToObj(row -> table.number(column, row).orElse(Double.NaN)).toList();
  }
}
