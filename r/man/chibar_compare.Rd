\name{chibar_compare}
\alias{chibar_compare}
\title{Rank Rival Hypotheses}
\description{
Ranks hypotheses, and the unconstrained model, by the information criterion
GORIC and by Bayes factors.
}
\usage{
chibar_compare(data, candidate, ...)
}
\arguments{
\item{data}{As for \code{\link{chibar_test}}.}
\item{candidate}{The hypotheses, each the name of an order or some statements.}
\item{\dots}{Further arguments, such as \code{by}, \code{prior} and
  \code{posterior}. \code{chibar_help("compare")} lists them.}
}
\value{A list with \code{candidates} and more; see \link{chibar-methods}.}
\examples{
doses <- data.frame(dose = c(0, 10, 20), cured = c(12, 32, 22), treated = 60)
ranking <- chibar_compare(doses, c("rising", "umbrella"),
  by = "dose", events = "cured", trials = "treated"
)
as.data.frame(ranking)[c("name", "goricWeight", "bayesFactor")]
}
