# Pushdown automata, and the ways from a grammar to one and back.
title: Pushdown automata
exercises:
  - id: q1
    kind: convert
    form: pda
    method: taught
    prompt: This grammar is in Greibach normal form.
    given: |
      S -> a | b | aSA | bSB
      A -> a
      B -> b

  - id: q2
    kind: run
    word: aabb
    given: &counter |
      start: q0
      stack: Z
      accept: empty-stack
      q0, a, Z -> q0, AZ
      q0, a, A -> q0, AA
      q0, b, A -> q1, ε
      q1, b, A -> q1, ε
      q1, ε, Z -> q1, ε

  - id: q3
    kind: words
    points: 5
    members: 2
    non_members: 2
    given: *counter

  - id: q4
    kind: convert
    form: cfg
    method: taught
    points: 15
    given: *counter

  - id: q5
    kind: write
    form: dpda
    accept: final-state
    reference: {set: "{ w c w^R | w in {a,b}* }"}
    solution: |
      start: push
      stack: Z
      final: done
      push, a, ε -> push, A
      push, b, ε -> push, B
      push, c, ε -> match, ε
      match, a, A -> match, ε
      match, b, B -> match, ε
      match, ε, Z -> done, Z
