package org.quasipotential.action;

import static org.quasipotential.action.Element.POINTS;

import org.quasipotential.action.Action.Value;
import org.quasipotential.numerics.Matrices;

/** What is read off a path of least action. */
record Readings(Action action, Value value) {
  /** The path in the model's variables, with the attractor and the gate as its ends. */
  Track track() {
    Path path = value.path();
    Chart chart = action.phase().chart;
    int each = path.elements() > 200 ? 4 : 8;
    int last = each * path.elements() + 1;
    Track track =
        new Track(
            new double[last + 1][],
            new double[last + 1][],
            new double[last + 1],
            new double[last + 1]);
    double[][] points = path.polygon().points();
    double[] knots = path.knots();
    double[] climbed = value.climbed();
    double[] quartic = new double[path.n()];
    for (int k = 1; k < last; k++) {
      int e = (k - 1) / each;
      double s = ((k - 1) % each + 0.5) / each;
      double[] shares = Element.values(Element.POINT, s);
      double[] y = Element.combine(shares, points, POINTS * e);
      double[] q = Element.combine(shares, path.momenta(), POINTS * e);
      track.points()[k] = chart.state(y);
      track.momenta()[k] = chart.momentum(track.points()[k], q);
      // The action was spent along the quartic, which the cubic passes at a small distance.
      path.combine(e, Element.values(Element.NODE, s), quartic);
      double beside = Matrices.dot(q, Matrices.minus(y, quartic));
      double u = Math.min(value.total(), climbed[e] + spent(e, s) + beside);
      track.values()[k] = Math.max(track.values()[k - 1], u);
      track.times()[k] = knots[1] + knots[e] + s * path.duration(e);
    }
    track.points()[0] = action.start().at(path.knot(0)).foot();
    double[] end = track.points()[last - 1];
    double[] gate = action.finish().at(path.knot(path.elements())).foot();
    double[] turns = Matrices.minus(Matrices.minus(end, gate), chart.offset(end, gate));
    track.points()[last] = Matrices.plus(gate, 1, turns);
    track.momenta()[0] = new double[end.length];
    track.momenta()[last] = new double[end.length];
    track.values()[last] = value.total();
    track.times()[last] = track.times()[last - 1] + path.duration(path.elements() - 1);
    return track;
  }

  /** The action is stationary on the path, so ∂S/∂θ = −∫ ∂H/∂θ dt, and what the ends add. */
  double[] sensitivities(int count) {
    Path path = value.path();
    double[][] points = path.polygon().points();
    double[] sum = new double[count];
    for (int k = 0; k < points.length; k++) {
      double time = path.duration(k / POINTS) * Element.WEIGHT[k % POINTS];
      sum = Matrices.plus(sum, -time, byParameters(points[k], path.momenta()[k], count));
    }
    double[] first = path.knot(0);
    double[] last = path.knot(path.elements());
    sum = Matrices.plus(sum, 1, byParameters(first, action.start().response(first), count));
    return Matrices.plus(sum, 1, byParameters(last, action.finish().response(last), count));
  }

  private double[] byParameters(double[] y, double[] q, int count) {
    double[] derivatives = new double[count];
    action.phase().moveTo(y);
    action.phase().byParameters(q, derivatives);
    return derivatives;
  }

  /** The action from an element's start to a share of it. */
  private double spent(int element, double s) {
    double sum = 0;
    for (int j = 0; j < POINTS; j++) {
      double[] shares = Element.values(Element.POINT, s * Element.POINT[j]);
      for (int g = 0; g < POINTS; g++) {
        sum +=
            s
                * Element.WEIGHT[j]
                * shares[g]
                * value.parts()[POINTS * element + g]
                / Element.WEIGHT[g];
      }
    }
    return sum;
  }
}
