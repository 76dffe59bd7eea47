# A code such as "no-cases" becomes the class "chibar_no_cases".
new_condition <- function(kinds, code, text) {
  structure(
    list(message = text, call = NULL, code = code),
    class = c(paste0("chibar_", gsub("-", "_", code)), kinds, "condition")
  )
}

fail <- function(code, ..., kind = "chibar_input_error") {
  stop(new_condition(c(kind, "chibar_error", "error"), code, paste0(...)))
}

warn <- function(code, ...) {
  warning(new_condition(c("chibar_warning", "warning"), code, paste0(...)))
}

inform <- function(code, text) {
  message(new_condition(
    c("chibar_message", "message"), code, paste0(text, "\n")
  ))
}

signal_errors <- function(answer) {
  for (error in answer$errors) {
    kind <- c("chibar_bug", "chibar_input_error", "chibar_convergence_error")
    trace <- if (answer$status == 1 && nzchar(answer$printed)) {
      paste0(answer$printed, "\n")
    }
    fail(error$code, trace, error$text, kind = kind[[answer$status]])
  }
}
