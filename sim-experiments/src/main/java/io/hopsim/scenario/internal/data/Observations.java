package io.hopsim.scenario.internal.data;

import io.hopsim.core.Nanos;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.samples.SampleReader;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.model.Recording;
import io.hopsim.scenario.internal.site.Deployment;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.scenario.internal.site.SiteKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the nodes of a case observe: a Gaussian model, or a recording and the model fitted to it.
 */
public record Observations(DataModel model, Optional<Recording> recording, Optional<Account> file) {
  public static Observations of(NodeValues values, boolean normalized) {
    Settings settings = values.settings();
    double step = settings.get(DataKeys.STEP_SIZE);
    List<Double> steps = values.positive("step_size", DataKeys.STEP_SIZE, node -> step);
    SampleReader reader =
        new SampleReader(
            settings.find(DataKeys.DATA_COLUMNS).orElse(ColumnNames.none(ColumnNames.SAMPLES)),
            settings.find(DataKeys.INTERVAL).map(Nanos::toSeconds),
            settings.get(DataKeys.LAGS),
            settings.get(DataKeys.CENTER),
            settings.find(DataKeys.MISSING).orElse(List.of()));
    Optional<SampleReader.Samples> samples =
        settings
            .path(DataKeys.DATA)
            .map(file -> reader.read(file, values.site().layout(), values.warnings()));
    Optional<Recording> recording = samples.map(SampleReader.Samples::recording);
    int dimension = dimension(settings, values.site(), recording);
    Optional<List<Double>> given = settings.find(DataKeys.PARAMETER);
    DataModel model;
    if (recording.isPresent()) {
      Optional<List<Double>> parameter = given.or(recording.get()::pooledSolution);
      if (parameter.isEmpty()) {
        throw settings.problem(
            DataKeys.DATA,
            "the samples do not determine the parameter; add some, drop a redundant regressor, or"
                + " set model.parameter");
      }
      model = recording.get().inferModel(parameter.get(), steps::get);
    } else {
      List<NodeProfile> profiles = gaussianProfiles(values, dimension, steps);
      List<Double> unit = Collections.nCopies(dimension, 1 / Math.sqrt(dimension));
      model = new DataModel(profiles, given.orElse(unit), settings.get(DataKeys.RANDOM_WALK));
    }
    if (!normalized) {
      warnOfUnstableNodes(values, model);
    }
    recording.ifPresent(read -> warnOfIdleNodes(values, read));
    return new Observations(model, recording, samples.map(SampleReader.Samples::account));
  }

  /** Says what was made of each file, and which profiles were read and which drawn. */
  public List<String> provenance(Settings settings, Deployment site) {
    List<String> lines = new ArrayList<>();
    site.files().forEach(account -> lines.addAll(account.lines()));
    file.ifPresent(account -> lines.addAll(account.lines()));
    if (recording.isPresent()) {
      StringJoiner parameter = new StringJoiner(", ", "(", ")");
      model.parameter().forEach(entry -> parameter.add(String.format(Locale.ROOT, "%.5g", entry)));
      lines.add("Profiles: fitted to the recording, about the parameter " + parameter + ".");
    } else {
      Spread power =
          settings.has(DataKeys.COVARIANCE)
              ? new Spread(1, 1, false)
              : settings.get(DataKeys.REGRESSORS);
      String noise = source(site, "noise_variance", settings.get(DataKeys.NOISE));
      String regressors = source(site, "regressor_", power);
      lines.add("Profiles: noise variances " + noise + "; regressors " + regressors + ".");
    }
    return lines;
  }

  private static String source(Deployment site, String column, Spread fallback) {
    long read =
        site.rows().stream()
            .filter(
                row ->
                    row.cells().keySet().stream()
                        .anyMatch(name -> name.startsWith(column) && row.number(name).isPresent()))
            .count();
    String others = fallback.low() == fallback.high() ? "set by the scenario" : "drawn at random";
    long rest = site.rows().size() - read;
    if (read == 0) {
      return others;
    }
    return rest == 0 ? "read" : "read for " + read + " nodes and " + others + " for " + rest;
  }

  private static void warnOfUnstableNodes(NodeValues values, DataModel model) {
    for (int node = 0; node < model.profiles().size(); node++) {
      NodeProfile profile = model.profiles().get(node);
      if (profile.stepSize() >= profile.meanSquareStabilityLimit()) {
        String message =
            String.format(
                Locale.ROOT,
                "node %s is unstable on its own, in the mean square from %.4g and in the mean from"
                    + " %.4g; lower its step size",
                values.site().layout().id(node),
                profile.meanSquareStabilityLimit(),
                profile.meanStabilityLimit());
        values.warn(DataKeys.STEP_SIZE, message);
        return;
      }
    }
  }

