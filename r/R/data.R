# Turns the user's data into columns for Java's reader, with the arguments
# that say how to read them.

# A matrix of up to this many rows is a table of counts.
most_table_rows <- 15

# Answers take no more values than this.
most_answers <- 12

# With `items` a matrix holds cases, and with `whole` every column is sent.
prepare <- function(data, arguments, items = FALSE, whole = FALSE) {
  data <- plain_array(data)
  if (is.matrix(data) && !is.table(data) &&
        is_cases(data, arguments[["layout"]], items)) {
    data <- as.data.frame(data, stringsAsFactors = FALSE)
    arguments[["layout"]] <- "cases"
  }
  design <- with_design(data, arguments)
  data <- design$data
  arguments <- design$arguments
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
  arguments[["missing"]] <- missing_codes(arguments[["missing"]], names(data))
  arguments[["key"]] <- plain_key(arguments[["key"]])
  list(
    columns = columns_of(data, arguments, whole), arguments = arguments,
    rows = nrow(data), warnings = design$warnings
  )
}

columns_of <- function(data, arguments, whole) {
  used <- whole | in_use(arguments, names(data))
  said <- said_of(names(data), arguments)
  columns <- lapply(seq_along(data), function(k) {
    if (used[[k]]) {
      as_column(data[[k]], names(data)[[k]], said[[k]])
    } else {
      as_unused_column(data[[k]], k == 1)
    }
  })
  stats::setNames(columns, names(data))
}

plain_array <- function(data) {
  if (is.array(data) && inherits(data, "integer64")) {
    return(array(as.double(as_text(data)), dim(data), dimnames(data)))
  }
  if (inherits(data, "ftable")) as.table(data) else data
}

# c(q1 = 9) is meant as list(q1 = 9), but c(refused = 9) is a code for all.
missing_codes <- function(codes, names) {
  if (is.logical(codes) && !anyNA(codes)) {
    codes[] <- as.character(codes)
  }
  if (!is.null(names(codes)) && all(names(codes) %in% names)) {
    return(as.list(codes))
  }
  codes
}

# What the arguments say of each column.
said_of <- function(names, arguments) {
  role <- rep("response", length(names))
  role[named_in(arguments, c("by", "covariates", "outcomes"), names)] <- "group"
  role[named_in(arguments, c("count", "events", "trials"), names)] <- "number"
  of_units <- setdiff(design_arguments, "design_strata")
  units <- named_in(arguments, of_units, names)
  strata <- named_in(arguments, "design_strata", names) &
    !named_in(arguments, c("vars", "by"), names)
  role[role == "response" & (units | strata)] <- "design"
  stated <- if (is.list(arguments[["levels"]])) arguments[["levels"]]
  everywhere <- if ("*" %in% names(stated)) list(as_text(stated[["*"]]))
  missing <- arguments[["missing"]]
  Map(
    function(role, levels, codes, key) {
      levels <- c(if (role == "response") everywhere, levels)
      list(
        role = role, levels = if (length(levels) > 0) rev(levels)[[1]],
        missing = if (is.list(missing)) unlist(codes) else as_text(missing),
        key = if (role == "response") key,
        mends = role == "response" &&
          any(tolower(arguments[["fractions"]]) %in% c("round", "missing"))
      )
    },
    role,
    by_column(stated[names(stated) != "*"], names),
    by_column(if (is.list(missing)) missing, names),
    key_by_column(arguments[["key"]], names)
  )
}

# Runs a command on prepared data, with the levels that its columns have.
request_on <- function(input, command, more = NULL) {
  arguments <- input$arguments
  if (is.list(arguments[["levels"]]) || is.null(arguments[["levels"]])) {
    own <- Filter(length, lapply(input$columns, `[[`, "levels"))
    arguments[["levels"]] <- c(arguments[["levels"]], own)
  }
  request(
    c(command, "-", flags(arguments), more),
    as_csv(input$columns, input$arguments[["levels"]])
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
