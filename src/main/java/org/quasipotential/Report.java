package org.quasipotential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Times;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.solver.Method;
import org.quasipotential.support.InputException;

/**
 * What a run found, apart from the field: the content of {@code report.json}. A number that is not
 * known is NaN. Later versions may add components, so make one with {@link #builder}.
 *
 * @param model the model's name
 * @param parameters the parameters' values in this run
 * @param variables the names of the coordinates of every point: the stack's axes, or all variables
 * @param periods for each of them its period if it is an angle, and otherwise 0
 * @param stateVariables the names of all variables, which are the coordinates of every state
 * @param noise {@code jump}, {@code langevin}, {@code unit} or {@code model}
 * @param grid the mesh, if there is a field
 * @param projected whether the field is the least U over all states with the axes' coordinates
 * @param k the update factor that the march used
 * @param attractors the one attractor of a solve, or all those of a landscape
 * @param equilibria the equilibria in the box, stable or not
 * @param stopReason why the front stopped: "boundary", "exit", "full" or "level"
 * @param level the value of U up to which the field is complete
 * @param error an estimate of the field's largest absolute error
 * @param accepted the number of nodes that have a value
 * @param solveSeconds the wall time from the start of the march to the finished field
 * @param totalSeconds the wall time of the whole run, without writing files
 * @param exits sorted by barrier
 * @param epsilon the noise strength, if one was given
 * @param warnings what the user should act on
 * @param notes what is merely so
 * @param search how hard the search for attractors and gates looked, if that is known
 */
