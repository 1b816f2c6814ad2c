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

# Type II: each factor's rows are those of the analysis that has it last.
print(summary(aov(y ~ (kind + size) * method + Error(instance), runs)), digits = 12)
within <- residuals(lm(y ~ instance + (size + kind) * method, runs))
print(shapiro.test(within)[c("statistic", "p.value")])
print(anova(lm(abs(within - ave(within, runs$method, FUN = median)) ~ runs$method)), digits = 12)
for (n in c(3, 5, 9, 12)) print(unlist(shapiro.test((1:n)^3)[c("statistic", "p.value")]))

# Factors of the methods: a grid of 3 by 2 that lacks one cell.
grid <- data.frame(y = c(sapply(0:4, function(m) (i * i * (m + 2) + 3 * i + m) %% 11 + m * size)), instance = factor(i),
                   size = factor(size), a = factor(rep(c(0, 0, 1, 1, 2), each = instances)),
                   b = factor(rep(c(0, 1, 0, 1, 0), each = instances)))
print(summary(aov(y ~ (a * b) * size + Error(instance), grid)), digits = 12)
print(summary(aov(y ~ (b * a) * size + Error(instance), grid)), digits = 12)

# For paper_tables_test.cpp: three methods with two to four replicates on 13 instances.
long <- do.call(rbind, lapply(0:12, function(i) do.call(rbind, lapply(0:2, function(m) {
  r <- 0:(1 + (i + m) %% 3)
  data.frame(i = i, m = m, value = 900 + 40 * (i >= 7) + (i * i * (m + 2) + 5 * r * (r + i) + 3 * m) %% 23 + 2 * m)
}))))
long$rpd <- 100 * (long$value / ave(long$value, long$i, FUN = min) - 1)
each <- function(f) tapply(long$rpd, long[c("i", "m")], f)
print(rbind(colMeans(each(min)), colMeans(each(mean)), colMeans(each(max)), tapply(long$rpd, long$m, median)))
means <- aggregate(value ~ i + m, long, mean)
means <- transform(means, jobs = factor(i >= 7), machines = factor(i %in% c(5, 6, 9, 10, 11, 12)), i = factor(i), m = factor(m))
print(summary(aov(value ~ (jobs + machines) * m + Error(i), means)), digits = 12)
print(summary(aov(value ~ (machines + jobs) * m + Error(i), means)), digits = 12)
