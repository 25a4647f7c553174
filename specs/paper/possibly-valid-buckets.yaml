# `says` is the paper's name for each bucket; the engine recognises it from the cells.
kind: buckets
label: Figure 8
title: The buckets between phases
caption: >
  A bucket rests unprepped between numbers and is overflat between fillers. The other two shapes appear
  together when a filler is split, a detour that leads nowhere.
statements: [Figure 8]
possibly_valid: true
models: continuous tetris
panels:
  - name: a
    title: (a)
    rows: |
      .##
      .##
      .##
      .##
    says: unprepped
  - name: b
    title: (b)
    rows: |
      ##.
      ##.
      ##.
      ##.
    says: unprepped
  - name: c
    title: (c)
    rows: |
      ##.
      ##...
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
    says: overflat
  - name: d
    title: (d)
    rows: |
      .##
      .##
      .##
      .#.
      .#...
      .##
      .##
      .##
      .##
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
    says: tall-plateau
  - name: e
    title: (e)
    rows: |
      ##.
      ###
      ###
      ##.
      ##...
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
    says: trigger-happy
paper_panels:
  a: fig8-1
  b: fig8-2
  c: fig8-3
  d: fig8-4
  e: fig8-5
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: d
    kind: unfillable
    means: >
      Nothing. The paper carries this bucket through several more cases than it needs to.
