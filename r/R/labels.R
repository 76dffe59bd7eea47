# Compares the text of categories as Java's reader does.

is_na_text <- function(text) {
  grepl("^\\s*na\\s*$", text, ignore.case = TRUE, perl = TRUE)
}

is_number <- function(text) {
  grepl("^\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*$", text)
}

# As in Java, neither case, spacing nor the way a number is written matters.
label_key <- function(text) {
  key <- gsub("(?<!\\d)\\s+|\\s+(?!\\d)", "", tolower(text), perl = TRUE)
  numbers <- is_number(key)
  key[numbers] <- as_text(as.numeric(key[numbers]))
  key
}

# The code in a label such as "8", "8 = Don't know" or "Agree (3)", or else NA.
own_code <- function(text) {
  forms <- paste0(
    "^(?|[(\\[](-?\\d{1,3})[)\\]] ?\\pL.*|(-?\\d{1,3}) ?[.=:)-] ?\\pL.*|",
    ".*\\pL.*?[(\\[](-?\\d{1,3})[)\\]])$"
  )
  code <- ifelse(is_number(text), text, NA_character_)
  numbered <- grepl(forms, text, perl = TRUE)
  code[numbered] <- sub(forms, "\\1", text[numbered], perl = TRUE)
  code
}

is_listed <- function(text, listed) {
  if (length(listed) == 0) {
    return(logical(length(text)))
  }
  !is.na(text) & label_key(text) %in% label_key(listed)
}

is_missing <- function(labels, said) {
  if (length(said$missing) == 0) {
    return(logical(length(labels)))
  }
  is_listed(labels, said$missing) | is_listed(own_code(labels), said$missing)
}

is_fraction <- function(text) {
  is_number(text) & suppressWarnings(as.numeric(text)) %% 1 != 0
}

is_rising <- function(levels) {
  all(is_number(levels)) && !is.unsorted(as.numeric(levels))
}
