package org.chibar.parameterizations.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Layout;
import org.chibar.parameterizations.Call;
import org.chibar.parameterizations.Expression;
import org.chibar.parameterizations.Terms;
import org.chibar.parameterizations.syntax.Arguments;
import org.chibar.parameterizations.syntax.Formula;
import org.chibar.parameterizations.syntax.Tokens;
import org.chibar.parameterizations.syntax.Tokens.Kind;
import org.chibar.parameterizations.syntax.Tokens.Token;

/** Recursive descent from tokens to the typed terms, so that text and Java cannot disagree. */
final class Parser {
    private static final int MAX_DEPTH = 40;
    private static final int MAX_OPERATIONS = 200;
    private static final List<String> OPERATORS = List.of("diff", "sum", "transpose");
    private static final Map<String, Relation> RELATIONS =
            Map.of(">=", Relation.AT_LEAST, "<=", Relation.AT_MOST, "==", Relation.EQUAL, "=", Relation.EQUAL);

    /** An expression, its value if it is a plain number, and the call behind it if it is no more than that. */
    private record Value(Expression expression, OptionalDouble number, Optional<Call> call) {
        Value(Expression expression, OptionalDouble number) {
            this(expression, number, Optional.empty());
        }

        static Value of(double number) {
            return new Value(Terms.constant(number), OptionalDouble.of(number));
        }
    }

    private final Tokens tokens;
    private final Plugins plugins;
    private final Options options;
    private final List<String> functions;
    private final List<String> orders;
    private int depth;
    private int groups;
    private int operations;
    private boolean sawTerm;

    Parser(Tokens tokens, Plugins plugins, Options options) {
        this.tokens = tokens;
        this.plugins = plugins;
        this.options = options;
        this.functions = Names.all(plugins.all(Parameterization.class));
        this.orders = plugins.orderNames(options);
    }

    Hypothesis hypothesis() {
        Hypothesis all = statements();
        if (tokens.peek(0).kind() != Kind.END) {
            throw tokens.unexpected("';' between statements");
        }
        return all;
    }

    /** Up to the end, or to a closing bracket. */
    private Hypothesis statements() {
        List<Hypothesis> statements = new ArrayList<>();
        Token bareOr = null;
        while (statements.isEmpty()
                || !(tokens.peek(0).kind() == Kind.END || tokens.peek(0).is(")"))) {
            if (tokens.accept(";")) {
                continue;
            }
            Token first = tokens.peek(0);
            List<Hypothesis> alternatives = new ArrayList<>(List.of(statement()));
            while (isOr(0)) {
                bareOr = tokens.next();
                alternatives.add(statement());
            }
            statements.add(
                    alternatives.size() == 1
                            ? alternatives.get(0)
                            : Hypothesis.anyOf(layout -> alternatives, "(" + tokens.since(first) + ")"));
            if (!endsStatement(0)) {
                throw tokens.unexpected("';' between statements");
            }
        }
        if (bareOr != null && statements.size() > 1) {
            throw tokens.error(
                    bareOr.start(),
                    "It is not clear which statements 'or' joins.",
                    "Add brackets, as in (a; b) or c, or in a; (b or c).");
        }
        return joined(statements);
    }

    /** By halves, since joining copies both sides. */
    private static Hypothesis joined(List<Hypothesis> all) {
        int half = all.size() / 2;
        return half == 0 ? all.get(0) : joined(all.subList(0, half)).and(joined(all.subList(half, all.size())));
    }

    private Hypothesis statement() {
        Token first = tokens.peek(0);
        operations = 0;
        if (!first.is("(") || !endsStatement(afterBrackets(0))) {
            return (isOrder() ? order() : comparison()).written(tokens.since(first));
        }
        if (++groups > MAX_DEPTH) {
            throw tooDeep(first);
        }
        tokens.next();
        Hypothesis inner = statements();
        tokens.expect(")");
        groups--;
        return inner;
    }

    /** How far ahead the token after the bracket that opens here is. */
    private int afterBrackets(int from) {
        int ahead = from;
        int open = 0;
        do {
            open += tokens.peek(ahead).is("(") ? 1 : tokens.peek(ahead).is(")") ? -1 : 0;
        } while (tokens.peek(ahead++).kind() != Kind.END && open > 0);
        return ahead;
    }

