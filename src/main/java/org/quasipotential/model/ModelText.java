package org.quasipotential.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.quasipotential.expression.Limits;
import org.quasipotential.model.sbml.Archive;
import org.quasipotential.model.sbml.Sbml;
import org.quasipotential.support.InputException;

/** The text of a model file, whichever encoding an editor saved it in. */
public final class ModelText {
  private ModelText() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Of a
   * COMBINE archive it reads the SBML file.
   */
  public static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a model file (.ode, .xml, .omex).");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(Sbml.SIZE + 1);
      return decode(Archive.matches(bytes) ? Archive.model(file) : bytes, file.toString());
    } catch (NoSuchFileException e) {
      throw new InputException("There is no model file " + file + ". Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new InputException("There is no permission to read " + file + ".", e);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  static String decode(byte[] bytes, String name) {
    boolean markup = Sbml.isMarkup(Sbml.beginning(bytes));
    if (bytes.length > (markup ? Sbml.SIZE : Limits.SIZE)) {
      throw markup ? Sbml.tooLarge(name) : tooLarge(name);
    }
    String text = new String(bytes, charset(bytes));
    if (text.indexOf(0) >= 0 || text.startsWith("{\\rtf") || text.startsWith("%PDF")) {
      throw new InputException(
          name + " is not plain text. Name a model file (.ode), saved as plain text.");
    }
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  static InputException tooLarge(String name) {
    return new InputException(
        name
            + " is larger than the limit of "
            + Limits.SIZE / 1_000_000
            + " MB for a model. Check that it is the right file.");
  }

  /** Without a mark, a wide encoding shows in the zero bytes of its ASCII characters. */
  private static Charset charset(byte[] bytes) {
    int[] zeros = new int[4];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int half = bytes.length / 8;
    if (zeros[1] > half && zeros[2] > half) {
      return Charset.forName(zeros[3] >= zeros[0] ? "UTF-32LE" : "UTF-32BE");
    } else if (startsWith(bytes, 0xff, 0xfe) || zeros[1] + zeros[3] > half + zeros[0] + zeros[2]) {
      return StandardCharsets.UTF_16LE;
    } else if (startsWith(bytes, 0xfe, 0xff) || zeros[0] + zeros[2] > half + zeros[1] + zeros[3]) {
      return StandardCharsets.UTF_16BE;
    }
    return startsWith(bytes, 0xef, 0xbb) || isMostlyUtf8(bytes)
        ? StandardCharsets.UTF_8
        : Charset.forName("windows-1252");
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length > 1 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }

  /** A stray byte in a UTF-8 file, as from a comment pasted into it, must not garble the rest. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    int valid = 0;
    int invalid = 0;
    String text = new String(bytes, StandardCharsets.UTF_8);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // In Windows-1252, a times sign and the symbol after it may spell a Hebrew letter of UTF-8.
      if (c == '\ufffd') {
        invalid++;
      } else if (c > 127 && (c < 0x5c0 || c > 0x5ff)) {
        valid++;
      }
    }
    return valid >= invalid;
  }
}
