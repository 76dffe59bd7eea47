\name{chibar_scale}
\alias{chibar_scale}
\alias{confint.chibar_scale}
\alias{vcov.chibar_scale}
\alias{predict.chibar_scale}
\alias{plot.chibar_scale}
\title{Ask Whether Items Form One Ordinal Scale}
\description{
Gives Loevinger's H with intervals, reliabilities, and tests of one trait, of
monotonicity and of an invariant item ordering. It names items that look
reversed or weak, and groups that measure different things.
}
\usage{
chibar_scale(data, ...)

\method{confint}{chibar_scale}(object, parm, level = NULL, ...)

\method{vcov}{chibar_scale}(object, ...)

\method{predict}{chibar_scale}(object, newdata = NULL, ...)

\method{plot}{chibar_scale}(x, which = c("items", "curves", "map", "groups"),
  ...)
}
\arguments{
\item{data}{Three or more binary or polytomous items, which may have missing
  values, as for \code{\link{chibar_test}}. A matrix has a row for each case.}
\item{\dots}{Further arguments, such as \code{vars}, \code{reverse}, \code{key},
  \code{by} and \code{lower_bound}. \code{chibar_help("scale")} lists
  them. For \code{plot}, graphical parameters, and the \code{items} whose
  curves to draw.}
\item{x, object}{A scale.}
\item{parm}{The items. The default is all.}
\item{level}{The confidence level. The default is that of the analysis; another
  one runs it again.}
\item{newdata}{Not supported.}
\item{which}{Each item's H; its mean score against the rest of its own scale;
  the pairs' H, ordered by group; or each item's H within its group.}
}
\value{
A list with \code{scale}, \code{dimensions}, \code{items}, \code{pairs}, \code{reliability} and
more; see \link{chibar-methods}. With a \code{key}, it has \code{options}:
how often each option of each item was chosen,
and the mean rest score of those who chose it. With \code{by}, it has
\code{functioning}: whether each item works alike in the groups.

\code{confint} and \code{vcov} are those of the items' H. \code{predict} runs
the analysis again, and gives each row's sum score, Guttman errors and score in
each group of items.
}
\examples{
set.seed(1)
items <- sapply(-2:2 / 2, function(d) rep(d, 300)) + rnorm(300, sd = 2)
scale <- chibar_scale(1 * (items + rlogis(1500) > 0))
scale
coef(scale)
confint(scale)
head(predict(scale))
plot(scale, "curves")

# Multiple-choice answers, of which "A" is right.
wrong <- sample(c("B", "C"), 1500, replace = TRUE)
chosen <- ifelse(items + rlogis(1500) > 0, "A", wrong)
coef(chibar_scale(chosen, key = rep("A", 5)))
}
