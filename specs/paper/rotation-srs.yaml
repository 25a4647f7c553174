# Figure 10's table for today's rotation system, which is not in the paper.
kind: rotations
label: Beyond the paper
title: The Super Rotation System
caption: >
  Current games use SRS. A turn that does not fit is tried again a little to the side, up or down; these
  shifts are called wall kicks. The kick tables are the public ones, as documented by the [Tetris
  Wiki](https://tetris.fandom.com/wiki/SRS).
rotation: srs
