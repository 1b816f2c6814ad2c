# Prints the reference values of statistics_test.cpp that come from R: Rscript reference.R
options(digits = 12)
instances <- 60
i <- 0:(instances - 1)
size <- i %% 3
kind <- as.integer(i %% 7 < 2)  # not balanced against size
y <- sapply(0:3, function(m) (i * i * (m + 2) + 3 * i + m) %% 11 + m * size + (m == 3) * kind + 2 * kind)

print(friedman.test(y)[c("statistic", "p.value")])
print(colMeans(t(apply(y, 1, rank))))
print(wilcox.test(y[, 1], y[, 3], paired = TRUE, exact = FALSE)[c("statistic", "p.value")])
print(wilcox.test(c(1, 9, 4, 16, 30, 2, 8), c(3, 4, 11, 15, 10, 19, 17), paired = TRUE)[c("statistic", "p.value")])
print(p.adjust(c(0.01, 0.04, 0.03, 0.01, 0.6, 0.7), "holm"))

runs <- data.frame(y = c(y), instance = factor(i), size = factor(size), kind = factor(kind),
                   method = factor(rep(0:3, each = instances)))
for (stratum in summary(aov(y ~ (size + kind) * method + Error(instance), runs))) {
  print(as.data.frame(stratum[[1]]))
}
print(diff(t.test(c(10, 14, 6, 11))$conf.int) / 2)
