# Calls a plotting function with defaults that the user's arguments replace.
draw <- function(plotter, defaults, ...) {
  do.call(plotter, utils::modifyList(defaults, list(...)))
}

# The first row is at the top, with its interval if it has one.
dots <- function(values, labels, title, lower = values, upper = values,
                 limits = 0, ...) {
  at <- rev(seq_along(values))
  draw(graphics::dotchart, list(
    x = rev(values), labels = rev(labels), pch = 19, xlab = title,
    xlim = range(limits, lower, upper, finite = TRUE)
  ), ...)
  graphics::segments(lower, at, upper, at)
}

plot.chibar <- function(x, ...) {
  rows <- as.data.frame(x)
  numeric <- Filter(is.numeric, rows)
  if (ncol(numeric) == 0) {
    fail("not-applicable", "The result has no figures to plot. Use summary().")
  }
  labels <- c(Filter(is.character, rows), list(row.names(rows)))[[1]]
  dots(numeric[[1]], labels, names(numeric)[[1]], ...)
  invisible(x)
}

# An ordered response gets a curve for each cut, a little apart.
plot.chibar_doses <- function(x, ...) {
  band <- as_rows(x[["band"]])
  doses <- unique(band$dose)
  cuts <- unique(band$atLeast)
  cut <- match(band$atLeast, cuts)
  at <- match(band$dose, doses) + 0.3 * (cut - mean(cut)) / length(cuts)
  draw(graphics::plot, list(
    x = at, y = band$observed, pch = 19, col = cut, xaxt = "n",
    ylim = range(0, band$observed, band$upper), xlab = x[["dose"]],
    ylab = paste("Chance that", x[["response"]], "is at least", toString(cuts))
  ), ...)
  graphics::axis(1, seq_along(doses), doses)
  graphics::segments(at, band$lower, at, band$upper, col = cut)
  for (k in seq_along(cuts)) {
    graphics::lines(at[cut == k], band$estimate[cut == k], col = k)
  }
  invisible(x)
}

plot.chibar_compare <- function(x, ...) {
  rows <- as.data.frame(x)
  dots(rows$goricWeight, rows$name, "GORIC weight", ...)
  invisible(x)
}

plot.chibar_power <- function(x, ...) {
  rows <- as.data.frame(x)
  margin <- 2 * rows$standardError
  dots(
    rows$value, paste(rows$test, rows$method), "Rejection rate",
    pmax(0, rows$value - margin), pmin(1, rows$value + margin), ...
  )
  graphics::abline(v = x[["alpha"]], lty = 2)
  invisible(x)
}

plot.chibar_model <- function(x, ...) {
  fit <- x[["fit"]]
  if (!is.null(fit[["latentClasses"]])) {
    plot_profiles(fit[["latentClasses"]], ...)
  } else if (!is.null(fit)) {
    cells <- if (is.null(fit[["fitted"]])) as_rows(fit[["margins"]]) else fit
    draw(graphics::plot, list(
      x = cells[["fitted"]], y = cells[["observed"]], pch = 19,
      xlab = "Fitted count", ylab = "Observed count"
    ), ...)
    graphics::abline(0, 1, lty = 2)
  } else {
    rows <- as.data.frame(x)
    dots(
      rows$p.value, paste(rows$test, rows$method), "p-value",
      limits = c(0, 1), ...
    )
    graphics::abline(v = 0.05, lty = 2)
  }
  invisible(x)
}

plot_profiles <- function(classes, ...) {
  items <- vapply(classes[[1]][["profiles"]], `[[`, "", "variable")
  means <- vapply(classes, function(class) {
    vapply(class[["profiles"]], function(item) {
      chances <- item[["probabilities"]]
      sum(chances * seq(0, 1, length.out = length(chances)))
    }, 0)
  }, numeric(length(items)))
  marks <- seq_along(classes)
  draw(graphics::matplot, list(
    x = means, type = "b", lty = 1, pch = marks, col = marks, xaxt = "n",
    ylim = c(0, 1.1), xlab = "", ylab = "Mean answer, from lowest to highest"
  ), ...)
  graphics::axis(1, seq_along(items), items)
  graphics::legend(
    "top", sprintf("class %d (%.0f%%)", marks, 100 * vapply(
      classes, `[[`, 0, "size"
    )),
    pch = marks, col = marks, horiz = TRUE, bty = "n"
  )
}
