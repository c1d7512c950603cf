package org.quasipotential.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Lazy;

/**
 * The system dx = b(x) dt + √ε σ(x) dW in 1 to 200 variables. It does not change, and its numerical
 * methods allocate nothing and may be called from several threads.
 *
 * <p>A file's drift may vary with t until {@link #withParameters} sets an amplitude to 0. Such a
 * model can be read, but refuses to be evaluated; see {@link #requireSolvable}.
 */
public final class Model {
  private final String name;
  private final Equations equations;
  private final Placement chosen;
  private final List<String> notes;
  private final double[] init;
  private final @Nullable Box domain;
  private final Drift drift;
  private final int n;
  private final Bridge driftBridge;
  private final Bridge sigmaBridge;
  private final Bridge diffusionBridge;
  private final Jacobian jacobian;
  private final Scales scales;
  private final Lazy<Hamiltonian> hamiltonian = new Lazy<>(this::makeHamiltonian);
  private final StateSpace space;

  Model(String name, Equations equations, Placement chosen, List<String> notes) {
    this.name = name;
    this.equations = equations;
    this.chosen = chosen;
    this.notes = List.copyOf(notes);
    Placement placement = equations.placement().overriddenBy(chosen);
    init = placement.point(equations.variables());
    domain = placement.box(equations.variables());
    equations.requireCovers(domain);
    drift = equations.drift();
    n = init.length;
    space =
        new StateSpace(
            equations.variables(),
            Collections.nCopies(n, StateSpace.Sign.FREE),
            new double[n],
            List.of(),
            List.of());
    scales = new Scales(init, domain);
    NoiseMatrix noise = equations.noise();
    driftBridge = new Bridge(drift instanceof Kernel kernel ? kernel : drift::at, n, scales);
    sigmaBridge = new Bridge(noise.sigma(), n * noise.columns(), scales);
    diffusionBridge = new Bridge(noise.diffusion(), n * n, scales);
    jacobian = new Jacobian(driftBridge, equations.jacobian(), scales);
  }

  /** A model with unit noise, whose attractor is sought from the origin. */
  public static Model of(List<String> variables, Drift drift) {
    return new Model("model", Equations.of(variables, drift), Placement.NONE, List.of());
  }

  /** The model in an {@code .ode} file, named after it. */
  public static Model read(Path file) {
    return parse(ModelText.read(file), String.valueOf(file.getFileName()));
  }

  /** The model that the text describes. Messages call the text by {@code name}. */
  public static Model parse(String text, String name) {
    return parse(text, name, Map.of());
  }

  /** As {@link #parse(String, String)}, with some variables turned into parameters. */
  public static Model parse(String text, String name, Map<String, Double> freeze) {
    Recipe recipe = Recipe.of(OdeReader.read(new Source(name, text))).freezing(freeze);
    return new Model(name, Binder.bind(recipe), Placement.NONE, List.of());
  }

  /** This model with other values for some of its parameters. */
  public Model withParameters(Map<String, Double> values) {
    return values.isEmpty() ? this : with(Binder.bind(recipe("parameters").setting(values)));
  }

  /** This model with more of its variables turned into parameters. */
  public Model withFrozen(Map<String, Double> values) {
    return values.isEmpty() ? this : with(Binder.bind(recipe("equations").freezing(values)));
  }

  /** This model with noise that depends on the state. Entries that it leaves unwritten are 0. */
  public Model withNoise(int columns, Noise sigma) {
    return with(equations.withNoise(NoiseMatrix.of(n, columns, sigma)));
  }

  /** This model with constant noise, one row of σ for each variable. */
  public Model withNoise(double[][] sigma) {
    return with(equations.withNoise(NoiseMatrix.constant(n, sigma)));
  }

  /** This model with another point from which to seek the attractor. */
  public Model withInit(double... point) {
    return with(Placement.at(variables(), point));
  }

  /** This model with the starting values in a list such as {@code x=-1,y=0}; others stay. */
  public Model withInit(String list) {
    return with(Assignments.init(list, variables(), frozen().keySet()));
  }

  /** This model with another box. */
  public Model withDomain(Box box) {
    return with(Placement.in(variables(), box));
  }

  /** This model with the ranges in a list such as {@code x=-2..0,y=-1..1}; others stay. */
  public Model withDomain(String list) {
    return with(Assignments.domain(list, variables(), frozen().keySet()));
  }

  /** This model under another name. */
  public Model withName(String other) {
    return new Model(other, equations, chosen, notes);
  }

  /** This model with one more warning, to be passed on with its results. */
  public Model withWarning(String warning) {
    List<String> more = new ArrayList<>(notes);
    more.add(warning);
    return new Model(name, equations, chosen, more);
  }

