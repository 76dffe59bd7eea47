# Java takes listed levels on trust, but nobody may have chosen those of a
# factor. These functions give the warnings that the same data get in a file.

# Java's warnings, with those about the levels of these variables. The order of
# those that a key has `scored` does not matter.
with_doubts <- function(warnings, input, variables, scored) {
  # In long format the items are all in the last column that `long` names.
  names <- names(input$columns)
  long <- positions(input$arguments[["long"]], names)
  variables <- c(
    setdiff(variables, scored), if (length(scored) == 0) names[long[3]]
  )
  own <- names %in% variables &
    lengths(lapply(input$columns, `[[`, "levels")) > 0
  doubts <- missing_code_doubts(input, own)
  if (!is.null(doubts)) {
    warnings <- c(doubts, Filter(Negate(is_about_codes), warnings))
  }
  c(warnings, if (uses_order(input$arguments)) order_doubts(input$columns[own]))
}

# Unordered latent classes are the same in any order of the categories.
uses_order <- function(arguments) {
  is.null(arguments[["classes"]]) || !is.null(arguments[["hypothesis"]]) ||
    !all(arguments[["order"]] %in% "none")
}

is_about_codes <- function(warning) {
  warning$code == "possible-missing-code"
}

# Has Java read the data again, with codes in place of the levels. The answer
# covers every column. It is NULL if Java's own warnings are all there are.
missing_code_doubts <- function(input, own) {
  columns <- input$columns[own]
  labels <- unlist(lapply(columns, `[[`, "levels"), use.names = FALSE)
  if (all(labels %in% session$answers) && all(vapply(columns, is_run, NA))) {
    return(NULL)
  }
  input$columns[own] <- lapply(columns, as_coded)
  answer <- tryCatch(
    request_on(input, "--read-only"),
    # Codes may be refused as ids, which levels are not. But factor() makes a
    # level of an imputed answer too, so that refusal stands.
    chibar_input_error = function(e) {
      if (e$code == "fractional-answers" && has_sorted_fractions(columns)) {
        stop(e)
      }
    }
  )
  doubts <- Filter(is_about_codes, answer$warnings)
  if (length(doubts) == 0) {
    # A loop over tables with the same labels need not ask again.
    if (!is.null(answer)) session$answers <- labels
    return(NULL)
  }
  cells <- unlist(lapply(input$columns[own], `[[`, "cells"), use.names = FALSE)
  lapply(doubts, relabelled, cells, labels)
}

has_sorted_fractions <- function(columns) {
  any(vapply(columns, function(column) {
    isTRUE(column$sorted) && any(is_fraction(column$levels))
  }, NA))
}

# Words get codes that no survey uses for a missing value.
codes_of <- function(column) {
  codes <- if (is.null(column$codes)) own_code(column$levels) else column$codes
  if (anyNA(codes) || anyDuplicated(label_key(codes)) > 0) {
    return(as.character(100 + seq_along(codes)))
  }
  codes
}

# Whether none of the codes can stand apart.
is_run <- function(column) {
  codes <- as.numeric(codes_of(column))
  length(codes) < 3 || (codes[[1]] >= 1 && all(diff(codes) == 1))
}

# Writes each level as in "9 = Other", which shows Java its code and its words.
as_coded <- function(column) {
  codes <- codes_of(column)
  words <- sub("^[(\\[]", "", column$levels)
  worded <- grepl("^\\pL", words, perl = TRUE) & grepl("^-?\\d{1,3}$", codes)
  # R has its own NA, so a level of that name is meant as a category.
  worded <- worded & !is_na_text(words)
  column$cells <- ifelse(worded, paste(codes, "=", words), codes)
  place <- match(column$values, column$levels)
  column$values[!is.na(place)] <- column$cells[stats::na.omit(place)]
  column$levels <- NULL
  column
}

relabelled <- function(doubt, cells, labels) {
  worded <- which(!is_number(cells))
  for (k in worded[order(-nchar(cells[worded]))]) {
    if (grepl(cells[[k]], doubt$text, fixed = TRUE)) {
      doubt$text <- gsub(cells[[k]], labels[[k]], doubt$text, fixed = TRUE)
      doubt$also <- "non-answer-level"
    }
  }
  doubt
}

order_doubts <- function(columns) {
  sorted <- Filter(function(column) isTRUE(column$sorted), columns)
  sorted <- Filter(is_alphabetical, lapply(sorted, `[[`, "levels"))
  for (levels in Filter(is_known_order, unique(sorted))) {
    sorted <- sorted[!vapply(sorted, identical, NA, levels)]
  }
  if (length(sorted) == 0) {
    return(NULL)
  }
  list(list(
    code = "alphabetical-levels", also = "assumed-order",
    text = paste0(
      "The levels of ", toString(names(sorted)),
      " are in alphabetical order, which is taken as lowest to highest: ",
      paste(sorted[[1]], collapse = " < "), ". ",
      "State the order with ordered() or `levels = list(...)`."
    )
  ))
}

is_alphabetical <- function(levels) {
  length(levels) > 1 && !is_rising(levels) &&
    (!is.unsorted(levels) || identical(levels, sort(levels, method = "radix")))
}

# Whether Java puts these words in the same order, as it does no and yes.
is_known_order <- function(levels) {
  if (list(levels) %in% session$orders) {
    return(TRUE)
  }
  input <- prepare(data.frame(x = rep(levels, 2)), list(layout = "cases"))
  found <- simplified(jsonlite::parse_json(request_on(input, "describe")$json))
  known <- length(found$settings) == 0 &&
    identical(label_key(found$columns[[1]]$levels), label_key(levels))
  if (known) session$orders <- c(session$orders, list(levels))
  known
}
