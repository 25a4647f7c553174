# A small game, solved exactly.
kind: game
title: My puzzle
height: 10
rows: |   # top row first
  ##..##
  ##..##
pieces: Sq I
objective: cleared-rows   # leave this out to count the ways to play
