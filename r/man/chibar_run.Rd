\name{chibar_run}
\alias{chibar_run}
\alias{chibar_help}
\alias{chibar_plugins}
\title{Run Any Analysis, and List What Is Installed}
\description{
\code{chibar_run} runs an analysis by its name, such as \code{"screen"},
\code{"describe"} or a plugin's. \code{chibar_help} prints its arguments, and
\code{chibar_plugins} the orders, methods and analyses.
}
\usage{
chibar_run(analysis, data, ...)

chibar_help(analysis = "test")

chibar_plugins()
}
\arguments{
\item{analysis}{The name of an analysis.}
\item{data}{As for \code{\link{chibar_test}}.}
\item{\dots}{Its arguments, by name. Give \code{TRUE} for a switch.}
}
\value{
\code{chibar_run} returns a result; see \link{chibar-methods}. The others return
their text, invisibly.
}
\examples{
chibar_help("screen")
}
