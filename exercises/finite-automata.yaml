# Between regular grammars, finite automata and regular expressions.
title: Finite automata
exercises:
  - id: q1
    kind: convert
    form: regular
    method: taught
    given: |
      start: q0
      final: q2
      q0, a -> q2
      q0, b -> q1
      q1, a | b -> q0
      q2, a | b -> q0

  - id: q2
    kind: convert
    form: nfa
    method: taught
    given: |
      S -> ε | aA
      A -> aB
      B -> aS | a

  - id: q3
    kind: convert
    form: dfa
    given: &ends-in-ab |
      start: p
      final: r
      p, a | b -> p
      p, a -> q
      q, b -> r

  - id: q4
    kind: run
    points: 5
    word: abab
    given: *ends-in-ab

  - id: q5
    kind: write
    form: minimal-dfa
    prompt: The words over {a, b} of odd length that end in a.
    reference: {set: "{ w in {a,b}*a | |w| mod 2 = 1 }"}

  - id: q6
    kind: convert
    form: regex
    given: |
      U -> 0 | 1D
      D -> ε | 0D | 1D

  - id: q7
    kind: decide
    question: equal
    points: 5
    given: [{regex: "(ab)*a"}, {regex: "a(b+a)*"}]
