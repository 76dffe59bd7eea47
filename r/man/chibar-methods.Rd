\name{chibar-methods}
\alias{chibar-methods}
\alias{print.chibar}
\alias{summary.chibar}
\alias{plot.chibar}
\alias{as.data.frame.chibar}
\alias{coef.chibar_model}
\alias{fitted.chibar_model}
\alias{residuals.chibar_model}
\alias{deviance.chibar_model}
\alias{logLik.chibar_model}
\alias{predict.chibar_model}
\title{Methods for Results}
\description{
Every result has \code{print}, which gives the conclusion, \code{summary}, which
gives the whole report, \code{plot} and \code{as.data.frame}. Fits, and tests
that come with one, have the others.
}
\usage{
\method{print}{chibar}(x, ...)

\method{summary}{chibar}(object, ...)

\method{plot}{chibar}(x, ...)

\method{as.data.frame}{chibar}(x, row.names = NULL, optional = FALSE, ...,
  which = NULL)

\method{coef}{chibar_model}(object, ...)

\method{fitted}{chibar_model}(object, ...)

\method{residuals}{chibar_model}(object, type = c("pearson", "response"), ...)

\method{deviance}{chibar_model}(object, ...)

\method{logLik}{chibar_model}(object, ...)

\method{predict}{chibar_model}(object, newdata = NULL,
  type = c("posterior", "class"), ...)
}
\arguments{
\item{x, object}{A result.}
\item{which}{The table to give, such as \code{"pairs"}, \code{"options"} or
  \code{"fit.constraints.active"}. A wrong name gets the list.}
\item{row.names, optional}{Not used.}
\item{type}{The kind of residual, or of prediction.}
\item{newdata}{Cases to classify. The default is the data that were fitted.
  They are read with the model's categories, \code{missing}, \code{key} and
  \code{fractions}, and need no row of the key.}
\item{\dots}{For \code{plot}, graphical parameters.}
}
\value{
\code{as.data.frame} gives a fit's cells, a test's p-values, a scale's items, a
comparison's candidates, or the rejection rates.

\code{coef} gives the first that there is of: the coefficients of model
formulas, those of the covariates, the sizes and profiles of latent classes, the
terms named in \code{parameters}, and the constrained parameters. For a scale it
gives each item's H.

\code{fitted} and \code{residuals} give tables with the data's dimnames.

The \code{df} of \code{logLik} counts no inequality, so \code{AIC} does not
reward an order; \code{\link{chibar_compare}} does. It is \code{NA} for a
conditional likelihood.

\code{predict} gives each row's chance of each latent class, or its likeliest
class.
}
\examples{
set.seed(1)
high <- runif(200) < 0.4
items <- matrix(rbinom(1000, 1, ifelse(high, 0.85, 0.15)), 200)
fit <- chibar_fit(items, "stochastic", classes = 2, starts = 10)
table(high, predict(fit, type = "class"))
BIC(fit)
plot(fit)
}
