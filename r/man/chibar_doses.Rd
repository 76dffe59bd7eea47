\name{chibar_doses}
\alias{chibar_doses}
\title{Estimate a Dose-Response Curve and the Lowest Effective Dose}
\description{
Gives each dose's response under an order, a simultaneous band, each dose
against the control, and the lowest effective dose by closed testing. No scores
or curve are assumed.
}
\usage{
chibar_doses(data, by = NULL, order = NULL, ...)
}
\arguments{
\item{data}{The doses and a binary or ordered response, as for
  \code{\link{chibar_test}}.}
\item{by}{The dose, and then any strata to adjust for.}
\item{order}{\code{"rising"}, which is the default, \code{"falling"},
  \code{"tree"} or \code{"umbrella"}.}
\item{\dots}{Further arguments, such as \code{cluster}, \code{events},
  \code{trials} and \code{alpha}. \code{chibar_help("doses")} lists them.}
}
\value{
A list with \code{doses}, \code{band}, \code{pValues} and, if there is one,
\code{minimumEffectiveDose}; see \link{chibar-methods}. \code{plot} draws the
estimates with the band.
}
\examples{
trial <- data.frame(dose = c(0, 5, 10, 20), sick = c(1, 3, 9, 11), n = 20)
result <- chibar_doses(trial, by = "dose", events = "sick", trials = "n")
result$minimumEffectiveDose
as.data.frame(result)
plot(result)
}
