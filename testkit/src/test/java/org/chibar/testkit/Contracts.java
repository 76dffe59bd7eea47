package org.chibar.testkit;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** Runs a contract's tests on a provider that is only known at run time. */
final class Contracts {
    private Contracts() {}

    static Stream<DynamicTest> tests(ProviderContract<?> contract) {
        return Stream.of(contract.getClass().getMethods())
                .filter(method -> method.isAnnotationPresent(Test.class))
                .sorted(Comparator.comparing(Method::getName))
                .map(method -> DynamicTest.dynamicTest(contract.provider().id() + " " + method.getName(), () -> {
                    try {
                        method.invoke(contract);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    /** The names of the tests that fail. */
    static List<String> failures(ProviderContract<?> contract) {
        return tests(contract)
                .filter(test -> {
                    try {
                        test.getExecutable().execute();
                        return false;
                    } catch (Throwable failure) {
                        return true;
                    }
                })
                .map(test -> test.getDisplayName().split(" ", 2)[1])
                .toList();
    }
}
