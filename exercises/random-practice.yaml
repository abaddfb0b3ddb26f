# A problem of each student's own on ten topics. Run `gramgrade generate` on a copy of this.
title: Practice across the course
seed: 2027
exercises:
  - {id: q1, kind: write, form: dfa, reference: {random: language}}
  - {id: q2, kind: convert, form: dfa, given: {random: nfa}}
  - {id: q3, kind: combine, operation: star, form: regular, given: [{random: regular}]}
  - {id: q4, kind: write, form: cfg, reference: {random: language}}
  - {id: q5, kind: derive, order: leftmost, points: 5, given: {random: cfg}}
  - {id: q6, kind: convert, form: no-useless, points: 5, given: {random: cfg}}
  - {id: q7, kind: convert, form: cnf, points: 15, given: {random: cfg}}
  - {id: q8, kind: cyk, given: {random: cfg}}
  - {id: q9, kind: convert, form: cfg, given: {random: pda}}
  - {id: q10, kind: decide, given: [{random: parenthesis}, {random: parenthesis}]}
