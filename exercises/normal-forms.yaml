# Simplifying context-free grammars, and their normal forms.
title: Normal forms
exercises:
  - id: q1
    kind: convert
    form: no-useless
    points: 5
    prompt: Think about which kind of useless symbol to remove first.
    given: |
      S -> AB | a
      A -> b

  - id: q2
    kind: convert
    form: no-epsilon
    given: |
      S -> AB
      A -> aAB | ε
      B -> bBB | ε

  - id: q3
    kind: convert
    form: no-unit
    given: |
      E -> E+F | F
      F -> F×I | I
      I -> a | (E)

  - id: q4
    kind: convert
    form: cnf
    points: 15
    prompt: This grammar makes the palindromes over {0, 1}.
    given: |
      P -> ε | 0 | 1 | 0P0 | 1P1

  - id: q5
    kind: convert
    form: gnf
    given: |
      S -> aSa | bSb | a | b

  - id: q6
    kind: write
    form: cfg
    prompt: The words over {a, b} with as many a's as b's.
    reference: {set: "{ w in {a,b}* | #a(w) = #b(w) }"}
