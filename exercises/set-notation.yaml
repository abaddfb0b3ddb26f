# Languages as a sheet states them. Without a prompt, the handout shows the set with some sample words.
title: From sets to grammars and back
seed: 14
exercises:
  - id: q1
    kind: write
    form: dfa
    reference: {set: "{ w in {0,1}* | binary(w) mod 3 = 0 }"}

  - id: q2
    kind: write
    form: cfg
    reference: {set: "{ a^i b^j c^k | i = j or j = k }"}

  # Each student gets one of the nine variants.
  - id: q3
    kind: write
    form: pda
    reference: {set: "{ a^i b^j | i = K j + C }", vary: {K: [2, 3, 4], C: [1, 2, 3]}}

  # This language has no grammar.
  - id: q4
    kind: words
    members: 2
    non_members: 2
    points: 5
    given: {set: "{ x # x | x in {0,1}+ }"}

  - id: q5
    kind: convert
    form: set
    given: S -> aSb | aSbb | b
