package org.quasipotential.model;

import java.util.List;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Tape;
import org.quasipotential.support.InputException;
import org.quasipotential.support.PerThread;

/** A variable, parameter or named formula, as a function of a model's state. It is thread-safe. */
public final class Quantity {
  private final String name;
  private final int axis;
  private final boolean linear;
  private final Kernel value;
  private final Kernel gradient;
  private final Kernel hessian;
  private final PerThread<double[]> scratch = new PerThread<>(() -> new double[1]);

  Quantity(String name, Node formula, Scales scales) {
    int n = scales.dimension();
    this.name = name;
    if (formula.has(Trait.TIME)) {
      throw new InputException(
          Source.quote(name) + " varies with the time t. Hold the time, as in --set t=0.");
    }
    Graph g = new Graph();
    List<Node> f = g.copy(List.of(formula));
    List<Node> slopes = new Derivatives(g, f).matrix(0, n);
    axis = formula.isInput() ? (int) formula.value() : -1;
    linear = slopes.stream().allMatch(Node::isConstant);
    value = new Bridge(new Tape(f, n), 1, scales);
    gradient = new Bridge(new Tape(slopes, n), n, scales);
    hessian =
        new Bridge(Tape.sparse(() -> new Derivatives(g, slopes).matrix(0, n), n), n * n, scales);
  }

  /** The name as the model spells it. */
  public String name() {
    return name;
  }

  /** The index of the model's variable that this is, or −1 if it is none of them. */
  public int axis() {
    return axis;
  }

  /** Whether the gradient is the same everywhere. */
  public boolean isLinear() {
    return linear;
  }

  /** The value at x. */
  public double value(double[] x) {
    double[] out = scratch.get();
    value.at(x, out);
    return out[0];
  }

  /** Writes the n first derivatives. */
  public void gradient(double[] x, double[] out) {
    gradient.at(x, out);
  }

  /** Writes the n × n second derivatives. */
  public void hessian(double[] x, double[] out) {
    hessian.at(x, out);
  }
}
