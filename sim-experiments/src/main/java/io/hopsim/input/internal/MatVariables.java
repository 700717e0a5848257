package io.hopsim.input.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** The numeric arrays and lists of names in a MAT file. A struct's fields count as variables. */
public record MatVariables(
    InputFile file, Map<String, Matrix> arrays, Map<String, List<String>> names) {
  private static final int HEADER = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;

  /** Parses a MAT file. */
  public static MatVariables of(InputFile file) {
    MatVariables variables = new MatVariables(file, new LinkedHashMap<>(), new LinkedHashMap<>());
    try {
      requireWhole(file.matlab().orElseThrow());
      Mat5.newReader(Sources.wrap(file.matlab().orElseThrow()))
          .readMat()
          .getEntries()
          .forEach(entry -> variables.add(entry.getName(), entry.getValue()));
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      // Damage to a size can make the library ask for any amount of memory.
      throw file.problem(
          "this MAT file is damaged or too large to read; save the variables that are needed again,"
              + " with save -v7");
    }
    file.account().format("MAT file");
    return variables;
  }

  private void add(String name, Array value) {
    if (value instanceof Matrix matrix && !matrix.isComplex()) {
      arrays.put(name, matrix);
    } else if (value instanceof Struct struct && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        add(arrays.containsKey(field) ? name + "." + field : field, struct.get(field));
      }
    } else if (value instanceof Char text) {
      names.put(
          name,
          IntStream.range(0, text.getNumRows()).mapToObj(row -> text.getRow(row).strip()).toList());
    } else if (value instanceof Cell cell
        && IntStream.range(0, cell.getNumElements())
            .allMatch(i -> cell.get(i) instanceof Char || isEmpty(cell.get(i)))) {
      names.put(
          name,
          IntStream.range(0, cell.getNumElements())
              .mapToObj(i -> isEmpty(cell.get(i)) ? "" : cell.getChar(i).getString().strip())
              .toList());
    } else {
      file.account().dropped("the variable " + name, "hopsim reads real arrays and lists of names");
    }
  }

  private static boolean isEmpty(Array value) {
    return value.getNumElements() == 0;
  }

  /** Returns the array of a name. */
  public Matrix array(String name) {
    Matrix array = arrays.get(name);
    if (array == null) {
      throw file.problem("there is no array called " + name + "; choose from " + listing());
    }
    return array;
  }

  /** Returns each array's name and size. */
  public String listing() {
    List<String> items = new ArrayList<>();
    arrays.forEach(
        (name, array) ->
            items.add(name + " (" + StringUtils.join(array.getDimensions(), 'x') + ")"));
    return Account.some(items);
  }

  /** The library believes every length, and would clear gigabytes before it found one wrong. */
  private static void requireWhole(byte[] bytes) throws IOException {
    ByteBuffer data =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (int at = HEADER; at + 8 <= bytes.length; ) {
      int type = data.getInt(at);
      int length = type >>> 16 == 0 ? data.getInt(at + 4) : 0;
      if (length < 0 || length > bytes.length - at - 8) {
        throw new IOException("an element is longer than the file");
      }
      // A matrix is entered, to check its own elements. Others are padded, unless compressed.
      int padded = type == COMPRESSED ? length : (length + 7) / 8 * 8;
      at += 8 + (type == MATRIX ? 0 : padded);
    }
  }
}
