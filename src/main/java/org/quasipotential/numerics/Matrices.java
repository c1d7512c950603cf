package org.quasipotential.numerics;

/**
 * Vectors, and square matrices of any order stored row by row. A method returns a new array unless
 * it takes one to write into.
 */
public final class Matrices {
  private Matrices() {}

  /** The number of rows. */
  public static int order(double[] a) {
    return (int) Math.sqrt(a.length);
  }

  /** I. */
  public static double[] identity(int n) {
    double[] identity = new double[n * n];
    for (int a = 0; a < n; a++) {
      identity[a * n + a] = 1;
    }
    return identity;
  }

  /** A⁻¹, which is not finite if A is singular. */
  public static double[] inverse(double[] a) {
    return Lu.of(a).inverse();
  }

  /** The x of A x = b, which is not finite if A is singular. */
  public static double[] solve(double[] a, double[] b) {
    return Lu.of(a).solve(b);
  }

  /** A v. */
  public static double[] apply(double[] a, double[] v) {
    double[] image = new double[order(a)];
    apply(a, v, image);
    return image;
  }

  /** Writes A v into another array, whose length is the order of A. */
  public static void apply(double[] a, double[] v, double[] image) {
    int n = image.length;
    for (int r = 0; r < n; r++) {
      double sum = 0;
      for (int c = 0; c < n; c++) {
        sum += a[r * n + c] * v[c];
      }
      image[r] = sum;
    }
  }

