chibar_test <- function(data, order = NULL, hypothesis = NULL, ...) {
  model("test", data, list(order = order, hypothesis = hypothesis, ...))
}

chibar_fit <- function(data, order = NULL, hypothesis = NULL, ...) {
  model("fit", data, list(order = order, hypothesis = hypothesis, ...))
}

chibar_scale <- function(data, ...) {
  arguments <- list(...)
  result <- analyse("scale", data, arguments, items = TRUE)
  # predict() asks for the scores, and must not write the user's files again.
  kept <- !grepl("^(report|seed)$|_csv$", names(arguments))
  structure(result, data = data, arguments = arguments[kept])
}

chibar_doses <- function(data, by = NULL, order = NULL, ...) {
  analyse("doses", data, list(by = by, order = order, ...))
}

chibar_compare <- function(data, candidate, ...) {
  analyse("compare", data, list(candidate = candidate, ...))
}

chibar_power <- function(data, order = NULL, hypothesis = NULL, ..., n = NULL) {
  analyse(
    "power", data, list(order = order, hypothesis = hypothesis, n = n, ...)
  )
}

chibar_run <- function(analysis, data, ...) {
  switch(analysis,
    test = chibar_test(data, ...),
    fit = chibar_fit(data, ...),
    scale = chibar_scale(data, ...),
    analyse(analysis, data, list(...))
  )
}

chibar_help <- function(analysis = "test") {
  show_printed(c(analysis, "--help"))
}

chibar_plugins <- function() {
  show_printed("plugins")
}

show_printed <- function(arguments) {
  text <- request(c(arguments, plugin_flags()))$printed
  # The usage line and the examples are those of the command line.
  text <- sub("\n(Examples|Exit status):.*", "", text)
  text <- sub("^Usage:[^\n]*\n", "", text)
  cat(text)
  invisible(text)
}

plugin_flags <- function() {
  flag("plugins", getOption("chibar.plugins"))
}

analyse <- function(command, data, arguments, items = FALSE) {
  input <- prepare(data, arguments, items, whole = command == "describe")
  if (is.null(arguments[["seed"]]) && command != "describe") {
    input$arguments[["seed"]] <- sample.int(.Machine$integer.max, 1)
  }
  answer <- request_on(input, command, plugin_flags())
  result <- simplified(jsonlite::parse_json(answer$json))
  used <- vapply(result[["variables"]], `[[`, "", "name")
  key <- result[["answerKey"]]
  warnings <- c(
    with_doubts(answer$warnings, input, used, names(key)), input$warnings
  )
  for (each in warnings) warn(each$code, each$text, also = each$also)
  result <- with_warnings(result, warnings, answer$warnings)
  structure(
    result,
    text = answer$text, whole = answer$whole, columns = names(input$columns),
    key = key, class = c(class_of(command), "chibar")
  )
}

# Brings the result's own lists into line with what R has said.
with_warnings <- function(result, warnings, javas) {
  texts <- function(all) vapply(all, `[[`, "", "text")
  dropped <- result[["warnings"]] %in% setdiff(texts(javas), texts(warnings))
  added <- warnings[!texts(warnings) %in% texts(javas)]
  if (length(added) > 0) {
    result[["warnings"]] <- c(
      unlist(result[["warnings"]][!dropped]), texts(added)
    )
    result[["messages"]] <- c(
      result[["messages"]][!dropped],
      lapply(added, function(each) list(code = each$code, parts = list()))
    )
  }
  result
}

# A fit, or tests that may have one. Latent classes are kept for predict().
model <- function(command, data, arguments) {
  saves <- !is.null(arguments[["classes"]])
  if (saves && is.null(arguments[["save_model"]])) {
    arguments[["save_model"]] <- tempfile("chibar", fileext = ".json")
    on.exit(unlink(arguments[["save_model"]]))
  }
  result <- analyse(command, data, arguments)
  if (saves) {
    attr(result, "saved") <- readLines(
      arguments[["save_model"]],
      warn = FALSE, encoding = "UTF-8"
    )
    attr(result, "data") <- cases_of(data)
    attr(result, "skips_first") <- has_key_row(arguments[["key"]])
    attr(result, "reading") <- arguments[
      intersect(names(arguments), c("missing", "count", "layout", "fractions"))
    ]
  }
  if (command == "test") {
    result[["p.value"]] <- vapply(result[["tests"]], verdict, 0)
  }
  class(result) <- append(class(result), "chibar_model", after = 1)
  result
}

# The first p-value gives the verdict, unless it is marked as unreliable.
verdict <- function(test) {
  first <- utils::head(test[["pValues"]], 1)
  if (length(first) == 0 || names(first) %in% names(test[["unreliable"]])) {
    return(NA_real_)
  }
  c(first[[1]][["value"]], first[[1]][["upper"]])[[1]]
}
