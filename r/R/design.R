# Turns a sampling design into columns, with the arguments that name them.

design_arguments <- c(
  "weights", "cluster", "design_strata", "fpc", "replicate_weights"
)

is_survey <- function(data) {
  inherits(data, c("survey.design", "svyrep.design"))
}

# The cases of any kind of data, without a design.
cases_of <- function(data) {
  if (is_survey(data)) data$variables else data
}

# Gives the `data`, the `arguments`, and any `warnings` about the design.
with_design <- function(data, arguments) {
  if (!is_survey(data)) {
    return(design_as_columns(data, arguments))
  }
  if (any(design_arguments %in% names(arguments))) {
    fail(
      "conflicting-settings", "`data` has a design of its own. ",
      "Leave out `weights`, `cluster` and the like."
    )
  }
  if (!inherits(data, c("survey.design2", "svyrep.design")) ||
        !is.data.frame(data$variables) || isTRUE(data$pps)) {
    fail(
      "design-not-supported", "This kind of design cannot be read. Give one ",
      "from svydesign() on a data frame and without `pps`, or svrepdesign()."
    )
  }
  if (is.null(arguments[["vars"]])) {
    arguments[["exclude"]] <- c(
      arguments[["exclude"]],
      setdiff(own_columns(data), unlist(Filter(is.character, arguments)))
    )
  }
  if (!any(c("layout", "count", "events") %in% names(arguments))) {
    arguments[["layout"]] <- "cases"
  }
  if (inherits(data, "svyrep.design")) {
    from_replicates(data, arguments)
  } else {
    from_clusters(data, arguments)
  }
}

# A design's argument may be a formula, or the values in place of a name.
design_as_columns <- function(data, arguments) {
  for (name in intersect(design_arguments, names(arguments))) {
    given <- arguments[[name]]
    if (inherits(given, "formula")) {
      arguments[[name]] <- all.vars(given)
    } else if (holds_values(given, name, data)) {
      values <- as.data.frame(given)
      added <- rep(paste0(".", name), ncol(values))
      labels <- make.unique(c(names(data), added))
      arguments[[name]] <- labels[-seq_along(data)]
      data[arguments[[name]]] <- values
    }
  }
  list(data = data, arguments = arguments)
}

holds_values <- function(given, name, data) {
  if (name == "replicate_weights" && is.null(dim(given))) {
    return(FALSE)
  }
  if (NROW(given) > 1 && (!is.data.frame(data) || NROW(given) != nrow(data))) {
    fail(
      "invalid-argument", "`", name, "` has ", NROW(given), " values. Give ",
      "a column's name, or one value for each row of a data frame."
    )
  }
  NROW(given) > 1
}

# The columns from which a design was made are no variables.
own_columns <- function(design) {
  made <- deparse(design$call[[1]])
  intersect(names(design$variables), c(
    names(design$cluster), names(design$strata), colnames(design$allprob),
    colnames(design$fpc$popsize), colnames(design$repweights),
    if (grepl("sv(y|rep)design", made)) all.vars(design$call)
  ))
}

from_replicates <- function(design, arguments) {
  replicates <- design$repweights
  if (inherits(replicates, "repweights_compressed")) {
    replicates <- replicates$weights[replicates$index, , drop = FALSE]
  }
  weights <- as.vector(as.matrix(design$pweights))
  replicates <- as.matrix(unclass(as.matrix(replicates)))
  if (!design$combined.weights) replicates <- replicates * weights
  design_as_columns(design$variables, c(arguments, list(
    weights = weights, replicate_weights = unname(replicates),
    replicate_scale = design$scale * design$rscales,
    replicate_mse = isTRUE(design$mse)
  )))
}

from_clusters <- function(design, arguments) {
  stages <- ncol(design$cluster)
  units <- data.frame(
    weights = 1 / as.vector(design$prob),
    cluster = as.character(design$cluster[[1]]),
    design_strata = as.character(design$strata[[1]]),
    stringsAsFactors = FALSE
  )
  if (stages == 1 && !is.null(design$fpc$popsize)) {
    # A stratum that was drawn with replacement has an infinite population.
    units$fpc <- pmin(as.vector(design$fpc$popsize[, 1]), 1e15)
  }
  absent <- absent_clusters(units, design$fpc$sampsize[, 1])
  rows <- c(seq_len(nrow(units)), rep(NA, nrow(absent)))
  units <- rbind(units, absent)
  if (!anyDuplicated(units[c("cluster", "design_strata")])) {
    units$cluster <- NULL
  }
  if (!design$has.strata) units$design_strata <- NULL
  c(
    design_as_columns(
      design$variables[rows, , drop = FALSE], c(arguments, as.list(units))
    ),
    list(warnings = approximations(design, stages))
  )
}

# subset() drops the rows outside a domain, and remembers how many clusters
# there were. Each that is gone comes back as an empty row with the weight 0.
absent_clusters <- function(units, drawn) {
  present <- !duplicated(units[c("cluster", "design_strata")])
  left <- table(units$design_strata[present])
  first <- which(!duplicated(units$design_strata))
  gone <- drawn[first] - left[units$design_strata[first]]
  absent <- units[rep(first, pmax(gone, 0)), , drop = FALSE]
  absent$weights <- rep(0, nrow(absent))
  absent$cluster <- sprintf("absent %d", seq_len(nrow(absent)))
  absent
}

approximations <- function(design, stages) {
  texts <- c(
    if (stages > 1 && !is.null(design$fpc$popsize)) {
      paste(
        "The design's first stage was taken as drawn with replacement, so the",
        "standard errors are somewhat larger than the survey package's."
      )
    },
    if (!is.null(design$postStrata)) {
      paste(
        "The calibrated weights were taken as they are, so the standard errors",
        "ignore any gain from calibrating.",
        "Calibrate as.svrepdesign() to have it."
      )
    }
  )
  lapply(texts, function(text) list(code = "design-approximated", text = text))
}
