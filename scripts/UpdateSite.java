import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Adds the plugin's jar to an update site for Fiji: {@code java UpdateSite.java JAR FOLDER}. The
 * builds that the folder already lists stay listed as earlier versions, which is how the updater
 * tells an outdated copy from one that its user has changed.
 */
final class UpdateSite {
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMddHHmmss");
  private static final Pattern VERSION =
      Pattern.compile("version checksum=\"(\\p{XDigit}+)\" timestamp=\"(\\d{14})\"");

  private record Version(String checksum, String timestamp) {
    String attributes() {
      return "checksum=\"" + checksum + "\" timestamp=\"" + timestamp + "\"";
    }
  }

  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    Path jar = Path.of(args[0]);
    Path site = Path.of(args[1]);
    Path index = site.resolve("db.xml.gz");
    String name = "plugins/" + jar.getFileName();
    List<Version> earlier = listed(index);
    String checksum = checksum(jar);
    Version current =
        !earlier.isEmpty() && earlier.get(0).checksum().equals(checksum)
            ? earlier.get(0)
            : new Version(checksum, stampAfter(earlier));
    earlier.removeIf(version -> version.checksum().equals(checksum));

    Files.createDirectories(site.resolve("plugins"));
    Files.copy(
        jar, site.resolve(name + "-" + current.timestamp()), StandardCopyOption.REPLACE_EXISTING);
    Path fresh = site.resolve("db.xml.gz.new");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(fresh))) {
      out.write(xml(name, Files.size(jar), current, earlier).getBytes(UTF_8));
    }
    Files.move(fresh, index, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The versions in an index that this program wrote, the latest first. */
  private static List<Version> listed(Path index) throws IOException {
    List<Version> versions = new ArrayList<>();
    if (Files.exists(index)) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(index))) {
        String xml = new String(in.readAllBytes(), UTF_8);
        if (xml.indexOf("<plugin ") != xml.lastIndexOf("<plugin ")
            || !xml.contains("Quasipotential")) {
          throw new IOException(index + " lists other files. Give the plugin a folder of its own.");
        }
        VERSION.matcher(xml).results().forEach(m -> versions.add(new Version(m.group(1), m.group(2))));
      }
    }
    return versions;
  }

  private static String stampAfter(List<Version> earlier) {
    LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC);
    LocalDateTime least =
        earlier.isEmpty()
            ? now
            : LocalDateTime.parse(earlier.get(0).timestamp(), STAMP).plusSeconds(1);
    return STAMP.format(now.isAfter(least) ? now : least);
  }

  /**
   * The updater's checksum: SHA-1 of each entry's name and content, in the order of the names. It
   * leaves out the manifest's content. It would also leave out the comments of a properties file,
   * so the jar is built without any.
   */
  private static String checksum(Path jar) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-1");
    try (JarFile file = new JarFile(jar.toFile())) {
      for (JarEntry entry : file.stream().sorted(Comparator.comparing(JarEntry::getName)).toList()) {
        if (entry.getName().endsWith(".properties")) {
          throw new IOException("The updater's checksum has a rule of its own for " + entry);
        }
        digest.update(entry.getName().getBytes(UTF_8));
        if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
          digest.update(file.getInputStream(entry).readAllBytes());
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String xml(String name, long size, Version current, List<Version> earlier) {
    StringBuilder previous = new StringBuilder();
    earlier.forEach(v -> previous.append("    <previous-version " + v.attributes() + "/>\n"));
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <pluginRecords>
          <plugin filename="%s">
            <version %s filesize="%s">
              <description>Quasipotential: landscapes, barriers and switching times of noisy \
        systems. Needs Java 17 or later.</description>
            </version>
        %s  </plugin>
        </pluginRecords>
        """
        .formatted(name, current.attributes(), size, previous);
  }
}
