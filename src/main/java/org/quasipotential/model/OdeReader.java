package org.quasipotential.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quasipotential.expression.Characters;
import org.quasipotential.expression.Definition;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Lexer;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Parser;
import org.quasipotential.expression.Remark;
import org.quasipotential.expression.Scope;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Token;
import org.quasipotential.expression.Token.Kind;
import org.quasipotential.model.Blueprint.Reaction;
import org.quasipotential.model.Blueprint.Variable;
import org.quasipotential.support.InputException;

/** Reads the ODE part of XPPAUT's format, with reactions and a {@code domain} line. */
final class OdeReader {
  private static final int WARNINGS = 10;
  private static final String FORMS =
      "A line is an equation (x' = ... or dx/dt = ...), a reaction (A -> B; rate), a definition"
          + " (g = ... or f(u) = ...), a comment (#), or starts with par, init, domain or wiener.";
  private static final Pattern ANGLE =
      Pattern.compile("(?i)(?<!\\w)(fold|tor_per)\\h*=\\h*([^,\\s]+)");

  private final Source source;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Definition> named = new ArrayList<>();
  private final List<Expr> formulas = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<Reaction> reactions = new ArrayList<>();
  private final List<Token> folds = new ArrayList<>();
  private final List<Entry> parameters = new ArrayList<>();
  private final List<Entry> constants = new ArrayList<>();
  private final List<Entry> wieners = new ArrayList<>();
  private final List<Entry> starts = new ArrayList<>();
  private final List<Entry> ranges = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private final Differences differences;
  private Expr period = new Expr.Literal(2 * Math.PI, 0, 0);

  private OdeReader(Source source) {
    this.source = source;
    differences = new Differences(source);
  }

  static Blueprint read(Source source) {
    if (source.text().length() > Limits.SIZE) {
      throw ModelText.tooLarge(source.name());
    }
    return new OdeReader(source).read();
  }

  private Blueprint read() {
    Statements statements = new Statements(source);
    new Repeats(source, this::statement).read(statements);
    noticeLinesAfterDone(statements);
    declareSpecies();
    formulas.add(period);
    Dots.refuse(source, named, definitions, formulas);
    List<List<String>> sequences =
        List.of(
            variables.stream().map(variable -> variable.name().text()).toList(),
            named.stream().map(Definition::name).toList(),
            Blueprint.names(parameters),
            Blueprint.names(wieners));
    Scope scope = new Scope(source, definitions, formulas, sequences, this::warn);
    // A file with reactions is not XPPAUT's.
    if (reactions.isEmpty()) {
      differences.order(scope, named);
      differences.remarks().forEach(this::warn);
    }
    if (wieners.size() > Limits.WIENERS) {
      throw source.error(
          wieners.get(Limits.WIENERS).name().start(),
          "Wiener processes are limited to " + Limits.WIENERS + ". Merge some of them.");
    }
    List<Entry> angles = folds.stream().map(name -> new Entry(name, period, null)).toList();
    return new Blueprint(
        source,
        scope,
        variables,
        reactions,
        parameters,
        constants,
        wieners,
        starts,
        ranges,
        angles,
        warnings,
        List.of(),
        null);
  }

  /** Of the names in reactions, the species are those that are not declared. */
  private void declareSpecies() {
    if (reactions.isEmpty()) {
      return;
    }
    Set<String> known = new HashSet<>();
    definitions.stream().filter(d -> d.arguments().isEmpty()).forEach(d -> known.add(d.name()));
    Set<String> allowed = new HashSet<>(Blueprint.names(parameters));
    allowed.addAll(Blueprint.names(constants));
    List<Variable> mentioned = List.copyOf(variables);
    variables.clear();
    for (Variable variable : mentioned) {
      Token name = variable.name();
      if (!variable.species()) {
        variables.add(variable);
      } else if (known.add(name.text())) {
        allowed.add(name.text());
        variables.add(variable);
        definitions.add(Definition.input(name));
      } else if (!allowed.contains(name.text())) {
        throw source.error(
            name.start(),
            name.shown()
                + " has an equation or formula, so a reaction cannot change it. Give a species' start with init.");
      }
    }
  }

  /** Reads the options that declare angles, and passes over the rest. */
  private void options(Statements statement, int j) {
    Matcher option = ANGLE.matcher(source.text()).region(statement.start(), statement.codeEnd());
    while (option.find()) {
      Lexer lexer = new Lexer(source, option.start(2), option.end(2), j);
      if (option.group(1).equalsIgnoreCase("fold")) {
        folds.add(lexer.name());
      } else {
        period = new Parser(lexer, this::warn).wholeFormula();
      }
    }
  }

  private void statement(Statements statement, int j) {
    int arrow = statement.arrow();
    if (arrow >= 0) {
      Reaction reaction =
          ReactionLine.read(source, statement.start(), arrow, statement.end(), j, this::warn);
      reactions.add(reaction);
      formulas.add(reaction.rate());
      Stream.concat(reaction.reactants().stream(), reaction.products().stream())
          .forEach(member -> variables.add(new Variable(member.name(), null, true, null)));
      return;
    }
    Keyword keyword = statement.keyword();
    Feature feature = keyword == null ? null : keyword.feature();
    if (feature != null) {
      throw source.error(statement.start(), feature.refusal());
    } else if (statement.isPassedOver()) {
      return;
    }
    statement.refuseFeatures();
    if (keyword != null) {
      directive(keyword, new Lexer(source, statement.afterWord(), statement.end(), j));
    } else if (statement.first() == '@') {
      options(statement, j);
    } else {
      definition(new Lexer(source, statement.start(), statement.end(), j));
    }
  }

