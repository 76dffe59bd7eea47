non_answers <- paste0(
  "^\\W*(don.?t know|do not know|dk|refus\\w*|no answer|not applicable|n/a|",
  "missing|prefer not.*)\\W*$"
)

# Java takes stated levels on trust, but nobody chose those of factor().
check_levels <- function(unordered) {
  unordered <- Filter(Negate(is_rising), unordered)
  alphabetical <- names(Filter(is_alphabetical, unordered))
  if (length(alphabetical) > 0) {
    warn(
      "alphabetical-levels", "The levels of ", toString(alphabetical),
      " are in alphabetical order, which is taken as lowest to highest: ",
      paste(unordered[[alphabetical[[1]]]], collapse = " < "), ". ",
      "State the order with ordered() or `levels = list(...)`."
    )
  }
  doubtful <- grep(
    non_answers, unlist(unordered),
    ignore.case = TRUE, value = TRUE, perl = TRUE
  )
  if (length(doubtful) > 0) {
    warn(
      "non-answer-level", "'", doubtful[[1]], "' is taken as a category with ",
      "a place in the order. If it is no answer, set it to NA and use ",
      "droplevels()."
    )
  }
}

is_rising <- function(levels) {
  numbers <- suppressWarnings(as.numeric(levels))
  !anyNA(numbers) && !is.unsorted(numbers)
}

is_alphabetical <- function(levels) {
  natural <- toString(tolower(levels)) %in% c("no, yes", "false, true")
  length(levels) > 1 && !natural &&
    (!is.unsorted(levels) || identical(levels, sort(levels, method = "radix")))
}
