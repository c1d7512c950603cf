package org.quasipotential.model.sbml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/**
 * The SBML file in a COMBINE archive: the one that the manifest calls the master, or else the only
 * one. Nothing is unpacked to disk, and nothing but the manifest and the model is expanded in full.
 */
public final class Archive {
  /** The files in an archive. */
  static final int ENTRIES = 10_000;

  private final ZipFile zip;
  private final Path file;

  private Archive(ZipFile zip, Path file) {
    this.zip = zip;
    this.file = file;
  }

  /** Whether a file that begins with these bytes is a ZIP archive. */
  public static boolean matches(byte[] head) {
    return head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] < 8 && head[3] < 8;
  }

  /** The bytes of the archive's model. */
  public static byte[] model(Path file) throws IOException {
    // Any bytes are a name in this encoding, and names that are marked as UTF-8 are read so.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      Archive archive = new Archive(zip, file);
      return archive.expand(archive.choose());
    } catch (ZipException e) {
      throw new InputException(
          file + " is a damaged archive (" + e.getMessage() + "). Download it again.", e);
    }
  }

  private ZipEntry choose() throws IOException {
    if (zip.size() > ENTRIES) {
      throw new InputException(
          file + " holds more than the limit of " + ENTRIES + " files. Unpack its SBML file.");
    }
    List<String> masters = masters();
    List<String> models = new ArrayList<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (!entry.isDirectory() && Sbml.matches(head(entry))) {
        models.add(entry.getName());
      }
    }
    List<String> chosen = new ArrayList<>(models);
    chosen.removeIf(name -> !masters.contains(plain(name)));
    chosen = chosen.isEmpty() ? models : chosen;
    if (chosen.isEmpty()) {
      throw new InputException(
          file + " is an archive with no SBML file in it. Name a model file (.ode, .xml, .omex).");
    } else if (chosen.size() > 1) {
      throw new InputException(
          file
              + " holds several SBML files and no one master: "
              + Names.list(chosen)
              + ". Unpack it, as any ZIP file, and name one of them.");
    }
    return zip.getEntry(chosen.get(0));
  }

  private List<String> masters() throws IOException {
    List<String> masters = new ArrayList<>();
    ZipEntry manifest = zip.getEntry("manifest.xml");
    if (manifest != null) {
      String text = new String(expand(manifest), StandardCharsets.UTF_8).replace("\ufeff", "");
      for (Element content : Xml.read(new Source(file + ", manifest.xml", text)).children()) {
        if (content.flag("master", false)) {
          masters.add(plain(content.word("location")));
        }
      }
    }
    return masters;
  }

  private static String plain(String location) {
    return location.replaceFirst("^\\.?/", "").toLowerCase(Locale.ROOT);
  }

  private String head(ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      return Sbml.beginning(in.readNBytes(Sbml.HEAD));
    }
  }

  private byte[] expand(ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(Sbml.SIZE + 1);
      if (bytes.length > Sbml.SIZE) {
        throw Sbml.tooLarge(entry.getName() + " in " + file);
      }
      return bytes;
    }
  }
}