    private boolean isOr(int ahead) {
        return tokens.peek(ahead).kind() == Kind.NAME
                && tokens.peek(ahead).text().equalsIgnoreCase("or");
    }

    private InputException tooDeep(Token token) {
        return tokens.error(
                token.start(), "The text is nested more than " + MAX_DEPTH + " deep.", "Write it with fewer brackets.");
    }

    Term term() {
        Expression term = sum().expression;
        if (tokens.peek(0).kind() != Kind.END) {
            throw tokens.unexpected("one term, with no comparison");
        }
        return term;
    }

    /** A name such as mtp2 is both an order and a function. It is the order if the statement holds nothing else. */
    private boolean isOrder() {
        if (tokens.peek(0).kind() != Kind.NAME
                || !orders.contains(tokens.peek(0).text())) {
            return false;
        }
        return !functions.contains(tokens.peek(0).text())
                || endsStatement(tokens.peek(1).is("(") ? afterBrackets(1) : 1);
    }

    private boolean endsStatement(int ahead) {
        return tokens.peek(ahead).is(";")
                || tokens.peek(ahead).is(")")
                || isOr(ahead)
                || tokens.peek(ahead).kind() == Kind.END;
    }

    private Hypothesis order() {
        Token name = tokens.next();
        if (!tokens.peek(0).is("(")) {
            return plugins.order(name.text(), options);
        }
        Arguments arguments = Arguments.read(tokens);
        Options set = options;
        List<String> known = plugins.options().stream().map(Option::name).toList();
        for (Map.Entry<Token, String> argument : arguments.named().entrySet()) {
            if (!known.contains(argument.getKey().text())) {
                throw located(
                        argument.getKey(),
                        InputException.unknown("option", argument.getKey().text(), known));
            }
            set = set.with(argument.getKey().text(), argument.getValue());
        }
        Hypothesis order = plugins.order(name.text(), set);
        // With no variables named it must see the strata, as it does by its bare name.
        return (arguments.variables().isEmpty() && arguments.given().isEmpty()
                        ? order
                        : order.within(Arguments.texts(arguments.variables()), Arguments.texts(arguments.given())))
                .mapTerms(term -> located(name, arguments, term));
    }

    private Hypothesis comparison() {
        Token first = tokens.peek(0);
        sawTerm = false;
        Hypothesis all = Hypothesis.none();
        Value left = sum();
        if (sawTerm && tokens.accept("~")) {
            Token start = tokens.peek(0);
            Formula.read(tokens);
            return left.expression
                    .modelledBy(tokens.since(start))
                    .mapTerms(term -> located(start, Arguments.NONE, term));
        }
        do {
            Token symbol = tokens.peek(0);
            Relation relation = symbol.kind() == Kind.SYMBOL ? RELATIONS.get(symbol.text()) : null;
            if (relation == null) {
                throw tokens.unexpected(
                        symbol.is("<") || symbol.is(">")
                                ? symbol.text() + "=, since a maximum can lie on the bound"
                                : "a comparison: >=, <= or ==");
            }
            tokens.next();
            Value right = sum();
            if (right.number.isPresent()) {
                all = all.and(Hypothesis.of(left.expression, relation, right.number.getAsDouble()));
            } else if (left.number.isPresent()) {
                Relation mirrored = relation == Relation.EQUAL
                        ? relation
                        : relation == Relation.AT_LEAST ? Relation.AT_MOST : Relation.AT_LEAST;
                all = all.and(Hypothesis.of(right.expression, mirrored, left.number.getAsDouble()));
            } else {
                all = all.and(Hypothesis.of(
                        located(symbol, left.expression.minus(right.expression)).expression, relation, 0));
            }
            left = right;
        } while (!endsStatement(0)
                && tokens.peek(0).kind() == Kind.SYMBOL
                && "<=>==".contains(tokens.peek(0).text()));
        if (!sawTerm) {
            throw tokens.error(
                    first.start(),
                    "This statement compares numbers only.",
                    "Put a term such as lor(a, b) on one side.");
        }
        return all;
    }

