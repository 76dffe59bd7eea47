# The same data must give the same numbers and the same codes in R as in a file
# that the command reads.

agreement <- c("strongly disagree", "disagree", "agree", "strongly agree")

# Four items with the answers 1 to 4, some blanks, and 9 for no answer.
survey <- function(seed) {
  set.seed(seed)
  cases <- sample(150:400, 1)
  trait <- stats::rnorm(cases, sd = 1.5)
  items <- lapply(c(a = 1, b = 2, c = 3, d = 4), function(k) {
    answers <- findInterval(trait + stats::rlogis(cases), -1:1 * 1.5) + 1
    # The last item is whole, since a file does not count a row of blanks.
    if (k < 4) answers[sample(cases, 12)] <- rep(c(9, NA), 6)
    answers
  })
  as.data.frame(items)
}

as_words <- function(codes) c(agreement, "Refused")[match(codes, c(1:4, 9))]

labelled_by <- function(codes, ...) {
  labels <- stats::setNames(codes, as_words(codes))
  function(values) haven::labelled_spss(values, labels, ...)
}

write_csv <- function(data, file) {
  utils::write.csv(data, file, row.names = FALSE, na = "")
}

write_sav <- function(data, file) haven::write_sav(data, file)
write_dta <- function(data, file) haven::write_dta(data, file)

# Each kind of file, with the R columns that hold the same data. The first of
# them is the one that is written.
kinds <- list(
  numbers = list(write = write_csv, code = 9, columns = list(
    identity, as.integer, as.character, factor, ordered,
    function(codes) bit64::as.integer64(codes)
  )),
  text = list(write = write_csv, code = "Refused", columns = list(as_words)),
  sav = list(write = write_sav, code = "Refused", columns = list(
    labelled_by(c(1:4, 9)),
    function(codes) droplevels(factor(as_words(codes), as_words(c(1:4, 9))))
  )),
  declared = list(write = write_sav, code = 4, columns = list(
    labelled_by(c(1:4, 9), na_values = 9)
  )),
  # R scores a partly labelled column by its codes, and a file's reader by their
  # ranks. So no command that this kind meets needs scores.
  dta = list(write = write_dta, code = 9, columns = list(
    function(codes) haven::labelled(codes, c(lowest = 1, Refused = 9))
  ))
)

commands <- list(
  list("test", order = "tp2", vars = "a:b", draws = 200),
  list("scale"),
  list("fit", order = "stochastic", vars = "b:c", by = "d"),
  list(
    "compare",
    candidate = "prob(a)[1] >= prob(a)[2]", vars = "a", drop_incomplete = TRUE,
    draws = 20000
  ),
  list("fit", order = "none", classes = 2, starts = 3)
)

outcome <- function(result, codes) {
  numbers <- rapply(unclass(result)[names(result) != "p.value"], identity,
    classes = c("numeric", "integer"), how = "unlist"
  )
  wanted <- !startsWith(names(numbers), "messages")
  list(numbers = numbers[wanted], codes = sort(codes))
}

from_r <- function(data, arguments) {
  codes <- character()
  keep <- function(warning) {
    codes <<- c(codes, warning$code)
    invokeRestart("muffleWarning")
  }
  tryCatch(
    {
      result <- withCallingHandlers(
        do.call(chibar_run, c(arguments[1], list(data), arguments[-1])),
        warning = keep
      )
      # The result also has warnings about what its summary leaves out.
      listed <- vapply(result$messages, `[[`, "", "code")
      testthat::expect_equal(setdiff(codes, listed), character())
      unheard <- setdiff(listed, codes)
      testthat::expect_false("possible-missing-code" %in% unheard)
      outcome(result, listed)
    },
    chibar_input_error = function(e) list(refused = e$code)
  )
}

from_command <- function(file, arguments) {
  run <- processx::run(java_command(), c(
    "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC",
    "-cp", file.path(system.file("java", package = "chibar"), "*"),
    "org.chibar.cli.Main", arguments[[1]], file, "--format=json",
    flags(arguments[-1])
  ), error_on_status = FALSE)
  if (run$status != 0) {
    return(list(refused = sub(".*\\[(.*)\\]\\s*$", "\\1", run$stderr)))
  }
  result <- simplified(jsonlite::parse_json(run$stdout))
  outcome(result, vapply(result$messages, `[[`, "", "code"))
}

for (k in seq_along(kinds)) {
  test_that(paste("R agrees with the command on", names(kinds)[[k]]), {
    skip_if_not_installed("haven")
    skip_if_not_installed("bit64")
    kind <- kinds[[k]]
    file <- tempfile()
    choices <- list(NULL, kind$code, list(a = kind$code, `b:c` = kind$code))
    for (m in seq_along(choices)) {
      seed <- 3 * k + m
      forms <- lapply(kind$columns, function(column) {
        as.data.frame(lapply(survey(seed), column))
      })
      kind$write(forms[[1]], file)
      usable <- if (names(kinds)[[k]] == "dta") commands[-c(2, 4)] else commands
      arguments <- c(
        usable[[seed %% length(usable) + 1]],
        list(seed = seed, missing = choices[[m]])
      )
      expected <- from_command(file, arguments)

      # Only a word that has no place in the order is refused.
      stray <- names(kinds)[[k]] == "text" && m == 1
      expect_equal(expected$refused, if (stray) "stray-label")
      for (f in seq_along(forms)) {
        expect_equal(
          from_r(forms[[f]], arguments), expected,
          tolerance = 0, info = paste("seed", seed, "form", f)
        )
      }
    }
  })
}
