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
  if (is.null(names(key))) answers else split_by_name(answers, names(key))
}

split_by_name <- function(values, names) {
  as.list(stats::setNames(values, names))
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

# The key that a result was scored by, as a list by item.
key_of <- function(input, result) {
  key <- input$arguments[["key"]]
  if (is.null(key)) {
    return(NULL)
  }
  items <- names(categories(result))
  items <- items[!items %in% unlist(result[["strata"]])]
  answers <- if (is.list(key)) {
    vapply(by_column(key, names(input$columns)), last_text, "")[
      match(items, names(input$columns))
    ]
  } else if (has_key_row(key)) {
    vapply(input$columns[items], function(column) {
      last_text(column$values[column$index[1]])
    }, "")
  } else if (length(key) == 1 && nchar(key) == length(items)) {
    strsplit(key, "")[[1]]
  } else {
    key
  }
  scored <- !answers %in% c(NA, "", "NA", ".")
  split_by_name(answers[scored], items[scored])
}

without_first_row <- function(input) {
  input$columns <- lapply(input$columns, function(column) {
    column$index <- column$index[-1]
    column
  })
  input$rows <- input$rows - 1
  input
}

last_text <- function(texts) {
  as.character(c(NA, unlist(texts))[[length(unlist(texts)) + 1]])
}
