# Agresti's income and job satisfaction, as Galindo Garre and others print it.
income <- as.table(matrix(
  c(20, 24, 80, 82, 22, 38, 104, 125, 13, 28, 81, 113, 7, 18, 54, 92),
  nrow = 4, byrow = TRUE,
  dimnames = list(
    income = c("poor", "low", "middle", "high"),
    satisfaction = c("very low", "low", "moderate", "high")
  )
))

cases_of <- function(counts) {
  cells <- as.data.frame(counts)
  cells[rep(seq_len(nrow(cells)), cells$Freq), -ncol(cells)]
}

# Answers of two classes, which the age tells apart.
answers <- function(cases = 300, items = 5) {
  set.seed(1)
  age <- stats::rnorm(cases)
  high <- stats::runif(cases) < stats::plogis(age)
  chance <- rep(ifelse(high, 0.85, 0.15), items)
  data.frame(q = matrix(stats::rbinom(cases * items, 1, chance), cases), age)
}

quietly <- function(work) {
  suppressWarnings(work, classes = "chibar_warning")
}

# Cases whose only fault against tp2 is a last category that is no answer.
coded <- data.frame(
  a = rep(c(1, 1, 2, 2, 3, 3, 9, 9), c(30, 10, 20, 20, 10, 30, 25, 2)),
  b = rep(rep(1:2, 4), c(30, 10, 20, 20, 10, 30, 25, 2))
)
blanked <- transform(coded, a = replace(a, a == 9, NA))
words <- c(low = 1, middle = 2, high = 3, Other = 9)

with_a <- function(values) {
  coded$a <- values
  coded
}

counts_of <- function(data, ...) {
  fit <- quietly(chibar_fit(data, "none", drop_incomplete = TRUE, ...))
  unname(unclass(fitted(fit)))
}

answered <- unname(unclass(table(blanked)))
