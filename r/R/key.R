# The key to multiple-choice items. Java does the scoring.

# The key as text: one answer for each item, in a list if the items are named.
plain_key <- function(key) {
  if (length(key) == 0) {
    return(NULL)
  }
  answers <- vapply(seq_along(key), function(k) {
    paste(stats::na.omit(as_text(if (is.list(key)) key[[k]] else key[k])),
      collapse = "|"
    )
  }, "")
  names(answers) <- names(key)
  if (is.null(names(key))) answers else as.list(answers)
}

has_key_row <- function(key) {
  identical(key, "first-row")
}

# For each column, the answers that the key may have for it, or NULL. Which
# answer of a plain list is whose is known only once Java has read the data.
key_by_column <- function(key, names) {
  found <- if (is.list(key)) {
    lapply(by_column(key, names), unlist)
  } else {
    letters <- if (length(key) == 1) strsplit(key, "")[[1]]
    rep(list(c(key, letters)), length(names))
  }
  lapply(found, function(answers) {
    if (!is.null(answers)) unlist(strsplit(answers, "|", fixed = TRUE))
  })
}

without_first_row <- function(input) {
  input$columns <- lapply(input$columns, function(column) {
    column$index <- column$index[-1]
    column
  })
  input$rows <- input$rows - 1
  input
}
