# In these arguments a comma separates names.
list_arguments <- c(
  "vars", "exclude", "by", "covariates", "outcomes", "reverse", "long",
  "missing", "levels", "key", "replicate_weights"
)

as_text <- function(values) {
  if (inherits(values, "integer64")) {
    return(integer64_text(values))
  }
  if (!is.numeric(values)) {
    return(enc2utf8(as.character(values)))
  }
  # Fifteen digits keep 0.1 + 0.2 in the same category as 0.3.
  distinct <- unique(values)
  whole <- is.finite(distinct) & distinct == round(distinct)
  text <- sprintf(c("%.15g", "%.0f")[whole + 1], as.double(distinct) + 0)
  text[is.na(distinct)] <- NA
  text[match(values, distinct)]
}

# These are stored in the bits of doubles, which only bit64 can read.
integer64_text <- function(values) {
  if (!requireNamespace("bit64", quietly = TRUE)) {
    fail(
      "invalid-data", "The data have 64-bit integers. ",
      "Run install.packages(\"bit64\") to read them."
    )
  }
  as.vector(as.character(values))
}

joined <- function(values) {
  paste(gsub("([,=\\\\])", "\\\\\\1", as_text(values)), collapse = ",")
}

# A list gives values by variable, as levels = list(dose = ...) does.
by_variable <- function(name, values) {
  if (is.null(names(values)) || !all(nzchar(names(values)))) {
    fail(
      "invalid-argument", "`", name, "` is a list without names. ",
      "Name each element after its variable."
    )
  }
  paste0(vapply(names(values), joined, ""), "=", vapply(values, joined, ""))
}

flag_values <- function(name, value) {
  if (name %in% list_arguments || (name == "scores" && is.list(value))) {
    if (is.list(value)) by_variable(name, value) else joined(value)
  } else if (name == "classes" && is.numeric(value) && length(value) > 1) {
    if (any(diff(value) != 1)) {
      fail("invalid-argument", "`classes` has gaps. Give a range such as 2:4.")
    }
    paste0(min(value), "..", max(value))
  } else {
    expanded(as_text(if (is.list(value)) unlist(value) else value))
  }
}

# No shell reads the arguments, so a path's tilde is expanded here. A plugin
# may take a path under any name, and a hypothesis takes one after an @.
expanded <- function(text) {
  paths <- grepl("^@?~([[:alnum:]._-]*[/\\\\]|$)", text)
  text[paths] <- paste0(
    ifelse(startsWith(text[paths], "@"), "@", ""),
    enc2utf8(path.expand(sub("^@", "", text[paths])))
  )
  text
}

flag <- function(name, value) {
  option <- paste0("--", gsub("[_.]", "-", name))
  if (length(value) == 0 || isFALSE(value)) {
    return(character())
  }
  if (isTRUE(value)) {
    return(option)
  }
  if (!(is.atomic(value) || is.list(value)) || anyNA(value, recursive = TRUE)) {
    fail(
      "invalid-argument", "`", name, "` must be text, numbers or TRUE, ",
      "with no NA."
    )
  }
  paste0(option, "=", flag_values(name, value))
}

flags <- function(arguments) {
  if (length(arguments) > 0 &&
        (is.null(names(arguments)) || !all(nzchar(names(arguments))))) {
    fail(
      "invalid-argument", "An argument has no name. ",
      "Name it, as in `draws = 500`."
    )
  }
  unlist(Map(flag, names(arguments), arguments), use.names = FALSE)
}
