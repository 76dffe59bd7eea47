with_variables <- function(variables, work) {
  before <- Sys.getenv(names(variables), unset = NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(before))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(na.omit(before)))
  })
  do.call(Sys.setenv, as.list(variables))
  work
}

with_java_options <- function(chosen, work) {
  before <- options(chibar.java_options = chosen)
  on.exit(options(before))
  work
}
