# Frames of the refereed play. The paper elides the fillers; with a first number of 3, all are drawn.
kind: instance
label: Figure 4
title: Filling a bucket
caption: >
  A number *a* arrives as three opening pieces, *a* copies of a five-piece filler, and two squares. Each
  filler plugs one notch, with an LG that slides in from the side.
statements: [Figure 4]
numbers: [3, 3, 4, 3, 3, 4]
show: filling
paper_panels:
  frame-00: fig4-1
  frame-01: fig4-2
  frame-02: fig4-3
  frame-03: fig4-4
  frame-04: fig4-5
  frame-05: fig4-6
  frame-06: fig4-7
  frame-07: fig4-8
  frame-08: fig4-9
  frame-09: fig4-10
  frame-10: fig4-11
  frame-11: fig4-12 fig4-13
  frame-16: fig4-14
  frame-17: fig4-15
  frame-18: fig4-16
  frame-19: fig4-17
  frame-20: fig4-18 fig4-19
