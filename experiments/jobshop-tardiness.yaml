name: jobshop-tardiness
description: >
  Melo and Ronconi (2012): eleven dispatching rules for the total tardiness of flexible job shops.
  Favouring fast machines and inflexible operations cuts tardiness by a fifth or more.

objective: total_tardiness
instances: {design: fjs-600}

methods:
  - {use: spt, label: SPT}
  - {use: mst, label: MST}
  - {use: scr, label: SCR}
  - {use: edd, label: EDD}
  - {use: mdd, label: MDD}
  - {use: mod, label: MOD}
  - {use: prtta, label: PRTTa}
  - {use: cr, label: CR}
  - {use: eddaf, label: EDDAF}
  - {use: mddaf, label: MDDAF}
  - {use: craf, label: CRAF}

report:
  tables:
    - title: All rules
      show: [mean_value, success_rate, sum_cpu_seconds]
    - title: The basic rules (Table 2)
      methods: [SPT, MST, SCR, EDD, MDD, MOD, PRTTa, CR]
      by: [size]
      show: [mean_value, best_count]
      published:
        mean_value:
          5x5:    [190.0, 231.6, 229.1, 208.5, 205.0, 190.0, 192.7, 205.0]
          10x5:   [715.5, 842.5, 722.8, 645.2, 639.7, 708.2, 625.8, 643.0]
          10x10:  [593.4, 662.4, 655.4, 668.3, 663.4, 593.7, 560.5, 661.6]
          15x10:  [2129.3, 2677.0, 2315.3, 2212.0, 2242.8, 2163.6, 2129.4, 2268.5]
          15x15:  [1201.1, 1346.3, 1314.9, 1277.3, 1282.7, 1227.3, 1193.6, 1287.3]
          30x15:  [5383.2, 5786.2, 4645.9, 4056.5, 4082.7, 4948.3, 4304.2, 4132.3]
          50x5:   [25883.2, 29293.6, 22506.9, 21915.2, 21526.4, 27471.7, 25141.6, 21439.6]
          50x10:  [22187.1, 25302.1, 17806.6, 16598.1, 16390.9, 22976.4, 20289.8, 16358.8]
          50x15:  [21450.7, 28009.3, 18807.6, 16742.2, 16553.9, 22357.7, 20741.4, 16430.5]
          100x10: [118898.5, 123230.3, 89425.6, 87544.1, 87643.4, 123985.4, 111861.1, 86945.0]
          all:    [19863.2, 21738.1, 15843.0, 15186.7, 15123.1, 20662.2, 18704.0, 15037.2]
        best_count:
          5x5:    [35, 17, 15, 25, 24, 36, 32, 24]
          10x5:   [9, 6, 6, 12, 10, 6, 22, 9]
          10x10:  [22, 10, 9, 10, 6, 18, 33, 8]
          15x10:  [12, 1, 5, 6, 6, 9, 20, 4]
          15x15:  [21, 14, 11, 16, 17, 14, 27, 13]
          30x15:  [0, 6, 3, 12, 10, 2, 21, 6]
          50x5:   [3, 0, 4, 8, 26, 0, 0, 28]
          50x10:  [0, 0, 2, 12, 22, 0, 0, 24]
          50x15:  [0, 0, 3, 10, 18, 0, 0, 29]
          100x10: [0, 0, 5, 15, 15, 0, 0, 25]
          all:    [102, 54, 63, 126, 154, 85, 155, 170]
    - title: The rules with affinity and flexibility (Table 3)
      methods: [EDDAF, MDDAF, CRAF]
      by: [size]
      show: [mean_value, best_count]
      published:
        mean_value:
          5x5:    [202.9, 197.1, 209.5]
          10x5:   [550.7, 546.0, 568.2]
          10x10:  [616.7, 624.1, 604.6]
          15x10:  [1853.1, 1894.0, 2016.3]
          15x15:  [1228.7, 1217.8, 1145.2]
          30x15:  [3158.6, 3189.1, 3106.2]
          50x5:   [17699.2, 17527.6, 18236.3]
          50x10:  [11803.5, 11818.6, 12000.2]
          50x15:  [12107.9, 12260.0, 12107.0]
          100x10: [66190.0, 67203.9, 70332.7]
          all:    [11541.1, 11647.8, 12032.6]
        best_count:
          5x5:    [50, 53, 44]
          10x5:   [42, 32, 24]
          10x10:  [28, 29, 34]
          15x10:  [34, 19, 10]
          15x15:  [28, 23, 38]
          30x15:  [17, 16, 31]
          50x5:   [27, 27, 14]
          50x10:  [32, 19, 9]
          50x15:  [27, 10, 23]
          100x10: [46, 14, ~]
          all:    [331, 242, 227]
    - title: By due dates and flexibility (Table 4)
      methods: [EDDAF, MDDAF, CRAF]
      by: [due, flexibility]
      show: [mean_value]
      published:
        mean_value:
          tight, 20:  [20362.0, 20087.2, 20439.0]
          tight, 50:  [15619.0, 15998.4, 16458.7]
          tight, 80:  [15987.5, 16560.6, 16941.2]
          medium, 20: [14606.7, 14589.3, 14834.0]
          medium, 50: [10129.5, 10313.4, 10778.6]
          medium, 80: [10466.6, 10775.1, 11291.1]
          loose, 20:  [9738.8, 9668.7, 10048.2]
          loose, 50:  [5769.3, 5843.5, 6374.7]
          loose, 80:  [6271.8, 6379.3, 6778.2]
          mixed, 20:  [12755.3, 12618.2, 12966.8]
          mixed, 50:  [8216.5, 8247.8, 8531.2]
          mixed, 80:  [8570.3, 8692.3, 8949.7]
    - title: Performance profiles (Figure 1)
      note: The percentage of instances on which a rule is within this factor of the best of the six.
      methods: [EDD, MDD, CR, EDDAF, MDDAF, CRAF]
      show: [within_1, within_1.1, within_1.25, within_1.5, within_2, within_4]
  figures:
    - kind: profile
      title: Performance profiles (Figure 1)
      methods: [EDD, MDD, CR, EDDAF, MDDAF, CRAF]
      up_to: 4
    - {kind: means, by: size}
    - {kind: means, by: flexibility}
    - box
    - ranks
    - time
    - {kind: gantt, where: jobs = 10 AND machines = 5}

