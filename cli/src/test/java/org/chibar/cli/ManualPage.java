package org.chibar.cli;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, and the examples on it. */
record ManualPage(String name, String text) {
    private static final Pattern BLOCK_OR_INLINE = Pattern.compile(
            "^[ >]*(?<fence>```+|~~~+)(?<kind>[^\\n]*)\\n(?<code>.*?)^[ >]*\\k<fence>|`(?<inline>[^`\\n]+)`",
            Pattern.DOTALL | Pattern.MULTILINE);

    /**
     * One line of a shell block, a whole block of any other kind, or a command within a sentence.
     *
     * @param kind the block's language, or {@code inline}
     */
    record Example(String page, String kind, String code) {
        @Override
        public String toString() {
            return page + ", " + kind + ": " + code.lines().findFirst().orElse("");
        }
    }

    /** Every Markdown file in the repository. */
    static List<ManualPage> all() throws IOException {
        List<ManualPage> pages = new ArrayList<>();
        Files.walkFileTree(Path.of(""), new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes unused) {
                return directory.getFileName().toString().matches("target|\\..+|.*\\.Rcheck")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes unused) throws IOException {
                if (file.toString().endsWith(".md")) {
                    pages.add(new ManualPage(file.toString().replace('\\', '/'), Files.readString(file)));
                }
                return FileVisitResult.CONTINUE;
            }
        });
        pages.sort(Comparator.comparing(ManualPage::name));
        return pages;
    }

    /** The examples in the command's help, as one shell block. */
    static ManualPage help() {
        return new ManualPage("the help", "```sh\n" + String.join("\n", Resources.lines("examples.txt")) + "\n```");
    }

    List<Example> examples() {
        List<Example> examples = new ArrayList<>();
        for (Matcher found = BLOCK_OR_INLINE.matcher(text); found.find(); ) {
            String inline = found.group("inline");
            if (inline == null) {
                String kind = found.group("kind").strip();
                (kind.equals("sh") ? lines(found.group("code")) : Stream.of(found.group("code")))
                        .forEach(code -> examples.add(new Example(name, kind, code)));
            } else if (inline.matches("(\\./)?chibar .*")) {
                examples.add(new Example(name, "inline", inline));
            }
        }
        return examples;
    }

    /** The code of the examples of one kind. */
    List<String> code(String kind) {
        return examples().stream()
                .filter(example -> example.kind.equals(kind))
                .map(Example::code)
                .toList();
    }

    private static Stream<String> lines(String shell) {
        return shell.replace("\\\n", " ")
                .lines()
                .map(line -> line.replaceAll("(^| )# .*", "").strip())
                .filter(line -> !line.isEmpty());
    }

    @Override
    public String toString() {
        return name;
    }
}
