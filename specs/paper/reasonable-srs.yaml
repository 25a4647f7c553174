# The four conditions for today's rotation system.
kind: reasonableness
label: Beyond the paper
title: Is SRS reasonable?
caption: >
  No: wall kicks take pieces where the proof assumes that they cannot go. The paper's theorem therefore
  says nothing about games that use SRS. [Our certificate](every-size.html) does.
rotation: srs
expect: {broken: [3, 4]}
