# Rscript peer.R METHOD DIRECTORY
# Solves each column of inputs.txt under the constraints R x >= 0 in rows.txt.
# Prints the best seconds per problem, and then each problem's optimum.
args <- commandArgs(trailingOnly = TRUE)
method <- args[1]
entries <- as.matrix(read.table(file.path(args[2], "rows.txt")))
inputs <- t(as.matrix(read.table(file.path(args[2], "inputs.txt"))))
dimnames(inputs) <- NULL
n <- nrow(inputs)
rows <- Matrix::sparseMatrix(entries[, 1], entries[, 2], x = entries[, 3], dims = c(max(entries[, 1]), n))

solver <- switch(method,
  nnls = {
    columns <- t(as.matrix(rows))
    fit <- nnls::nnls
    function(z) sum(fit(columns, -z)$fitted^2)
  },
  quadprog = {
    columns <- t(as.matrix(rows))
    identity <- diag(n)
    fit <- quadprog::solve.QP
    # Dependent rows make it cycle or give up unless their bounds differ a little.
    bounds <- -1e-10 * (1 + sin(seq_len(ncol(columns)))^2)
    function(z) sum((fit(identity, z, columns, bounds, factorized = TRUE)$solution - z)^2)
  },
  ecos = {
    # Minimize sum(t) - y . x with exp(x) <= t, one exponential cone per cell.
    cell <- seq_len(n)
    cones <- Matrix::sparseMatrix(c(3 * cell - 2, 3 * cell - 1), c(cell, n + cell), x = -1, dims = c(3 * n, 2 * n))
    lhs <- rbind(cbind(-rows, Matrix::Matrix(0, nrow(rows), n, sparse = TRUE)), cones)
    rhs <- c(rep(0, nrow(rows)), rep(c(0, 0, 1), n))
    function(y) {
      x <- ECOSolveR::ECOS_csolve(c(-y, rep(1, n)), lhs, rhs, dims = list(l = nrow(rows), q = NULL, e = n))$x[cell]
      seen <- y > 0
      2 * sum(y[seen] * (log(y[seen] / sum(y)) - x[seen] + log(sum(exp(x)))))
    }
  }
)

problems <- lapply(seq_len(ncol(inputs)), function(i) inputs[, i])
optima <- numeric(length(problems))
best <- Inf
began <- Sys.time()
for (round in 1:1000) {
  start <- Sys.time()
  for (i in seq_along(problems)) optima[i] <- solver(problems[[i]])
  best <- min(best, as.numeric(Sys.time() - start, units = "secs"))
  if (round >= 2 && as.numeric(Sys.time() - began, units = "secs") > 3) break
}
cat(sprintf("%.17g", c(best / length(problems), optima)), sep = "\n")
