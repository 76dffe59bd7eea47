package org.chibar.parameterizations.language;

import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.parameterizations.syntax.Tokens;

/** The hypothesis language. The cookbook in the manual shows its grammar. */
public final class Language implements HypothesisLanguage {
    @Override
    public String id() {
        return "terms";
    }

    @Override
    public String description() {
        return "Comparisons of terms, such as lor(a, b) >= 0, separated by semicolons";
    }

    @Override
    public Hypothesis parse(String text, Plugins plugins, Options options) {
        return new Parser(new Tokens(text), plugins, options).hypothesis();
    }

    @Override
    public Term parseTerm(String text, Plugins plugins, Options options) {
        return new Parser(new Tokens(text), plugins, options).term();
    }
}
