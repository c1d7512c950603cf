package org.quasipotential.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/** The files and the program of Debian's xppaut package. Without it these tests are skipped. */
class XppautTest {
  private static final Path PROGRAM = Path.of("/usr/bin/xppaut");
  private static final Path FILES = Path.of("/usr/share/doc/xppaut");
  private static final String READ = "read";
  private static final String FORCED = "varies with the time";
  private static final String LARGE = "the limit is 200";
  private static final String BROKEN = "Square brackets hold an index";
  private static final Pattern FEATURE =
      Pattern.compile(
          String.join("|", "(?<=: )[A-Z][^:]*(?= are not supported)", FORCED, LARGE, BROKEN));

  /** One Euler step this long shows the drift to all eight digits that XPPAUT prints. */
  private static final double STEP = 1 << 20;

  @TempDir Path folder;

  @BeforeEach
  void requireXppaut() {
    assumeTrue(Files.isExecutable(PROGRAM) && Files.isDirectory(FILES.resolve("examples")));
  }

  @Test
  void everyFileIsReadOrRefusedByFeature() throws IOException {
    Map<String, List<Path>> outcomes = outcomes();
    outcomes.forEach((outcome, files) -> System.out.println(files.size() + "\t" + outcome));
    assertThat(outcomes.get(BROKEN)).singleElement().asString().endsWith("tstar.ode");
    assertThat(outcomes.get(READ))
        .map(file -> file.getFileName().toString().replace(".ode", ""))
        .contains(
            "bob",
            "cable",
            "ev1",
            "evelyn",
            "fhn",
            "fhn3d",
            "fhn_noise",
            "fieldnoy",
            "hhred",
            "lamomeg",
            "lecar",
            "lin",
            "lo",
            "lorenz",
            "ml1",
            "nnet",
            "osc",
            "pend",
            "pendx",
            "pp",
            "rossler",
            "third",
            "torus",
            "transient",
            "triple",
            "vdp",
            "vlsi",
            "wc",
            "frontx",
            "itoy",
            "lamprey",
            "lorenz2",
            "nthet",
            "toy_ok",
            "waterwheel",
            "wave",
            "wcring")
        .doesNotContain("del_log", "nochaos", "tyson", "myret", "forcpend", "kepler", "tstdll");
  }

  @Test
  void driftsOfItsFilesAgree() throws Exception {
    Map<String, List<Path>> outcomes = outcomes();
    for (Path file : outcomes.get(READ)) {
      compare(ModelText.read(file), file.getFileName().toString());
    }
  }

  /** Each has 202 variables, so the last two are frozen. */
  @Test
  void driftsOfItsLargestFilesAgree() throws Exception {
    for (Path file : outcomes().get(LARGE)) {
      String text = ModelText.read(file);
      String name = file.getFileName().toString();
      List<String> all = OdeReader.read(new Source(name, text)).variableNames();
      double[] x = new Random(3).ints(all.size(), 8, 64).mapToDouble(i -> i / 64.0).toArray();
      Model model = Model.parse(text, name, Map.of(all.get(200), x[200], all.get(201), x[201]));
      assertAgrees(model, x, xppautDrift(text, all, x));
    }
  }

  @Test
  void arraysAndSumsAgree() throws Exception {
    compare(
        """
        par a[1..3]=3
        par n=2
        %[1..3]
        x[j]'=a[j]*[j*2]-y[j]
        y[j]'=sum(0,n)of(shift(x1,i')*(i'+[j]))
        %
        % a comment
        g[0..2]=x[j+1]^2
        du[1..2]/dt=shift(g0,[j])+shift(a1,1.7)
        """,
        "arrays");
  }

  @Test
  void precedenceAndFunctionsAgree() throws Exception {
    List<String> formulas =
        List.of(
            "-x^2",
            "2^x^3",
            "y**2**x",
            "-2^2*x",
            "x/y/3",
            "1-x^2*y",
            "log(x)",
            "ln(x)+log10(y)",
            "mod(-7*x,y)",
            "mod(7*x,-y)",
            "mod(-7*x,-y)",
            "heav(x-x)",
            "heav(-x)",
            "sign(x-x)",
            "flr(-3*x)",
            "atan2(-x,-y)",
            "if(x<y)then(x)else(y)+1",
            "x^2<y",
            "x>0|y>9&x>9",
            "not(x>y)*3",
            "erf(x)+erfc(y)",
            "lgamma(-x)",
            "besselj(1.7,9*x)",
            "bessely(2,9*y)");
    for (int i = 0; i < formulas.size(); i += 3) {
      String text = "x'=%s\ny'=%s\nz'=%s\n".formatted(formulas.subList(i, i + 3).toArray());
      compare(text, text);
    }
  }

  private static Map<String, List<Path>> outcomes() throws IOException {
    try (Stream<Path> files = Files.walk(FILES)) {
      return files
          .filter(file -> file.toString().endsWith(".ode"))
          .sorted()
          .collect(Collectors.groupingBy(XppautTest::outcome, TreeMap::new, Collectors.toList()));
    }
  }

  private static String outcome(Path file) {
    try {
      Model.read(file).requireSolvable();
      return READ;
    } catch (InputException refusal) {
      Matcher feature = FEATURE.matcher(refusal.getMessage());
      assertThat(feature.find()).as(refusal.getMessage()).isTrue();
      return feature.group();
    }
  }

  private void compare(String text, String name) throws Exception {
    Model model = Model.parse(text, name);
    Random random = new Random(3);
    for (int trial = 0; trial < 3; trial++) {
      double[] x = random.ints(model.dimension(), 8, 64).mapToDouble(i -> i / 64.0).toArray();
      assertAgrees(model, x, xppautDrift(text, model.variables(), x));
    }
  }

  private static void assertAgrees(Model model, double[] x, double[] theirs) {
    double[] ours = Evaluate.drift(model, x);
    for (int a = 0; a < ours.length; a++) {
      assertThat(ours[a])
          .as("%s: %s at %s", model.name(), model.variables().get(a), Arrays.toString(x))
          .isCloseTo(theirs[a], within(2e-7 * Math.abs(theirs[a]) + 1e-12));
    }
  }

  /** Runs the file without its options, sets, starting values and noise. */
  private double[] xppautDrift(String text, List<String> variables, double[] x) throws Exception {
    List<String> lines = new ArrayList<>();
    text.replaceAll("\\\\\\h*\\R", "")
        .lines()
        .map(String::strip)
        .takeWhile(line -> !line.matches("(?i)d|done"))
        .filter(line -> !line.matches("(?i)(@|init |only |set |aux |\\w+\\(0\\)).*"))
        .forEach(line -> lines.add(line.replaceFirst("^wiener (\\S+)", "par $1=0")));
    for (int a = 0; a < x.length; a++) {
      lines.add("init " + variables.get(a) + "=" + x[a]);
    }
    lines.add("@ meth=euler,dt=" + STEP + ",total=" + STEP + ",bound=1e37");
    lines.add("done");
    Files.write(folder.resolve("step.ode"), lines);
    Path output = folder.resolve("output.dat");
    Files.deleteIfExists(output);
    Process process =
        new ProcessBuilder(PROGRAM.toString(), "step.ode", "-silent")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroy();
    }
    assertThat(output).as(Files.readString(folder.resolve("log"))).exists();
    String[] after = Files.readAllLines(output).get(1).strip().split("\\s+", -1);
    double[] b = new double[x.length];
    Arrays.setAll(b, a -> (Double.parseDouble(after[a + 1]) - x[a]) / STEP);
    return b;
  }
}
