package org.quasipotential.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.quasipotential.model.Evaluate.drift;
import static org.quasipotential.model.Evaluate.formula;
import static org.quasipotential.model.Evaluate.parse;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipotential.support.InputException;

class OdeReaderTest {
  @Test
  void readsEveryKindOfLineInAnyOrder() {
    Model model =
        parse(
            "# a comment that ends in \\",
            "dV/dt = f(v, W) + g + \\  # continued",
            "   twice",
            "\" a note {a=9}",
            "w' = -p*w + b; # p and b are names here",
            "g = h + 1",
            "h = 10*v",
            "f(a, c) = a*c + k",
            "!twice = 2*a",
            "params a=1 c = 2, zero",
            "p p=3;b=4",
            "n k=100",
            "V(0)=-a",
            "i w=5",
            "domain v=-2..a, w=.5..6.",
            "aux P.E.=v^2",
            "b v-v'",
            "set other {a=2, \\",
            "  c=3}",
            "@ total=100, meth=euler",
            "d",
            "Notes, [with] anything {at} all.");
    assertThat(model.variables()).containsExactly("V", "w");
    assertThat(model.parameters())
        .containsExactly(
            entry("a", 1.0), entry("c", 2.0), entry("zero", 0.0), entry("p", 3.0), entry("b", 4.0));
    assertThat(drift(model, 2, 3)).containsExactly(6 + 100 + 21 + 2, -5);
    assertThat(model.init()).containsExactly(-1, 5);
    assertThat(model.domain()).isEqualTo(new Box(new double[] {-2, 0.5}, new double[] {1, 6}));
  }

  @Test
  void caseMattersOnlyBetweenNamesThatDifferByIt() {
    Model model = parse("par k=2, K=3, T=5, Γ=7", "X' = k*x + K", "y' = T*γ + 0*t + Pi");
    assertThat(drift(model, 10, 0)).containsExactly(23, 35 + Math.PI);
    assertThatThrownBy(() -> parse("par ka=1, KA=2", "x'=Ka", "y'=0"))
        .hasMessageContaining("Letter case tells ka, KA apart");
  }

  @Test
  void syntaxErrorHasLineColumnAndCaret() {
    assertThatThrownBy(() -> Model.parse("x' = -x\r\n\r\ny' =\t1 + * y\r\n", "well.ode"))
        .isInstanceOf(InputException.class)
        .hasMessage(
            """
            well.ode, line 3, column 10: Expected a number, a name or '(' but found '*'.
              y' = 1 + * y
                       ^\
            """);
  }

