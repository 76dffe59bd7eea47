# A code such as "no-cases" becomes the class "chibar_no_cases".
class_of <- function(code) {
  sprintf("chibar_%s", gsub("-", "_", code))
}

new_condition <- function(kinds, code, text) {
  structure(
    list(message = text, call = NULL, code = code),
    class = c(class_of(code), kinds, "condition")
  )
}

fail <- function(code, ..., kind = "chibar_input_error") {
  stop(new_condition(c(kind, "chibar_error", "error"), code, paste0(...)))
}

# `also` is another code that the same cause is known by.
warn <- function(code, ..., also = NULL) {
  kinds <- c(class_of(also), "chibar_warning", "warning")
  warning(new_condition(kinds, code, paste0(...)))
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
