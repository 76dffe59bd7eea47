# Turns the user's data into columns for Java's reader, with the arguments
# that say how to read them.

# A matrix of up to this many rows is a table of counts.
most_table_rows <- 15

# Answers take no more values than this.
most_answers <- 12

prepare <- function(data, arguments, items = FALSE) {
  if (inherits(data, "ftable")) data <- as.table(data)
  if (is.matrix(data) && !is.table(data) &&
        is_cases(data, arguments[["layout"]], items)) {
    data <- as.data.frame(data, stringsAsFactors = FALSE)
    arguments[["layout"]] <- "cases"
  }
  if (is.array(data)) {
    data <- from_counts(data)
    arguments[["layout"]] <- "counts"
    arguments[["count"]] <- names(data)[[ncol(data)]]
  }
  if (!is.data.frame(data)) {
    fail(
      "invalid-data", "`data` is of class ", class(data)[[1]], ". ",
      "Give a data frame, a matrix or a table."
    )
  }
  if (any(dim(data) == 0)) {
    fail("no-cases", "`data` is empty. Check the subset that made it.")
  }
  columns <- Map(plain_column, data, names(data))
  stated <- names(arguments[["levels"]])
  factors <- Filter(is.factor, columns[!names(columns) %in% stated])
  if ("*" %in% stated) factors <- factors[names(factors) %in% arguments[["by"]]]
  if (is.list(arguments[["levels"]]) || is.null(arguments[["levels"]])) {
    arguments[["levels"]] <- c(arguments[["levels"]], lapply(factors, levels))
  }
  list(
    csv = as_csv(columns), arguments = arguments, rows = nrow(data),
    names = names(columns), unordered = lapply(Filter(
      Negate(is.ordered), factors
    ), levels)
  )
}

is_cases <- function(data, layout, items) {
  if (!is.null(layout)) {
    return(identical(layout, "cases"))
  }
  if (items || !is.numeric(data) || anyNA(data)) {
    return(TRUE)
  }
  guess_cases(data)
}

guess_cases <- function(data) {
  few <- length(unique(as.vector(data))) <= most_answers
  tall <- nrow(data) > 2 * ncol(data)
  named <- any(nzchar(names(dimnames(data))))
  if (named || nrow(data) <= most_table_rows || !(few || tall)) {
    return(FALSE)
  }
  if (!(few && tall)) {
    fail(
      "ambiguous-layout", "This matrix could hold counts or cases. ",
      "Add `layout = \"crosstab\"`, or `layout = \"cases\"` if a row is a case."
    )
  }
  TRUE
}

from_counts <- function(counts) {
  if (!is.numeric(counts) || !all(is.finite(counts))) {
    fail(
      "invalid-count", "The table has a count that is not a number. ",
      "Give 0 for an empty cell."
    )
  }
  if (any(counts < 0)) {
    fail(
      "invalid-count", "The count at [",
      toString(arrayInd(which(counts < 0)[[1]], dim(counts))),
      "] is negative. Counts must be 0 or more."
    )
  }
  labels <- dimnames(counts)
  axes <- lapply(seq_along(dim(counts)), function(k) {
    dimension(labels[[k]], counts, k)
  })
  names(axes) <- paste0("Var", seq_along(axes))
  given <- nzchar(names(labels))
  names(axes)[which(given)] <- names(labels)[given]
  cells <- expand.grid(axes, KEEP.OUT.ATTRS = FALSE)
  cells[[utils::tail(make.unique(c(names(axes), "count")), 1)]] <-
    as.vector(counts)
  cells
}

dimension <- function(labels, counts, k) {
  if (is.null(labels)) labels <- as.character(seq_len(dim(counts)[[k]]))
  if (anyDuplicated(labels) > 0) {
    fail(
      "invalid-levels", "Dimension ", k, " has the name '",
      labels[anyDuplicated(labels)], "' twice. Give each category its own."
    )
  }
  sums <- apply(counts, k, sum)
  total <- grepl("^(sum|totals?|all)$", labels, ignore.case = TRUE) &
    abs(2 * sums - sum(sums)) <= 1e-9 * sum(sums)
  if (any(total)) {
    fail(
      "totals", "'", labels[total][[1]], "' in dimension ", k,
      " is the total of the others. Give the table without its margins."
    )
  }
  factor(labels, levels = labels[!is.na(labels)])
}

plain_column <- function(column, name) {
  if (inherits(column, "haven_labelled")) {
    return(from_labelled(column))
  }
  if (is.factor(column)) {
    # addNA() makes a level of NA, and read.csv() of a blank. Both are missing.
    return(factor(column, levels(column), exclude = c(NA, "")))
  }
  if (is.list(column) || NCOL(column) > 1) {
    fail(
      "invalid-data", "The column '", name, "' is a list or a matrix. ",
      "Drop it, or split it into plain columns."
    )
  }
  if (is.logical(column)) {
    return(factor(column, c(FALSE, TRUE), ordered = TRUE))
  }
  if (is.numeric(column)) as.vector(column) else as.character(column)
}

# Labels are in the order of their codes, and declared missing values are NA.
from_labelled <- function(column) {
  labels <- attr(column, "labels", exact = TRUE)
  range <- attr(column, "na_range", exact = TRUE)
  codes <- as.vector(unclass(column))
  codes[codes %in% attr(column, "na_values", exact = TRUE)] <- NA
  if (!is.null(range)) {
    codes[which(codes >= range[[1]] & codes <= range[[2]])] <- NA
  }
  seen <- sort(unique(codes), method = "radix")
  shown <- names(labels)[match(seen, labels)]
  if (length(shown) == 0 || anyNA(shown) || anyDuplicated(shown) > 0) {
    return(codes)
  }
  factor(codes, seen, shown)
}

quoted <- function(text) {
  paste0("\"", gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE), "\"")
}

as_csv <- function(columns) {
  fields <- lapply(columns, function(column) {
    text <- if (is.factor(column)) {
      quoted(levels(column))[column]
    } else if (is.numeric(column)) {
      as_text(column)
    } else {
      quoted(column)
    }
    # A line of empty fields would not count as a row.
    text[is.na(column)] <- if ("NA" %in% levels(column)) "" else "NA"
    text
  })
  paste0(
    c(
      paste(quoted(names(columns)), collapse = ","),
      do.call(paste, c(unname(fields), sep = ","))
    ),
    "\n",
    collapse = ""
  )
}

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
