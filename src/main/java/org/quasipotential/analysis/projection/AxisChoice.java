package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.model.Quantity;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/** Chooses the axes of a stack, and which of them are logarithms. */
final class AxisChoice {
  /** Amounts get a log axis if the attractors and gates differ by this factor. */
  private static final double DECADES = 40;

  /** Two variables that fluctuate together more closely than this would show a line. */
  private static final double ALIKE = 0.99;

  private final Network network;
  private final Model model;
  private final List<Quantity> variables = new ArrayList<>();

  /** For each two states that the axes should part, how far each variable does so. */
  private final List<double[]> partings = new ArrayList<>();

  /** The covariance of all variables, summed over the attractors. */
  private final double[][] covariance;

  private AxisChoice(Network network) {
    this.network = network;
    model = network.model();
    model.space().names().forEach(name -> variables.add(model.quantity(name)));
    covariance = new double[variables.size()][variables.size()];
  }

  static Axes of(Network network) {
    Model model = network.model();
    List<String> names = new ArrayList<>(model.variables());
    List<String> notes = new ArrayList<>();
    if (names.size() > 3) {
      names = new AxisChoice(network).pair();
      notes.add(
          "The axes are "
              + String.join(" and ", names)
              + (network.atlas().attractors().size() > 1
                  ? ", which best part the attractors"
                  : ", which vary most")
              + ". The option axes chooses others.");
    }
    // A domain without axes is in the variables themselves.
    for (int a = 0; a < names.size() && model.domain() == null; a++) {
      if (spansDecades(network, names.get(a))) {
        notes.add(names.get(a) + " spans decades, so its axis is log10(" + names.get(a) + ").");
        names.set(a, "log10(" + names.get(a) + ")");
      }
    }
    return Axes.parse(model, names).noting(notes);
  }

  private static boolean spansDecades(Network network, String name) {
    Quantity quantity = network.model().quantity(name);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Invariant set : network.atlas().attractors()) {
      Arrays.stream(set.points()).mapToDouble(quantity::value).forEach(range);
    }
    for (Crossing crossing : network.crossings()) {
      if (!crossing.extinction()) {
        Arrays.stream(crossing.gate().points()).mapToDouble(quantity::value).forEach(range);
      }
    }
    return network.model().space().isAmount(name)
        && !network.model().hasConstantNoise()
        && range.getMin() > 1e-12 * range.getMax()
        && range.getMax() >= DECADES * range.getMin();
  }

  /** The two variables on which the closest states lie furthest apart. */
  private List<String> pair() {
    List<Invariant> attractors = network.atlas().attractors();
    attractors.forEach(this::addCovariance);
    for (int i = 0; i < attractors.size(); i++) {
      for (int j = 0; j < i; j++) {
        part(attractors.get(i).point(), attractors.get(j).point());
      }
      double[][] points = attractors.get(i).points();
      for (int quarter = 0; quarter < 2 && points.length > 1; quarter++) {
        part(points[quarter * points.length / 4], points[(quarter + 2) * points.length / 4]);
      }
    }
    if (partings.isEmpty()) {
      network.crossings().forEach(c -> part(attractors.get(c.from()).point(), c.gate().point()));
    }
    int first = 0;
    int second = 1;
    double best = -1;
    for (int a = 0; a < variables.size(); a++) {
      for (int b = a + 1; b < variables.size(); b++) {
        double score = score(a, b);
        if (score > best * (1 + 1e-9)) {
          best = score;
          first = a;
          second = b;
        }
      }
    }
    return new ArrayList<>(List.of(variables.get(first).name(), variables.get(second).name()));
  }

  private double score(int a, int b) {
    double alike = Math.abs(covariance[a][b]) / Math.sqrt(covariance[a][a] * covariance[b][b]);
    if (!(alike < 1 - 1e-9)) {
      return -1;
    }
    double least = partings.isEmpty() ? unrest(a) + unrest(b) : Double.POSITIVE_INFINITY;
    for (double[] parting : partings) {
      least = Math.min(least, parting[a] + parting[b]);
    }
    return alike < ALIKE ? least : least * (1 - alike);
  }

  /** With nothing to part, a variable counts by its variance relative to its size. */
  private double unrest(int a) {
    double size = variables.get(a).value(network.atlas().attractors().get(0).point());
    return covariance[a][a] / (size * size + covariance[a][a]);
  }

  /** Adds the squared distance of two states along each variable, in standard deviations. */
  private void part(double[] one, double[] other) {
    double[] parting = new double[variables.size()];
    for (int a = 0; a < parting.length; a++) {
      double apart = variables.get(a).value(one) - variables.get(a).value(other);
      double period =
          variables.get(a).axis() < 0 ? 0 : model.space().period(variables.get(a).axis());
      parting[a] = Math.pow(period > 0 ? Math.IEEEremainder(apart, period) : apart, 2);
      parting[a] /= covariance[a][a];
    }
    partings.add(parting);
  }

  /** A cycle has no covariance, so the noise that gathers on it stands in. */
  private void addCovariance(Invariant set) {
    int n = model.dimension();
    double[] x = set.point();
    double[] own = new double[n * n];
    model.diffusion(x, own);
    double[] jacobian = new double[n * n];
    model.jacobian(x, jacobian);
    if (set.points().length > 1) {
      jacobian = Matrices.plus(jacobian, -2 * n * Matrices.rate(jacobian), Matrices.identity(n));
    }
    own = Lyapunov.solve(jacobian, own);
    double[][] slopes = new double[variables.size()][n];
    for (int a = 0; a < slopes.length && Matrices.finite(own); a++) {
      variables.get(a).gradient(x, slopes[a]);
      double[] response = Matrices.apply(own, slopes[a]);
      for (int b = 0; b <= a; b++) {
        covariance[a][b] += Matrices.dot(response, slopes[b]);
        covariance[b][a] = covariance[a][b];
      }
    }
  }
}
