test_that("every form of the data gives one fit", {
  expected <- deviance(chibar_fit(income, "tp2"))
  forms <- list(
    unclass(income), unname(unclass(income)), stats::ftable(income),
    as.data.frame(income), cases_of(income),
    stats::xtabs(~ income + satisfaction, cases_of(income)),
    sapply(cases_of(income), as.integer)
  )
  for (form in forms) {
    expect_equal(deviance(chibar_fit(form, "tp2")), expected)
  }
  expect_gt(expected, 0)
})

test_that("independence is that of loglin", {
  fit <- chibar_fit(income, "independence")
  peer <- stats::loglin(income, list(1, 2), fit = TRUE, print = FALSE)

  expect_equal(deviance(fit), peer$lrt)
  expect_equal(fitted(fit), peer$fit)
  expect_equal(residuals(fit), stats::chisq.test(income)$residuals)
  expect_equal(residuals(fit, "response"), income - peer$fit)
  expect_equal(attr(logLik(fit), "df"), 6)
  expect_equal(
    as.numeric(logLik(fit)), sum(income * log(peer$fit / sum(income)))
  )
})

test_that("fitted counts keep the order of the dimensions, with strata too", {
  counts <- as.table(array(1:24, 2:4, list(a = 1:2, b = 1:3, c = 1:4)))

  expect_equal(fitted(chibar_fit(counts, "none", by = "c")), counts)
  expect_equal(
    as.data.frame(chibar_fit(counts, "none", by = "b"))$observed, 1:24
  )
})

test_that("any label travels as data", {
  labels <- c(
    "NA", "a,b=c\\", "\"$(exit 1)\"; `x`", "gr\u00f6\u00dfe", "Infinity",
    "--help", ".", "two\nlines"
  )
  counts <- as.table(matrix(1:16, 8, dimnames = list(
    `a, b=` = labels, count = c("low", "high")
  )))

  fit <- chibar_fit(counts, "none")

  rownames(counts)[[8]] <- "two lines"
  expect_equal(fitted(fit), counts)
})

test_that("NA is missing", {
  cases <- cases_of(income)
  cases$income[1:10] <- NA
  fit <- quietly(chibar_fit(cases, "tp2"))

  expect_equal(fit$incomplete, 10)
  expect_equal(nobs(fit), sum(income))
  expect_equal(
    deviance(quietly(chibar_fit(table(cases, useNA = "ifany"), "tp2"))),
    deviance(fit)
  )
})

test_that("alphabetical levels are not taken as ordered in silence", {
  cases <- cases_of(income)
  cases$income <- factor(as.character(cases$income))

  expect_warning(
    chibar_fit(cases, "tp2"), "high < low < middle < poor",
    class = "chibar_alphabetical_levels"
  )
  expect_warning(
    chibar_fit(table(cases), "tp2"),
    class = "chibar_alphabetical_levels"
  )
  expect_no_warning(
    fit <- chibar_fit(cases, "tp2", levels = list(income = rownames(income)))
  )
  expect_equal(fitted(fit), fitted(chibar_fit(income, "tp2")))
  cases$income <- ordered(cases$income)
  expect_no_warning(chibar_fit(cases, "tp2"))
})

test_that("labelled columns have their labels in the order of the codes", {
  skip_if_not_installed("haven")
  cases <- cases_of(income)
  codes <- c(as.integer(cases$income), 9, 9)
  labels <- c(refused = 9, high = 4, low = 2, middle = 3, poor = 1)
  cases <- cases[c(seq_len(nrow(cases)), 1, 1), ]

  cases$income <- haven::labelled_spss(codes, labels, na_values = 9)
  fit <- quietly(chibar_fit(cases, "tp2", drop_incomplete = TRUE))
  expect_equal(fitted(fit), fitted(chibar_fit(income, "tp2")))
  cases$income <- haven::labelled(codes, labels)
  expect_warning(chibar_fit(cases, "tp2"), class = "chibar_non_answer_level")
})

test_that("data that could be misread are refused", {
  expect_error(
    chibar_fit(stats::addmargins(income), "tp2"),
    class = "chibar_totals"
  )
  expect_error(
    chibar_fit(matrix(1:200, 100), "tp2"),
    class = "chibar_ambiguous_layout"
  )
  expect_error(
    chibar_fit(cases_of(income)[0, ], "tp2"),
    class = "chibar_no_cases"
  )
  expect_error(chibar_fit(1:3, "tp2"), class = "chibar_invalid_data")
  expect_error(
    chibar_fit(matrix(c(1, -2, 3, 4), 2), "tp2"), "[2, 1]",
    fixed = TRUE, class = "chibar_input_error"
  )
})
