"""Prints the reference values of statistics_test.cpp that come from SciPy, where R has no exact one."""
import numpy as np
from scipy import stats


def exact_p(samples: list[list[int]], statistic, alternative: str) -> float:
    return stats.permutation_test(samples, statistic, permutation_type="samples",
                                  n_resamples=np.inf, alternative=alternative).pvalue


def signed_ranks(a: np.ndarray, b: np.ndarray) -> float:
    differences = (a - b)[a != b]
    return stats.rankdata(abs(differences))[differences > 0].sum()


small = [[1, 2, 2, 5, 1], [2, 2, 3, 4, 3], [3, 4, 3, 6, 2]]
print(stats.friedmanchisquare(*small))
print(exact_p(small, lambda *columns: stats.friedmanchisquare(*columns).statistic, "greater"))
a, b = [5, 3, 8, 8, 1, 9, 4, 7, 7, 6], [3, 3, 6, 9, 2, 4, 1, 5, 7, 1]
print(signed_ranks(np.array(a), np.array(b)), exact_p([a, b], signed_ranks, "two-sided"))
for means, df in (2, 1), (3, 5), (4, 168), (11, 5940), (50, 20), (4, np.inf):
    print(means, df, stats.studentized_range.ppf(0.95, means, df), stats.studentized_range.sf(3.5, means, df))
