package org.quasipotential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;

class OptionsTest {
  private static final Options NONE = Options.defaults();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mesh      | 4           | 5 to 65536
      mesh      | 65x         | 65x129x33
      mesh      | 9x9x9x9     | 65x129x33
      mesh      | 99999999999 | 5 to 65536
      method    | fast        | refined or classic
      k         | 0           | whole number
      k         | 2.5         | whole number
      factoring | -1          | 0 or more
      stop      | never       | boundary, exit, full
      stop      | 0           | above 0
      epsilon   | 0,5         | decimal point
      epsilon   | NaN         | above 0
      epsilon   | 1e999       | above 0
      epsilon   | 1d          | above 0
      probe     | 1,2,3,4     | for each axis
      probe     | 1,,2        | for each axis
      noise     | white       | jump, langevin or unit
      ignore-events | maybe   | true or false
      threads   | 0           | whole number
      meshes    | 65          | The options are mesh,
      """)
  void aBadValueNamesItsOptionAndWhatToGive(String key, String text, String remedy) {
    assertThatThrownBy(() -> NONE.with(key, text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(key, remedy);
  }

  @Test
  void textAndTypedValuesAgree() {
    Options text =
        NONE.with("mesh", " 9×11 ").with("method", "Classic").with("probe", "−1, 2; .5,1e-3");
    assertThat(text.nodes(2)).containsExactly(9, 11);
    assertThat(text.method()).isEqualTo(Method.CLASSIC);
    assertThat(text.probes()).containsExactly(new double[] {-1, 2}, new double[] {0.5, 0.001});
    assertThat(NONE.withProbe(-1, 2).withProbe(0.5, 0.001).probes())
        .containsExactlyElementsOf(text.probes());
    assertThat(NONE.withMesh(9).nodes(3)).containsExactly(9, 9, 9);
    assertThat(NONE.withMesh(9).with("mesh", "")).isEqualTo(NONE);
    assertThatThrownBy(() -> text.nodes(3)).hasMessageContaining("does not fit 3 axes");
  }

  @Test
  void theDefaultStopFollowsTheBox() {
    Model free = Model.parse("x' = -x\ny' = -y", "free");
    assertThat(NONE.stop(free)).isNull();
    assertThat(NONE.stop(free.withDomain("x=-1..1,y=-1..1"))).isEqualTo(Stop.BOUNDARY);
    assertThat(NONE.with("stop", "0.3").stop(free)).isEqualTo(Stop.at(0.3));
  }

  @Test
  void overridesCutAModelDownAndMayBeAppliedTwice() {
    Options options =
        NONE.with("freeze", "w=2,v=1")
            .with("set", "a=3")
            .with("init", "y=5")
            .with("domain", "x=0..9,y=0..9");
    Model model =
        options.apply(options.parse("par a=1\nx' = a*w - x\ny' = v - y\nw' = -w\nv' = -v", "four"));
    double[] b = new double[2];
    model.drift(model.init(), b);
    assertThat(model.variables()).containsExactly("x", "y");
    assertThat(b).containsExactly(6, -4);
  }
}
