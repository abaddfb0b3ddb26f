# Regular grammars, and their closure under union, concatenation and star.
# From q12 on, each exercise builds on the student's own earlier answers.
title: Regular grammars
alphabet: "01"
exercises:
  - id: q10
    kind: write
    form: regular
    prompt: L₁ = {1, 10}*
    reference: {regex: "(1+10)*"}

  - id: q11
    kind: write
    form: regular
    prompt: L₂ = {01, 11}. Mind that S → 01 | 11 is not a regular grammar.
    reference: {regex: "01+11"}

  - id: q12
    kind: combine
    operation: star
    form: regular
    method: taught
    given: [{answer: q11}]

  - id: q13
    kind: combine
    operation: concat
    form: regular
    method: taught
    given: [{answer: q10}, {answer: q12}]

  - id: q14
    kind: combine
    operation: union
    form: regular
    method: taught
    given: [{answer: q10}, {answer: q12}]

  - id: q15
    kind: combine
    operation: star
    form: regular
    prompt: Here the start symbol stands on a right side.
    given: ["S -> 0S | 1"]

  - id: q16
    kind: convert
    form: strict-regular
    given: |
      S -> ε | 0S | 1B
      B -> ε | 1B
