package org.chibar.inference.testing;

import java.util.Optional;
import java.util.function.Consumer;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.TestType;

/** Fits for tests that can do without them. */
public final class OptionalFit {
    private OptionalFit() {}

    /** Empty if the fits are beyond a limit or do not converge, which {@code explain} is told. Bad input is still an error. */
    public static Optional<NullRequest> attempt(
            Model model, FitRequest request, TestType type, Consumer<Message> explain) {
        try {
            return Optional.of(NullRequest.fit(model, request, type));
        } catch (ChibarException e) {
            if (e instanceof InputException wrong && !wrong.isBeyondLimit()) {
                throw e;
            }
            explain.accept(e.message().withoutFix());
            return Optional.empty();
        }
    }
}
