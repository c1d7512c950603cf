package org.quasipotential.imagej.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quasipotential.imagej.ImageJLauncher;

/**
 * A real ImageJ in a JVM of its own, with the built jar in its plugins folder and nothing beside it
 * but libraries that Fiji ships. Tests share one with windows and one without. Each call fails the
 * test if ImageJ does not get there in time.
 */
public final class Host implements AutoCloseable {
  private static final Pattern FIJI =
      Pattern.compile("(ij|scijava-common|parsington|imglib2|gson|commons-math3)-\\d.*");
  private static final Pattern PATCHER = Pattern.compile("(ij1-patcher|javassist|classgraph)-.*");
  private static final Pattern GROOVY = Pattern.compile("groovy-\\d.*");
  private static final Map<Boolean, Host> SHARED = new HashMap<>();

  private final Process process;
  private final PrintWriter requests;
  private final BufferedReader replies;
  private final Path home;

  private Host(boolean headless, String heap) throws IOException, URISyntaxException {
    home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "imagej");
    Path plugins = Files.createDirectory(home.resolve("plugins"));
    Files.copy(Path.of("target", "Quasipotential_.jar"), plugins.resolve("Quasipotential_.jar"));
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Djava.awt.headless=" + headless,
                "-Duser.home=" + home,
                "-Dplugins.dir=" + home,
                "-Djava.io.tmpdir=" + home,
                "-Dsun.awt.disableGtkFileDialogs=true",
                "-Duser.language=de",
                "-Duser.country=DE",
                "-cp",
                classPath(headless),
                HostMain.class.getName())
            .redirectError(home.resolve("errors.txt").toFile())
            .start();
    requests = new PrintWriter(process.outputWriter(UTF_8), true);
    replies = process.inputReader(UTF_8);
  }

  /** The shared ImageJ with windows, all closed. Skips the test if there is no display. */
  public static Host windows() {
    assumeTrue(ImageJLauncher.hasDisplay(), "There is no display.");
    return shared(false);
  }

  /** The shared ImageJ that ij1-patcher has made headless, as it does for Fiji. */
  public static Host headless() {
    return shared(true);
  }

  /** A headless ImageJ of the caller's own, with a heap such as {@code 64m}. */
  public static Host withHeap(String heap) {
    return start(true, heap);
  }

  private static synchronized Host shared(boolean headless) {
    Host host = SHARED.get(headless);
    if (host == null || !host.process.isAlive()) {
      host = start(headless, "1500m");
      SHARED.put(headless, host);
    }
    host.call("reset");
    return host;
  }

  private static Host start(boolean headless, String heap) {
    try {
      return new Host(headless, heap);
    } catch (IOException | URISyntaxException e) {
      throw new AssertionError("ImageJ did not start.", e);
    }
  }

  private String classPath(boolean headless) throws IOException, URISyntaxException {
    String folder = Host.class.getPackageName().replace('.', '/');
    Path driver = Files.createDirectories(home.resolve("driver").resolve(folder));
    try (Stream<Path> classes =
        Files.list(Path.of(Host.class.getResource("Host.class").toURI()).getParent())) {
      for (Path file : classes.toList()) {
        Files.copy(file, driver.resolve(file.getFileName()));
      }
    }
    List<String> path = new ArrayList<>(List.of(home.resolve("driver").toString()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      String name = new File(entry).getName();
      boolean scripting = PATCHER.matcher(name).matches() || GROOVY.matcher(name).matches();
      if (FIJI.matcher(name).matches() || (headless && scripting)) {
        path.add(entry);
      }
    }
    if (headless) {
      // As in Fiji, the patched ImageJ has no class loader of its own for plugins.
      path.add(home.resolve("plugins").resolve("Quasipotential_.jar").toString());
    }
    return String.join(File.pathSeparator, path);
  }

  /** A folder for the test's files. */
  public Path home() {
    return home;
  }

  /** Runs a macro, which must not fail, and gives what it returns, or "". */
  public String macro(String code) {
    return call("macro", code);
  }

  /** The value of a macro expression. */
  public double number(String expression) {
    return Double.parseDouble(macro("return d2s(" + expression + ", -9);").replace(',', '.'));
  }

  /** The value of a macro expression, as text. */
  public String text(String expression) {
    return macro("value = " + expression + "; return \"\" + value;");
  }

  /** Runs a macro that an error must stop before its end, and gives the error's message. */
  public String failure(String code) {
    return call("failure", code);
  }

  /** Runs a Groovy script, headless, with a {@code CommandService} in {@code commands}. */
  public String groovy(String code) {
    return call("groovy", code);
  }

  /** Picks a command from Plugins ▸ Quasipotential, with the recorder on, and returns at once. */
  public void menu(String command) {
    call("menu", command);
  }

  /** Drops a file on the window, with the recorder on for the command that it should start. */
  public void drop(Path file, String command) {
    call("drop", file.toString(), command);
  }

  /** Sets controls of a window: a macro key and its text, in turn. */
  public void fill(String window, String... keysAndValues) {
    for (int i = 0; i < keysAndValues.length; i += 2) {
      call("set", window, keysAndValues[i], keysAndValues[i + 1]);
    }
  }

  /** The text of the control that has a name. */
  public String read(String window, String name) {
    return call("read", window, name);
  }

  /** Presses the button that has a label. */
  public void click(String window, String label) {
    call("click", window, label);
  }

  /** Waits until a window shows some text, and gives all of the window's text. */
  public String awaitText(String window, String part) {
    return call("text", window, part);
  }

  /** Answers the file dialog that is about to open. */
  public void chooseFile(Path file) {
    call("file", file.getParent() + File.separator, file.getFileName().toString());
  }

  /** Moves the mouse to a pixel of the active image, and gives the status bar's text. */
  public String hover(int x, int y) {
    return call("hover", Integer.toString(x), Integer.toString(y));
  }

  /** What has gone to the standard output, headless the log, since the last reset. */
  public String printed() {
    return call("printed");
  }

  /** Presses Esc in a window. */
  public void escape(String window) {
    call("escape", window);
  }

  /** Waits for the command picked from the menu to end, and gives what it recorded. */
  public String recorded() {
    return call("recorded");
  }

  /** Picks a command, fills its dialog, presses OK, and gives the recorded line. */
  public String drive(String command, String... keysAndValues) {
    menu(command);
    fill(command, keysAndValues);
    click(command, "OK");
    return recorded();
  }

  /** A checksum of the active image's size, calibration and pixels. */
  public String fingerprint() {
    return call("fingerprint");
  }

  /** Closes all images, tables and dialogs. */
  public void reset() {
    call("reset");
  }

  private String call(String... request) {
    requests.println(new Gson().toJson(request));
    String line =
        CompletableFuture.supplyAsync(this::reply)
            .completeOnTimeout(null, HostMain.PATIENCE_SECONDS + 30, TimeUnit.SECONDS)
            .join();
    if (line == null) {
      process.destroyForcibly();
      throw new AssertionError("No answer to " + Arrays.toString(request) + "; see " + home);
    }
    String[] reply = new Gson().fromJson(line, String[].class);
    if (!reply[0].equals("ok")) {
      if (reply[1].contains("TimeoutException")) {
        // The next test gets an ImageJ that is not stuck.
        process.destroyForcibly().onExit().join();
      }
      throw new AssertionError(Arrays.toString(request) + " failed: " + reply[1]);
    }
    return reply[1];
  }

  private String reply() {
    try {
      return replies.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends ImageJ. A shared one ends by itself when the tests' JVM does. */
  @Override
  public void close() {
    process.destroy();
  }
}
