clone <- Sys.getenv("CHIBAR_CLONE")

text_of <- function(file) {
  paste(readLines(file, encoding = "UTF-8"), collapse = "\n")
}

r_blocks <- function(page) {
  text <- text_of(page)
  found <- gregexpr("(?s)```[rR]\n\\K.*?(?=```)", text, perl = TRUE)
  regmatches(text, found)[[1]]
}

test_that("every block of R code in the manual runs", {
  skip_if(clone == "", "CHIBAR_CLONE names no clone")
  folders <- file.path(clone, c(".", "docs"))
  pages <- list.files(folders, "[.]md$", full.names = TRUE)
  blocks <- Filter(length, lapply(stats::setNames(nm = pages), r_blocks))
  # The blocks may write files, so they run beside a copy of the examples.
  work <- file.path(tempfile(), "examples")
  dir.create(work, recursive = TRUE)
  files <- list.files(file.path(clone, "examples"), full.names = TRUE)
  file.copy(files[!dir.exists(files)], work)
  before <- setwd(dirname(work))
  grDevices::pdf(NULL)
  on.exit({
    grDevices::dev.off()
    setwd(before)
  })

  expect_true(all(c("README.md", "r.md") %in% basename(names(blocks))))
  for (page in names(blocks)) {
    expect_error(
      capture_output(quietly(source(
        exprs = parse(text = blocks[[page]]),
        local = new.env(parent = globalenv()), print.eval = TRUE
      ))),
      NA,
      info = page
    )
  }
})

# R CMD check runs the examples and the vignette, but for what is marked so.
test_that("the help has no code that the check passes over", {
  skip_if(clone == "", "CHIBAR_CLONE names no clone")
  folders <- file.path(clone, "r", c("man", "vignettes"))
  pages <- list.files(folders, "[.](Rd|Rmd)$", full.names = TRUE)
  marks <- paste(
    "\\\\(dontrun|donttest|preformatted)", "interactive\\(\\)",
    "(eval|error) *=", "```[rR]\n",
    sep = "|"
  )

  expect_gt(length(pages), 6)
  expect_equal(pages[grepl(marks, vapply(pages, text_of, ""))], character())
})
