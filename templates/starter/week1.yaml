# yaml-language-server: $schema=set.schema.json
#
#   gramgrade validate week1.yaml
#   gramgrade generate week1.yaml --roster roster.csv --out week1
#   gramgrade grade week1.yaml week1/solutions --out marks
#
# Hand each student their folder in week1/students. Keep week1.lock: grading needs it.
title: Week 1
seed: 1
language: en
exercises:
  - id: q1
    kind: write
    form: cfg
    reference: {set: "{ a^n b^n | n >= 0 }"}
    accepts: [ε, aabb]
    rejects: [abab]

  - id: q2
    kind: write
    form: dfa
    reference: {random: language}

  - id: q3
    kind: derive
    order: leftmost
    points: 5
    given: {random: cfg, difficulty: easy}

  - id: q4
    kind: convert
    form: cnf
    points: 15
    given: {random: cfg}
