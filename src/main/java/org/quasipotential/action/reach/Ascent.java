package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.STAGES;

import java.util.Arrays;

/**
 * A path as a chain of {@link Radau} elements. They are polynomials in the variables themselves: in
 * logarithms the sum could not integrate by parts, and coarse elements would have no minimum. Node
 * 0 is its start, and element e has the nodes from 4e to 4e + 4.
 *
 * @param steps the duration of each element
 * @param x the point at each node, one after the other
 * @param momenta p at each node; unused at node 0
 */
record Ascent(int n, double[] steps, double[] x, double[] momenta) {
  /** A curve by the time that is left until its end. */
  @FunctionalInterface
  interface Curve {
    void at(double left, double[] x, double[] momentum);
  }

  /** The curve's last stretch, on the given elements. */
  static Ascent of(int n, double[] steps, Curve curve) {
    int size = (STAGES * steps.length + 1) * n;
    Ascent path = new Ascent(n, steps, new double[size], new double[size]);
    double[] x = new double[n];
    double[] momentum = new double[n];
    double left = 0;
    for (int e = steps.length - 1; e >= 0; left += steps[e--]) {
      for (int k = STAGES; k >= (e == 0 ? 0 : 1); k--) {
        curve.at(left + (1 - Radau.NODES[k]) * steps[e], x, momentum);
        System.arraycopy(x, 0, path.x, (STAGES * e + k) * n, n);
        System.arraycopy(momentum, 0, path.momenta, (STAGES * e + k) * n, n);
      }
    }
    return path;
  }

  int elements() {
    return steps.length;
  }

  /** The index of the last node. */
  int last() {
    return STAGES * steps.length;
  }

  double duration() {
    return Arrays.stream(steps).sum();
  }

  double[] point(int node) {
    return Arrays.copyOfRange(x, node * n, node * n + n);
  }

  Ascent copy() {
    return new Ascent(n, steps, x.clone(), momenta.clone());
  }

  /** The same path without its first elements. */
  Ascent from(int element) {
    int start = STAGES * element * n;
    return new Ascent(
        n,
        Arrays.copyOfRange(steps, element, steps.length),
        Arrays.copyOfRange(x, start, x.length),
        Arrays.copyOfRange(momenta, start, x.length));
  }

  /** Writes dx/dt at node k of an element. */
  void velocity(int element, int k, double[] velocity) {
    int first = STAGES * element * n;
    double[] slopes = Radau.SLOPES[k];
    for (int i = 0; i < n; i++) {
      double here = x[first + k * n + i];
      double sum = 0;
      for (int j = 0; j <= STAGES; j++) {
        sum += slopes[j] * (x[first + j * n + i] - here);
      }
      velocity[i] = sum / steps[element];
    }
  }

  /** As a {@link Curve}. */
  void at(double left, double[] point, double[] momentum) {
    int e = steps.length - 1;
    double rest = left;
    while (e > 0 && rest >= steps[e] * (1 - 1e-12)) {
      rest -= steps[e--];
    }
    at(e, 1 - rest / steps[e], point, momentum);
  }

  /** Writes x and p at a share s of an element. */
  void at(int element, double s, double[] point, double[] momentum) {
    Arrays.fill(point, 0);
    Arrays.fill(momentum, 0);
    for (int j = 0; j <= STAGES; j++) {
      double ofPoint = Radau.basis(0, j, s);
      double ofMomentum = j == 0 ? 0 : Radau.basis(1, j, s);
      for (int i = 0, at = (STAGES * element + j) * n; i < n; i++, at++) {
        point[i] += ofPoint * x[at];
        momentum[i] += ofMomentum * momenta[at];
      }
    }
    // An amount that falls steeply must not be overshot.
    for (int i = 0; i < n; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (int j = 0; j <= STAGES; j++) {
        least = Math.min(least, x[(STAGES * element + j) * n + i]);
      }
      point[i] = least > 0 ? Math.max(point[i], least / 2) : point[i];
    }
  }

  /**
   * An estimate of an element's error in the action. The leading term is the product of the highest
   * Legendre coefficients of x and p; a share of its parts' sizes guards against their cancelling.
   */
  double error(int element) {
    double[] ofPoint = new double[n];
    double[] ofMomentum = new double[n];
    for (int j = 1; j <= STAGES; j++) {
      double point = Radau.leading(0, j) / 70;
      double momentum = Radau.leading(1, j) / 20;
      for (int i = 0, first = STAGES * element * n; i < n; i++) {
        ofPoint[i] += point * (x[first + j * n + i] - x[first + i]);
        ofMomentum[i] += momentum * momenta[first + j * n + i];
      }
    }
    double product = 0;
    double parts = 0;
    for (int i = 0; i < n; i++) {
      product += ofPoint[i] * ofMomentum[i];
      parts += Math.abs(ofPoint[i] * ofMomentum[i]);
    }
    return Math.abs(product) + 0.2 * parts;
  }
}
