# Turns each kind of R vector into a column for Java's reader, which is a list:
#   values  the text of each different value, or NA for a missing one
#   index   each row's place in values
#   levels  the categories in order, where the vector has its own
#   codes   the numbers behind them, where it has those
#   sorted  whether sort() may have chosen their order
#   bare    whether the values are numbers, which need no quotes

# `said` has what the arguments say of the column: its `levels`, its `missing`
# codes, its `role`, the answers in its `key`, and whether Java `mends` its
# fractions.
as_column <- function(vector, name, said) {
  if (inherits(vector, "POSIXlt")) vector <- as.character(vector)
  if (is.list(vector) || NCOL(vector) > 1) {
    fail(
      "invalid-data", "The column '", name, "' is a list or a matrix. ",
      "Drop it, or split it into plain columns."
    )
  }
  if (said$role == "design" && inherits(vector, "haven_labelled")) {
    vector <- as.vector(unclass(vector))
  }
  if (is.logical(vector)) vector <- ordered(vector, c(FALSE, TRUE))
  column <- if (inherits(vector, "haven_labelled")) {
    from_labelled(vector, said)
  } else if (is.factor(vector)) {
    from_factor(vector, said)
  } else {
    with_na_text(from_values(vector), name, said)
  }
  if (!is.null(said$levels) || said$role == "design") column$levels <- NULL
  column
}

from_values <- function(vector) {
  if (inherits(vector, "difftime") && !inherits(vector, "hms")) {
    vector <- as.double(vector)
  }
  bare <- is.numeric(vector)
  plain <- bare && !inherits(vector, "integer64")
  vector <- if (plain) as.vector(vector) else as_text(vector)
  values <- unique(vector)
  list(values = as_text(values), index = match(vector, values), bare = bare)
}

from_factor <- function(vector, said) {
  values <- enc2utf8(levels(vector))
  # addNA() makes a level of NA, and read.csv() of a blank. Both are missing.
  values[!nzchar(trimws(values))] <- NA
  levels <- values[!is.na(values) & !is_missing(values, said)]
  if (said$mends && any(is_fraction(levels))) {
    # Java leaves a listed fraction alone, and can order rising numbers itself.
    levels <- if (!is_rising(levels)) levels[!is_fraction(levels)]
  }
  list(
    values = values, index = as.integer(vector), levels = levels,
    sorted = !is.ordered(vector)
  )
}

# Java reads the text NA as missing unless it is a listed level. Beside real
# NAs it must mean something else, such as North America.
with_na_text <- function(column, name, said) {
  values <- column$values
  text <- values[is_na_text(values)]
  if (length(text) == 0 || !anyNA(values) ||
        is_listed("NA", c(said$levels, said$missing))) {
    return(column)
  }
  others <- values[!is.na(values) & !is_listed(values, c("", ".", text))]
  others <- others[!is_missing(others, said)]
  if (said$role != "group" || !is.null(said$levels) || all(is_number(others))) {
    fail(
      "stray-label", "The column '", name, "' has the text \"", text[[1]],
      "\" beside real NAs. If it is a category, list it in `levels` or make ",
      "the column a factor. If it is not, add `missing = \"NA\"`."
    )
  }
  levels <- sort(c(text, others), method = "radix")
  column$levels <- levels[!duplicated(label_key(levels))]
  column$sorted <- TRUE
  column
}

# Java judges the layout by the first 250 rows, and looks for summaries in the
# last few and for totals in the first column. Nothing else of a column that is
# not in use is sent. Java would refuse the "?" that stands for the rest.
as_unused_column <- function(vector, is_first) {
  rows <- seq_len(NROW(vector))
  column <- list(values = "?", index = rep(1L, length(rows)), bare = TRUE)
  if (is.list(vector) || NCOL(vector) > 1) {
    return(column)
  }
  if (inherits(vector, "haven_labelled")) vector <- as.vector(unclass(vector))
  if (inherits(vector, "integer64")) vector <- as_text(vector)
  shown <- rows <= 260 | rows > length(rows) - 10
  if (is_first && (is.character(vector) || is.factor(vector))) {
    shown <- shown | nchar(as.character(vector), "bytes", keepNA = FALSE) <= 20
  }
  sample <- from_values(vector[shown])
  column$values <- c("?", sample$values)
  column$index[shown] <- sample$index + 1L
  column$bare <- sample$bare
  column
}
