right <- c(q.1 = 1, q.2 = 4, q.3 = 2, q.4 = 4, q.5 = 3)
scores <- answers()[names(right)]
# A wrong answer is any of the three other options.
chosen <- as.data.frame(Map(function(score, key) {
  ifelse(score == 1, key, (key + sample(0:2, length(score), TRUE)) %% 4 + 1)
}, scores, right))
recoded <- function(data, recode) as.data.frame(lapply(data, recode))
lettered <- recoded(chosen, function(x) LETTERS[x])
key <- LETTERS[right]

test_that("a key scores text, factors and numbers, with no warning", {
  expected <- coef(chibar_scale(scores))
  calls <- list(
    list(lettered, key = key),
    list(recoded(lettered, factor), key = key),
    list(chosen, key = unname(right)),
    list(chosen, key = rev(right)),
    list(as.matrix(chosen), key = as.list(right)),
    list(recoded(rbind(key, lettered), factor), key = "first-row"),
    list(cbind(lettered[1:4], scores[5]), key = c(key[1:4], NA))
  )
  for (call in calls) {
    expect_no_warning(scale <- do.call(chibar_scale, call))
    expect_equal(coef(scale), expected)
  }
})

test_that("a key gives labelled answers by label or by code", {
  skip_if_not_installed("haven")
  labels <- c(A = 1, B = 2, C = 3, D = 4)
  data <- recoded(chosen, function(x) haven::labelled(x, labels))
  fit <- quietly(chibar_fit(data, "none", classes = 2, key = right, seed = 1))

  expect_equal(coef(chibar_scale(data, key = key)), coef(chibar_scale(scores)))
  expect_equal(predict(fit, data[2, ])[1, ], predict(fit)[2, ])
  expect_equal(
    deviance(fit), deviance(quietly(chibar_fit(scores, "none", classes = 2)))
  )
})

test_that("an item may have two right answers", {
  both <- list(q.1 = c("A", "B"), q.2 = "D")
  fit <- chibar_fit(lettered[1:2], "none", key = both)

  expect_equal(sum(fitted(fit)["1", ]), sum(chosen$q.1 <= 2))
})

test_that("new rows are scored by the model's key", {
  fit_by <- function(data, ...) {
    quietly(chibar_fit(data, "stochastic", classes = 2, seed = 1, ...))
  }
  expected <- unname(predict(fit_by(scores)))
  with_row <- cbind(pupil = c("KEY", 1:300), rbind(key, lettered))
  fits <- list(
    fit_by(recoded(lettered, factor), key = key),
    fit_by(lettered, key = paste(key, collapse = "")),
    fit_by(with_row, key = "first-row", exclude = "pupil"),
    fit_by(with_row, key = key, exclude = "pupil")
  )
  for (fit in fits) {
    expect_equal(unname(quietly(predict(fit))), expected)
    expect_equal(unname(predict(fit, lettered[3:2, 5:1])), expected[3:2, ])
  }
})

test_that("a few fractional answers are refused, in factors too", {
  imputed <- na.omit(blanked)
  imputed$a[c(1, 50)] <- c(1.37, 2.21)
  factors <- recoded(imputed, factor)

  for (data in list(imputed, factors, table(imputed))) {
    expect_error(chibar_fit(data, "tp2"), class = "chibar_fractional_answers")
    expect_equal(counts_of(data, fractions = "round"), answered)
    expect_equal(sum(counts_of(data, fractions = "missing")), sum(answered) - 2)
    expect_equal(nrow(counts_of(data, fractions = "keep")), 5)
  }
})

test_that("new rows have their fractions mended as the model's were", {
  imputed <- scores
  imputed$q.1[1:2] <- abs(scores$q.1[1:2] - 0.13)
  fit <- quietly(chibar_fit(imputed, "none", classes = 2, fractions = "round"))

  expect_equal(quietly(predict(fit, imputed)), predict(fit, scores))
})

test_that("a scale lists who chose each option", {
  scale <- chibar_scale(lettered, key = key)
  options <- as.data.frame(scale, which = "options")
  first <- options[options$item == "q.1", ]
  rest <- tapply(rowSums(scores[-1]), lettered$q.1, mean)

  expect_equal(first$count, as.vector(table(lettered$q.1)[first$option]))
  expect_equal(first$restMean, as.vector(rest[first$option]))
  expect_equal(first$option[first$key], "A")
})

test_that("unordered classes need no order of a factor's levels", {
  factors <- recoded(lettered, function(x) factor(c(A = "cat", B = "dog")[x]))
  said <- function(...) {
    capture_warnings(chibar_fit(factors[c(1, 3, 5)], ..., classes = 2))
  }

  expect_false(any(grepl("alphabetical", said())))
  expect_match(said("stochastic"), "alphabetical", all = FALSE)
})
