# `says` is the paper's name for each pattern, and `at` is where the paper puts it. These are patterns,
# not positions from play.
kind: buckets
label: Figure 7
title: Ten ways to ruin a bucket
caption: >
  A balcony is a row with only one of its three cells open. Nothing but an I gets past it, so whatever
  lies below has to be filled by I's alone, and these shapes cannot be.
statements: [Figure 7]
models: continuous tetris
panels:
  - name: a
    title: (a)
    rows: |
      #.#
      #.#
      #.#
      #.#
    placed:
      - {piece: Sq, cells: [[5, 2], [5, 3], [6, 2], [6, 3]]}
    says: hole
    at: [[5, 4], [5, 5]]
  - name: b
    title: (b)
    first_notch: 3
    rows: |
      ##...
      ##.
      ##.
    says: spurned notch
    at: [[3, 4], [3, 5]]
  - name: c
    title: (c)
    first_notch: 6
    rows: |
      .##
      ...
      ...
      ...
      .....
      .##
      ###
      ###
      ###
      ###
    says: balconied 011-floored notch
    at: [[6, 4], [6, 5]]
  - name: d
    title: (d)
    first_notch: 6
    rows: |
      .##
      ...
      ...
      ...
      .....
      ##.
      ###
      ###
      ###
      ###
    says: balconied 110-floored notch
    at: [[6, 4], [6, 5]]
  - name: e
    title: (e)
    first_notch: 6
    rows: |
      .##
      ...
      ...
      ...
      .....
      ###
      ###
      ###
      ###
      ###
    says: balconied 111-floored notch
    at: [[6, 4], [6, 5]]
  - name: f
    title: (f)
    first_notch: 6
    rows: |
      .##
      ...
      ...
      ...
      .....
      .#.
      ...
      ...
      ...
      .#.
    says: balconied veranda in non-notch rows
    at: [[2, 2], [3, 2], [4, 2]]
  - name: g
    title: (g)
    first_notch: 6
    rows: |
      .##
      ...
      ...
      .#.
      .....
      ...
      .#.
      .#.
      .#.
      .#.
    says: balconied 2-veranda
    at: [[5, 2], [6, 2]]
  - name: h
    title: (h)
    first_notch: 6
    rows: |
      .##
      ...
      ...
      ...
      .....
      ...
      ...
      ..#
      .##
      .##
    says: balconied unfilled sub-notch rectangle
    at: [[3, 2], [4, 2], [4, 3], [5, 2], [5, 3]]
  - name: i
    title: (i)
    first_notch: 6
    rows: |
      .##
      ...
      .##
      ..#
      .....
      ...
      ...
      ...
      ...
      .##
    says: balconied flat-bottomed 2/3-ceiling discrepancy
    at: [[2, 2], [2, 3], [3, 2], [3, 3], [4, 2], [4, 3], [5, 2], [5, 3], [6, 2], [6, 3], [7, 2]]
  - name: j
    title: (j)
    rows: |
      .##
      ...
      .##
      ..#
      ...
      .....
      ...
      ...
      ...
      .#.
    says: balconied notch-spanning 2/3-ceiling discrepancy
    at: [[1, 3], [2, 2], [2, 3], [3, 2], [3, 3], [4, 2], [4, 3], [5, 2], [5, 3], [6, 2], [6, 3], [7, 2]]
paper_panels:
  a: fig7-1
  b: fig7-2
  c: fig7-3
  d: fig7-4
  e: fig7-5
  f: fig7-6
  g: fig7-7
  h: fig7-8
  i: fig7-9
  j: fig7-10
