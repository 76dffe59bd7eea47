# Reads the labelled vectors that haven makes from SPSS, Stata and SAS files.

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
  if (!is.null(said$key) && is.null(said$levels)) {
    by_label <- by_label | words %in% option_labels(labels, codes, said$key)
    column$levels <- ifelse(by_label, words, codes)[kept]
  } else if (!is.null(said$levels)) {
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

# The labels to write for a multiple-choice item: none if the key has codes.
# This does not depend on the rows at hand, so that new rows are scored alike.
option_labels <- function(labels, codes, key) {
  words <- enc2utf8(as.character(names(labels)))
  keys <- label_key(words)
  words <- words[!is_number(words) & !keys %in% keys[duplicated(keys)]]
  in_codes <- any(is_listed(c(codes, as_text(labels)), key))
  if (!in_codes || any(is_listed(words, key))) words
}

are_names <- function(words) {
  !anyNA(words) && anyDuplicated(label_key(words)) == 0
}
