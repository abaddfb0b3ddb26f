title: Format 1
seed: 1
due: 2027-01-15 17:00
late: {percent: 10}
exercises:
  - {id: q1, kind: convert, form: cnf, given: {random: cfg}}
  - {id: q2, kind: run, per_student: false, given: {random: pda}}
  - {id: q3, kind: decide, given: [{random: regex}, {random: dfa}]}
  - {id: q4, kind: write, reference: {one_of: [{regex: a*b, prompt: Ends in b.}, {text: S -> aSb | ε, prompt: Nested.}]}}
  - {id: q5, kind: combine, operation: star, given: [{answer: q4}]}
  - {id: q6, kind: write, reference: {random: language, family: factor}}
  - {id: q7, kind: write, reference: {random: language, family: prefix}}
  - {id: q8, kind: write, reference: {random: language, family: suffix}}
  - {id: q9, kind: write, reference: {random: language, family: residue}}
  - {id: q10, kind: write, reference: {random: language, family: count}}
  - {id: q11, kind: write, reference: {random: language, family: position}}
  - {id: q12, kind: write, reference: {random: language, family: successor}}
  - {id: q13, kind: write, reference: {random: language, family: sum}}
  - {id: q14, kind: write, reference: {random: language, family: mirror}}
  - {id: q15, kind: write, reference: {random: language, family: palindrome}}
  - {id: q16, kind: write, reference: {random: language, family: balance}}
  - {id: q17, kind: write, reference: {random: language, family: brackets}}
