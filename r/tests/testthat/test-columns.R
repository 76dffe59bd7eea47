test_that("`missing` holds for factors and tables", {
  named <- factor(coded$a, words, names(words))
  numbered <- factor(coded$a, words, paste(words, "=", names(words)))

  expect_equal(counts_of(with_a(factor(coded$a)), missing = 9), answered)
  expect_equal(counts_of(with_a(ordered(coded$a)), missing = "9.0"), answered)
  expect_equal(counts_of(with_a(named), missing = "other"), answered)
  expect_equal(counts_of(with_a(numbered), missing = 9), answered)
  expect_equal(counts_of(table(coded), missing = 9), answered)
  expect_equal(counts_of(unclass(table(coded)), missing = 9), answered)
  expect_equal(
    quietly(chibar_test(table(coded), "tp2", missing = 9))$p.value[["typeB"]], 1
  )
})

test_that("`missing` by variable spares the others", {
  factors <- as.data.frame(lapply(coded, factor))
  forms <- list(list(a = 1:2), list(`a*` = 1:2), list(a = 1, a = 2))
  rest <- rbind(c(10, 30), c(25, 2))

  for (missing in c(forms, list(c(a = 1, a = 2)))) {
    expect_equal(counts_of(factors, missing = missing), rest)
  }
  expect_equal(counts_of(factors, missing = c(refused = 9)), answered)
})

test_that("`missing` holds for logical columns", {
  data <- cbind(blanked, c = coded$b == 1)
  fit <- quietly(chibar_fit(data, "none", vars = c("b", "c"), missing = FALSE))

  expect_equal(fit$incomplete, sum(!data$c))
})

test_that("a labelled value is given by its code or by its label", {
  skip_if_not_installed("haven")
  columns <- list(
    haven::labelled(coded$a, words),
    haven::labelled(coded$a, words[c(1, 4)]),
    haven::labelled(as.character(coded$a), vapply(words, as.character, ""))
  )
  for (data in lapply(columns, with_a)) {
    for (missing in list(9, "Other", list(a = "other"))) {
      expect_equal(counts_of(data, missing = missing), answered)
    }
    expect_equal(
      counts_of(data, missing = 9, levels = list(a = c(3, 2, "low"))),
      answered[3:1, ]
    )
  }
})

test_that("a label that is a number is not taken for a code", {
  skip_if_not_installed("haven")
  labels <- c(`9` = 1, `1` = 2, `2` = 3, no = 9)
  data <- with_a(haven::labelled(coded$a, labels))

  expect_equal(counts_of(data, missing = 9), answered)
})

test_that("tagged NAs and NaN are missing", {
  skip_if_not_installed("haven")
  tagged <- replace(coded$a, coded$a == 9, haven::tagged_na("a"))
  labels <- c(words[1:3], Other = haven::tagged_na("a"))

  expect_equal(counts_of(with_a(haven::labelled(tagged, labels))), answered)
  expect_equal(counts_of(with_a(replace(coded$a, coded$a == 9, NaN))), answered)
})

test_that("an infinite answer is refused until it is declared missing", {
  data <- with_a(replace(coded$a, coded$a == 9, Inf))

  expect_error(chibar_fit(data, "tp2"), "Inf", class = "chibar_stray_label")
  expect_equal(counts_of(data, missing = Inf), answered)
})

test_that("64-bit integers are numbers", {
  skip_if_not_installed("bit64")
  wide <- bit64::as.integer64
  cells <- as.data.frame(table(blanked))
  cells$Freq <- wide(cells$Freq)
  matrix <- wide(answered)
  dim(matrix) <- dim(answered)

  expect_equal(counts_of(with_a(wide(blanked$a))), answered)
  expect_equal(counts_of(with_a(wide(coded$a)), missing = wide(9)), answered)
  expect_equal(counts_of(with_a(wide(blanked$a) + wide(2)^60)), answered)
  expect_equal(counts_of(cells), answered)
  expect_equal(counts_of(matrix), answered)
})

test_that("durations are numbers, and dates need their levels", {
  days <- as.difftime(c(2, 10, 1e5)[blanked$a], units = "days")
  dates <- as.Date("2024-01-01") + blanked$a

  expect_equal(counts_of(with_a(days)), answered)
  expect_error(chibar_fit(with_a(dates), "tp2"), "are dates")
  expect_equal(
    counts_of(with_a(dates), levels = list(a = sort(unique(dates)))), answered
  )
})

test_that("the text NA is kept apart from real NAs", {
  regions <- c("AS", "EU", "NA")
  data <- with_a(regions[blanked$a])

  expect_equal(counts_of(data, levels = list(a = regions)), answered)
  expect_equal(counts_of(data, by = "a"), answered)
  expect_equal(counts_of(with_a(factor(tolower(data$a)))), answered)
  expect_error(
    chibar_fit(data, "tp2"), "beside real NAs",
    class = "chibar_stray_label"
  )
  expect_equal(counts_of(data, by = "a", missing = "NA"), answered[1:2, ])
  expect_equal(counts_of(with_a(sprintf("%d", blanked$a))), answered)
})

test_that("`levels` wins over a factor's own, also by a pattern", {
  data <- with_a(factor(blanked$a))

  expect_equal(counts_of(data, levels = list(`a*` = 3:1)), answered[3:1, ])
})

test_that("new rows are read with the model's coding", {
  skip_if_not_installed("haven")
  data <- answers()
  data$q.1 <- data$q.1 + data$q.2
  data$q.2 <- NULL
  data$age <- round(data$age)
  labelled <- data
  labelled$q.1 <- haven::labelled(data$q.1, c(never = 0, always = 2))
  labelled$q.3 <- haven::labelled(data$q.3, c(off = 0, on = 1))
  labelled$age <- haven::labelled(data$age, c(average = 0))
  fits <- quietly(lapply(list(data, labelled), function(each) {
    chibar_fit(each, "none", classes = 2, covariates = "age", seed = 1)
  }))
  rows <- which(data$q.1 != 1 & data$age == 0)

  expect_equal(
    unname(predict(fits[[2]], labelled[rows, ])),
    unname(predict(fits[[1]])[rows, ])
  )
})
