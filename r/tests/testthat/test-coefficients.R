test_that("one constraint is the one-sided t or z test", {
  model <- lm(breaks ~ wool + tension, warpbreaks)
  counts <- glm(breaks ~ wool + tension, poisson, warpbreaks)
  for (each in list(model, counts)) {
    half <- coef(summary(each))["woolB", 4] / 2
    expect_equal(chibar_coefficients(each, "woolB < 0")$typeA$pValue, half)
    expect_equal(chibar_coefficients(each, "woolB >= 0")$typeB$pValue, half)
  }
  equal <- chibar_coefficients(model, "tensionM == tensionH == 0")
  expect_equal(equal$typeB$pValue, anova(model)["tension", "Pr(>F)"])
})

test_that("awkward names, aliases and bare estimates work", {
  data <- transform(warpbreaks, copy = wool)
  model <- lm(breaks ~ wool * tension + copy, data)
  result <- chibar_coefficients(
    model, c("(Intercept) > 20", "woolB:tensionM < `woolB:tensionH` / 2")
  )
  expect_equal(
    2 * coef(result)[["woolB:tensionM"]], coef(result)[["woolB:tensionH"]]
  )
  chain <- chibar_coefficients(c(a = 1, b = 3, c = 2), "a < b < c", diag(3))
  expect_equal(chain$typeA$weights, c(1 / 3, 1 / 2, 1 / 6))
  expect_equal(coef(chain), c(a = 1, b = 2.5, c = 2.5))
  expect_output(print(chain), "large-sample")
  expect_error(chibar_coefficients(model, "wool > 0"), "one of")
})
