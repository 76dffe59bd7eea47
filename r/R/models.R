fit_of <- function(object) {
  if (is.null(object[["fit"]])) {
    fail(
      "no-fit", "These tests were made without a fit. ",
      "Add `with_fit = \"always\"`, or use chibar_fit()."
    )
  }
  object[["fit"]]
}

categories <- function(object) {
  variables <- object[["variables"]]
  stats::setNames(
    lapply(variables, `[[`, "levels"), vapply(variables, `[[`, "", "name")
  )
}

# Java's last variable runs fastest, and its strata come first.
cell_array <- function(object, key) {
  values <- fit_of(object)[[key]]
  levels <- categories(object)
  if (length(values) != prod(lengths(levels))) {
    fail(
      "no-fitted-counts", "This fit has no count for every cell. ",
      "as.data.frame() gives what it has."
    )
  }
  cells <- array(as.double(values), unname(rev(lengths(levels))), rev(levels))
  wanted <- order(match(names(levels), attr(object, "columns")))
  as.table(aperm(cells, length(levels) + 1 - wanted))
}

fitted.chibar_model <- function(object, ...) {
  cell_array(object, "fitted")
}

residuals.chibar_model <- function(object, type = c("pearson", "response"),
                                   ...) {
  if (match.arg(type) == "pearson") {
    return(cell_array(object, "residuals"))
  }
  cell_array(object, "observed") - fitted(object)
}

deviance.chibar_model <- function(object, ...) {
  fit_of(object)[["deviance"]]
}

logLik.chibar_model <- function(object, ...) {
  fit <- fit_of(object)
  sizes <- lengths(categories(object))
  saturated <- prod(sizes) - prod(sizes[unlist(object[["strata"]])])
  plain <- object[["provenance"]][["model"]] %in% c("multinomial", "rc")
  free <- if (plain) saturated - fit[["degreesOfFreedom"]] else NA
  structure(
    fit[["logLikelihood"]],
    df = c(fit[["parameters"]], free)[[1]],
    nobs = c(fit[["casesUsed"]], nobs(object))[[1]], class = "logLik"
  )
}

named_values <- function(records, value, ...) {
  rows <- as_rows(records)
  parts <- intersect(c(...), names(rows))
  stats::setNames(
    as.double(rows[[value]]), do.call(paste, c(unname(rows[parts]), sep = ": "))
  )
}

coef.chibar_model <- function(object, ...) {
  fit <- fit_of(object)
  stated <- Filter(length, list(
    object[["coefficients"]], fit[["membership"]][["coefficients"]],
    fit[["estimates"]]
  ))
  if (length(stated) > 0) {
    return(named_values(stated[[1]], "value", "classes", "name"))
  }
  asked <- unlist(unname(object[["parameters"]]), recursive = FALSE)
  if (length(asked) == 0) {
    check_whole(object, "all")
    asked <- fit[["constraints"]][["all"]]
  }
  if (length(asked) == 0) numeric() else named_values(asked, "fitted", "label")
}

# New rows are read with the model's columns and categories, whatever they show.
reading_of <- function(object) {
  model <- jsonlite::parse_json(paste(attr(object, "saved"), collapse = "\n"))
  columns <- c(model$items, model$groups, model$covariates)
  levels <- lapply(columns, function(each) as.character(each$categories))
  names(levels) <- vapply(columns, `[[`, "", "name")
  # The categories of a scored item are its scores, and not its answers.
  key <- attr(object, "key", exact = TRUE)
  c(attr(object, "reading"), list(
    vars = names(levels), levels = levels[!names(levels) %in% names(key)],
    key = key
  ))
}

predict.chibar_model <- function(object, newdata = NULL,
                                 type = c("posterior", "class"), ...) {
  type <- match.arg(type)
  if (is.null(attr(object, "saved"))) {
    fail(
      "not-applicable", "predict() is for latent classes. ",
      "Fit them with `classes`, or use fitted()."
    )
  }
  files <- tempfile("chibar", fileext = c(".json", ".csv"))
  on.exit(unlink(files))
  writeLines(attr(object, "saved"), files[[1]], useBytes = TRUE)
  input <- prepare(
    if (is.null(newdata)) attr(object, "data") else cases_of(newdata),
    reading_of(object)
  )
  if (is.null(newdata) && isTRUE(attr(object, "skips_first"))) {
    input <- without_first_row(input)
  }
  # A numeric covariate has no levels to state.
  input$arguments[["levels"]] <- Filter(length, input$arguments[["levels"]])
  answer <- request_on(
    input, "classify", flags(list(saved = files[[1]], posteriors = files[[2]]))
  )
  for (each in answer$warnings) warn(each$code, each$text)
  scores <- utils::read.csv(files[[2]])
  keys <- sum(vapply(answer$warnings, `[[`, "", "code") == "key-row-skipped")
  if (nrow(scores) != input$rows - keys) {
    fail(
      "rows-left-out", "Only ", nrow(scores), " of ", input$rows, " rows ",
      "could be scored. Give one row for each case, and drop the empty ones."
    )
  }
  if (type == "class") {
    return(scores[["modalClass"]])
  }
  as.matrix(scores[grep("^class[0-9]+$", names(scores))])
}
