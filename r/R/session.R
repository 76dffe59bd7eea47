# The one Java process, which starts at the first call and serves all others.
session <- new.env(parent = emptyenv())

chibar_stop <- function() {
  if (identical(session$key$pid, Sys.getpid())) {
    session$process$kill()
    unlink(session$log)
  }
  # In a forked R the process is the parent's, so it is kept from the collector.
  session$earlier <- if (!identical(session$key$pid, Sys.getpid())) {
    c(session$earlier, session$process)
  }
  session$process <- NULL
  session$key <- NULL
  invisible(NULL)
}

.onUnload <- function(libpath) { # nolint: object_name_linter.
  chibar_stop()
}

java_fix <- paste(
  "Install Java 17 or later, or name its folder with",
  "Sys.setenv(JAVA_HOME = \"...\")."
)

java_command <- function() {
  home <- path.expand(Sys.getenv("JAVA_HOME"))
  java <- Sys.which(
    if (nzchar(home)) file.path(home, "bin", "java") else "java"
  )
  if (!nzchar(java)) {
    where <- if (nzchar(home)) paste0(" in JAVA_HOME, ", home)
    fail("no-java", "Java was not found", where, ". ", java_fix,
      kind = "chibar_java_error"
    )
  }
  unname(java)
}

# A process cannot change any of these, so it is replaced when one does.
session_key <- function() {
  list(
    pid = Sys.getpid(),
    folder = getwd(),
    home = Sys.getenv("JAVA_HOME"),
    options = as.character(getOption("chibar.java_options")),
    inherited = Sys.getenv(
      c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    )
  )
}

# Java refuses to start with two collectors. A file of options may name one.
collector <- function(chosen) {
  named <- "\\+Use.*GC|AggressiveHeap|(^|[ \"'])@|-XX:(Flags|VMOptionsFile)="
  if (!any(grepl(named, chosen))) "-XX:+UseSerialGC"
}

running_process <- function() {
  key <- session_key()
  if (identical(key, session$key) && session$process$is_alive()) {
    return(session$process)
  }
  chibar_stop()
  jars <- system.file("java", package = "chibar")
  session$log <- tempfile("chibar", fileext = ".log")
  session$process <- processx::process$new(
    java_command(),
    c(
      collector(c(key$options, key$inherited)),
      "-XX:+DisplayVMOutputToStderr", "-Xlog:disable", key$options,
      "-cp", file.path(jars, "*"), "org.chibar.cli.RSession"
    ),
    stdin = "|", stdout = "|", stderr = session$log, encoding = "UTF-8",
    # In the C locale Java cannot open a file whose name is not ASCII.
    env = if (!l10n_info()$`UTF-8`) c("current", LC_ALL = "C.UTF-8"),
    windows_hide_window = TRUE
  )
  session$key <- key
  session$unread <- ""
  session$process
}

fail_ended <- function() {
  said <- paste(readLines(session$log, n = 10, warn = FALSE), collapse = "\n")
  if (grepl("UnsupportedClassVersion|Unrecognized VM option 'Display|-Xlog",
            said)) {
    fail("old-java", "This Java is too old. ", java_fix,
      kind = "chibar_java_error"
    )
  }
  fail("java-ended",
    "Java ended without an answer. Check options(chibar.java_options) and ",
    "the free memory.\n", said,
    kind = "chibar_java_error"
  )
}

send <- function(process, bytes) {
  # A write returns what the pipe had no room for.
  for (end in 65536 * seq_len(ceiling(length(bytes) / 65536))) {
    left <- bytes[(end - 65535):min(length(bytes), end)]
    while (length(left) > 0) {
      before <- length(left)
      left <- tryCatch(process$write_input(left), error = function(e) {
        process$wait(1000)
        fail_ended()
      })
      if (length(left) == before) {
        # Java stops reading while its own logs have filled the other pipe.
        read_lines(process)
        Sys.sleep(0.001)
      }
    }
  }
}

# The whole lines that Java has written since the last call.
read_lines <- function(process) {
  text <- paste0(session$unread, process$read_output())
  lines <- strsplit(paste0(text, "\n"), "\n", fixed = TRUE)[[1]]
  session$unread <- lines[[length(lines)]]
  lines[-length(lines)]
}

# A message comes in lines that start with "chibar+", and its last with
# "chibar.". Any other line is from Java's own logs.
receive <- function(process) {
  pieces <- character()
  repeat {
    process$poll_io(200)
    lines <- read_lines(process)
    if (length(lines) == 0 && !process$is_incomplete_output()) fail_ended()
    for (line in grep("^chibar[+.]", lines, value = TRUE)) {
      pieces[[length(pieces) + 1]] <- substring(line, 8)
      if (startsWith(line, "chibar.")) {
        answer <- jsonlite::parse_json(paste(pieces, collapse = ""))
        pieces <- character()
        if (is.null(answer$notes)) {
          return(answer)
        }
        inform(answer$notes[[1]]$code, answer$notes[[1]]$text)
      }
    }
  }
}

# Runs one command on a table in CSV, and signals its error if it has one.
request <- function(arguments, csv = "") {
  process <- running_process()
  # Ctrl-C leaves through here, and the work must not go on unseen.
  answer <- NULL
  on.exit(if (is.null(answer)) chibar_stop())
  data <- charToRaw(enc2utf8(csv))
  words <- jsonlite::toJSON(enc2utf8(c(as_text(length(data)), arguments)))
  send(process, charToRaw(enc2utf8(paste0(words, "\n"))))
  send(process, data)
  answer <- receive(process)
  signal_errors(answer)
  answer
}
