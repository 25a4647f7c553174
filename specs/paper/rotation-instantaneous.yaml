# Figure 10's table for the default model.
kind: rotations
label: Section 2
title: Instantaneous rotation
caption: >
  The piece jumps a quarter turn about its centre. Only the cells where it ends up need to be open.
show: table assumptions
rotation: instantaneous
