package org.quasipotential.io;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.Report;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.support.InputException;

/**
 * A model as a result's TIFF holds it.
 *
 * @param text the lines of the model file; null for a drift written in Java or taken from an image
 * @param samples b and σσᵀ at a few points of the box, by which the model that is read back is
 *     known to be the one that was solved
 */
record SavedModel(
    String name,
    @Nullable List<String> text,
    Map<String, Double> frozen,
    Map<String, Double> parameters,
    double[] init,
    double[][] samples) {

  /** Fractions of the box that fall on no node and on no plane of symmetry. */
  private static final double[][] PLACES = {
    {0.3137, 0.5772, 0.7071}, {0.6931, 0.2718, 0.4142}, {0.4472, 0.8241, 0.1823}
  };

  private static final double ROUNDING = 1e-8;

  static SavedModel of(Model model, Report report) {
    String source = model.source();
    return new SavedModel(
        model.name(),
        source == null ? null : List.of(source.split("\n", -1)),
        model.frozen(),
        model.parameters(),
        model.init(),
        sample(model, report));
  }

  /**
   * The model on its box.
   *
   * @throws InputException if it cannot be had, saying why
   */
  Model restore(Report report, Options options) {
    if (text == null) {
      throw new InputException(
          "its drift was written in Java or taken from an image, which the file cannot hold");
    }
    Model model;
    try {
      model = Model.parse(String.join("\n", text), requireNonNull(name), frozen);
      // It was solved, so if it has events, they were ignored.
      model = model.withEventsIgnored().withNoise(NoiseKind.of(report.noise()));
      model = model.withParameters(parameters).withInit(init);
      if (isOnMesh(report)) {
        model = model.withDomain(report.mesh().box());
      } else if (options.has("domain") && !options.has("axes")) {
        model = model.withDomain(options.text("domain"));
      }
    } catch (InputException e) {
      throw new InputException("the model text in it cannot be read (" + e.getMessage() + ")", e);
    }
    if (!agrees(sample(model, report))) {
      throw new InputException(
          "the model text in it does not give the drift and noise that were solved");
    }
    return model;
  }

  private boolean agrees(double[][] now) {
    for (int e = 0; e < now[0].length; e++) {
      double scale = 0;
      for (double[] values : now) {
        scale = Double.isFinite(values[e]) ? Math.max(scale, Math.abs(values[e])) : scale;
      }
      for (int p = 0; p < now.length; p++) {
        boolean bothUnknown = !Double.isFinite(now[p][e]) && Double.isNaN(samples[p][e]);
        if (!bothUnknown && !(Math.abs(now[p][e] - samples[p][e]) <= ROUNDING * scale)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isOnMesh(Report report) {
    return report.hasMesh()
        && !report.projected()
        && report.variables().equals(report.stateVariables());
  }

  /** A point of the box or, if there is none in these variables, one beside the attractor. */
  private static double[] place(Report report, double[] fractions) {
    double[] x = report.attractor().state();
    if (isOnMesh(report)) {
      Box box = report.mesh().box();
      Arrays.setAll(x, a -> box.min(a) + fractions[a] * box.width(a));
    } else {
      Arrays.setAll(x, a -> (x[a] == 0 ? 1 : x[a]) * (1 + fractions[a % 3] / (2 + a % 7)));
    }
    return x;
  }

  private static double[][] sample(Model model, Report report) {
    int n = model.dimension();
    double[][] samples = new double[PLACES.length][n + n * n];
    for (int p = 0; p < PLACES.length; p++) {
      double[] x = place(report, PLACES[p]);
      double[] diffusion = new double[n * n];
      model.drift(x, samples[p]);
      model.diffusion(x, diffusion);
      System.arraycopy(diffusion, 0, samples[p], n, n * n);
    }
    return samples;
  }
}
