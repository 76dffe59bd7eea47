library(testthat)
library(chibar)

test_check("chibar")
