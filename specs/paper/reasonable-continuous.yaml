# The four conditions, by exhaustive local search.
kind: reasonableness
label: Lemma 7.1
title: Continuous rotation is reasonable
caption: >
  Every continuous turn is also an instantaneous one, so a piece can reach no more than it could before.
statements: [Lemma 7.1]
rotation: continuous
claimed: true
expect: {reasonable: true}