# The paper gives no seeds. Within the design, a rule's mean has a standard error of at most 0.62%
# and a rule's gain over another one of at most 0.4 points, both measured on another seed. Each
# tolerance is three standard errors of the difference between two samples.
claims:
  - says: The mean tardiness of SPT is 19863.2
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'SPT'
    published: 19863.2
    tolerance: 2.6%
  - says: The mean tardiness of MST is 21738.1
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'MST'
    published: 21738.1
    tolerance: 2.6%
  - says: The mean tardiness of SCR is 15843.0
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'SCR'
    published: 15843.0
    tolerance: 2.6%
  - says: The mean tardiness of EDD is 15186.7
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'EDD'
    published: 15186.7
    tolerance: 2.6%
  - says: The mean tardiness of MDD is 15123.1
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'MDD'
    published: 15123.1
    tolerance: 2.6%
  - says: The mean tardiness of MOD is 20662.2
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'MOD'
    published: 20662.2
    tolerance: 2.6%
  - says: The mean tardiness of PRTTa is 18704.0
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'PRTTa'
    published: 18704.0
    tolerance: 2.6%
  - says: The mean tardiness of CR is 15037.2
    source: Table 2
    sql: SELECT avg(value) FROM results WHERE method = 'CR'
    published: 15037.2
    tolerance: 2.6%
  - says: The mean tardiness of EDDAF is 11541.1
    source: Table 3
    sql: SELECT avg(value) FROM results WHERE method = 'EDDAF'
    published: 11541.1
    tolerance: 2.6%
  - says: The mean tardiness of MDDAF is 11647.8
    source: Table 3
    sql: SELECT avg(value) FROM results WHERE method = 'MDDAF'
    published: 11647.8
    tolerance: 2.6%
  - says: The mean tardiness of CRAF is 12032.6
    source: Table 3
    sql: SELECT avg(value) FROM results WHERE method = 'CRAF'
    published: 12032.6
    tolerance: 2.6%
  - says: Affinity and flexibility cut the tardiness of EDD by 24%
    source: Table 3
    sql: >
      SELECT 100 - 100 * avg(value) FILTER (WHERE method = 'EDDAF')
                       / avg(value) FILTER (WHERE method = 'EDD') FROM results
    published: 24
    tolerance: 1.7
  - says: They cut that of MDD by 22.97%
    source: Table 3
    sql: >
      SELECT 100 - 100 * avg(value) FILTER (WHERE method = 'MDDAF')
                       / avg(value) FILTER (WHERE method = 'MDD') FROM results
    published: 22.97
    tolerance: 1.7
  - says: They cut that of CR by 19.98%
    source: Table 3
    sql: >
      SELECT 100 - 100 * avg(value) FILTER (WHERE method = 'CRAF')
                       / avg(value) FILTER (WHERE method = 'CR') FROM results
    published: 19.98
    tolerance: 1.7
  - says: CR, MDD and EDD are the three best basic rules (how many of them are)
    source: Table 2
    sql: >
      SELECT sum(method IN ('CR', 'MDD', 'EDD')) FROM (
        SELECT method FROM results WHERE method NOT LIKE '%AF'
        GROUP BY method ORDER BY avg(value) LIMIT 3)
    at_least: 3
  - says: CR is better than MDD (gain in percent)
    source: Table 2
    sql: >
      SELECT 100 - 100 * avg(value) FILTER (WHERE method = 'CR')
                       / avg(value) FILTER (WHERE method = 'MDD') FROM results
    at_least: 0
    note: The two are within noise of each other.
  - says: EDDAF has the lowest mean of all rules (its rank)
    source: Table 3
    sql: >
      SELECT place FROM (SELECT method, rank() OVER (ORDER BY avg(value)) AS place
                         FROM results GROUP BY method) WHERE method = 'EDDAF'
    at_most: 1
  - says: MDDAF is the best rule at 20% flexibility (of 4 kinds of due date)
    source: Table 4
    sql: >
      SELECT sum(method = 'MDDAF') FROM (
        SELECT method, min(mean) FROM (
          SELECT json_extract(factors, '$.due') AS due, method, avg(value) AS mean FROM results
          WHERE json_extract(factors, '$.flexibility') = 20 GROUP BY 1, 2) GROUP BY due)
    at_least: 4
  - says: EDDAF is the best rule at 50% and 80% flexibility (of 8 groups)
    source: Table 4
    sql: >
      SELECT sum(method = 'EDDAF') FROM (
        SELECT method, min(mean) FROM (
          SELECT json_extract(factors, '$.due', '$.flexibility') AS subset, method, avg(value) AS mean
          FROM results WHERE json_extract(factors, '$.flexibility') > 20 GROUP BY 1, 2) GROUP BY subset)
    at_least: 8
  - says: Of the six best rules, EDDAF is best on more than 50% of the instances
    source: Figure 1
    sql: >
      SELECT 100.0 * avg(eddaf = best) FROM (
        SELECT min(value) AS best, min(value) FILTER (WHERE method = 'EDDAF') AS eddaf FROM results
        WHERE method IN ('EDD', 'MDD', 'CR', 'EDDAF', 'MDDAF', 'CRAF') GROUP BY instance)
    at_least: 50
