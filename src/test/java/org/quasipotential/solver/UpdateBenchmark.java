package org.quasipotential.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;

/** The cost of one update of each kind. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(UpdateBenchmark.CASES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class UpdateBenchmark {
  static final int CASES = 256;

  private final Ray[][] cases = new Ray[CASES][];
  private final double[] starts = new double[CASES];
  private final Triangle triangle = new Triangle();
  private OnePoint onePoint;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    for (int n = 0; n < CASES; n++) {
      do {
        cases[n] = UpdatesTest.convexCase(random);
      } while (Double.isInfinite(triangle.minimum(cases[n][0], cases[n][1], 0)));
      starts[n] = triangle.lambda;
    }
    Model model = Samples.model("example4");
    Mesh mesh = Mesh.uniform(model.domain(), 129);
    Blocks blocks = new Blocks(mesh);
    blocks.claim(44, 44, 44);
    long[] all = new long[blocks.capacity() / 64];
    Arrays.fill(all, -1);
    Ball ball = new Ball(blocks, 8);
    ball.scan(all, 44, 44, 44);
    onePoint = new OnePoint(new Diffusion(model), mesh, ball);
  }

  /** With the typed Example 4's drift. */
  @Benchmark
  public double[] onePoint() {
    onePoint.evaluate(CASES, 44, 44, 44, 1);
    return onePoint.actions;
  }

  /** Cases with an inner minimum, the costly ones. */
  @Benchmark
  public double triangle() {
    double sum = 0;
    for (Ray[] r : cases) {
      sum += triangle.minimum(r[0], r[1], 0);
    }
    return sum;
  }

  @Benchmark
  public double simplex() {
    double sum = 0;
    for (int n = 0; n < CASES; n++) {
      sum += Simplex.minimum(cases[n][0], cases[n][1], cases[n][2], starts[n], false);
    }
    return sum;
  }
}
