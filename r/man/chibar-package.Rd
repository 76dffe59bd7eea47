\name{chibar-package}
\alias{chibar-package}
\alias{chibar}
\alias{chibar_stop}
\title{Order-Restricted Inference on Categorical Data}
\description{
Fits and tests orderings in tables and item responses. Start with
\code{\link{chibar_test}}, \code{\link{chibar_scale}} or
\code{vignette("chibar")}.
}
\usage{
chibar_stop()
}
\section{Java}{
The first call starts one Java process, which serves all later calls over
pipes. It is the Java in \env{JAVA_HOME}, or else on the path, and must be
version 17 or later. The process ends with R, at an interrupt, or at
\code{chibar_stop()}, and the next call starts another. So does a change of the
working directory, and each forked R has its own.
}
\section{Options}{
\describe{
\item{\code{chibar.java_options}}{Flags for Java, such as \code{"-Xmx8g"}.
  Java also reads \env{JAVA_TOOL_OPTIONS}, \env{JDK_JAVA_OPTIONS} and
  \env{_JAVA_OPTIONS}.}
\item{\code{chibar.plugins}}{Folders of plugin jars. Their orders, methods and
  arguments work in every function, and their analyses in
  \code{\link{chibar_run}}.}
}
}
\section{Conditions}{
An error has the class \code{chibar_error}, and one of
\code{chibar_input_error}, \code{chibar_convergence_error},
\code{chibar_java_error} and \code{chibar_bug}. A warning has the class
\code{chibar_warning}. Each also has a class for its cause, such as
\code{chibar_unknown_name} or \code{chibar_alphabetical_levels}, which stays
the same in later releases. That warning is also a \code{chibar_assumed_order},
and a \code{chibar_possible_missing_code} about a level in words is also a
\code{chibar_non_answer_level}.
}
\value{\code{chibar_stop} returns \code{NULL}.}
\keyword{package}
