test_that("a long text that is not in use takes none of Java's memory", {
  rows <- 400000
  data <- data.frame(
    note = paste(strrep("x", 1000), 1:1000), a = rep(1:2, rows / 2),
    b = rep(1:2, each = rows / 2)
  )

  with_java_options("-Xmx256m", {
    expect_equal(nobs(chibar_fit(data, "tp2", vars = c("a", "b"))), rows)
    expect_equal(nobs(chibar_fit(data, "tp2", exclude = "note")), rows)
  })
})

test_that("columns are chosen in every way that Java knows", {
  cases <- cases_of(income)
  data <- data.frame(note = "x", v1 = cases$income, v2 = cases$satisfaction)
  data$nested <- as.list(seq_len(nrow(data)))
  expected <- deviance(chibar_fit(income, "tp2"))
  choices <- list(
    list(vars = c("v1", "v2")), list(vars = 2:3), list(vars = "v1:v2"),
    list(vars = "v*"), list(exclude = "n*"), list(vars = "v2", by = "v1")
  )
  for (choice in choices) {
    fit <- do.call(chibar_fit, c(list(data, "tp2"), choice))
    expect_equal(deviance(fit), expected)
  }
  quoted <- chibar_fit(data[1:3], "tp2", vars = c("'v1'", "v2"))
  expect_equal(deviance(quoted), expected)
})

test_that("a column that is not in use still shows totals and counts", {
  data <- data.frame(
    name = paste("case", 1:600), a = 1:2, b = rep(1:2, each = 300), Freq = 20
  )

  expect_equal(nobs(chibar_fit(data, "tp2", vars = c("a", "b"))), 12000)
  data$name[[400]] <- "Total"
  expect_error(
    chibar_fit(data, "tp2", vars = c("a", "b")), "Row 400",
    class = "chibar_total_row"
  )
})
