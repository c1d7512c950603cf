package org.quasipotential.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Source;
import org.quasipotential.model.sbml.Sbml;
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
  private final Lazy<StateSpace> space = new Lazy<>(this::makeSpace);
  private final Lazy<Reactions> reactions = new Lazy<>(this::makeReactions);
  private final Lazy<Model> reduced = new Lazy<>(() -> reducedBy(init()));
  private final @Nullable Origin origin;

  /** Where a reduced model came from, and the state by which its variables were chosen. */
  private record Origin(Model full, Reduction reduction, double[] typical) {}

  Model(String name, Equations equations, Placement chosen, List<String> notes) {
    this(name, equations, chosen, notes, null);
  }

  private Model(
      String name,
      Equations equations,
      Placement chosen,
      List<String> notes,
      @Nullable Origin origin) {
    this.origin = origin;
    this.name = name;
    this.equations = equations;
    this.chosen = chosen;
    this.notes = List.copyOf(notes);
    Placement placement = equations.placement().overriddenBy(chosen);
    init = placement.point(equations.variables());
    // What a law determines needs no range, and the box is then the reduced model's alone.
    boolean partial =
        origin == null
            && !placement.ranges().isEmpty()
            && placement.unranged(equations.variables()) != null;
    domain = partial && equations.isReducible() ? null : placement.box(equations.variables());
    equations.requireCovers(domain);
    drift = equations.drift();
    n = init.length;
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

  /** The model in an {@code .ode} file, an SBML file or a COMBINE archive, named after it. */
  public static Model read(Path file) {
    return parse(ModelText.read(file), String.valueOf(file.getFileName()));
  }

  /** The model that the text describes. Messages call the text by {@code name}. */
  public static Model parse(String text, String name) {
    return parse(text, name, Map.of());
  }

  /** As {@link #parse(String, String)}, with some variables turned into parameters. */
  public static Model parse(String text, String name, Map<String, Double> freeze) {
    Source source = new Source(name, text);
    Blueprint file = Sbml.isMarkup(text) ? Sbml.read(source) : OdeReader.read(source);
    Recipe recipe = Recipe.of(file).freezing(freeze);
    return new Model(name, Binder.bind(recipe), Placement.NONE, List.of());
  }

  /** This model with other values for some of its parameters, or with the time t held at one. */
  public Model withParameters(Map<String, Double> values) {
    return values.isEmpty() ? this : rebound("parameters", recipe -> recipe.setting(values));
  }

  /** This model with more of its variables turned into parameters. */
  public Model withFrozen(Map<String, Double> values) {
    return values.isEmpty() ? this : rebound("equations", recipe -> recipe.freezing(values));
  }

  /** This model as it stands before any event, with a warning if it has some. */
  public Model withEventsIgnored() {
    Recipe own = equations.recipe();
    return own == null || own.file().events() == null || own.ignoresEvents()
        ? this
        : rebound("events", Recipe::ignoringEvents);
  }

  /** This model with another kind of noise. {@link NoiseKind#MODEL} restores the file's own. */
  public Model withNoise(NoiseKind kind) {
    if (kind == noiseKind()) {
      return this;
    } else if (equations.recipe() != null) {
      return rebound("noise", recipe -> recipe.withNoise(kind));
    } else if (kind == NoiseKind.JUMP || kind == NoiseKind.LANGEVIN) {
      throw kind.needsReactions(name);
    }
    return kind == NoiseKind.UNIT ? with(equations.withNoise(NoiseMatrix.unit(n))) : this;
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
    return new Model(other, equations, chosen, notes, origin);
  }

  /** This model with one more warning, to be passed on with its results. */
  public Model withWarning(String warning) {
    List<String> more = new ArrayList<>(notes);
    more.add(warning);
    return new Model(name, equations, chosen, more, origin);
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
    warnings.addAll(origin == null ? List.of() : origin.reduction().warnings());
    warnings.addAll(notes);
    return List.copyOf(warnings);
  }

  /** A few lines on the variables, parameters, noise, starting point and box. */
  public String describe() {
    return Description.of(requireSolvable(), equations.recipe(), placement());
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

  /** Where the noise comes from. Under jumps, σ and D are those of the Langevin equation. */
  public NoiseKind noiseKind() {
    Recipe recipe = equations.recipe();
    if (recipe != null) {
      return recipe.noiseKind();
    }
    return equations.noise().isUnit(n) ? NoiseKind.UNIT : NoiseKind.MODEL;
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

  /** The reactions as they are used; none for a model of equations alone. */
  public Reactions reactions() {
    return reactions.get();
  }

  /** The variables' laws, signs and periods. */
  public StateSpace space() {
    return space.get();
  }

  /**
   * This model in its independent variables: itself, if it has no conservation law. The laws
   * determine the variables that have no range or are most abundant at the start, and keep the
   * totals of the start whatever init the reduced model is given later.
   */
  public Model reduced() {
    return reduced.get();
  }

  /**
   * As {@link #reduced}, starting at a state of all variables and judging abundance there. The
   * totals are those of that state.
   */
  public Model reducedAt(double[] state) {
    Model full = full();
    Model moved = full.withInit(state);
    if (!full.equations.isReducible()) {
      return moved;
    }
    // While the totals are the file's, they go on following its parameters.
    Model base = Laws.haveSameTotals(full.equations, full.init, state) ? full : moved;
    return base.reducedBy(state.clone()).with(Placement.at(full.variables(), state));
  }

  /** The model that this one is the reduction of, or else itself. */
  public Model full() {
    return origin == null ? this : origin.full();
  }

  /** The variables, and then the named formulas, each of which is a {@link #quantity}. */
  public List<String> quantities() {
    Recipe recipe = equations.recipe();
    List<String> named = recipe == null ? List.of() : recipe.file().scope().quantities();
    return Stream.concat(
            variables().stream(), named.stream().filter(each -> !parameters().containsKey(each)))
        .distinct()
        .toList();
  }

  /** Whether a {@link #quantity} has exactly this name. */
  public boolean defines(String quantity) {
    Recipe recipe = equations.recipe();
    return recipe == null
        ? variables().contains(quantity)
        : recipe.file().scope().values().declares(quantity);
  }

  /** A variable, parameter or named formula as a function of this model's variables. */
  public Quantity quantity(String name) {
    Formulas formulas = requireSolvable().equations.formulas();
    Recipe recipe = equations.recipe();
    Names names = recipe == null ? new Names(variables()) : recipe.file().scope().values();
    String found = names.find(name);
    if (found == null) {
      throw new InputException(
          this.name + " has no quantity " + Source.quote(name) + ". " + names.suggestion(name));
    }
    Node formula =
        formulas == null
            ? new Graph().input(variables().indexOf(found), Trait.STATE)
            : formulas.quantities().apply(found);
    return new Quantity(found, formula, scales);
  }

  private Model reducedBy(double[] typical) {
    if (origin != null || !requireSolvable().equations.isReducible()) {
      return this;
    }
    Reduction reduction = new Reduction(equations, placement(), typical);
    return new Model(
        name, reduction.equations(), Placement.NONE, notes, new Origin(this, reduction, typical));
  }

  private Hamiltonian makeHamiltonian() {
    Formulas formulas = requireSolvable().equations.formulas();
    return formulas == null || equations.jacobian() == null
        ? new DifferencedHamiltonian(this, scales)
        : new SymbolicHamiltonian(formulas, scales);
  }

  private Reactions makeReactions() {
    Formulas formulas = requireSolvable().equations.formulas();
    return formulas == null || noiseKind() == NoiseKind.UNIT
        ? new Reactions(this::drift, n, noiseColumns())
        : new Reactions(formulas.terms(), scales);
  }

  private StateSpace makeSpace() {
    if (origin != null) {
      return origin.full().space().without(origin.reduction().dependents());
    }
    double[] periods =
        variables().stream().mapToDouble(v -> equations.periods().getOrDefault(v, 0.0)).toArray();
    List<StateSpace.Sign> signs = Amounts.of(requireSolvable(), equations.species(), periods);
    return new StateSpace(variables(), signs, periods, Laws.at(equations, init), List.of());
  }

  private Placement placement() {
    return equations.placement().overriddenBy(chosen);
  }

  private Model with(Equations other) {
    return new Model(name, other, chosen, notes, origin);
  }

  private Model with(Placement placement) {
    return new Model(name, equations, chosen.overriddenBy(placement), notes, origin);
  }

  /** This model from another recipe. A reduced one is made anew from its full model. */
  private Model rebound(String what, UnaryOperator<Recipe> change) {
    Recipe recipe = equations.recipe();
    if (recipe == null) {
      throw new InputException("Only a model read from text has " + what + " to change.");
    } else if (origin == null) {
      return with(Binder.bind(change.apply(recipe)));
    }
    Model full = origin.full().rebound(what, change);
    Model other = full.reducedBy(full.n == origin.full().n ? origin.typical() : full.init);
    return new Model(name, other.equations, other.chosen.overriddenBy(chosen), notes, other.origin);
  }
}
