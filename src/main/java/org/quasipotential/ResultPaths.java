package org.quasipotential;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipotential.analysis.Path;
import org.quasipotential.analysis.Paths;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** Paths that are traced down a result's field. */
final class ResultPaths {
  private ResultPaths() {}

  /** Whether the field alone shows the paths. */
  static boolean isTraceable(Model model, Report report) {
    Model reduced = model.reduced();
    return Paths.isTraceable(
        reduced,
        report.variables(),
        report.attractors().stream().map(site -> reduced.space().reduce(site.state())).toList());
  }

  /** A report's attractor, in the model's independent variables. */
  static Attractor attractor(Model model, Report.Site site) {
    return Attractors.from(model.withInit(site.state()).reduced(), Progress.NONE);
  }

  /** The path to a point, for a result that {@link #isTraceable}. */
  static Path traced(Model model, Field field, Report report, double[] x) {
    LandscapeReport landscape = report.landscape();
    return landscape == null || Double.isNaN(field.valueAt(x))
        ? Paths.to(model.reduced(), attractor(model, report.attractor()), field, x)
        : inLandscape(model, field, report.attractors(), landscape.levels(), x);
  }

  /**
   * The path from whichever attractor a landscape leads back to. Around each attractor it is that
   * attractor's U plus its level.
   */
  private static Path inLandscape(
      Model model, Field field, List<Report.Site> sites, double[] levels, double[] x) {
    double[] scale = Scales.of(field.mesh().box());
    List<Integer> nearestFirst =
        IntStream.range(0, sites.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(a -> Scales.distance(sites.get(a).point(), x, scale)))
            .toList();
    InputException refusal =
        new InputException(
            "The landscape at "
                + Numbers.point(model.reduced().variables(), x)
                + " leads back to no attractor, as on a plateau"
                + " behind a saddle. Choose a point nearer an attractor, or solve from one attractor.");
    for (int a : nearestFirst) {
      try {

        Path path =
            Paths.to(model.reduced(), attractor(model, sites.get(a)), lowered(field, levels[a]), x);
        return new Path(
            path.points(),
            Arrays.stream(path.values()).map(u -> u + levels[a]).toArray(),
            path.states(),
            null);
      } catch (InputException e) {
        refusal.addSuppressed(e);
      }
    }
    throw refusal;
  }

  private static Field lowered(Field field, double level) {
    if (level == 0) {
      return field;
    }
    Field.Builder lowered = Field.builder(field.mesh());
    field.forEach((i, j, k, u) -> lowered.set(i, j, k, u - level));
    return lowered.build();
  }
}
