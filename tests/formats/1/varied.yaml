# The lock beside this has each student's variant, as text in set notation.
seed: 3
exercises:
  - {id: q1, kind: write, reference: {set: "{ a^i b^j | i = K j + 1 }", vary: {K: [2, 3]}}}
