# Every way into the lock, and every way to place the last I's.
kind: lock
label: Lemma 5.4
title: Only the key fits the lock
caption: >
  Any other piece that takes a cell of the lock also takes one above the board. So in a winning play
  no row clears early, and all the pieces before the key have to go into buckets.
statements: [Lemma 5.4, Proposition 5.15]
models: continuous tetris
expect: holds
