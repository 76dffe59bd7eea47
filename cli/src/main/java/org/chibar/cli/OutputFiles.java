package org.chibar.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.chibar.core.InputException;

/** Writes files whole or not at all, and never over the input. */
final class OutputFiles {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFiles() {}

    static void check(List<Path> paths, Optional<Path> input) {
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            try {
                Path source = input.orElse(STANDARD_INPUT);
                if (Files.isRegularFile(path) && Files.exists(source) && Files.isSameFile(path, source)) {
                    throw InputException.of(
                            "unwritable-output", "The output '{path}' is the input file.", "Give another path.", path);
                }
                if (path.toString().equals("-") || (Files.exists(path) && !Files.isRegularFile(path))) {
                    throw InputException.of(
                            "unwritable-output",
                            "The output '{path}' is not a file.",
                            "Give the path of a file.",
                            path);
                }
                Path target = target(path);
                if (!Files.isWritable(target.getParent()) || (Files.exists(target) && !Files.isWritable(target))) {
                    throw new AccessDeniedException(path.toString());
                }
                if (!seen.add(target)) {
                    throw InputException.of(
                            "unwritable-output", "Two outputs go to '{path}'.", "Give each a path of its own.", path);
                }
            } catch (IOException e) {
                throw unwritable(path, e);
            }
        }
    }

    /** All are written beside their targets first, so that a failure in one leaves every target as it was. */
    static void write(Map<Path, Content> files) {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        Path current = Path.of("");
        try {
            for (Map.Entry<Path, Content> file : files.entrySet()) {
                current = file.getKey();
                Path draft = target(current).resolveSibling(".chibar-" + UUID.randomUUID() + ".tmp");
                draft.toFile().deleteOnExit();
                drafts.put(current, draft);
                try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
                    keepAccess(target(current), draft);
                    file.getValue().writeTo(out);
                }
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                current = draft.getKey();
                Files.move(draft.getValue(), target(current), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw unwritable(current, e);
        } finally {
            drafts.values().forEach(draft -> draft.toFile().delete());
        }
    }

    /** Called before anything is written, so that a private file's new content is never open to others. */
    private static void keepAccess(Path old, Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(old)) {
            PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
            view.setPermissions(before.permissions());
            try {
                view.setGroup(before.group());
                view.setOwner(before.owner());
            } catch (IOException notAllowed) {
                // Only a group's members may give a file to it, and only root to another owner.
            }
        }
    }

    /** Links are followed, so that writing replaces the file and not the link. */
    private static Path target(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        return Files.exists(absolute)
                ? absolute.toRealPath()
                : Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
    }

    private static InputException unwritable(Path path, IOException e) {
        String reason = e instanceof NoSuchFileException
                ? "its directory does not exist"
                : e instanceof AccessDeniedException ? "permission is denied" : String.valueOf(e.getMessage());
        return InputException.of(
                        "unwritable-output",
                        "The output '{path}' cannot be written: {reason}.",
                        "Check the path and the disk.",
                        path,
                        reason)
                .causedBy(e);
    }
}
