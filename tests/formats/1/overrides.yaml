s002:
  q1: {score: 4, comment: A made-up comment.}
  extension: 2027-01-18