  private void directive(Keyword keyword, Lexer lexer) {
    Entry.Form form =
        switch (keyword) {
          case WIENER -> Entry.Form.NAME;
          case DOMAIN -> Entry.Form.RANGE;
          default -> Entry.Form.VALUE_OR_ZERO;
        };
    for (Entry entry : Entry.list(lexer, form, this::warn)) {
      switch (keyword) {
        case PARAMETER -> define(parameters, entry);
        case NUMBER -> define(constants, entry);
        case INITIAL -> use(starts, entry);
        case DOMAIN -> use(ranges, entry);
        default -> {
          wieners.add(entry);
          definitions.add(Definition.input(entry.name()));
        }
      }
      if (form == Entry.Form.VALUE_OR_ZERO) {
        differences.value(entry, keyword != Keyword.INITIAL);
      }
    }
  }

  /** Reads a statement that begins with the name that it defines. */
  private void definition(Lexer lexer) {
    boolean derived = lexer.accept("!");
    if (lexer.peek().kind() != Kind.NAME) {
      throw notUnderstood(lexer.peek());
    }
    Token name = lexer.next();
    if (derived) {
      define(constants, new Entry(name, rightSide(lexer), null));
    } else if (lexer.accept("'")) {
      equation(name, lexer);
    } else if (lexer.peek().is("/") || lexer.peek().kind() == Kind.SUPERSCRIPT) {
      equation(leibniz(name, lexer), lexer);
    } else if (lexer.accept("(")) {
      bracketed(name, lexer);
    } else if (lexer.peek().is("=")) {
      Definition quantity = Definition.quantity(name, rightSide(lexer));
      definitions.add(quantity);
      named.add(quantity);
    } else {
      throw notUnderstood(name);
    }
  }

  private void equation(Token variable, Lexer lexer) {
    if (lexer.peek().is("'")) {
      throw secondOrder(lexer.peek());
    }
    Expr rate = rightSide(lexer);
    variables.add(new Variable(variable, rate, false, null));
    formulas.add(rate);
    definitions.add(Definition.input(variable));
  }

  /** The x of dx/dt. */
  private Token leibniz(Token name, Lexer lexer) {
    if (!lexer.accept("/")) {
      throw name.isWord("d") ? secondOrder(name) : notUnderstood(name);
    }
    String text = name.text();
    boolean differential =
        text.length() > 1
            && Character.toLowerCase(text.charAt(0)) == 'd'
            && Characters.startsName(text.codePointAt(1));
    if (!differential || !lexer.next().isWord("dt")) {
      throw notUnderstood(name);
    }
    return new Token(Kind.NAME, text.substring(1), name.start() + 1, name.end());
  }

  /** Reads x(0) = ... or f(u, v) = ..., after the opening bracket. */
  private void bracketed(Token name, Lexer lexer) {
    if (lexer.peek().text().equals("0") && lexer.peek(1).is(")")) {
      lexer.next();
      lexer.next();
      Entry start = new Entry(name, rightSide(lexer), null);
      use(starts, start);
      differences.value(start, false);
      return;
    } else if (lexer.peek(1).is("+")) {
      throw source.error(name.start(), Feature.MAPS.refusal());
    }
    List<String> arguments = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    do {
      Token argument = lexer.name();
      if (!seen.add(argument.text())) {
        throw source.error(argument.start(), "Two arguments are called " + argument.shown() + ".");
      }
      arguments.add(argument.text());
    } while (lexer.accept(","));
    if (!lexer.accept(")")) {
      throw lexer.expected("')'");
    }
    definitions.add(new Definition(name.text(), name.start(), arguments, rightSide(lexer)));
  }

  private Expr rightSide(Lexer lexer) {
    if (!lexer.accept("=")) {
      throw lexer.expected("'='");
    }
    return new Parser(lexer, this::warn).wholeFormula();
  }

  private void define(List<Entry> list, Entry entry) {
    list.add(entry);
    definitions.add(Definition.quantity(entry.name(), entry.value()));
  }

  private void use(List<Entry> list, Entry entry) {
    list.add(entry);
    formulas.add(entry.value());
    if (entry.upper() != null) {
      formulas.add(entry.upper());
    }
  }

  /** XPPAUT's files end in notes, but a directive there was probably meant to count. */
  private void noticeLinesAfterDone(Statements statements) {
    Set<Keyword> meant = EnumSet.range(Keyword.PARAMETER, Keyword.DOMAIN);
    while (statements.advance()) {
      String line = source.text().substring(statements.start(), statements.end());
      boolean directive = statements.word().length() > 2 && meant.contains(statements.keyword());
      boolean assigns = line.contains("=") || statements.word().equalsIgnoreCase("wiener");
      if ((directive && assigns) || line.startsWith(statements.word() + "'=")) {
        warn(new Remark(statements.start(), "This line comes after 'done', so it is ignored."));
      }
    }
  }

  private InputException notUnderstood(Token at) {
    return source.error(at.start(), "This line is not understood. " + FORMS);
  }

  private InputException secondOrder(Token at) {
    return source.error(
        at.start(), "Second derivatives are not supported. Write x' = v and v' = ... instead.");
  }

  private void warn(Remark remark) {
    if (warnings.size() < WARNINGS) {
      warnings.add(
          source.name() + ", line " + source.line(remark.offset()) + ": " + remark.message());
    }
  }
}
