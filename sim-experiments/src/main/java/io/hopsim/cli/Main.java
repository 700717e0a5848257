package io.hopsim.cli;

import io.hopsim.core.InputException;
import io.hopsim.report.FigureFormat;
import io.hopsim.report.Report;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Version;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.KeyReference;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.StoredScenario;
import io.hopsim.study.Study;
import io.hopsim.study.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The hopsim command. It exits with 0 on success, 2 on bad input, and 1 on anything else. */
@Command(
    name = "hopsim",
    description = "Simulates multi-hop diffusion LMS in sensor networks under energy budgets.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = CommandLine.HelpCommand.class,
    footer = {
      "",
      "To begin:  hopsim init && hopsim run scenario.properties",
      "Exit codes: 0 success, 2 bad input, 1 anything else."
    })
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int OTHER_FAULT = 1;
  private static final int INTERRUPTED = 130;
  private static final String OUT_HELP =
      "The result folder. The default is results/NAME, or NAME-2 if that holds another study.";

  /** The arguments that name a scenario. */
  static final class ScenarioArguments {
    @Parameters(paramLabel = "SCENARIO", description = "A properties file.")
    Path file = Path.of("");

    @Option(
        names = "--set",
        paramLabel = "key=value",
        description = "Overrides a key. 'hopsim keys' lists them.")
    List<String> overrides = new ArrayList<>();

    Scenario load() {
      return Scenario.load(file).withAll(overrides);
    }
  }

  private final Optional<Workers> cluster;

  private Main(Optional<Workers> cluster) {
    this.cluster = cluster;
  }

  /** Runs a command and exits. */
  public static void main(String[] args) {
    System.exit(execute(Optional.empty(), args));
  }

  /** Runs a command, on a cluster if one is given, and returns its exit code. */
  public static int execute(Optional<Workers> cluster, String... args) {
    CommandLine line =
        new CommandLine(new Main(cluster))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler((fault, command, parsed) -> explain(fault));
    line.getCommandSpec().version("hopsim " + Version.current());
    line.getSubcommands()
        .values()
        .forEach(command -> command.getCommandSpec().version(line.getCommandSpec().version()));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      return explain(e);
    }
  }

  @Command(
      name = "run",
      description =
          "Plans, simulates and reports. The same command resumes a run that was stopped.")
  int run(
      @Mixin ScenarioArguments scenario,
      @Option(names = "--out", paramLabel = "DIR", description = OUT_HELP) Optional<Path> out,
      @Option(
              names = "--threads",
              paramLabel = "N",
              description = "The default is one for each core.")
          Optional<Integer> threads) {
    Study study = study(scenario.load(), out);
    return show(cluster.or(() -> threads.map(Workers::threads)).map(study::on).orElse(study).run());
  }

  @Command(name = "plan", description = "Writes the firmware and the theory, with no simulation.")
  int plan(
      @Mixin ScenarioArguments scenario,
      @Option(names = "--out", paramLabel = "DIR", description = OUT_HELP) Optional<Path> out) {
    return show(study(scenario.load(), out).plan());
  }

  @Command(name = "check", description = "Validates a scenario, and shows what would run.")
  void check(@Mixin ScenarioArguments scenario) {
    List<Case> cases = scenario.load().cases();
    InputException.throwIfAny(
        cases.stream()
            .filter(each -> each.setup().isEmpty())
            .map(each -> each.label() + ": " + each.problem())
            .toList());
    System.out.print(Preview.of(cases));
  }

  @Command(name = "report", description = "Redraws a result folder's report, with no simulation.")
  void report(
      @Parameters(paramLabel = "DIR", description = "A folder that run or plan wrote.") Path folder,
      @Option(
              names = "--figures",
              split = "\\s*,\\s*",
              splitSynopsisLabel = ",",
              paramLabel = "FORMAT",
              defaultValue = "svg",
              description = "Any of svg, pdf and png.")
          Set<FigureFormat> figures) {
    Results results = Results.load(folder);
    System.out.println(results);
    try (ResultFolder reopened = ResultFolder.reopen(results)) {
      Report.write(results, reopened, figures);
    }
    show(results);
  }

  @Command(name = "init", description = "Writes a commented starter scenario.")
  void init(
      @Parameters(
              paramLabel = "FILE",
              defaultValue = "scenario.properties",
              description = "The default is ${DEFAULT-VALUE}.")
          Path target)
      throws IOException {
    Path file = Files.isDirectory(target) ? target.resolve("scenario.properties") : target;
    if (Files.exists(file)) {
      throw new InputException(file + " already exists; name another file");
    }
    try (InputStream starter =
        Objects.requireNonNull(Main.class.getResourceAsStream("starter.properties"))) {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      Files.copy(starter, file);
    }
    System.out.println("Wrote " + file + ". Next: hopsim run " + file);
  }

  @Command(name = "keys", description = "Lists every scenario key.")
  void keys(
      @Parameters(
              paramLabel = "SCENARIO",
              arity = "0..1",
              description = "Adds the keys of the classes that it names.")
          Optional<Path> scenario,
      @Option(names = "--markdown", description = "Writes the reference page.") boolean markdown) {
    System.out.print(
        markdown
            ? KeyReference.markdown()
            : scenario.map(Scenario::load).map(KeyReference::text).orElseGet(KeyReference::text));
  }

  private static Study study(Scenario scenario, Optional<Path> out) {
    Study study = Study.of(scenario).onResults(System.out::println);
    return out.map(study::in)
        .orElseGet(() -> study.near(Path.of("results", StoredScenario.fileName(scenario.name()))));
  }

  private static int show(Results results) {

    System.err.println("report: " + results.folder().resolve("report.html"));
    List<Outcome> failures = results.failures();
    if (failures.isEmpty()) {
      return 0;
    }
    String share = failures.size() + " of " + results.outcomes().size() + " cases";
    System.err.println("error: " + share + " have no results; the notes under the table say why");
    return failures.stream().allMatch(outcome -> outcome.text("status").equals("refused"))
        ? BAD_INPUT
        : OTHER_FAULT;
  }

  private static int explain(Throwable fault) {
    LoggerFactory.getLogger(Main.class).debug("the command failed", fault);
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException refusal) {
        refusal.getMessage().lines().forEach(problem -> System.err.println("error: " + problem));
        return BAD_INPUT;
      } else if (cause instanceof CancellationException) {
        System.err.println("stopped. The same command resumes.");
        return INTERRUPTED;
      } else if (cause instanceof OutOfMemoryError) {
        System.err.println(
            "error: out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or use fewer threads. The"
                + " same command resumes.");
        return OTHER_FAULT;
      } else if (cause instanceof UncheckedIOException || cause instanceof IOException) {
        System.err.println(
            "error: "
                + cause.getMessage()
                + "; check the disk's space and permissions. The same command resumes.");
        return OTHER_FAULT;
      }
    }
    System.err.println("error: " + fault + " (HOPSIM_DEBUG=1 shows where)");
    return OTHER_FAULT;
  }
}
