\name{chibar_scale}
\alias{chibar_scale}
\title{Ask Whether Items Form One Ordinal Scale}
\description{
Gives Loevinger's H with intervals, reliabilities, and tests of one trait, of
monotonicity and of an invariant item ordering. It names items that look
reversed or weak, and groups that measure different things.
}
\usage{
chibar_scale(data, ...)
}
\arguments{
\item{data}{Three or more binary or polytomous items, which may have missing
  values, as for \code{\link{chibar_test}}. A matrix has a row for each case.}
\item{\dots}{Further arguments, such as \code{vars}, \code{reverse}, \code{key},
  \code{lower_bound} and \code{scores_csv}. \code{chibar_help("scale")} lists
  them.}
}
\value{
A list with \code{scale}, \code{dimensions}, \code{items}, \code{pairs}, \code{reliability} and
more; see \link{chibar-methods}. With a \code{key}, it has \code{options}:
how often each option of each item was chosen,
and the mean rest score of those who chose it.
}
\examples{
set.seed(1)
items <- sapply(-2:2 / 2, function(d) rep(d, 300)) + rnorm(300, sd = 2)
scale <- chibar_scale(1 * (items + rlogis(1500) > 0))
scale
coef(scale)
plot(scale)

# Multiple-choice answers, of which "A" is right.
wrong <- sample(c("B", "C"), 1500, replace = TRUE)
chosen <- ifelse(items + rlogis(1500) > 0, "A", wrong)
coef(chibar_scale(chosen, key = rep("A", 5)))
}
