package org.quasipotential.analysis.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipotential.action.Network;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class AxesTest {
  private static final Model MODEL = Model.parse("x'=1-x\ny'=2-y\narea=x*y", "test");

  @Test
  void aLogarithmOfAQuantityHasItsDerivatives() {
    Axes axes = Axes.parse(MODEL, " LOG10( Area ), x");
    assertThat(axes.names()).containsExactly("log10(area)", "x");
    double[] x = {20, 5};
    assertThat(axes.at(x)).containsExactly(2, 20);
    double[] gradient = new double[2];
    double[] hessian = new double[4];
    axes.gradient(0, x, gradient);
    axes.hessian(0, x, hessian);
    double ln = Math.log(10);
    assertThat(gradient).containsExactly(new double[] {0.05 / ln, 0.2 / ln}, within(1e-15));
    assertThat(hessian)
        .containsExactly(new double[] {-0.0025 / ln, 0, 0, -0.04 / ln}, within(1e-15));
  }

  @Test
  void theRangeOfALogAxisIsGivenEitherWay() {
    Axes axes = Axes.parse(MODEL, "log10(area),x");
    Box box = new Box(new double[] {0, -1}, new double[] {3, 1});
    assertThat(axes.domain("x=-1..1,log10(area)=0..3")).isEqualTo(box);
    assertThat(axes.domain("area=1..1000,x=-1..1")).isEqualTo(box);
    for (String bad : List.of("x=0..1", "area=0..9,x=0..1", "area=1..9,log10(x)=0..1")) {
      assertThatThrownBy(() -> axes.domain(bad))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("log10(area), x");
    }
  }

  @Test
  void badListsAreRefused() {
    for (String bad : List.of("x,y,area", "x,", "x,log10(x)", "aera")) {
      assertThatThrownBy(() -> Axes.parse(MODEL, bad)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void theChosenAxesPartAllFourWells() {
    Axes axes = chosen("a'=-a\nb'=b-b^3\nc'=-c+b/10\nd'=d-d^3\ninit b=1, d=1");
    assertThat(axes.names()).containsExactly("b", "d");
    assertThat(axes.notes()).singleElement().asString().contains("b and d", "part the attractors");
  }

  @Test
  void amountsThatSpanDecadesGetALogAxis() {
    String switches = "=> X; 1+%s*X^4/(20^4+X^4)\nX => ; X\n=> Y; 1\nY => ; Y\ninit X=1, Y=1";
    assertThat(chosen(switches.formatted(200)).names()).containsExactly("log10(X)", "Y");
    assertThat(chosen(switches.formatted(37)).isPlain()).isTrue();
  }

  private static Axes chosen(String text) {
    Model model = Model.parse(text, "test").reduced();
    Atlas atlas = Atlas.of(model, 1, Progress.NONE);
    return Axes.of(Network.of(model, atlas, 1, Progress.NONE), null);
  }
}
