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
