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

test_that("a missing Java gets the fix", {
  home <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = home))
  Sys.setenv(JAVA_HOME = tempdir())

  expect_error(
    chibar_fit(income, "tp2"), "Install Java 17",
    class = "chibar_no_java"
  )
})

test_that("a plugin's order and analysis need no R code", {
  examples <- Sys.getenv("CHIBAR_EXAMPLE_PLUGINS")
  skip_if(examples == "", "CHIBAR_EXAMPLE_PLUGINS names no built examples")
  before <- options(
    chibar.plugins = file.path(examples, c("ridits", "umbrella"), "target")
  )
  on.exit(options(before))

  ridits <- chibar_run("ridits", income)
  umbrella <- chibar_fit(income[, 1:2], "umbrella", peak = "low")

  expect_equal(nrow(as.data.frame(ridits)), 4)
  expect_gt(length(umbrella$provenance$plugins), 0)
  expect_s3_class(fitted(umbrella), "table")
})
