chibar_coefficients <- function(object, constraints,
                                covariance = stats::vcov(object),
                                df = residual_degrees(object), ...) {
  estimate <- if (is.numeric(object)) object else stats::coef(object)
  if (!is.numeric(estimate) || is.null(names(estimate))) {
    fail(
      "invalid-argument", "The coefficients are not a named vector. ",
      "Give them as one, with `covariance`."
    )
  }
  if (is.numeric(object) && missing(covariance)) {
    fail("missing-setting", "Estimates need their `covariance`. Give it.")
  }
  covariance <- as.matrix(covariance)
  # An aliased coefficient has no estimate, and thresholds may have no name.
  known <- !is.na(estimate)
  rows <- covariance_rows(covariance, estimate, known)
  arguments <- list(
    estimate = paste0(names(estimate)[known], "=", as_text(estimate[known])),
    covariance = paste(as_text(c(covariance[rows, rows])), collapse = ","),
    constraint = constraints, df = if (isTRUE(is.finite(df))) df, ...
  )
  if (is.null(arguments[["seed"]])) {
    arguments[["seed"]] <- sample.int(.Machine$integer.max, 1)
  }
  answer <- request(c("coef", flags(arguments), plugin_flags()))
  for (each in answer$warnings) warn(each$code, each$text)
  structure(
    simplified(jsonlite::parse_json(answer$json)),
    text = answer$text, whole = answer$whole,
    class = c("chibar_coefficients", "chibar")
  )
}

covariance_rows <- function(covariance, estimate, known) {
  rows <- if (is.null(rownames(covariance)) &&
                all(dim(covariance) == length(estimate))) {
    which(known)
  } else {
    match(names(estimate)[known], rownames(covariance))
  }
  if (anyNA(rows) || nrow(covariance) != ncol(covariance)) {
    fail(
      "shape-mismatch", "The covariance lacks some coefficient. ",
      "Give it a row and a column of the same name for each."
    )
  }
  rows
}

# Only a model that estimates its scale has degrees of freedom for it.
residual_degrees <- function(object) {
  fixed <- inherits(object, "negbin") || (
    inherits(object, "glm") && !inherits(object, "svyglm") &&
      object$family$family %in% c("binomial", "poisson")
  )
  if (!fixed && inherits(object, c("lm", "nls"))) stats::df.residual(object)
}

coef.chibar_coefficients <- function(object, ...) {
  named_values(object[["coefficients"]], "restricted", "name")
}
