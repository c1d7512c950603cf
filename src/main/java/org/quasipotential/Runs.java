package org.quasipotential;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.analysis.Paths;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.Numbers;

/** What a solve, a landscape and a simulation have in common. */
final class Runs {
  /** Below this, the smaller values of a field lose digits in a 32-bit image. */
  private static final double TINY = 1e-30;

  private Runs() {}

  /** The model with the options applied. Options that do not fit it are refused before any work. */
  static Model prepare(Model model, Options options) {
    Model applied = options.apply(model);
    Model reduced = applied.reduced();
    String given = options.axes();
    if (given != null || reduced.dimension() <= 3) {
      Axes axes = given != null ? Axes.parse(reduced, given) : Axes.plain(reduced);
      int[] nodes = options.nodes(axes.dimension());
      if (nodes != null) {
        requireRoom(nodes);
      }
      options.probes().forEach(point -> Paths.requireFit(axes.names(), point));
    }
    return applied;
  }

  /** Whatever the box turns out to be, a mesh and an image of these sizes must be possible. */
  private static void requireRoom(int[] nodes) {
    double[] ones = new double[nodes.length];
    Arrays.fill(ones, 1);
    Mesh mesh = new Mesh(new Box(new double[nodes.length], ones), nodes);
    Mesh.requirePlane(mesh.nodes(0), mesh.nodes(1));
  }

  /** A report in the named coordinates, with what follows from the model and the options. */
  static Report.Builder report(Model model, List<String> axes, Options options) {
    List<String> names = model.variables();
    return Report.builder(axes)
        .periods(
            axes.stream()
                .mapToInt(names::indexOf)
                .mapToDouble(v -> v < 0 ? 0 : model.space().period(v))
                .toArray())
        .model(model.name(), model.parameters())
        .states(model.space().names(), model.noiseKind().word())
        .warn(model.warnings())
        .method(options.method(), options.k())
        .epsilon(options.epsilon());
  }

  /** Adds what follows from the field alone: its mesh, its size and the probes. */
  static Report.Builder withField(Report.Builder report, Options options, Field field) {
    report.mesh(field.mesh()).accepted(field.count());
    report.probes(options.probes(), field);
    if (field.max() > Float.MAX_VALUE || (field.max() > 0 && field.max() < TINY)) {
      report.warn(
          List.of(
              "U reaches "
                  + Numbers.format(field.max())
                  + ", which a 32-bit image cannot hold well. The"
                  + " report is right, but rescale the variables before you use the stack."));
    }
    return report;
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
