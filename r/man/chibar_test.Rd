\name{chibar_test}
\alias{chibar_test}
\alias{chibar_fit}
\alias{chibar_power}
\title{Test or Fit an Order}
\description{
\code{chibar_test} gives two tests. Type B asks whether the data contradict the
order. Type A asks whether they depart, in the order's direction, from the case
in which every inequality is an equality, which is often independence.

\code{chibar_fit} gives the maximum likelihood fit alone. \code{chibar_power}
takes the table as the truth, and simulates how often each test rejects.
}
\usage{
chibar_test(data, order = NULL, hypothesis = NULL, ...)

chibar_fit(data, order = NULL, hypothesis = NULL, ...)

chibar_power(data, order = NULL, hypothesis = NULL, ..., n = NULL)
}
\arguments{
\item{data}{A data frame, a matrix, or a table as \code{table}, \code{xtabs} or
  \code{ftable} makes it; or a design from \code{svydesign} or
  \code{svrepdesign} in \pkg{survey}. See \sQuote{Data}.}
\item{order}{The name of a hypothesis, such as \code{"pqd"},
  \code{"stochastic"}, \code{"tp2"}, \code{"mtp2"} or \code{"rising"}.
  \code{\link{chibar_plugins}} lists them.}
\item{hypothesis}{Statements that must all hold, such as
  \code{"lor(dose, response) >= 0"}.}
\item{n}{The cases in each simulated sample.}
\item{\dots}{Further arguments, by name. \code{\link{chibar_help}} lists them
  all. The usual ones are:
  \describe{
  \item{\code{vars}, \code{exclude}}{The columns to use, or to leave out.}
  \item{\code{by}}{Variables whose groups are separate samples.}
  \item{\code{weights}, \code{cluster}, \code{design_strata}, \code{fpc},
    \code{replicate_weights}}{The sampling design of a data frame: columns' names,
    formulas, or a value for each row.}
  \item{\code{levels}}{A list of categories by variable, lowest first.}
  \item{\code{reverse}}{Variables whose order is to be turned round.}
  \item{\code{missing}}{Codes for a missing value, or a list by variable. They
    may be a factor's levels, a table's dimnames, or value labels.}
  \item{\code{key}}{The right answers to multiple-choice items, which are then
    scored 0 or 1: one for each item in order, a named vector or list, or
    \code{"first-row"}. An \code{NA} leaves an item as it is, and a list may
    give an item several answers.}
  \item{\code{fractions}}{\code{"round"}, \code{"missing"} or \code{"keep"}: what
    to do with a few fractional answers among whole codes, which are otherwise
    refused.}
  \item{\code{count}, or \code{events} and \code{trials}}{Columns of counts.}
  \item{\code{classes}, \code{covariates}}{The number of latent classes, or a
    range of them, and the columns that explain them. With no order, the classes
    are unordered.}
  \item{\code{null}, \code{draws}}{The methods for the p-values, and the size of
    a simulation.}
  \item{\code{seed}}{By default it is drawn from R's generator, so
    \code{set.seed} makes a run reproducible.}
  \item{\code{report}}{A file for an HTML report with figures. In any path,
    \code{~} is the home folder.}
  }}
}
\section{Data}{
A data frame has a row for each case, or for each pattern if a column is called
\code{count}, \code{Freq} or \code{frequency}. \code{NA} and \code{""} are
missing. So is the text \code{"NA"}, unless it is a level or its column has real
\code{NA}s too. Then it is a category of a group or a covariate, and a response
must name it in \code{levels} or \code{missing}. Durations and the 64-bit integers
of \pkg{bit64} are numbers. Dates need \code{levels}.

A factor's levels, and a table's dimnames, run from lowest to highest. If they
are merely alphabetical there is a warning, unless the factor is ordered or
\code{levels} names it. A level that looks like a code for no answer, such as 9
after 1, 2 and 3, gets a warning unless \code{levels} names the factor.
Runs of white space in a label become one space.
Numbers are in their own order. Text is accepted if it
is a known scale, such as one of agreement. A labelled column from \pkg{haven}
has its labels in the order of their codes, and its declared missing values; if
some value has no label, the codes are used. \code{levels}, \code{missing} and
\code{key} take its labels or its codes.

A matrix holds counts if it has at most 15 rows, named dimnames, or over 12
different values and at most twice as many rows as columns. It holds cases if it
has an \code{NA} or text, or at most 12 values and over twice as many rows as
columns. Any other needs \code{layout = "crosstab"} or \code{"cases"}, which
also overrides these rules.
}
\value{
A list with the keys of chibar's JSON report, such as \code{fit} and
\code{tests}; see \link{chibar-methods}. A test also has \code{p.value}, with
the p-value behind each verdict, or \code{NA} where none is reliable, as for
counts that look like sampling weights.
}
\examples{
pain <- as.table(matrix(c(20, 9, 4, 12, 14, 9, 8, 12, 22), 3, dimnames = list(
  dose = c("none", "low", "high"), relief = c("poor", "fair", "good")
)))
set.seed(1)
test <- chibar_test(pain, "stochastic")
test
test$p.value
fitted(chibar_fit(pain, "tp2"))
fitted(chibar_fit(pain, "tp2", missing = list(dose = "none")))
}
