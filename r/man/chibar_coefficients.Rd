\name{chibar_coefficients}
\alias{chibar_coefficients}
\title{Test an Order on Any Model's Coefficients}
\description{
Gives the chi-bar-squared weights and both tests for linear constraints on the
coefficients of any model that has \code{coef} and \code{vcov}. The tests are
large-sample ones, which take the estimates as normal.
}
\usage{
chibar_coefficients(object, constraints, covariance = stats::vcov(object),
  df = residual_degrees(object), ...)
}
\arguments{
\item{object}{A fitted model, or a named vector of estimates.}
\item{constraints}{Comparisons of sums of the coefficients, by their names, such
  as \code{"0 < low < high; age == 0"}.}
\item{covariance}{The estimates' covariance, such as a robust one.}
\item{df}{Its degrees of freedom, or \code{NULL} if it is known. By default they
  are the residual ones of a linear, nonlinear or generalized linear model that
  estimates its scale.}
\item{\dots}{\code{draws} and \code{seed}, for weights that must be simulated.}
}
\value{
A list with \code{typeB} and \code{typeA}, each with its \code{statistic},
\code{pValue} and \code{weights}. \code{coef} gives the estimates under the
constraints.
}
\examples{
model <- lm(breaks ~ wool + tension, warpbreaks)
result <- chibar_coefficients(model, "0 > tensionM > tensionH")
result
result$typeA$weights
}
