# Figure 6, then the drawings in the proof of Lemma 5.8. `says` is the paper's claim.
kind: buckets
label: Figure 6
title: An unapproachable bucket
caption: >
  The notch can be plugged by an LG or by an I. Either way, the piece that then fills the pit in the
  first column seals off a cell beside it.
statements: [Figure 6, Lemma 5.8]
models: continuous tetris
panels:
  - name: unapproachable
    title: The bucket
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    says: unapproachable
  - name: lg-in-notch
    title: LG in the notch
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[6, 3], [6, 4], [6, 5], [7, 3]]}
  - name: lg-then-ls
    title: then LS
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[6, 3], [6, 4], [6, 5], [7, 3]]}
      - {piece: LS, cells: [[5, 2], [5, 3], [6, 1], [6, 2]]}
    says: hole
  - name: lg-then-lg
    title: or then LG
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[6, 3], [6, 4], [6, 5], [7, 3]]}
      - {piece: LG, cells: [[5, 1], [5, 2], [5, 3], [6, 1]]}
    says: hole
  - name: i-in-notch
    title: I in the notch
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: I, cells: [[6, 2], [6, 3], [6, 4], [6, 5]]}
  - name: i-then-lg
    title: then LG
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: I, cells: [[6, 2], [6, 3], [6, 4], [6, 5]]}
      - {piece: LG, cells: [[5, 1], [5, 2], [5, 3], [6, 1]]}
    says: hole
paper_panels:
  unapproachable: fig6-1
  lg-in-notch: 5.8-1
  lg-then-ls: 5.8-3
  lg-then-lg: 5.8-4
  i-in-notch: 5.8-2
  i-then-lg: 5.8-5
