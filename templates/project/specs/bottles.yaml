# The game of the five-minute proof: 3s numbers, to be dealt into s bottles with equal sums.
kind: instance
title: My bottles
pieces: Sq I                  # or another pair, such as T I
numbers: [3, 2, 3, 2, 2, 2]   # A small game of two or three bottles gets the part `deal`.
show: deal board sequence filling play
