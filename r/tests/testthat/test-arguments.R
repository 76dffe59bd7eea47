test_that("a tilde in any path is the home folder", {
  skip_on_os("windows")
  home <- tempfile()
  dir.create(file.path(home, "plugins"), recursive = TRUE)
  writeLines("independence", file.path(home, "stated.txt"))
  expected <- deviance(chibar_fit(income, "independence"))
  before <- options(chibar.plugins = "~/plugins")
  on.exit(options(before))

  with_variables(c(HOME = home), {
    skip_if(path.expand("~") != home, "This R keeps its first home folder")
    fit <- quietly(chibar_fit(
      income,
      hypothesis = "@~/stated.txt", report = "~/r.html", fitted_csv = "~/f.csv"
    ))
    classes <- quietly(
      chibar_fit(answers()[1:5], "none", classes = 2, save_model = "~/m.json")
    )
    quietly(chibar_run(
      "classify", answers(),
      saved = "~/m.json", posteriors = "~/p.csv"
    ))
  })

  expect_equal(deviance(fit), expected)
  expect_true(all(file.exists(file.path(home, c("r.html", "f.csv")))))
  expect_equal(
    utils::read.csv(file.path(home, "p.csv"))$class1,
    unname(predict(classes)[, 1])
  )
})
