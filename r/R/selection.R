# Finds the columns that the arguments name. Java's reader has the last word on
# that, so a name that is not plain here counts as any column.

# The columns that names, positions, ranges such as q1:q9 and patterns such as
# q* stand for. One that stands for none gives NA.
positions <- function(wanted, names) {
  wanted <- as_text(unlist(wanted, use.names = FALSE))
  found <- as.list(position(wanted, names))
  others <- is.na(found)
  found[others] <- lapply(wanted[others], several_positions, names)
  as.integer(unlist(found))
}

position <- function(wanted, names) {
  found <- match(wanted, names)
  ifelse(is.na(found), match(wanted, seq_along(names)), found)
}

several_positions <- function(text, names) {
  ends <- position(trimws(strsplit(text, ":", fixed = TRUE)[[1]]), names)
  if (length(ends) == 2 && !anyNA(ends)) {
    return(ends[[1]]:ends[[2]])
  }
  pattern <- paste0("^\\Q", gsub("*", "\\E.*\\Q", text, fixed = TRUE), "\\E$")
  found <- if (!grepl("\\", text, fixed = TRUE)) {
    grep(pattern, names, perl = TRUE)
  }
  if (length(found) > 0) found else NA
}

# For each column, whether one of these arguments names it.
named_in <- function(arguments, which, names) {
  wanted <- lapply(arguments[which], as_text)
  seq_along(names) %in% positions(wanted, names)
}

# For each column, its elements in a list by variable. A column's own name
# comes last, since it wins over a pattern.
by_column <- function(values, names) {
  found <- vector("list", length(names))
  for (k in order(names(values) %in% names)) {
    for (at in stats::na.omit(positions(names(values)[[k]], names))) {
      found[[at]] <- c(found[[at]], list(as_text(values[[k]])))
    }
  }
  found
}

# For each column, whether the analysis may read it.
in_use <- function(arguments, names) {
  roles <- c(
    "by", "count", "events", "trials", "split", "long", "covariates",
    "outcomes", design_arguments
  )
  given <- positions(lapply(arguments[c("vars", roles)], as_text), names)
  crosstab <- identical(arguments[["layout"]], "crosstab") ||
    !is.null(arguments[["row_labels"]])
  if (anyNA(given) || crosstab) {
    return(rep(TRUE, length(names)))
  }
  chosen <- named_in(arguments, "vars", names) |
    length(c(arguments[["vars"]], arguments[["long"]])) == 0
  # A plugin's argument may name a column too.
  others <- arguments[!names(arguments) %in% c("vars", "exclude", "missing")]
  (chosen & !named_in(arguments, "exclude", names)) |
    named_in(arguments, roles, names) |
    names %in% unlist(Filter(is.character, others)) |
    tolower(names) %in% c("count", "freq", "frequency")
}
