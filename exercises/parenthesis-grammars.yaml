# Parenthesis grammars, whose equality can be decided.
title: Parenthesis grammars
exercises:
  - id: q1
    kind: convert
    form: backward-deterministic
    prompt: "You may have several start symbols: write `start: X, Y`."
    given: &nested |
      S -> (a) | (A)
      A -> (a)

  - id: q2
    kind: symbols
    find: indistinguishable
    given: &twins |
      S -> (AC) | (BC) | (C)
      A -> (a) | (bB)
      B -> (b) | (bA)
      C -> (c)

  - id: q3
    kind: convert
    form: reduced
    given: *twins

  - id: q4
    kind: decide
    question: equal
    given: [*nested, "S -> (a) | (S)"]

  - id: q5
    kind: decide
    question: included
    given:
      - S -> (a) | (aA); A -> (aS)
      - S -> (a) | (aS)