    private Value sum() {
        Value left = product();
        while (tokens.peek(0).is("+") || tokens.peek(0).is("-")) {
            Token symbol = tokens.next();
            Value right = product();
            left = left.number.isPresent() && right.number.isPresent()
                    ? number(symbol, left.number.getAsDouble() + (symbol.is("+") ? 1 : -1) * right.number.getAsDouble())
                    : located(
                            symbol,
                            symbol.is("+")
                                    ? left.expression.plus(right.expression)
                                    : left.expression.minus(right.expression));
        }
        return left;
    }

    private Value product() {
        Value left = factor();
        while (tokens.peek(0).is("*") || tokens.peek(0).is("/")) {
            Token symbol = tokens.next();
            Value right = factor();
            if (right.number.isPresent()) {
                left = times(
                        symbol, left, symbol.is("*") ? right.number.getAsDouble() : 1 / right.number.getAsDouble());
            } else if (left.number.isPresent() && symbol.is("*")) {
                left = times(symbol, right, left.number.getAsDouble());
            } else {
                left = located(
                        symbol,
                        symbol.is("*")
                                ? left.expression.times(right.expression)
                                : left.expression.over(right.expression));
            }
        }
        return left;
    }

    private Value times(Token symbol, Value value, double factor) {
        return value.number.isPresent()
                ? number(symbol, value.number.getAsDouble() * factor)
                : located(symbol, tokens.at(symbol, () -> value.expression.times(factor)));
    }

    private Value factor() {
        Token first = tokens.peek(0);
        if (++depth > MAX_DEPTH) {
            throw tooDeep(first);
        }
        Value value = tokens.accept("-") ? times(first, factor(), -1) : tokens.accept("+") ? factor() : primary();
        while (tokens.peek(0).is("[")) {
            value = indexed(value);
        }
        depth--;
        return value;
    }

    private Value primary() {
        Token first = tokens.peek(0);
        if (first.kind() == Kind.NUMBER) {
            return number(first, Double.parseDouble(tokens.next().text()));
        }
        if (tokens.accept("(")) {
            Value inner = sum();
            tokens.expect(")");
            return inner;
        }
        if (first.is("[")) {
            DoubleStream.Builder values = DoubleStream.builder();
            tokens.next();
            do {
                Token element = tokens.peek(0);
                values.add(sum().number
                        .orElseThrow(() -> tokens.error(
                                element.start(), "A list holds numbers only.", "Compare terms one by one.")));
            } while (tokens.accept(","));
            tokens.expect("]");
            return new Value(Terms.constant(values.build().toArray()), OptionalDouble.empty());
        }
        if (first.kind() != Kind.NAME) {
            throw tokens.unexpected("a term such as lor(a, b), or a number");
        }
        tokens.next();
        if (first.text().equals("log") && !functions.contains("log")) {
            tokens.expect("(");
            double inner = sum().number
                    .orElseThrow(() -> tokens.error(
                            first.start(), "log takes a number only.", "Use logprob, logit or lor for terms."));
            tokens.expect(")");
            return number(first, Math.log(inner));
        }
        return OPERATORS.contains(first.text()) ? operator(first) : call(first);
    }

    private Value operator(Token name) {
        tokens.expect("(");
        Value operand = sum();
        Expression inner = operand.expression;
        Value result;
        if (name.text().equals("transpose")) {
            result = located(name, inner.transpose());
        } else if (!tokens.peek(0).is(",")) {
            result = located(name, name.text().equals("diff") ? inner.diff() : inner.sum());
        } else {
            tokens.expect(",");
            Token axis = tokens.name("a variable's name");
            result = located(axis, name.text().equals("diff") ? diff(operand, axis.text()) : inner.sum(axis.text()));
        }
        tokens.expect(")");
        return result;
    }

    /** Only the call itself knows whether its steps state a dependence. */
    private static Expression diff(Value operand, String axis) {
        Expression steps = operand.expression.diff(axis);
        return operand.call
                .map(call -> Expression.of(steps.withDependence(call.diff(axis)::dependence), steps.toString()))
                .orElse(steps);
    }

