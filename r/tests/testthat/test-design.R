# 24 schools in 3 strata, with weights and a finite population.
pupils <- function() {
  set.seed(3)
  school <- rep(1:24, sample(8:30, 24, replace = TRUE))
  n <- length(school)
  grade <- sample(1:3, n, replace = TRUE)
  data.frame(
    school = school, region = (school - 1) %/% 8, size = 40,
    w = exp(stats::rnorm(n, 3, 0.5)), grade = grade,
    passed = stats::rbinom(
      n, 1, stats::plogis(0.3 * grade - 0.5 + stats::rnorm(24)[school])
    )
  )
}

design_of <- function(data = pupils(), ...) {
  testthat::skip_if_not_installed("survey")
  survey::svydesign(~school, strata = ~region, weights = ~w, data = data, ...)
}

errors_of <- function(data, ...) {
  fit <- chibar_fit(
    data, "none",
    vars = c("grade", "passed"), intervals = "prob(passed | grade)", ...
  )
  rows <- as_rows(fit$intervals[[1]]$parameters)
  rows$standardError[startsWith(rows$label, "P(passed=1)")]
}

surveys_errors <- function(design) {
  unname(survey::SE(survey::svyby(~passed, ~grade, design, survey::svymean)))
}

test_that("a design object gives the survey package's standard errors", {
  design <- design_of(fpc = ~size)
  expect_equal(errors_of(design), surveys_errors(design), tolerance = 1e-9)
  single <- survey::svydesign(
    ~1, strata = ~region, weights = ~w, data = pupils()[-1]
  )
  expect_equal(errors_of(single), surveys_errors(single), tolerance = 1e-9)
})

test_that("the clusters outside a subset still count", {
  domain <- subset(design_of(), school %% 3 > 0)
  expect_no_warning(errors <- errors_of(domain))
  expect_equal(errors, surveys_errors(domain), tolerance = 1e-9)
  rows <- pupils()[pupils()$school %% 3 > 0, ]
  expect_gt(max(abs(errors / surveys_errors(design_of(rows)) - 1)), 0.01)
})

test_that("replicate designs give the survey package's standard errors", {
  for (type in c("JKn", "BRR", "subbootstrap")) {
    for (mse in c(FALSE, TRUE)) {
      design <- survey::as.svrepdesign(design_of(), type = type, mse = mse)
      expect_equal(errors_of(design), surveys_errors(design), tolerance = 1e-9)
    }
  }
})

test_that("the kind of replicate weights is recognized", {
  for (type in c("JKn", "Fay", "BRR")) {
    design <- survey::as.svrepdesign(
      design_of(), type = type, fay.rho = if (type == "Fay") 0.3 else 0
    )
    errors <- errors_of(
      pupils(),
      weights = "w", replicate_weights = stats::weights(design, "analysis")
    )
    expect_equal(errors, surveys_errors(design), tolerance = 1e-6, info = type)
  }
})

test_that("Rao and Scott's test is that of svychisq", {
  design <- design_of(fpc = ~size)
  test <- chibar_test(design, "independence")
  expect_equal(vapply(test$variables, `[[`, "", "name"), c("grade", "passed"))
  expect_equal(
    test$tests$typeB$pValues[["rao-scott"]]$value,
    unname(survey::svychisq(~ grade + passed, design)$p.value),
    tolerance = 1e-7
  )
})

test_that("names, formulas and vectors state the same design", {
  data <- pupils()
  data$school <- factor(data$school)
  named <- errors_of(
    data, weights = "w", cluster = "school", design_strata = "region"
  )
  expect_equal(named, errors_of(design_of()))
  expect_equal(named, errors_of(
    data, weights = data$w, cluster = ~school, design_strata = data$region
  ))
  expect_error(errors_of(data, weights = 1:3), "3 values")
})

test_that("what is not used as it stands is said", {
  design <- design_of()
  expect_error(errors_of(design, weights = "w"), "design of its own")
  expect_error(
    chibar_compare(design, "rising", vars = c("grade", "passed")),
    "sampling design"
  )
  calibrated <- survey::postStratify(
    design, ~grade, data.frame(grade = 1:3, Freq = 3000)
  )
  expect_warning(errors_of(calibrated), "calibrated weights")
})

test_that("scales and latent classes take a design, and a skip rule", {
  set.seed(4)
  data <- pupils()[c("school", "region", "w")]
  trait <- stats::rnorm(nrow(data)) + stats::rnorm(24)[data$school]
  for (k in 1:5) {
    data[[paste0("q", k)]] <- stats::rbinom(
      nrow(data), 1, stats::plogis(2 * trait)
    )
  }
  design <- design_of(data)
  expect_equal(chibar_scale(design)$scale$verdict, "scale")
  expect_equal(nrow(predict(chibar_fit(design, classes = 2))), nrow(data))

  data[data$q1 + data$q2 == 0, c("q3", "q4", "q5")] <- NA
  gated <- suppressWarnings(chibar_scale(design_of(data)))
  expect_equal(gated$skipRule$deciders, c("q1", "q2"))
  expect_false(gated$scale$verdict == "contradicted")
})
