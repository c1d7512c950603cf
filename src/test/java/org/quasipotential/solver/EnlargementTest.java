package org.quasipotential.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Enlarging the exact values of a known field, one of which is spoilt. */
class EnlargementTest {
  private final KnownField known = KnownField.generated(2, KnownField.Kind.UNIT, 1, 11);
  private final Model model = known.model();
  private final Mesh coarse = Mesh.uniform(model.domain(), 129);
  private final Mesh fine = Mesh.uniform(model.domain(), 257);
  private final List<Source> sources = List.of(Source.of(Attractors.from(model, Progress.NONE)));
  private final Problem problem =
      new Problem(
          new Diffusion(model),
          sources,
          fine,
          new Faces(sources, fine),
          Settings.of(Method.REFINED, Stop.FULL),
          Progress.NONE);
  private final Workers workers = new Workers(1);

  @Test
  void tracesAPatchAroundADoubtfulNodeAndInterpolatesTheRest() {
    Grid grid = exactGrid();
    int spoilt = grid.blocks.address(90, 70, 0);
    grid.values[spoilt] += 1e-4;
    grid.doubts[spoilt] = 1e-5f;
    grid.differentiate(0.1, workers);
    Enlargement finer = Enlargement.of(problem, grid, fine, 1e-7, workers).orElseThrow();
    Field field = new Field(finer.blocks(), finer.values(), Double.POSITIVE_INFINITY);
    assertThat(field.count()).isEqualTo(257 * 257);
    assertThat(known.error(field) * field.max()).isLessThan(1e-6);
  }

  @Test
  void declinesAGridThatIsInDoubtAllOver() {
    Grid grid = exactGrid();
    Arrays.fill(grid.doubts, 1e-5f);
    assertThat(Enlargement.of(problem, grid, fine, 1e-7, workers)).isEmpty();
  }

  private Grid exactGrid() {
    Blocks blocks = new Blocks(coarse);
    double[] values = new double[0];
    for (int n = 0; n < 129 * 129; n++) {
      int address = blocks.claim(n % 129, n / 129, 0);
      values = Blocks.grown(values, blocks.capacity());
      values[address] = known.exact().applyAsDouble(coarse.point(n % 129, n / 129, 0));
    }
    Grid grid = new Grid(problem, blocks, values, new float[values.length], Grid.Origin.TRACED);
    Arrays.fill(grid.doubts, 0);
    return grid;
  }
}
