package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;

/** What a flood has covered: the values at the mesh's nodes, and how good they are. */
final class Harvest {
  /** The cells in which the error is measured: half for their estimates, half evenly spread. */
  private static final int CHECKS = 32;

  private record Covered(Cell cell, Patch patch) {}

  private final Mesh mesh;
  private final double level;
  private final List<Covered> covered = new ArrayList<>();

  Harvest(Mesh mesh, Flood flood) {
    this.mesh = mesh;
    level = flood.level();
    for (Cell cell : flood.root().leaves()) {
      Patch patch = cell.patch;
      if (patch != null && patch.least(cell) <= level) {
        covered.add(new Covered(cell, patch));
      }
    }
    // Where cells share a face, the better one writes last.
    covered.sort(Comparator.comparingDouble(one -> -one.patch.error()));
  }

  boolean isEmpty() {
    return covered.isEmpty();
  }

  /** W, which is nowhere below a least value. */
  Field field(double least) {
    return field(level, (patch, node) -> Math.max(least, patch.at(node)));
  }

  /** Something else at the nodes where W is up to the level. */
  Field field(ToDoubleBiFunction<Patch, double[]> value) {
    return field(
        Double.POSITIVE_INFINITY,
        (patch, node) -> patch.at(node) <= level ? value.applyAsDouble(patch, node) : Double.NaN);
  }

  /** The largest of the patches' own estimates. */
  double estimate() {
    return covered.isEmpty() ? 0 : covered.get(0).patch.error();
  }

  /** The largest difference between some patches and finer paths to their middles. */
  double measure(Crew crew) {
    List<Crew.Job<Double>> jobs = new ArrayList<>();
    for (int k = 0; k < Math.min(CHECKS, covered.size()); k++) {
      boolean worst = k < CHECKS / 2 || covered.size() <= CHECKS;
      Covered one = covered.get(worst ? k : (2 * k - CHECKS + 1) * covered.size() / CHECKS);
      double[] middle = one.cell.middle();
      Jet from = one.patch.nearest(middle);
      double value = one.patch.at(middle);
      if (from != null && value <= level) {
        double[] y = from.target(middle, mesh);
        jobs.add(
            reaches -> {
              Arrival found = Crew.arrive(from.arrival(), y).run(reaches);
              Arrival finer = found == null ? null : reaches.from(found.origin()).finer(found);
              // Beside a kink, this path may be on the sheet that loses.
              return found == null || finer == null
                  ? null
                  : Math.max(Math.abs(finer.value() - found.value()), value - finer.value());
            });
      }
    }
    return crew.run(jobs).stream().reduce(0.0, Math::max);
  }

  private Field field(double upTo, ToDoubleBiFunction<Patch, double[]> value) {
    Blocks blocks = new Blocks(mesh);
    for (Covered one : covered) {
      one.cell.forEachNode(node -> blocks.claim(index(node, 0), index(node, 1), index(node, 2)));
    }
    double[] values = Blocks.grown(new double[0], blocks.capacity());
    for (Covered one : covered) {
      one.cell.forEachNode(
          node -> {
            double here = value.applyAsDouble(one.patch, node);
            if (!Double.isNaN(here)) {
              values[blocks.address(index(node, 0), index(node, 1), index(node, 2))] = here;
            }
          });
    }
    return new Field(blocks, values, upTo);
  }

  private static int index(double[] node, int axis) {
    return axis < node.length ? (int) node[axis] : 0;
  }
}