  /** Aᵀ v. */
  public static double[] applyTransposed(double[] a, double[] v) {
    int n = order(a);
    double[] image = new double[n];
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        image[c] += a[r * n + c] * v[r];
      }
    }
    return image;
  }

  /** vᵀ A v. */
  public static double form(double[] a, double[] v) {
    int n = v.length;
    double sum = 0;
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        sum += v[r] * a[r * n + c] * v[c];
      }
    }
    return sum;
  }

  /** A B. It is quicker if A is sparse. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    product(order(a), a, b, product);
    return product;
  }

  /** Writes A B into a third array. */
  public static void product(int n, double[] a, double[] b, double[] product) {
    if (n >= Rows.WORTHWHILE) {
      Rows.product(n, a, b, product);
      return;
    }
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        product[r * n + c] = 0;
      }
      for (int k = 0; k < n; k++) {
        double factor = a[r * n + k];
        if (factor != 0) {
          for (int c = 0; c < n; c++) {
            product[r * n + c] += factor * b[k * n + c];
          }
        }
      }
    }
  }

  /**
   * exp(tA), roughly: the L-stable (I − tA + (tA)²/2)⁻¹ of second order, for a step of a stiff
   * linear equation.
   */
  public static double[] exponential(double[] a, double time) {
    double[] step = times(time, a);
    return inverse(plus(minus(identity(order(a)), step), 0.5, product(step, step)));
  }

  /** Aᵀ. */
  public static double[] transpose(double[] a) {
    int n = order(a);
    double[] transpose = new double[n * n];
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        transpose[r * n + c] = a[c * n + r];
      }
    }
    return transpose;
  }

  /** (A + Aᵀ)/2. */
  public static double[] symmetric(double[] a) {
    return times(0.5, plus(a, 1, transpose(a)));
  }

  /** A S Aᵀ. */
  public static double[] congruent(double[] a, double[] s) {
    return product(product(a, s), transpose(a));
  }

  /** The sum of the diagonal. */
  public static double trace(double[] a) {
    int n = order(a);
    double sum = 0;
    for (int r = 0; r < n; r++) {
      sum += a[r * n + r];
    }
    return sum;
  }

  /** u + factor·v, for vectors or matrices. */
  public static double[] plus(double[] u, double factor, double[] v) {
    double[] sum = new double[u.length];
    for (int e = 0; e < u.length; e++) {
      sum[e] = u[e] + factor * v[e];
    }
    return sum;
  }

  /** u − v, for vectors or matrices. */
  public static double[] minus(double[] u, double[] v) {
    return plus(u, -1, v);
  }

  /** factor·v, for a vector or a matrix. */
  public static double[] times(double factor, double[] v) {
    double[] multiple = new double[v.length];
    for (int e = 0; e < v.length; e++) {
      multiple[e] = factor * v[e];
    }
    return multiple;
  }

  /** The point a share of the way from u to v. */
  public static double[] between(double[] u, double[] v, double share) {
    return plus(u, share, minus(v, u));
  }

  /** u·v. */
  public static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int e = 0; e < u.length; e++) {
      sum += u[e] * v[e];
    }
    return sum;
  }

  /** The Euclidean length of v, with each axis measured in its own scale. */
  public static double norm(double[] v, double[] scale) {
    double sum = 0;
    for (int a = 0; a < v.length; a++) {
      sum += v[a] / scale[a] * (v[a] / scale[a]);
    }
    return Math.sqrt(sum);
  }

  /** The Euclidean distance of two points, with each axis measured in its own scale. */
  public static double distance(double[] u, double[] v, double[] scale) {
    double sum = 0;
    for (int a = 0; a < u.length; a++) {
      double offset = (u[a] - v[a]) / scale[a];
      sum += offset * offset;
    }
    return Math.sqrt(sum);
  }

  /** v/|v|. */
  public static double[] unit(double[] v) {
    double[] bounded = times(1 / largest(v), v);
    return times(1 / Math.sqrt(dot(bounded, bounded)), bounded);
  }

  /** The largest magnitude of an entry; NaN if any entry is. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** The largest magnitude of a component of v in units of its scale; NaN if any is. */
  public static double largest(double[] v, double[] scale) {
    double largest = 0;
    for (int a = 0; a < scale.length; a++) {
      largest = Math.max(largest, Math.abs(v[a]) / scale[a]);
    }
    return largest;
  }

  /** Writes factor·Σ weights[j]·vectors[j]. */
  static void combine(double factor, double[] weights, double[][] vectors, double[] sum) {
    for (int a = 0; a < sum.length; a++) {
      double total = 0;
      for (int j = 0; j < weights.length; j++) {
        total += weights[j] * vectors[j][a];
      }
      sum[a] = factor * total;
    }
  }

  /** Whether every entry is finite. */
  public static boolean finite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** S⁻¹ J S with S = diag(scale): the Jacobian of the variables in units of their scales. */
  public static double[] scaled(double[] jacobian, double[] scale) {
    int n = order(jacobian);
    double[] scaled = new double[n * n];
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        scaled[r * n + c] = jacobian[r * n + c] * scale[c] / scale[r];
      }
    }
    return scaled;
  }

  /** S^power C S^power with S = diag(scale): −1 puts a covariance in units of the scales. */
  public static double[] weighted(double[] covariance, double[] scale, int power) {
    int n = order(covariance);
    double[] factor = new double[n];
    for (int a = 0; a < n; a++) {
      factor[a] = Math.pow(scale[a], power);
    }
    double[] weighted = new double[n * n];
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        weighted[r * n + c] = covariance[r * n + c] * factor[r] * factor[c];
      }
    }
    return weighted;
  }

  /**
   * The size of a Jacobian's largest eigenvalue, roughly, whatever the variables' units: the
   * greatest geometric mean of the entries round a loop of one or two variables, or round all.
   */
  public static double rate(double[] j) {
    int n = order(j);
    double square = 0;
    double forward = 1;
    double backward = 1;
    for (int r = 0; r < n; r++) {
      for (int c = 0; c <= r; c++) {
        square = Math.max(square, Math.abs(j[r * n + c] * j[c * n + r]));
      }
      forward *= j[r * n + (r + 1) % n];
      backward *= j[(r + 1) % n * n + r];
    }
    double loop = Math.max(Math.abs(forward), Math.abs(backward));
    boolean counts = n > 2 && loop > 0 && Double.isFinite(loop);
    return Math.max(Math.sqrt(square), counts ? Math.pow(loop, 1.0 / n) : 0);
  }
}
