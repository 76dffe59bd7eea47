# Turns each kind of R vector into a column for Java's reader, which is a list:
#   values  the text of each different value, or NA for a missing one
#   index   each row's place in values
#   levels  the categories in order, where the vector has its own
#   codes   the numbers behind them, where it has those
#   sorted  whether sort() may have chosen their order
#   bare    whether the values are numbers, which need no quotes

# `said` has what the arguments say of the column: its `levels`, its `missing`
# codes, and its `role`.
as_column <- function(vector, name, said) {
  if (inherits(vector, "POSIXlt")) vector <- as.character(vector)
  if (is.list(vector) || NCOL(vector) > 1) {
    fail(
      "invalid-data", "The column '", name, "' is a list or a matrix. ",
      "Drop it, or split it into plain columns."
    )
  }
  if (is.logical(vector)) vector <- ordered(vector, c(FALSE, TRUE))
  column <- if (inherits(vector, "haven_labelled")) {
    from_labelled(vector, said)
  } else if (is.factor(vector)) {
    from_factor(vector, said)
  } else {
    with_na_text(from_values(vector), name, said)
  }
  if (!is.null(said$levels)) column$levels <- NULL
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
  list(
    values = values, index = as.integer(vector), levels = levels,
    sorted = !is.ordered(vector)
  )
}

# Labels are in the order of their codes, and declared missing values are NA.
# An argument may give a value by its label or by its code, so each is written
# in the way that the arguments have it.
from_labelled <- function(vector, said) {
  labels <- attr(vector, "labels", exact = TRUE)
  range <- attr(vector, "na_range", exact = TRUE)
  stored <- as.vector(unclass(vector))
  stored[stored %in% c(attr(vector, "na_values", exact = TRUE), "")] <- NA
  if (!is.null(range)) {
    stored[which(stored >= range[[1]] & stored <= range[[2]])] <- NA
  }
  seen <- sort(unique(stored), method = "radix")
  codes <- as_text(seen)
  words <- enc2utf8(as.character(names(labels)))[match(seen, labels)]
  words[!nzchar(trimws(words))] <- NA
  column <- list(values = codes, index = match(stored, seen))
  if (said$role == "number") {
    return(column)
  }
  by_code <- is_listed(codes, said$missing)
  by_label <- is_missing(words, said) & !is_number(words)
  kept <- !by_code & !by_label
  if (!is.null(said$levels)) {
    # A label that is a number could be taken for another value's code.
    trusted <- !is_number(words) | all(is_listed(said$levels, names(labels)))
    by_label <- by_label | (is_listed(words, said$levels) & trusted)
  } else if (are_names(words) && !any(is_missing(words[kept], said))) {
    by_label <- TRUE
    column$levels <- words[kept]
    column$codes <- if (is.numeric(seen)) codes[kept]
  }
  shown <- by_label & !by_code
  column$values[shown] <- words[shown]
  column
}

are_names <- function(words) {
  !anyNA(words) && anyDuplicated(label_key(words)) == 0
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

is_na_text <- function(text) {
  grepl("^\\s*na\\s*$", text, ignore.case = TRUE, perl = TRUE)
}

is_number <- function(text) {
  grepl("^\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*$", text)
}

# As in Java, neither case, spacing nor the way a number is written matters.
label_key <- function(text) {
  key <- gsub("(?<!\\d)\\s+|\\s+(?!\\d)", "", tolower(text), perl = TRUE)
  numbers <- is_number(key)
  key[numbers] <- as_text(as.numeric(key[numbers]))
  key
}

# The code in a label such as "8", "8 = Don't know" or "Agree (3)", or else NA.
own_code <- function(text) {
  forms <- paste0(
    "^(?|[(\\[](-?\\d{1,3})[)\\]] ?\\pL.*|(-?\\d{1,3}) ?[.=:)-] ?\\pL.*|",
    ".*\\pL.*?[(\\[](-?\\d{1,3})[)\\]])$"
  )
  code <- ifelse(is_number(text), text, NA_character_)
  numbered <- grepl(forms, text, perl = TRUE)
  code[numbered] <- sub(forms, "\\1", text[numbered], perl = TRUE)
  code
}

is_listed <- function(text, listed) {
  if (length(listed) == 0) {
    return(logical(length(text)))
  }
  !is.na(text) & label_key(text) %in% label_key(listed)
}

is_missing <- function(labels, said) {
  if (length(said$missing) == 0) {
    return(logical(length(labels)))
  }
  is_listed(labels, said$missing) | is_listed(own_code(labels), said$missing)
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