  @Test
  void errorOnAContinuedLinePointsIntoThatLine() {
    assertThatThrownBy(() -> parse("par gamma=1", "x' = -x \\", " + gamam", "y' = 0"))
        .hasMessageContainingAll("line 3, column 4", "'gamam'", "Did you mean 'gamma'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      quoteCharacter = '"',
      textBlock =
          """
          0,5*x : decimal comma
          exp(0,5) : decimal comma
          (1+0,5) : decimal comma
          0·5*x : decimal point or a product
          2x : operator is missing between '2' and 'x'
          2e : operator is missing
          x y : operator is missing
          1 000 : thousands separator
          1 0 : operator is missing
          (x)(y) : operator is missing
          x(1-x) : 'x' is not a function
          sin x : operator is missing
          sin + 1 : 'sin' is a function
          tahn(x) : Did you mean 'tanh'?
          e^x : exp(x)
          atan2(x) : takes 2 arguments, not 1
          (x + 1 : never closed
          x + 1) : closes nothing
          x + : the end of the line
          y' : derivative cannot stand
          |x| : abs(x)
          x $ y : U+0024
          1e999 : too large
          x¹·⁵ : whole number
          2^-x^2 : ambiguous
          if(x-1>2)then(1)else(0) : ambiguous
          if(x>2*y)then(1)else(0) : ambiguous
          -x<0 : ambiguous
          4<x^2 : ambiguous
          x+1&y : ambiguous
          0<x<1 : do not chain
          if(x>0)then(1) : 'else'
          delay(x,1) : Delays
          ran(1) : Random numbers
          x*[1-y] : round brackets
          int{exp(-t)#x} : Volterra
          java.lang.System.exit(0) : has no meaning
          exit(0) : Unknown function
          """)
  void badFormulaNamesItsCause(String text, String cause) {
    assertThatThrownBy(() -> formula(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 1, column", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      quoteCharacter = '"',
      textBlock =
          """
          par a=0,5 : decimal comma
          par a=1,000, b=2 : thousands
          par n=1 000, b=2 : thousands separator
          par n=12\u202f500.5 : thousands separator
          g = 1’000*x : thousands separator
          ż = -z : Write z' = ...
          θ̇ = 1 : Write θ' = ...
          par a=2 pi : operator is missing
          par a=x : not a constant
          par a=1/0 : not finite
          par a=1, a=2 : already defined on line 3
          par x=1 : already defined on line 1
          x'=1 : already defined
          init z=1 : 'z' is not a variable
          domain x=0..1 : no range for y
          domain x=1..0, y=0..1 : empty
          domain x=0,5..1, y=0..1 : low..high
          domain x=0..1,5, y=0..1 : decimal comma
          domain x=0...5, y=0..1 : Three dots
          !c=2*x : declared as a constant but varies
          g=g+1 : in terms of itself
          f(u)=f(u-1) : in terms of itself
          f(u,u)=u : Two arguments
          z''=-z : Second derivatives
          d²z/dt²=-z : Second derivatives
          Double well : not understood
          z(t+1)=z : Maps
          @ total=1, meth=disc : Maps
          0=x+y : Algebraic
          table f data.tab : Tables
          g 1 x-1 {x=0} : Events
          markov z 2 : Markov
          export {x} {y} : External libraries
          "#include more.ode" : Included files
          """)
  void badLineNamesItsCause(String line, String cause) {
    assertThatThrownBy(() -> parse("x' = -x", "y' = -y", line))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 3, column", cause);
  }

  @Test
  void refusesTheWrongNumberOfVariables() {
    assertThatThrownBy(() -> parse("")).hasMessageContaining("no differential equations");
    String[] many = IntStream.range(0, 201).mapToObj(i -> "x" + i + "'=1").toArray(String[]::new);
    assertThatThrownBy(() -> parse(many)).hasMessageContainingAll("201 variables", "limit is 200");
  }

  @Test
  void warnsOfReadingsThatMaySurprise() {
    Model model =
        parse("par a=1/2, V=3", "f(v)=v+V", "x'=x^2^3", "y'=a*f(y)", "done", "domain x=0..1");
    assertThat(drift(model, 2, 1)).containsExactly(64, 2);
    assertThat(model.warnings())
        .satisfiesExactlyInAnyOrder(
            w -> assertThat(w).contains("line 1", "'1/2' is evaluated"),
            w -> assertThat(w).contains("line 2", "not as the function's argument"),
            w -> assertThat(w).contains("line 3", "(a^b)^c"),
            w -> assertThat(w).contains("line 6", "after 'done'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          par a=3 & x'=a & x(0)=a          | 3 | only a leading number
          x'=4*x & x(0)=1/2                | 2 | only a leading number
          par a= 2 & x'=a                  | 2 | would read 0
          g=h+1 & h=x+5 & x'=g             | 6 | 'h' is used before its definition
          f(u)=u+h & g=f(1) & h=5+x & x'=g | 6 | 'h' is used before its definition
          x'=not(3)==1                     | 0 | after the '=='
          x'=g & h=x+5 & g=h+1             | 6 |
          % a comment & x'=1               | 1 |
          x'=x & init x=1 & init x=2       | 2 |
          par a=3 & => x; x & init x=a     | 3 |
          """)
  void warnsWhereXppautReadsOtherwise(String lines, double drift, String warning) {
    Model model = parse(lines.split(" & "));
    assertThat(drift(model, model.init())).containsExactly(drift);
    assertThat(model.warnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(w -> w.contains(warning));
  }

  @Test
  void arraysServeReactionsAndAnglesToo() {
    Model chain = parse("=> S0; 1", "S[0..2] => S[j+1]; [j+1]*S[j]", "init S[0..3]=2");
    assertThat(chain.variables()).containsExactly("S0", "S1", "S2", "S3");
    assertThat(drift(chain, chain.init())).containsExactly(-1, -2, -2, 6);
    assertThat(chain.reactions().name(3)).isEqualTo("S2 => S3");
    assertThat(parse("a[1..2]' = sin(a[j])", "@ fold=a[1..2]").space().period(1))
        .isEqualTo(2 * Math.PI);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          u[j]' = 1                    | no range
          u[3..1]' = 1                 | is empty
          u[1..3]' = u[j+1]            | Unknown name 'u4'
          u[1..3]' = v[1..2]           | one range
          u' = [x + 1]*2               | round brackets
          u[1..999999999]' = 1         | limit of 2 MB
          %[1..3]                      | never closed
          u' = shift(x, 3)             | 3 places after 'x'
          u' = shift(x, y)             | does not vary
          u' = sum(1,1e9)of(i')        | limit of
          g = shift(g, 0)              | in terms of itself
          """)
  void aBadArrayNamesItsCause(String line, String cause) {
    badLineNamesItsCause(line, cause);
  }

  @Test
  void aDottedNameThatIsUsedIsANameLikeAnyOther() {
    double[] b = new double[2];
    Model.parse("ẋ = -2*x\nx' = ẋ\ny' = -y", "dotted").drift(new double[] {3, 1}, b);
    assertThat(b).containsExactly(-6, -1);
  }
}
