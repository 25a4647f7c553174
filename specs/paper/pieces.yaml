# The seven pieces, drawn from the engine's own definitions.
kind: pieces
label: Figure 1
title: The seven pieces
caption: >
  Each piece enters the board in the orientation shown. The paper names the pieces after guns and
  snakes; players today use letters.
statements: [Figure 1]
