# Prints each item's factor for every sample in a folder, which it empties.
# The number of factors is that of parallel analysis, with psych's defaults.
set.seed(1)
options(mc.cores = 1)

factors <- function(items) {
  correlations <- stats::cor(items, use = "pairwise")
  count <- psych::fa.parallel(
    correlations, nrow(items), fa = "fa", plot = FALSE
  )$nfact
  loadings <- psych::fa(correlations, max(1, count), nrow(items))$loadings
  apply(abs(loadings), 1, which.max)
}

for (file in list.files(commandArgs(TRUE)[[1]], full.names = TRUE)) {
  items <- utils::read.table(file, na.strings = "-1")
  unlink(file)
  # A failed analysis puts each item by itself, which is never right.
  found <- seq_along(items)
  utils::capture.output(suppressMessages(suppressWarnings(
    try(found <- factors(items), silent = TRUE)
  )))
  writeLines(paste(found, collapse = " "))
}
