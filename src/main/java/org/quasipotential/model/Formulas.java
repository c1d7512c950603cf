package org.quasipotential.model;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Covariance;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.KernelCompiler;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Tape;

/**
 * The formulas of a model that was read from text, and the functions compiled from them.
 *
 * @param parameters the names and values of the inputs of the varied formulas
 * @param quantities the formula of each declared name
 * @param species the variables that are declared to be amounts
 * @param laws the conservation laws, as {@link Laws#of} gives them
 */
record Formulas(
    Terms terms,
    Supplier<Varied> varied,
    Map<String, Double> parameters,
    Function<String, Node> quantities,
    BitSet species,
    Supplier<List<double[]>> laws) {

  /** Past this many operations, the Jacobian's formula could outgrow a small heap. */
  private static final int DIFFERENTIATED = 30_000;

  /** The terms and the starting point with an input for the change of each parameter. */
  record Varied(Terms terms, List<Node> starts) {}

  /** The drift of a mesh's few variables is compiled at once, and called without an adapter. */
  Drift drift() {
    List<Node> b = terms.drift(new Graph());
    int n = b.size();
    Kernel kernel = n <= 3 ? KernelCompiler.compile(b, n, Drift.class) : new Tape(b, n);
    return kernel instanceof Drift direct ? direct : kernel::at;
  }

  /** ∂b/∂x, or null if it is to be found from differences. */
  @Nullable Kernel jacobian() {
    Graph g = new Graph();
    List<Node> b = terms.drift(g);
    int n = b.size();
    return g.size() > DIFFERENTIATED && n <= 3 && terms.noise() != NoiseKind.JUMP
        ? null
        : Tape.sparse(() -> new Derivatives(g, b).matrix(0, n), n);
  }

  NoiseMatrix noise() {
    int n = terms.dimension();
    if (terms.noise() == NoiseKind.UNIT) {
      return NoiseMatrix.unit(n);
    }
    Graph g = new Graph();
    List<Node> sigma = terms.langevinSigma(g);
    int columns = sigma.size() / n;
    if (sigma.stream().allMatch(entry -> entry.isConstant() && Double.isFinite(entry.value()))) {
      double[][] rows = new double[n][Math.max(1, columns)];
      for (int e = 0; e < sigma.size(); e++) {
        rows[e / columns][e % columns] = sigma.get(e).value();
      }
      return NoiseMatrix.constant(n, rows);
    }
    return new NoiseMatrix(
        columns,
        false,
        Tape.sparse(() -> sigma, n),
        Tape.sparse(() -> Covariance.of(g, sigma, n), n));
  }
}
