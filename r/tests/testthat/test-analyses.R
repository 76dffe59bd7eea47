test_that("the tests have the published statistics", {
  test <- chibar_test(income, "tp2")
  rows <- as.data.frame(test)

  expect_equal(test$tests$typeA$statistic, 11.5929, tolerance = 1e-5)
  expect_named(test$p.value, c("typeA", "typeB"))
  expect_equal(rows$p.value[rows$test == "typeA"][[1]], test$p.value[["typeA"]])
  expect_output(print(test), "The data do not contradict the order")
  expect_output(print(summary(test)), "Worst violations")
  expect_length(coef(test), 9)
  expect_gte(min(coef(test)), 0)
})

test_that("a formula has the coefficients of glm", {
  doses <- data.frame(dose = c(0, 1, 2, 4), dead = c(2, 5, 9, 17), total = 20)
  fit <- chibar_fit(
    doses,
    events = "dead", trials = "total", by = "dose",
    hypothesis = "logit(dead) ~ linear(dose)"
  )
  peer <- stats::glm(cbind(dead, total - dead) ~ dose, stats::binomial, doses)

  expect_equal(unname(coef(fit)), unname(coef(peer)), tolerance = 1e-6)
  expect_equal(deviance(fit), deviance(peer))
})

test_that("set.seed makes a run reproducible", {
  p <- function(seed) {
    set.seed(seed)
    quietly(chibar_test(income, "tp2", null = "chi-bar", draws = 200))$p.value
  }

  expect_identical(p(1), p(1))
  expect_false(identical(p(1), p(2)))
})

test_that("latent classes predict by Bayes' rule", {
  data <- answers()
  fit <- chibar_fit(data[1:5], "stochastic", classes = 2, starts = 5)
  joint <- sapply(fit$fit$latentClasses, function(class) {
    yes <- sapply(class$profiles, function(item) item$probabilities[[2]])
    class$size * apply(data[1:5], 1, function(x) {
      prod(yes^x * (1 - yes)^(1 - x))
    })
  })

  expect_equal(unname(predict(fit)), unname(joint / rowSums(joint)))
  expect_equal(as.numeric(logLik(fit)), sum(log(rowSums(joint))))
  expect_equal(stats::BIC(fit), fit$fit$bic)
  expect_equal(
    predict(fit, data[3:1, 5:1], type = "class"), max.col(joint[3:1, ])
  )
  blank <- data[1:2, ]
  blank[1, ] <- NA
  expect_equal(
    unname(quietly(predict(fit, blank))[1, ]),
    sapply(fit$fit$latentClasses, `[[`, "size")
  )
  with_age <- quietly(chibar_fit(data, "none", classes = 2, covariates = "age"))
  expect_gt(coef(with_age)[[2]], 0.5)
  expect_equal(dim(predict(with_age)), c(300, 2))
})

test_that("`classes` alone means unordered classes", {
  items <- answers()[1:5]
  fit <- function(...) quietly(chibar_fit(items, ..., classes = 2, seed = 1))

  expect_equal(coef(fit()), coef(fit("none")))
})

test_that("counts that look like sampling weights get no p-value", {
  expect_equal(
    quietly(chibar_test(income * 1.37, "tp2", draws = 100))$p.value,
    c(typeA = NA_real_, typeB = NA_real_)
  )
})

test_that("H is the covariances' share of their largest", {
  items <- as.matrix(answers()[1:5])
  pairs <- upper.tri(diag(5))
  scale <- chibar_scale(items)

  expect_equal(
    scale$scale$H$value,
    sum(stats::cov(items)[pairs]) /
      sum(stats::cov(apply(items, 2, sort))[pairs])
  )
  expect_named(coef(scale), colnames(items))
  expect_equal(nrow(as.data.frame(scale, which = "pairs")), 10)
})

test_that("every result is a data frame and a plot", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  items <- answers()[1:5]
  results <- quietly(list(
    chibar_fit(income, "pqd"),
    chibar_test(items, "ca", with_fit = "never"),
    chibar_fit(items, "none", classes = 1:2),
    chibar_scale(items),
    chibar_compare(income[1:2, 1:2], c("tp2", "independence")),
    chibar_power(income, "tp2", n = 100, simulations = 3, draws = 20),
    chibar_run("screen", items)
  ))
  for (result in results) {
    expect_gt(nrow(as.data.frame(result)), 1)
    expect_invisible(plot(result, main = "A title"))
    expect_false(grepl("--", attr(result, "whole"), fixed = TRUE))
  }
  expect_error(fitted(results[[2]]), class = "chibar_no_fit")
})

test_that("conditions have classes, and name arguments and not flags", {
  expect_error(chibar_test(income), "`order = ", class = "chibar_no_hypothesis")
  expect_error(chibar_test(income, "tp3"), "tp2", class = "chibar_unknown_name")
  expect_error(chibar_test(income, "tp2", draw = 1), "Did you mean draws")
  expect_warning(
    chibar_fit(income, "tp2", inner_draws = 50), "`inner_draws` had no effect",
    class = "chibar_unused_setting"
  )
  expect_output(chibar_help("power"), " simulations=N")
})