    private Value call(Token name) {
        if (!functions.contains(name.text())) {
            List<String> known = Stream.of(functions, OPERATORS, depth == 1 ? orders : List.<String>of())
                    .flatMap(List::stream)
                    .filter(each -> !each.contains("."))
                    .distinct()
                    .toList();
            throw located(name, plugins.unknown("function", name.text(), known));
        }
        Parameterization function = plugins.get(Parameterization.class, name.text());
        Arguments arguments = Arguments.read(tokens);
        Call call = Terms.call(function, Arguments.texts(arguments.variables()).toArray(String[]::new));
        List<String> given = Arguments.texts(arguments.given());
        call = given.isEmpty()
                ? call
                : call.given(given.get(0), given.stream().skip(1).toArray(String[]::new));
        for (Option option : function.options()) {
            call = options.text(option).isPresent()
                    ? call.with(option.name(), options.text(option).get())
                    : call;
        }
        for (Map.Entry<Token, String> argument : arguments.named().entrySet()) {
            Call sofar = call;
            call = tokens.at(
                    argument.getKey(), () -> sofar.with(argument.getKey().text(), argument.getValue()));
        }
        sawTerm = true;
        return new Value(located(name, arguments, call), OptionalDouble.empty(), Optional.of(call));
    }

    /** Indices are {@code 2}, {@code 1:3}, {@code :} or {@code variable=category}. Positions count the axes as they were. */
    private Value indexed(Value array) {
        Deque<UnaryOperator<Value>> byPosition = new ArrayDeque<>();
        List<UnaryOperator<Value>> byName = new ArrayList<>();
        tokens.expect("[");
        int axis = 0;
        do {
            Token first = tokens.peek(0);
            if (tokens.peek(1).is("=")) {
                tokens.name("a variable's name");
                tokens.next();
                String category = Arguments.value(tokens);
                byName.add(value -> located(first, value.expression.at(first.text(), category)));
            } else if (!byName.isEmpty()) {
                throw tokens.unexpected("variable=category, since positions go first");
            } else {
                int position = ++axis;
                if (!tokens.accept(":")) {
                    int from = position();
                    int to = tokens.accept(":") ? position() : from;
                    byPosition.push(value -> located(first, value.expression.slice(position, from, to)));
                }
            }
        } while (tokens.accept(","));
        tokens.expect("]");
        Value result = array;
        for (UnaryOperator<Value> step :
                Stream.concat(byPosition.stream(), byName.stream()).toList()) {
            result = step.apply(result);
        }
        return result;
    }

    private int position() {
        if (tokens.peek(0).kind() != Kind.NUMBER || !tokens.peek(0).text().matches("\\d{1,8}")) {
            throw tokens.unexpected("a position counted from 1, or variable=category");
        }
        return Integer.parseInt(tokens.next().text());
    }

    private Value number(Token token, double value) {
        if (!(Math.abs(value) <= 1e12)) {
            throw tokens.error(token.start(), "This number is undefined or too large.", "Keep it below 1e12.");
        }
        return Value.of(value);
    }

    private InputException located(Token token, InputException error) {
        return tokens.located(token.start(), error);
    }

    /** Faults that show only against a table are tied to their token too. */
    private Value located(Token token, Expression expression) {
        if (++operations > MAX_OPERATIONS) {
            throw tokens.error(
                    token.start(),
                    "The statement has more than " + MAX_OPERATIONS + " operations.",
                    "Use sum or diff on whole arrays.");
        }
        return new Value(located(token, Arguments.NONE, expression), OptionalDouble.empty());
    }

    private Expression located(Token token, Arguments arguments, Term term) {
        return Expression.of(
                new Term() {
                    @Override
                    public Parameters on(Layout layout) {
                        arguments.check(layout, tokens);
                        return tokens.at(token, () -> term.on(layout));
                    }

                    @Override
                    public List<List<String>> margins(Layout layout) {
                        arguments.check(layout, tokens);
                        return tokens.at(token, () -> term.margins(layout));
                    }

                    @Override
                    public Parameters onMargins(MarginSet margins) {
                        return tokens.at(token, () -> term.onMargins(margins));
                    }

                    @Override
                    public Set<String> given() {
                        return term.given();
                    }

                    @Override
                    public Optional<Dependence> dependence(Layout layout) {
                        arguments.check(layout, tokens);
                        return tokens.at(token, () -> term.dependence(layout));
                    }
                },
                token.text());
    }
}
