package org.chibar.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiConstructor;
import japicmp.model.JApiHasAnnotations;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what would stop a program that was written against an older jar. */
final class Breaks {
    private Breaks() {}

    static List<String> between(Path older, Path newer) {
        ModuleDescriptor before = descriptor(older);
        List<String> promised = promises(descriptor(newer));
        List<String> breaks = new ArrayList<>();
        promises(before).stream()
                .filter(promise -> !promised.contains(promise))
                .forEach(promise -> breaks.add("lost: " + promise));

        Set<String> exported =
                before.exports().stream().map(ModuleDescriptor.Exports::source).collect(Collectors.toSet());
        JarArchiveComparatorOptions comparison = new JarArchiveComparatorOptions();
        Release.classPath().forEach(jar -> comparison.getClassPathEntries().add(jar.toString()));
        Options output = Options.newDefault();
        output.setOutputOnlyModifications(true);
        for (JApiClass type : new JarArchiveComparator(comparison)
                .compare(new JApiCmpArchive(older.toFile(), "older"), new JApiCmpArchive(newer.toFile(), "newer"))) {
            if (exported.contains(type.getFullyQualifiedName().replaceFirst("\\.[^.]*$", ""))
                    && !isExperimental(type)
                    && isBroken(type)) {
                breaks.add(new StdoutOutputGenerator(output, new ArrayList<>(List.of(type))).generate());
            }
        }
        return breaks;
    }

    /** japicmp counts a change to a constructor that no program can call, so the members are judged one by one. */
    private static boolean isBroken(JApiClass type) {
        Stream<JApiConstructor> callable = type.getConstructors().stream()
                .filter(constructor -> constructor
                        .getAccessModifier()
                        .getOldModifier()
                        .filter(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
                        .isPresent());
        Stream<JApiCompatibility> members = Stream.<Stream<? extends JApiCompatibility>>of(
                        callable,
                        type.getMethods().stream(),
                        type.getFields().stream(),
                        type.getInterfaces().stream(),
                        Stream.of(type.getSuperclass()))
                .<JApiCompatibility>flatMap(part -> part)
                .filter(member -> !(member instanceof JApiHasAnnotations marked && isExperimental(marked)));
        return !(type.isBinaryCompatible() && type.isSourceCompatible())
                && (type.getCompatibilityChanges().stream()
                                .anyMatch(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                        || members.anyMatch(member -> !member.isBinaryCompatible() || !member.isSourceCompatible()));
    }

    /** Only a mark that the release had counts, so that no promise can be taken back by adding one. */
    private static boolean isExperimental(JApiHasAnnotations element) {
        return element.getAnnotations().stream()
                .anyMatch(annotation -> annotation.getOldAnnotation().isPresent()
                        && annotation.getFullyQualifiedName().endsWith(".Experimental"));
    }

    /** What a module declaration gives other modules, which japicmp does not read. */
    private static List<String> promises(ModuleDescriptor module) {
        return Stream.of(
                        Stream.of("module " + module.name()),
                        module.exports().stream().map(exports -> "exports " + exports),
                        module.provides().stream().map(provides -> "provides " + provides.service()),
                        module.uses().stream().map(service -> "uses " + service),
                        module.requires().stream()
                                .filter(r -> r.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                                .map(requires -> "requires transitive " + requires.name()))
                .flatMap(part -> part)
                .toList();
    }

    private static ModuleDescriptor descriptor(Path jar) {
        return ModuleFinder.of(jar).findAll().iterator().next().descriptor();
    }
}
