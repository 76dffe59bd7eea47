# Writes columns as the CSV that Java reads.

quoted <- function(text) {
  paste0("\"", gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE), "\"")
}

as_csv <- function(columns, stated = NULL) {
  stated <- unlist(lapply(stated, as_text))
  fields <- lapply(columns, function(column) {
    values <- column$values
    text <- if (isTRUE(column$bare)) values else quoted(values)
    text[is.na(values)] <- NA
    text <- text[column$index]
    text[is.na(text)] <- mark_of_missing(c(column$levels, stated))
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

# The mark must be no category. An empty field is the last choice, since a line
# of those would not count as a row.
mark_of_missing <- function(levels) {
  if (!any(is_na_text(levels))) "NA" else if (!"." %in% levels) "." else ""
}
