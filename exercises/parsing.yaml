# Symbol sets, derivations, ambiguity and parsing.
title: Derivations and parsing
exercises:
  - id: q1
    kind: symbols
    find: nullable
    points: 5
    given: |
      S -> ABc | BB
      A -> aA | Sb
      B -> bB | CC
      C -> c | ε

  - id: q2
    kind: symbols
    find: unit-pairs
    points: 5
    given: &expressions |
      E -> E+F | F
      F -> F×I | I
      I -> a | (E)

  - id: q3
    kind: derive
    order: leftmost
    word: a+a×a
    given: *expressions

  - id: q4
    kind: words
    up_to: 4
    points: 5
    given: S -> aSb | SS | ε

  - id: q5
    kind: cyk
    word: abba
    given: |
      S -> AB | BA | SS
      A -> a
      B -> b

  - id: q6
    kind: ambiguity
    given: &ambiguous E -> E+E | a

  - id: q7
    kind: convert
    form: unambiguous
    given: *ambiguous
    solution: E -> E+a | a

  - id: q8
    kind: write
    form: ll1
    prompt: The balanced words of parentheses, such as ε, ()() and (()()).
    reference: S -> (S)S | ε
