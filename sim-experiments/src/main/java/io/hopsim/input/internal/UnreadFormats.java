package io.hopsim.input.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.hopsim.core.InputException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Formats that hopsim knows by sight and does not read, so that it can refuse them by name. */
public final class UnreadFormats {
  private record Format(Pattern opening, String name, String remedy) {
    Format(String opening, String name, String remedy) {
      this(Pattern.compile(opening, Pattern.DOTALL), name, remedy);
    }
  }

  private static final String AS_CSV = "save the table as CSV";
  private static final String AS_GRAPH = "export it as GraphML, GML or a table";
  private static final String AS_MAT = "save it again with save -v7";

  private static final List<Format> BINARY =
      List.of(
          new Format(
              "PK\3\4",
              "an Excel or OpenDocument workbook, or a zip archive",
              "unpack it, or " + AS_CSV),
          new Format("\u00d0\u00cf\21\u00e0", "an Excel workbook", AS_CSV),
          new Format("MATLAB 7\\.3", "a MATLAB 7.3 file (HDF5)", AS_MAT),
          new Format("\u0089HDF|CDF[\1\2]", "an HDF5 or NetCDF file", AS_CSV),
          new Format("\u0093NUMPY", "a NumPy array", "write it with numpy.savetxt"),
          new Format("\u0080[\2-\5]", "a Python pickle", AS_GRAPH),
          new Format("PAR1\25|ARROW1\0", "a Parquet or Arrow file", AS_CSV),
          new Format("SQLite format", "an SQLite database", AS_CSV),
          new Format("\0\0'\n", "a shapefile", AS_CSV),
          new Format(
              "BZh\\d1AY|\u00fd7zXZ|7z\u00bc|\\(\u00b5/\u00fd|.{257}ustar",
              "a bzip2, xz, 7z, zstd or tar archive",
              "unpack it"),
          new Format("%PDF-|\u0089PNG|\u00ff\u00d8\u00ff", "a PDF or a picture", AS_CSV));

  private static final List<Format> TEXT =
      List.of(
          new Format("<.*<gexf|<gexf", "GEXF", AS_GRAPH),
          new Format(
              "(?=<).*<(kml|gpx|osm)\\b",
              "a KML, GPX or OpenStreetMap file",
              "save its points as CSV, with id, latitude and longitude"),
          new Format("(?i)(?=<).*<html", "a web page", "download the raw file"),
          new Format(
              "<[?!]|<\\w+\\s+xmlns",
              "XML, but not a network in GraphML or Cooja's form",
              AS_GRAPH),
          new Format(
              "(?=\\{).*\"Feature(Collection)?\"",
              "GeoJSON",
              "save its points as CSV, with id, latitude and longitude"),
          new Format(
              "\\{\\s*\"|\\[\\s*[\\[{]", "JSON, but not a network in node-link form", AS_GRAPH),
          new Format("(?im)(.*\n)?\\*vertices\\s", "Pajek's format", AS_GRAPH),
          new Format(
              "%%MatrixMarket",
              "Matrix Market", "write the matrix in full, or save it as a MAT file"),
          new Format("# Created by Octave", "Octave's text format", AS_MAT),
          new Format(
              "#[^\n]*\n# GMT ", "a NetworkX adjacency list", "write it with write_edgelist"),
          new Format("(c\\b[^\n]*+\n)*+p (edge|sp|col) \\d", "DIMACS", AS_GRAPH),
          new Format(
              "LEDA\\.GRAPH|nodedef>|(?i:dl[ ,\n]+n\\s*=)|>>(graph|sparse)6<<",
              "a LEDA, GDF, UCINET or graph6 file",
              AS_GRAPH),
          new Format(".*\n\\s*network\\s+\\w+[^\n{]*\\s*\\{.*submodules", "OMNeT++ NED", AS_GRAPH),
          new Format(
              "LOCATION,[^\n]*\nDESIGN CONDITIONS,",
              "an EnergyPlus weather file",
              "replace its first 8 lines with a header that names every column: year, month, day,"
                  + " hour, and then names of your choice"),
          new Format("(?i)(.*\n)?@relation\\s", "ARFF", AS_CSV),
          new Format(
              "version https://git-lfs", "a Git LFS pointer", "fetch the file with git lfs pull"));

  private UnreadFormats() {}

  static void refuseBinary(String file, byte[] bytes) {
    refuse(file, new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1), BINARY);
  }

  /** Refuses what would otherwise be tried as a table. */
  public static void refuseText(InputFile file) {
    refuse(file.name(), StringUtils.left(file.opening(), 3000), TEXT);
  }

  private static void refuse(String file, String opening, List<Format> formats) {
    for (Format format : formats) {
      if (format.opening().matcher(opening).lookingAt()) {
        throw new InputException(
            file
                + ": this is "
                + format.name()
                + ", which hopsim does not read; "
                + format.remedy());
      }
    }
  }
}
