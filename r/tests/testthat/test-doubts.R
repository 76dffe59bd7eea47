test_that("a factor's codes get the warning that numbers get", {
  said <- capture_warnings(chibar_fit(coded, "tp2"))
  forms <- list(with_a(factor(coded$a)), with_a(ordered(coded$a)), table(coded))

  expect_match(said, "The code 9 in 'a'")
  for (form in forms) {
    expect_equal(capture_warnings(fit <- chibar_fit(form, "tp2")), said)
    expect_equal(fit$warnings, said)
    expect_equal(fit$messages[[1]]$code, "possible-missing-code")
    expect_no_warning(chibar_fit(form, "tp2", levels = list(a = c(1:3, 9))))
  }
})

test_that("numbers and factors with one code share a warning", {
  data <- cbind(coded, c = factor(rev(coded$a)))

  expect_equal(
    grep("code", capture_warnings(chibar_fit(data, "none")), value = TRUE),
    grep("code", capture_warnings(chibar_fit(
      transform(data, c = rev(a)), "none"
    )), value = TRUE)
  )
})

test_that("a level that is no answer gets advice that works", {
  labels <- c("selten", "oft", "immer", "keine Angabe")
  data <- with_a(factor(coded$a, c(1:3, 9), labels))

  expect_warning(
    chibar_fit(data, "tp2"), "`missing = \"keine Angabe\"`",
    class = "chibar_possible_missing_code"
  )
  expect_warning(chibar_fit(data, "tp2"), class = "chibar_non_answer_level")
  expect_equal(counts_of(data, missing = "keine Angabe"), answered)
})

test_that("an alphabetical order is doubted only if it may be chance", {
  data <- na.omit(blanked)
  with_b <- function(labels) transform(data, b = factor(labels[b]))

  expect_no_warning(chibar_fit(with_b(c("no", "yes")), "tp2"))
  expect_no_warning(chibar_fit(with_b(c("fail", "pass")), "tp2"))
  for (labels in list(c("low", "high"), c("cat", "dog"))) {
    expect_warning(
      chibar_fit(with_b(labels), "tp2"),
      class = "chibar_assumed_order"
    )
  }
  skip_if_not_installed("haven")
  data$b <- haven::labelled(data$b, c(cat = 1, dog = 2))
  expect_no_warning(chibar_fit(data, "tp2"))
})

test_that("the answers in long format are doubted too", {
  data <- data.frame(
    id = rep(seq_len(nrow(coded)), 2), item = rep(1:2, each = nrow(coded)),
    answer = factor(c(coded$a, rev(coded$a)))
  )

  expect_match(
    capture_warnings(chibar_fit(data, "none", long = names(data))),
    "The code 9 in 'item1', 'item2'",
    all = FALSE
  )
})
