package org.quasipotential;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Assignments;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Settings;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;

/**
 * How to run a model. The dialog, macros, the command line and Java callers all go through this
 * type, whose keys are the command line's option names. It does not change.
 */
public final class Options {
  private static final int MAX_THREADS = 1024;

  private final Map<String, String> texts;

  private Options(Map<String, String> texts) {
    this.texts = Collections.unmodifiableMap(texts);
  }

  /** The options that leave everything to the model and the program. */
  public static Options defaults() {
    return new Options(Map.of());
  }

  /** The names that {@link #with} takes. */
  public static List<String> keys() {
    return Option.keys();
  }

  /**
   * These options with one replaced, given as on the command line. Blank text restores the default.
   * Several probes have semicolons between them.
   *
   * @throws InputException if the key is unknown or the text is not a value for it
   */
  public Options with(String key, String text) {
    Option option = Option.of(key);
    Map<String, String> changed = new TreeMap<>(texts);
    OptionText given = new OptionText(key, text);
    String value = given.text();
    if (option.isFlag() && !value.isEmpty()) {
      value = given.flag() ? "true" : "";
    }
    if (value.isEmpty()) {
      changed.remove(key);
    } else {
      changed.put(key, value);
    }
    Options options = new Options(changed);
    options.readAll();
    return options;
  }

  /** These options without those that a kind of command does not take. */
  Options only(Run run) {
    Map<String, String> kept = new TreeMap<>(texts);
    kept.keySet().retainAll(run.options().stream().map(Option::key).toList());
    return new Options(kept);
  }

  /** Reads one point, such as {@code -0.5,0.2,0}, given for the named option of some command. */
  public static double[] point(String key, String text) {
    return new OptionText(key, text).point();
  }

  /** With this many nodes on every axis, or so many on each. */
  public Options withMesh(int... nodes) {
    return with("mesh", Arrays.stream(nodes).mapToObj(Integer::toString).collect(joining("x")));
  }

  /** With another method. */
  public Options withMethod(Method method) {
    return with("method", method.name().toLowerCase(Locale.ROOT));
  }

  /** With the noise strength, for times and densities. */
  public Options withEpsilon(double epsilon) {
    return with("epsilon", Double.toString(epsilon));
  }

  /** With so many threads. */
  public Options withThreads(int threads) {
    return with("threads", Integer.toString(threads));
  }

  /** With one more point at which to report U. */
  public Options withProbe(double... point) {
    String added = Arrays.stream(point).mapToObj(Double::toString).collect(joining(","));
    return with("probe", has("probe") ? text("probe") + ";" + added : added);
  }

  /** Whether the option was given. */
  public boolean has(String key) {
    return texts.containsKey(key);
  }

  /** The option's text; empty if it was not given. */
  public String text(String key) {
    return texts.getOrDefault(key, "");
  }

  /** The options that were given, in alphabetical order. */
  public Map<String, String> asMap() {
    return texts;
  }

  /** The nodes on each of so many axes, or null if they are to be chosen. */
  public int @Nullable [] nodes(int dimension) {
    if (!has("mesh")) {
      return null;
    }
    int[] given = option("mesh").mesh();
    if (given.length != 1 && given.length != dimension) {
      throw new InputException(
          "The mesh "
              + text("mesh")
              + " does not fit "
              + dimension
              + (dimension == 1 ? " axis" : " axes")
              + ". Give one size, or one each.");
    }
    int[] nodes = new int[dimension];
    Arrays.setAll(nodes, a -> given[a % given.length]);
    return nodes;
  }

  /** The method; refined by default. */
  public Method method() {
    return has("method")
        ? Method.valueOf(choice(Option.METHOD).toUpperCase(Locale.ROOT))
        : Method.REFINED;
  }

  /** The kind of noise: {@code jump}, {@code langevin}, {@code unit}, or null for the model's. */
  public @Nullable String noise() {
    return has("noise") ? choice(Option.NOISE) : null;
  }

  /** Whether to take an SBML model as it stands before any event. */
  public boolean ignoreEvents() {
    return has("ignore-events");
  }

  /** The axes of the stack as they were given, or null if they are to be chosen. */
  public @Nullable String axes() {
    return has("axes") ? text("axes") : null;
  }

  /** The update factor, or 0 to have it chosen. */
  public int k() {
    return has("k") ? option("k").whole(1, Settings.MAX_K) : 0;
  }

  /** The radius of local factoring, or 0 for none. */
  public double factoring() {
    return has("factoring") ? option("factoring").notNegative() : 0;
  }

  /**
   * Where the front stops, or null for just past the first exit. By default that is the boundary if
   * the model has a box, and the exit if it has none.
   */
  public @Nullable Stop stop(Model model) {
    if (has("stop")) {
      return option("stop").stop();
    }
    return model.domain() != null || has("domain") ? Stop.BOUNDARY : null;
  }

  /** The points at which to report U. */
  public List<double[]> probes() {
    return option("probe").points();
  }

  /** The noise strength; NaN if it was not given. */
  public double epsilon() {
    return has("epsilon") ? option("epsilon").positive() : Double.NaN;
  }

  /** The number of threads; all cores by default. */
  public int threads() {
    return has("threads")
        ? option("threads").whole(1, MAX_THREADS)
        : Runtime.getRuntime().availableProcessors();
  }

  /** The variables that become parameters, with their values. */
  public Map<String, Double> freeze() {
    return assignments("freeze");
  }

  /** Reads a model's text with these options applied. */
  public Model parse(String text, String name) {
    return apply(Model.parse(text, name, freeze()));
  }

  /**
   * The model with these options applied. Applying them twice changes nothing. A domain that speaks
   * of given axes is left to the run.
   */
  public Model apply(Model model) {
    Model changed = model.withFrozen(freeze()).withParameters(assignments("set"));
    String noise = noise();
    changed = noise != null ? changed.withNoise(NoiseKind.of(noise)) : changed;
    changed = ignoreEvents() ? changed.withEventsIgnored() : changed;
    changed = has("init") ? changed.withInit(text("init")) : changed;
    return (has("domain") && !has("axes") ? changed.withDomain(text("domain")) : changed)
        .requireSolvable();
  }

  private void readAll() {
    if (has("mesh")) {
      option("mesh").mesh();
    }
    if (has("stop")) {
      option("stop").stop();
    }
    method();
    noise();
    k();
    factoring();
    probes();
    epsilon();
    threads();
    freeze();
    assignments("set");
  }

  private Map<String, Double> assignments(String key) {
    return has(key) ? Assignments.parse(text(key)) : Map.of();
  }

  private String choice(Option option) {
    return option(option.key()).choice(option.choices());
  }

  private OptionText option(String key) {
    return new OptionText(key, text(key));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Options options && texts.equals(options.texts);
  }

  @Override
  public int hashCode() {
    return texts.hashCode();
  }

  @Override
  public String toString() {
    return texts.toString();
  }
}