public record Report(
    String model,
    Map<String, Double> parameters,
    List<String> variables,
    double[] periods,
    List<String> stateVariables,
    String noise,
    @Nullable Mesh grid,
    boolean projected,
    Method method,
    int k,
    List<Site> attractors,
    List<Site> equilibria,
    String stopReason,
    double level,
    double error,
    long accepted,
    double solveSeconds,
    double totalSeconds,
    List<Probe> probes,
    List<Exit> exits,
    double epsilon,
    List<String> warnings,
    List<String> notes,
    @Nullable Search search,
    @Nullable LandscapeReport landscape,
    @Nullable SimulationReport simulation) {

  /**
   * An equilibrium or a cycle.
   *
   * @param kind {@code equilibrium} or {@code cycle} for an attractor; in words for an equilibrium
   * @param points the equilibrium alone, or one turn of the cycle in the order of travel
   * @param unstable the number of unstable directions
   * @param states the same points in all variables
   */
  public record Site(String kind, double[][] points, int unstable, double[][] states) {
    /** A site whose points are its states. */
    public Site(String kind, double[][] points, int unstable) {
      this(kind, points, unstable, points);
    }

    /** All variables at {@link #point}. */
    public double[] state() {
      return states[0].clone();
    }

    /** The equilibrium, or one point of the cycle. */
    public double[] point() {
      return points[0].clone();
    }
  }

  /** U at a point that the user asked about; NaN if it was not computed there. */
  public record Probe(double[] point, double value) {}

  /**
   * How hard a search looked, since none can prove that it is complete.
   *
   * @param starts the points from which the flow was followed
   * @param unsettled those of them from which it reached no attractor
   * @param guesses the points from which equilibria were sought directly
   * @param edges the boundaries between basins that were followed
   * @param lastFind the number of starts that had been tried at the last discovery
   */
  public record Search(int starts, int unsettled, int guesses, int edges, int lastFind) {}

  /**
   * How a direct barrier changes with a parameter.
   *
   * @param to an attractor's number, or 0 for elsewhere; in a solve, the exit's number
   * @param value the parameter's value
   * @param elasticity d ln barrier / d ln value
   */
  public record Sensitivity(
      int from, int to, String parameter, double value, double derivative, double elasticity) {}

  public Report {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    variables = List.copyOf(variables);
    stateVariables = List.copyOf(stateVariables);
    attractors = List.copyOf(attractors);
    equilibria = List.copyOf(equilibria);
    probes = List.copyOf(probes);
    exits = exits.stream().sorted(Comparator.comparingDouble(Exit::barrier)).toList();
    warnings = warnings.stream().distinct().toList();
    notes = notes.stream().distinct().toList();
  }

  /** Starts a report in which nothing else is known. */
  public static Builder builder(List<String> variables, Mesh mesh) {
    return builder(variables).mesh(mesh);
  }

  /** Starts a report that has no field yet. */
  public static Builder builder(List<String> variables) {
    return new Builder(variables);
  }

  Builder toBuilder() {
    return builder(variables)
        .periods(periods)
        .mesh(grid)
        .projected(projected)
        .states(stateVariables, noise)
        .search(search)
        .note(notes)
        .model(model, parameters)
        .method(method, k)
        .attractors(attractors)
        .equilibria(equilibria)
        .stop(stopReason, level)
        .error(error)
        .accepted(accepted)
        .seconds(solveSeconds, totalSeconds)
        .probes(probes)
        .exits(exits)
        .epsilon(epsilon)
        .warn(warnings)
        .landscape(landscape)
        .simulation(simulation);
  }

  /** Whether there is a field. A run of {@code barriers} has none. */
  public boolean hasMesh() {
    return grid != null;
  }

  /**
   * The field's mesh.
   *
   * @throws InputException if there is none
   */
  public Mesh mesh() {
    if (grid == null) {
      throw new InputException(Result.NO_FIELD);
    }
    return grid;
  }

  /** The point with each angle turned into the box, if it lies outside. */
  public double[] wrapped(double[] point) {
    return wrapped(point, mesh().box(), periods);
  }

  private static double[] wrapped(double[] point, Box box, double[] periods) {
    double[] turned = point.clone();
    Arrays.setAll(turned, a -> box.turned(a, point[a], periods[a]));
    return turned;
  }

  /** For each direct barrier and parameter, the largest elasticity first. */
  public List<Sensitivity> sensitivities() {
    return Sensitivities.of(this);
  }

  /** The attractor of a solve; the first of a landscape's. */
  public Site attractor() {
    return attractors.get(0);
  }

  /** The lowest barrier; NaN if no exit was reached. */
  public double barrier() {
    return exits.isEmpty() ? Double.NaN : exits.get(0).barrier();
  }

  /**
   * The decimal logarithm of the mean time to leave the basin through any exit. It is NaN without ε
   * or prefactors, and for a landscape, whose exits leave different basins.
   */
  public double log10MeanTime() {
    return landscape == null && !exits.isEmpty() && !Double.isNaN(epsilon)
        ? Times.log10Total(exits, epsilon)
        : Double.NaN;
  }

  /** Collects the components of a report. */
  public static final class Builder {
    private final List<String> variables;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double[] periods;
    private List<String> stateVariables;
    private String noise = "model";
    private @Nullable Mesh mesh;
    private boolean projected;
    private @Nullable Search search;
    private String model = "model";
    private Map<String, Double> parameters = Map.of();
    private Method method = Method.REFINED;
    private int k;
    private List<Site> attractors = List.of();
    private List<Site> equilibria = List.of();
    private String stopReason = "full";
    private double level = Double.NaN;
    private double error = Double.NaN;
    private long accepted;
    private double solveSeconds = Double.NaN;
    private double totalSeconds = Double.NaN;
    private List<Probe> probes = List.of();
    private List<Exit> exits = List.of();
    private double epsilon = Double.NaN;
    private @Nullable LandscapeReport landscape;
    private @Nullable SimulationReport simulation;

    private Builder(List<String> variables) {
      this.variables = variables;
      stateVariables = variables;
      periods = new double[variables.size()];
    }

    public Builder periods(double[] periods) {
      this.periods = periods;
      return this;
    }

    public Builder mesh(@Nullable Mesh mesh) {
      this.mesh = mesh;
      return this;
    }

    public Builder projected(boolean projected) {
      this.projected = projected;
      return this;
    }

    public Builder states(List<String> names, String kindOfNoise) {
      stateVariables = names;
      noise = kindOfNoise;
      return this;
    }

    public Builder search(@Nullable Search search) {
      this.search = search;
      return this;
    }

    /** Adds to the notes. */
    public Builder note(List<String> more) {
      notes.addAll(more);
      return this;
    }

    public Builder model(String name, Map<String, Double> values) {
      model = name;
      parameters = values;
      return this;
    }

    public Builder method(Method method, int k) {
      this.method = method;
      this.k = k;
      return this;
    }

    public Builder attractors(List<Site> attractors) {
      this.attractors = attractors;
      return this;
    }

    public Builder equilibria(List<Site> equilibria) {
      this.equilibria = equilibria;
      return this;
    }

    public Builder stop(String reason, double level) {
      stopReason = reason;
      this.level = level;
      return this;
    }

    public Builder error(double error) {
      this.error = error;
      return this;
    }

    public Builder accepted(long accepted) {
      this.accepted = accepted;
      return this;
    }

    public Builder seconds(double solve, double total) {
      solveSeconds = solve;
      totalSeconds = total;
      return this;
    }

    public Builder probes(List<Probe> probes) {
      this.probes = probes;
      return this;
    }

    public Builder exits(List<Exit> exits) {
      this.exits = exits;
      return this;
    }

    public Builder epsilon(double epsilon) {
      this.epsilon = epsilon;
      return this;
    }

    /** Adds to the warnings. */
    public Builder warn(List<String> more) {
      warnings.addAll(more);
      return this;
    }

    public Builder landscape(@Nullable LandscapeReport landscape) {
      this.landscape = landscape;
      return this;
    }

    public Builder simulation(@Nullable SimulationReport simulation) {
      this.simulation = simulation;
      return this;
    }

    /** Adds U at some points, in place of earlier probes. */
    Builder probes(List<double[]> points, Field field) {
      Box box = field.mesh().box();
      return probes(
          points.stream().map(x -> new Probe(x, field.valueAt(wrapped(x, box, periods)))).toList());
    }

    public Report build() {
      warnings.removeIf(Cautions::includes);
      warnings.addAll(Cautions.of(assemble()));
      return assemble();
    }

    private Report assemble() {
      return new Report(
          model,
          parameters,
          variables,
          periods,
          stateVariables,
          noise,
          mesh,
          projected,
          method,
          k,
          attractors,
          equilibria,
          stopReason,
          level,
          error,
          accepted,
          solveSeconds,
          totalSeconds,
          probes,
          exits,
          epsilon,
          warnings,
          notes,
          search,
          landscape,
          simulation);
    }
  }
}
