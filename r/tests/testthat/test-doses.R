trial <- data.frame(dose = c(0, 5, 10, 40), sick = c(1, 3, 9, 11), n = 20)

test_that("doses gives the lowest effective one, a table and a plot", {
  result <- chibar_doses(trial, by = "dose", events = "sick", trials = "n")
  rows <- as.data.frame(result)
  expect_equal(result$minimumEffectiveDose, "10")
  expect_equal(rows$estimate, trial$sick / 20, tolerance = 1e-7)
  expect_equal(
    rows$upper[[4]], binom.test(11, 20, conf.level = 0.95^0.25)$conf.int[[2]]
  )
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(result), result)
})

test_that("scores are taken as a list or as text", {
  z <- function(scores) {
    chibar_test(
      trial, "rising",
      by = "dose", events = "sick", trials = "n", scores = scores, draws = 99
    )$tests$typeA$pValues[["linear-trend"]]$z
  }
  classical <- prop.trend.test(trial$sick, trial$n, trial$dose)$statistic
  expect_equal(z(list(dose = trial$dose))^2, unname(classical))
  expect_equal(z("dose=values"), z(list(dose = "values")))
})

test_that("power finds a sample size", {
  result <- chibar_power(
    trial, "rising",
    by = "dose", events = "sick", trials = "n", target = 0.8,
    simulations = 100, draws = 99
  )
  expect_true(result$n > 20 && result$n < 60)
  expect_gt(result$target$standardError, 0)
})
