# Under these keys "Infinity" is a label, and elsewhere it is a number.
text_keys <- c(
  "name", "label", "levels", "variable", "variables", "strata",
  "option", "item"
)

# Arrays of single values become vectors, and null becomes NA.
simplified <- function(value, key = "") {
  if (!is.list(value)) {
    return(single(value, key))
  }
  keys <- names(value)
  for (k in which(!vapply(value, is.numeric, NA))) {
    value[[k]] <- simplified(value[[k]], if (is.null(keys)) key else keys[[k]])
  }
  flat <- is.null(keys) && length(value) > 0 && all(lengths(value) == 1) &&
    !any(vapply(value, is.list, NA))
  if (flat) unlist(value) else value
}

single <- function(value, key) {
  if (is.null(value)) {
    return(NA)
  }
  infinite <- value %in% c("Infinity", "-Infinity") && !key %in% text_keys
  if (infinite) as.numeric(value) else value
}

# One row for each record. A record within one gives columns such as H.value.
as_rows <- function(records) {
  rows <- lapply(records, flattened)
  keys <- unique(unlist(lapply(rows, names)))
  columns <- lapply(stats::setNames(nm = keys), function(key) {
    unlist(lapply(rows, function(row) c(row[[key]], NA)[[1]]))
  })
  as.data.frame(columns, stringsAsFactors = FALSE, check.names = FALSE)
}

flattened <- function(record) {
  do.call(c, lapply(names(record), function(key) {
    value <- record[[key]]
    if (is.list(value) && !is.null(names(value))) {
      inner <- flattened(value)
      stats::setNames(as.list(inner), sprintf("%s.%s", key, names(inner)))
    } else {
      one <- length(value) == 1 && !is.list(value)
      stats::setNames(list(if (one) value else toString(unlist(value))), key)
    }
  }))
}

is_records <- function(value) {
  is.list(value) && is.null(names(value)) && length(value) > 0 &&
    !is.null(names(value[[1]]))
}

# Every table in a result, by a name such as "fit.constraints.active".
tables_in <- function(value, path = NULL) {
  if (is_records(value)) {
    return(stats::setNames(list(value), paste(path, collapse = ".")))
  }
  if (is.list(value)) {
    do.call(c, lapply(names(value), function(key) {
      tables_in(value[[key]], c(path, key))
    }))
  }
}

print.chibar <- function(x, ...) {
  cat(attr(x, "text"))
  invisible(x)
}

summary.chibar <- function(object, ...) {
  structure(list(text = attr(object, "whole")), class = "summary.chibar")
}

print.summary.chibar <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

nobs.chibar <- function(object, ...) {
  object[["n"]]
}

# nolint start: object_name_linter. The generic names row.names.
as.data.frame.chibar <- function(x, row.names = NULL, optional = FALSE, ...,
                                 which = NULL) {
  tables <- tables_in(unclass(x))
  own <- setdiff(names(tables), c("variables", "messages"))
  usual <- intersect(c("items", "candidates", "doses"), own)
  which <- c(which, usual, own, "")[[1]]
  if (!which %in% names(tables)) {
    fail(
      "unknown-name", "The result has no table '", which, "'. ",
      "Set `which` to one of: ", toString(names(tables)), "."
    )
  }
  if (startsWith(which, "fit.constraints.")) check_whole(x, which)
  as_rows(tables[[which]])
}

as.data.frame.chibar_fit <- function(x, row.names = NULL, optional = FALSE, ...,
                                     which = NULL) {
  if (is.null(which) && is.null(x[["fit"]][["fitted"]])) {
    which <- utils::head(
      intersect(c("fit.estimates", "fit.margins"), names(tables_in(x))), 1
    )
    return(as.data.frame.chibar(x, which = which))
  }
  if (!is.null(which)) {
    return(as.data.frame.chibar(x, which = which))
  }
  figures <- c(observed = "observed", fitted = "fitted", residual = "residuals")
  cells <- lapply(figures, function(key) as.vector(cell_array(x, key)))
  cbind(expand.grid(dimnames(fitted(x)), KEEP.OUT.ATTRS = FALSE), cells)
}

as.data.frame.chibar_test <- function(x, row.names = NULL, optional = FALSE,
                                      ..., which = NULL) {
  if (!is.null(which)) {
    return(as.data.frame.chibar(x, which = which))
  }
  by_method(lapply(x[["tests"]], function(test) {
    Map(function(method, p) {
      list(
        statistic = c(test[["statistic"]], NA_real_)[[1]],
        p.value = c(p[["value"]], p[["upper"]])[[1]],
        lower = c(p[["lower"]], NA_real_)[[1]],
        standardError = c(p[["standardError"]], NA_real_)[[1]],
        reliable = !method %in% names(test[["unreliable"]])
      )
    }, names(test[["pValues"]]), test[["pValues"]])
  }))
}

as.data.frame.chibar_power <- function(x, row.names = NULL, optional = FALSE,
                                       ...) {
  by_method(x[["power"]])
}
# nolint end

by_method <- function(tests) {
  as_rows(do.call(c, lapply(names(tests), function(test) {
    lapply(names(tests[[test]]), function(method) {
      c(list(test = test, method = method), tests[[test]][[method]])
    })
  })))
}

# Java lists only so many constraints.
check_whole <- function(x, which) {
  constraints <- x[["fit"]][["constraints"]]
  part <- sub(".*\\.", "", which)
  count <- constraints[[if (part == "all") "count" else paste0(part, "Count")]]
  if (length(constraints[[part]]) < count) {
    warn(
      "list-cut", "These are the first ", length(constraints[[part]]), " of ",
      count, " constraints. Fit with `top = ", count, "` for all."
    )
  }
}