  /**
   * Refuses a model that cannot be evaluated as its parameters now stand: one that varies with t,
   * is not linear in its noise, or whose Java drift leaves a component unwritten.
   */
  public Model requireSolvable() {
    equations.requireSolvable(init);
    return this;
  }

  /** The name of the file or sample. */
  public String name() {
    return name;
  }

  /** The text as the user wrote it, or null if any of the model was given in Java. */
  public @Nullable String source() {
    Recipe recipe = equations.recipe();
    return recipe == null ? null : recipe.file().source().text();
  }

  /** The parameters' values in the order of the file, then those of the frozen variables. */
  public Map<String, Double> parameters() {
    return equations.parameters();
  }

  /** The variables that were turned into parameters, with their values. */
  public Map<String, Double> frozen() {
    Recipe recipe = equations.recipe();
    return recipe == null ? Map.of() : recipe.frozen();
  }

  /** What was read in a way that may surprise. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(equations.warnings());
    warnings.addAll(notes);
    return List.copyOf(warnings);
  }

  /** A few lines on the variables, parameters, noise, starting point and box. */
  public String describe() {
    return Description.of(requireSolvable());
  }

  /** The variables' names, in the order of the axes. */
  public List<String> variables() {
    return equations.variables();
  }

  /** The number of variables. */
  public int dimension() {
    return n;
  }

  /** The point from which the attractor is sought. */
  public double[] init() {
    return init.clone();
  }

  /** The box, or null if it is to be chosen. */
  public @Nullable Box domain() {
    return domain;
  }

  /** The drift as it was given, which may be 0/0 at isolated points. */
  public Drift rawDrift() {
    return drift;
  }

  /**
   * Writes b(x) into another array. An isolated 0/0 is bridged by the mean of the limits on either
   * side. A pole, or a region where b is undefined, stays non-finite.
   */
  public void drift(double[] x, double[] b) {
    drift.at(x, b);
    double sum = b[0];
    for (int i = 1; i < n; i++) {
      sum += b[i];
    }
    if (Double.isNaN(sum)) {
      driftBridge.mend(x, b);
    }
  }

  /** Writes ∂b/∂x row by row, n × n. At a corner or jump it is the mean of the sides' slopes. */
  public void jacobian(double[] x, double[] jacobian) {
    this.jacobian.at(x, jacobian);
  }

  /** Whether σ is the same everywhere. */
  public boolean hasConstantNoise() {
    return equations.noise().isConstant();
  }

  /** The number of Wiener processes. */
  public int noiseColumns() {
    return equations.noise().columns();
  }

  /** Writes σ(x) row by row, n × {@link #noiseColumns()}. */
  public void sigma(double[] x, double[] sigma) {
    sigmaBridge.at(x, sigma);
  }

  /** Writes D = σσᵀ row by row, n × n. */
  public void diffusion(double[] x, double[] d) {
    diffusionBridge.at(x, d);
  }

  /** H(x, p), from which paths and barriers follow. */
  public Hamiltonian hamiltonian() {
    return hamiltonian.get();
  }

  /** The variables' laws, signs and periods. */
  public StateSpace space() {
    return space;
  }

  /** This model in its independent variables: itself, if it has no conservation law. */
  public Model reduced() {
    return this;
  }

  /** The reduced model that starts at a state, given in all variables. */
  public Model reducedAt(double[] state) {
    return withInit(state);
  }

  /** A variable, parameter or named formula as a function of this model's variables. */
  public Quantity quantity(String name) {
    Binder formulas = equations.formulas();
    Recipe recipe = equations.recipe();
    Names names = recipe == null ? new Names(variables()) : recipe.file().scope().values();
    String found = names.find(name);
    if (found == null) {
      throw new InputException(
          this.name + " has no quantity " + Source.quote(name) + ". " + names.suggestion(name));
    }
    return new Quantity(
        found,
        formulas == null
            ? new Graph().input(variables().indexOf(found), Trait.STATE)
            : formulas.quantity(found),
        scales);
  }

  private Hamiltonian makeHamiltonian() {
    Binder formulas = requireSolvable().equations.formulas();
    return formulas == null || equations.jacobian() == null
        ? new DifferencedHamiltonian(this, scales)
        : new SymbolicHamiltonian(
            formulas.terms(false), () -> formulas.terms(true), parameters(), scales);
  }

  private Model with(Equations other) {
    return new Model(name, other, chosen, notes);
  }

  private Model with(Placement placement) {
    return new Model(name, equations, chosen.overriddenBy(placement), notes);
  }

  private Recipe recipe(String what) {
    Recipe recipe = equations.recipe();
    if (recipe == null) {
      throw new InputException("Only a model read from text has " + what + " to change.");
    }
    return recipe;
  }
}
