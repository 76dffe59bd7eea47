pid <- function() {
  session$process$get_pid()
}

test_that("one process serves every call, and is replaced if it ends", {
  expected <- deviance(chibar_fit(income, "tp2"))
  first <- pid()
  expect_error(chibar_fit(income, "tp3"))
  expect_equal(pid(), first)

  process <- session$process
  chibar_stop()
  expect_false(process$is_alive())
  expect_equal(deviance(chibar_fit(income, "tp2")), expected)
})

test_that("an interrupt stops the work", {
  skip_on_os("windows")
  chibar_fit(income, "tp2")
  process <- session$process
  signal <- processx::process$new(
    "sh", c("-c", "sleep 1; kill -INT $0", Sys.getpid())
  )

  outcome <- tryCatch(
    chibar_power(income, "tp2", n = 500, simulations = 1e6),
    interrupt = function(e) "interrupted"
  )
  signal$wait()

  expect_equal(outcome, "interrupted")
  expect_false(process$is_alive())
  expect_s3_class(chibar_fit(income, "tp2"), "chibar_fit")
})

test_that("Java ends when R's end of the pipe closes", {
  chibar_fit(income, "tp2")
  close(session$process$get_input_connection())
  session$process$wait(20000)

  expect_false(session$process$is_alive())
})

test_that("a forked R has its own process", {
  skip_on_os("windows")
  expected <- deviance(chibar_fit(income, "tp2"))
  first <- pid()

  forked <- parallel::mclapply(1:2, function(unused) {
    c(deviance(chibar_fit(income, "tp2")), pid())
  }, mc.cores = 2)

  expect_equal(sapply(forked, `[[`, 1), rep(expected, 2))
  expect_false(first %in% sapply(forked, `[[`, 2))
  expect_equal(deviance(chibar_fit(income, "tp2")), expected)
})

# One start of Java takes seconds, so each has several options.
test_that("Java's own options and logs do not disturb the answers", {
  expected <- deviance(chibar_fit(income, "tp2"))
  file <- tempfile()
  writeLines("-XX:+UseParallelGC", file)
  choices <- list(
    c(JDK_JAVA_OPTIONS = "-XX:+UseG1GC", JAVA_TOOL_OPTIONS = "-Xshare:off"),
    c(JDK_JAVA_OPTIONS = paste0("@", file), `_JAVA_OPTIONS` = "-verbose:class")
  )
  cases <- cases_of(income)
  for (variables in choices) {
    with_variables(variables, with_java_options("-verbose:gc", {
      # These rows fill the pipe while Java is still starting.
      fit <- chibar_fit(cases[rep(seq_len(nrow(cases)), 30), ], "tp2")
    }))
    expect_equal(deviance(fit), 30 * expected, tolerance = 1e-6)
  }
})

test_that("data that Java has no room for are refused, and it serves on", {
  long <- data.frame(a = 1:2, b = rep(strrep(1:2, 1e4), each = 2000))

  with_java_options("-Xmx32m", {
    expect_error(
      chibar_fit(long, "tp2"), "chibar.java_options",
      class = "chibar_out_of_memory"
    )
    first <- pid()
    expect_s3_class(chibar_fit(income, "tp2"), "chibar_fit")
    expect_equal(pid(), first)
  })
})

test_that("R hears why Java did not start", {
  expect_error(
    with_java_options("-Xmx1k", chibar_fit(income, "tp2")), "heap",
    class = "chibar_java_ended"
  )
})

test_that("a missing Java gets the fix", {
  expect_error(
    with_variables(c(JAVA_HOME = tempdir()), chibar_fit(income, "tp2")),
    "Install Java 17",
    class = "chibar_no_java"
  )
})

test_that("a plugin's order and analysis need no R code", {
  examples <- Sys.getenv("CHIBAR_EXAMPLE_PLUGINS")
  skip_if(examples == "", "CHIBAR_EXAMPLE_PLUGINS names no built examples")
  plugins <- c("gini", "ridits", "umbrella")
  before <- options(
    chibar.plugins = file.path(examples, plugins, "target")
  )
  on.exit(options(before))

  ridits <- chibar_run("ridits", income)
  umbrella <- chibar_fit(income[, 1:2], "umbrella", peak = "low")

  expect_equal(nrow(as.data.frame(ridits)), 4)
  expect_gt(length(umbrella$provenance$plugins), 0)
  expect_s3_class(fitted(umbrella), "table")
  y <- c(1, 1, 2, 3, 3, 3)
  gini <- chibar_fit(data.frame(y = y), parameters = "gini(y)")
  expect_equal(unname(coef(gini)), mean(abs(outer(y, y, "-"))))
})
