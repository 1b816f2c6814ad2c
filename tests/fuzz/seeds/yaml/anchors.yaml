anchors: &base {says: "it \u00e9 holds", sql: SELECT 1}
description: >
  folded text
claims:
  - {<<: *base, published: 3.5, tolerance: 5%}
  - <<: [*base]
    at_least: !!float 1
    at_most: 2
