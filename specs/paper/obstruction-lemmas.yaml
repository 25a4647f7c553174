# Each lemma's premise is detected in an enumerated family, and the search tries to fill those buckets.
kind: obstructions
label: Appendix B
title: The obstructions, tested
caption: >
  The paper argues that each obstruction makes a bucket unfillable. Here a search that knows nothing of
  obstructions tries to fill every bucket of a large family that has one.
statements: [Lemma 5.9, Lemma B.1, Lemma B.2, Lemma B.3, Lemma B.4, Lemma B.5, Lemma B.6, Lemma B.7]
models: continuous tetris
depth: 3
expect: holds
