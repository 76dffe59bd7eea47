two_traits <- function(cases = 600) {
  set.seed(1)
  traits <- matrix(rnorm(2 * cases, sd = 2), cases)[, rep(1:2, 4)]
  items <- as.data.frame(1 * (traits + rlogis(8 * cases) > 0))
  items$V3 <- 1 - items$V3
  items
}

test_that("predict gives each group's sum, with a reversed item turned round", {
  items <- two_traits()
  scale <- chibar_scale(items)
  scores <- predict(scale)
  expect_equal(scores$sumScore, unname(rowSums(items)))
  expect_equal(scores$group1, with(items, V1 + 1 - V3 + V5 + V7))
  expect_equal(scores$group2, with(items, V2 + V4 + V6 + V8))
  expect_error(predict(scale, items), "only the cases")
})

test_that("vcov is the jackknife's, and confint takes a level", {
  items <- two_traits(300)[c(2, 4, 6, 8)]
  items$V2 <- items$V2 * rbinom(300, 1, 0.4)
  items$V4 <- items$V4 * rbinom(300, 1, 0.7)
  items$V6 <- pmax(items$V6, rbinom(300, 1, 0.4))
  h <- function(x) {
    off <- 1 - diag(ncol(x))
    rowSums(cov(x) * off) / rowSums(cov(apply(x, 2, sort)) * off)
  }
  left_out <- t(vapply(1:300, function(i) h(items[-i, ]), numeric(4)))
  scale <- chibar_scale(items)
  expect_equal(vcov(scale), cov(left_out) * 299^2 / 300, tolerance = 0.05)
  expect_equal(colnames(confint(scale)), c("2.5 %", "97.5 %"))
  expect_gt(confint(scale, "V4", 0.8)[[1]], confint(scale, "V4")[[1]])
})

test_that("by compares the items in groups, and every plot draws", {
  items <- two_traits()
  items$sex <- gl(2, 1, 600, c("f", "m"))
  items$V2[items$sex == "m"] <- pmax(items$V2, rbinom(600, 1, 0.5))[1:300 * 2]
  scale <- chibar_scale(items, by = "sex")
  rows <- as.data.frame(scale, which = "functioning")
  expect_equal(rows$name[rows$adjusted <= 0.05], "V2")
  expect_equal(nrow(predict(scale)), 600)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (which in c("items", "curves", "map", "groups")) {
    expect_identical(plot(scale, which), scale)
  }
  expect_error(plot(scale, "curves", items = "V9"), "no item 'V9'")
})