  private static void warnOfIdleNodes(NodeValues values, Recording recording) {
    List<String> idle =
        IntStream.range(0, values.site().layout().size())
            .filter(node -> !recording.hasSamples(node))
            .mapToObj(values.site().layout()::id)
            .toList();
    if (!idle.isEmpty()) {
      String who =
          "node " + idle.get(0) + (idle.size() == 1 ? "" : " and " + (idle.size() - 1) + " more");
      values.warn(
          DataKeys.DATA,
          "there are no samples for " + who + "; such a node learns only from its neighbours");
    }
  }

  private static List<NodeProfile> gaussianProfiles(
      NodeValues values, int dimension, List<Double> steps) {
    Settings settings = values.settings();
    long seed = settings.get(SiteKeys.NETWORK_SEED);
    Spread noise = settings.get(DataKeys.NOISE);
    Spread power = settings.get(DataKeys.REGRESSORS);
    Optional<List<List<Double>>> matrix = settings.find(DataKeys.COVARIANCE);
    double correlation = settings.get(DataKeys.CORRELATION);
    List<Double> noises =
        values.positive("noise_variance", DataKeys.NOISE, node -> noise.draw(seed, node, "noise"));
    List<Double> common =
        values.positive(
            "regressor_variance",
            DataKeys.REGRESSORS,
            node -> power.draw(seed, node, "regressors"));
    List<List<Double>> variances = new ArrayList<>();
    for (int m = 0; m < dimension; m++) {
      List<Double> usual =
          matrix.isPresent()
              ? Collections.nCopies(common.size(), matrix.get().get(m).get(m))
              : common;
      variances.add(
          values.positive("regressor_variance_" + (m + 1), DataKeys.REGRESSORS, usual::get));
    }
    List<NodeProfile> profiles = new ArrayList<>();
    for (int node = 0; node < noises.size(); node++) {
      FileRow row = values.site().rows().get(node);
      double[][] covariance = new double[dimension][dimension];
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j < dimension; j++) {
          double implied =
              matrix.isPresent()
                  ? matrix.get().get(i).get(j)
                  : StrictMath.pow(correlation, Math.abs(i - j))
                      * Math.sqrt(variances.get(i).get(node) * variances.get(j).get(node));
          covariance[i][j] =
              row.number(covarianceColumn(i, j))
                  .orElse(
                      row.number(covarianceColumn(j, i))
                          .orElse(i == j ? variances.get(i).get(node) : implied));
        }
      }
      try {
        profiles.add(new NodeProfile(noises.get(node), covariance, steps.get(node)));
      } catch (IllegalArgumentException e) {
        String message = e.getMessage() + "; mend its entries";
        throw matrix.isPresent()
            ? settings.problem(DataKeys.COVARIANCE, message)
            : row.problem(message);
      }
    }
    return profiles;
  }

  private static String covarianceColumn(int row, int column) {
    return "regressor_covariance_" + (row + 1) + "_" + (column + 1);
  }

  /** Several inputs can imply M, and they have to agree. */
  private static int dimension(Settings settings, Deployment site, Optional<Recording> recording) {
    Map<Key<?>, Integer> implied = new LinkedHashMap<>();
    recording.ifPresent(samples -> implied.put(DataKeys.DATA, samples.dimension()));
    site.rows().stream()
        .flatMap(row -> row.cells().keySet().stream())
        .distinct()
        .filter(column -> recording.isEmpty() && column.startsWith("regressor_"))
        .flatMap(column -> Stream.of(column.split("_")).skip(2))
        .map(Integer::valueOf)
        .max(Comparator.naturalOrder())
        .ifPresent(last -> implied.put(SiteKeys.NODES, last));
    settings.find(DataKeys.DIMENSION).ifPresent(m -> implied.put(DataKeys.DIMENSION, m));
    settings.find(DataKeys.PARAMETER).ifPresent(w -> implied.put(DataKeys.PARAMETER, w.size()));
    settings.find(DataKeys.COVARIANCE).ifPresent(r -> implied.put(DataKeys.COVARIANCE, r.size()));
    Map.Entry<Key<?>, Integer> first =
        implied.entrySet().stream().findFirst().orElse(Map.entry(DataKeys.DIMENSION, 2));
    for (Map.Entry<Key<?>, Integer> each : implied.entrySet()) {
      if (!each.getValue().equals(first.getValue()) || each.getValue() > Limits.DIMENSION) {
        String clash =
            "has " + each.getValue() + " components where " + first.getKey().name() + " has ";
        String rule = "; they must agree, and be at most " + Limits.DIMENSION;
        throw settings.problem(each.getKey(), clash + first.getValue() + rule);
      }
    }
    if (settings.find(DataKeys.COVARIANCE).orElse(List.of()).stream()
        .anyMatch(row -> row.size() != first.getValue())) {
      throw settings.problem(
          DataKeys.COVARIANCE, "the matrix must be square; end each row with a semicolon");
    }
    return first.getValue();
  }
}
