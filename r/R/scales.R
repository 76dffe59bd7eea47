coef.chibar_scale <- function(object, ...) {
  named_values(object[["items"]], "H.value", "name")
}

check_errors <- function(object) {
  doubt <- object[["scale"]][["unreliable"]]
  if (!is.null(doubt)) {
    fail("not-applicable", "H has no standard errors, because ", doubt, ".")
  }
}

confint.chibar_scale <- function(object, parm, level = NULL, ...) {
  check_errors(object)
  alpha <- object[["scale"]][["level"]]
  if (!is.null(level) && !isTRUE(all.equal(1 - level, alpha))) {
    object <- scaled_again(object, alpha = 1 - level)
    alpha <- 1 - level
  }
  items <- as.data.frame(object)
  ends <- cbind(items$H.lower, items$H.upper)
  tails <- format(100 * c(alpha / 2, 1 - alpha / 2), trim = TRUE, digits = 3)
  dimnames(ends) <- list(items$name, paste(tails, "%"))
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

vcov.chibar_scale <- function(object, ...) {
  check_errors(object)
  covariance <- pair_matrix(object, "covarianceOfItemH")
  diag(covariance) <- as.data.frame(object)$H.standardError^2
  covariance
}

pair_matrix <- function(object, column) {
  items <- names(coef(object))
  pairs <- as_rows(object[["pairs"]])
  values <- matrix(NA_real_, length(items), length(items), FALSE, list(
    items, items
  ))
  values[cbind(pairs$first, pairs$second)] <- pairs[[column]]
  values[cbind(pairs$second, pairs$first)] <- pairs[[column]]
  values
}

# The same analysis with other arguments. Its warnings have been given once.
scaled_again <- function(object, ...) {
  arguments <- utils::modifyList(attr(object, "arguments"), list(seed = 1, ...))
  suppressWarnings(
    analyse("scale", attr(object, "data"), arguments, items = TRUE)
  )
}

predict.chibar_scale <- function(object, newdata = NULL, ...) {
  if (!is.null(newdata)) {
    fail(
      "not-applicable", "A scale scores only the cases that it was made from. ",
      "Join the new rows to the data, and call chibar_scale() again."
    )
  }
  file <- tempfile("chibar", fileext = ".csv")
  on.exit(unlink(file))
  scaled_again(object, scores_csv = file)
  scores <- utils::read.csv(file)
  scores[seq(match("sumScore", names(scores)), ncol(scores))]
}

plot.chibar_scale <- function(x, which = c("items", "curves", "map", "groups"),
                              ...) {
  switch(match.arg(which),
    items = plot_items(x, ...),
    curves = plot_curves(x, ...),
    map = plot_map(x, ...),
    groups = plot_groups(x, ...)
  )
  invisible(x)
}

plot_items <- function(x, ...) {
  items <- as.data.frame(x)
  dots(
    items$H.value, items$name, "Loevinger's H", items$H.lower, items$H.upper,
    ...
  )
  graphics::abline(v = x[["scale"]][["lowerBound"]], lty = 2)
}

# The items of each facet, and of each dimension that has none.
item_groups <- function(x) {
  groups <- list()
  for (d in seq_along(x[["dimensions"]])) {
    wide <- x[["dimensions"]][[d]]
    parts <- if (length(wide[["facets"]]) > 0) wide[["facets"]] else list(wide)
    names(parts) <- paste0(d, if (length(parts) > 1) letters[seq_along(parts)])
    groups <- c(groups, lapply(parts, function(part) unlist(part[["items"]])))
  }
  if (length(groups) > 0) groups else list(`1` = names(coef(x)))
}

marked <- function(x, items) {
  turned <- unlist(lapply(x[["dimensions"]], `[[`, "reversed"))
  paste0(items, ifelse(items %in% turned, " (r)", ""))
}

plot_groups <- function(x, ...) {
  groups <- item_groups(x)
  items <- as.data.frame(x)
  rows <- rev(match(unlist(groups), items$name))
  group <- factor(rep(names(groups), lengths(groups)), names(groups))
  draw(graphics::dotchart, list(
    x = items$ownH[rows], labels = marked(x, items$name[rows]),
    groups = rev(group), pch = 19, xlim = range(0, 1, items$ownH),
    xlab = "H within the item's own scale"
  ), ...)
  graphics::abline(v = x[["scale"]][["lowerBound"]], lty = 2)
}

# H has another denominator once an item is turned round, so the map shows the
# items as they are scored.
plot_map <- function(x, ...) {
  groups <- item_groups(x)
  items <- unlist(groups, use.names = FALSE)
  h <- pmax(pair_matrix(x, "H.value")[items, rev(items)], -1)
  at <- seq_along(items)
  draw(graphics::image, list(
    x = at, y = at, z = h, zlim = c(-1, 1), axes = FALSE, xlab = "", ylab = "",
    col = grDevices::hcl.colors(21, "Blue-Red", rev = TRUE),
    main = "H of each pair, from red (-1) to blue (1)"
  ), ...)
  graphics::axis(1, at, items, las = 2, tick = FALSE)
  graphics::axis(2, at, rev(items), las = 2, tick = FALSE)
  ends <- cumsum(lengths(groups))
  graphics::abline(v = ends + 0.5, h = length(items) - ends + 0.5)
}

plot_curves <- function(x, items = NULL, ...) {
  points <- as_rows(x[["meanCurves"]])
  items <- if (is.null(items)) unique(points$item) else items
  if (!all(items %in% points$item)) {
    fail(
      "unknown-name", "The scale has no item '",
      setdiff(items, points$item)[[1]], "'. Give names that coef() shows."
    )
  }
  # More than sixteen go on to further pages.
  before <- graphics::par(
    mfrow = grDevices::n2mfrow(min(16, length(items))),
    mar = c(3, 3, 2, 1), mgp = c(1.8, 0.6, 0)
  )
  on.exit(graphics::par(before))
  limits <- range(points[c("observed", "lower", "upper")], na.rm = TRUE)
  for (item in items) {
    own <- points[points$item == item, ]
    draw(graphics::plot, list(
      x = own$rest, y = own$observed, pch = 19, ylim = limits,
      xlab = "Rest score", ylab = "Mean score", main = marked(x, item)
    ), ...)
    graphics::segments(own$rest, own$lower, own$rest, own$upper)
    graphics::lines(own$rest, own$fitted)
  }
}
