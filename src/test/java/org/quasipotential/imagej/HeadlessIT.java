package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.quasipotential.imagej.host.Host;

/** Scripts, and a heap that is too small. */
class HeadlessIT {
  @Test
  void aScriptGetsAnImglib2ImageFromTheCommandService() {
    String[] read =
        Host.headless()
            .groovy(
                "def run = commands.run('org.quasipotential.imagej.ComputeQuasipotential', false,"
                    + " 'equations', '''"
                    + Well.SPACE
                    + "''', 'mesh', '"
                    + Well.MESH
                    + "', 'stop', 1.05).get()\n"
                    + "def u = run.getOutput('quasipotential')\n"
                    + "def path = commands.run('org.quasipotential.imagej.MostLikelyPath', false,"
                    + " 'image', run.getOutput('stack')).get().getOutput('paths')[0]\n"
                    + "[u.dimensionsAsLongArray().join('x'), u.getAt(11, 15, 10).get(), path.values()[-1]].join(' ')")
            .split(" ", -1);
    assertThat(read[0]).isEqualTo(Well.MESH);
    assertThat(Double.parseDouble(read[1])).isCloseTo(Well.exact(-0.5, 0.3, 0.2), within(5e-3));
    assertThat(Double.parseDouble(read[2])).isCloseTo(1, within(5e-3));
  }

  @Test
  void aCallWithNoOptionsTakesTheDefaults() {
    Host imagej = Host.headless();
    imagej.macro(Well.COMPUTE_PLANE + "run('Quasipotential Threshold');");
    assertThat(imagej.macro("getThreshold(low, high); return d2s(high, 3);")).isEqualTo("0.999");
  }

  @Test
  void runningOutOfMemoryLeavesImageJUsable() {
    try (Host imagej = Host.withHeap("48m")) {

      assertThat(
              imagej.failure(Well.call("Compute Quasipotential", Well.SPACE, "mesh=601 stop=full")))
          .contains("memory", "Choose a");
      imagej.macro(Well.COMPUTE);
      Well.assertActive(imagej);
    }
  }

  @Test
  void aScriptGetsTheCalibrationSeesProgressAndCancels() {
    String script =
        """
        import java.util.concurrent.*
        import org.scijava.app.event.StatusEvent
        import org.scijava.event.*
        def solve = { mesh -> commands.run('org.quasipotential.imagej.ComputeQuasipotential', false,
            'equations', '''%s''', 'mesh', mesh, 'stop', 1.05) }
        def run = solve('%s').get()
        def heard = new LinkedBlockingQueue()
        def listener = [getEventClass: { StatusEvent }, onEvent: { heard << it }] as EventSubscriber
        commands.context.service(EventService).subscribe(listener)
        def slow = solve('601')
        while (heard.take().progressValue <= 0) {}
        slow.cancel(true)
        // The bar is cleared when the run has ended, which uncancelled takes minutes.
        while (heard.poll(20, TimeUnit.SECONDS).statusMessage != '') {}
        listener.hashCode()
        [run.getOutput('axisNames'), run.getOutput('origin'), run.getOutput('steps')*.round(9)].join(' ')
        """;
    assertThat(Host.headless().groovy(script.formatted(Well.SPACE, Well.MESH)))
        .isEqualTo("[u, v, w] [-1.6, -1.2, -0.8] [0.1, 0.1, 0.1]");
  }

  /** The wells of the tilted model meet at one pass, 0.71482 above the deeper. */
  @Test
  void anEmptyLevelThresholdsALandscapeJustBelowItsPass() {
    Host imagej = Host.headless();
    imagej.macro(
        Well.call("Quasipotential Landscape", Well.TILTED, "mesh=65x33")
            + "run('Quasipotential Threshold');");
    assertThat(Double.parseDouble(imagej.macro("getThreshold(low, high); return d2s(high, 6);")))
        .isBetween(0.99 * 0.71482, 0.71482);
    imagej.macro("run('Most Likely Path', 'table=Results');");
    String ends =
        "s = ''; for (r = 0; r < nResults; r++) if (r == nResults - 1 || getResult('path', r) != getResult('path', minOf(r + 1, nResults - 1)))"
            + " s += '' + getResult('from', r) + '>' + getResult('to', r) + ' ' + d2s(getResult('height', r), 3) + ';'; return s;";
    assertThat(imagej.macro(ends).split(";", 0))
        .containsExactlyInAnyOrder("1>2 0.715", "2>1 0.715");
  }
}
