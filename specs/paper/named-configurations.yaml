# `says` is the paper's name for each bucket; the engine recognises it from the cells.
kind: buckets
label: Figure 11
title: The named configurations
caption: >
  The vocabulary of the case analysis. A number in a name says which notch holds an LG, counting up from
  the lowest open one. Some of these buckets are already lost.
statements: [Figure 11]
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
  - name: e
    title: (e)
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
  - name: f
    title: (f)
    rows: |
      ###
      ###
      ###
      ###
    says: underflat
  - name: g
    title: (g)
    rows: |
      #..
      #..
      #..
      #....
      ##.
      ##.
      ##.
      ##.
    says: I-UP
  - name: h
    title: (h)
    rows: |
      .##
      .##
      .##
      .##
    placed:
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
    says: LG-UP-i
  - name: i
    title: (i)
    rows: |
      ##.
      ##.
      ##.
      ##.
    placed:
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
    says: LG-UP-i
  - name: j
    title: (j)
    rows: |
      #..
      #..
      #..
      #....
      ##.
      ##.
      ##.
      ##.
    placed:
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
    says: I-UP-LG-i
  - name: k
    title: (k)
    rows: |
      ##.
      ##.
      ##.
      ##.
    placed:
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
      - {piece: LG, cells: [[23, 3], [23, 4], [23, 5], [24, 3]]}
    says: "LG-UP-{i,j}"
  - name: l
    title: (l)
    rows: |
      .##
      .##
      .##
      .##
    placed:
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
      - {piece: LG, cells: [[23, 3], [23, 4], [23, 5], [24, 3]]}
    says: "LG-UP-{i,j}"
  - name: m
    title: (m)
    rows: |
      .##
      .#.
      .#...
      .##
      .##
      .##
      .##
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
    says: short-plateau
  - name: n
    title: (n)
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
      - {piece: LG, cells: [[17, 3], [17, 4], [17, 5], [18, 3]]}
    says: LG-TP-i
  - name: o
    title: (o)
    rows: |
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
    says: LG-UF-i
  - name: p
    title: (p)
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[12, 3], [12, 4], [12, 5], [13, 3]]}
    says: LG-UA-i
  - name: q
    title: (q)
    first_notch: 6
    rows: |
      .##
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[12, 3], [12, 4], [12, 5], [13, 3]]}
      - {piece: LG, cells: [[18, 3], [18, 4], [18, 5], [19, 3]]}
    says: "LG-UA-{i,j}"
  - name: r
    title: (r)
    rows: |
      ##.
      ##...
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
      - {piece: LG, cells: [[7, 1], [7, 2], [8, 2], [9, 2]]}
    says: LG-OF-1
  - name: s
    title: (s)
    rows: |
      ##.
      ##...
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
      - {piece: LG, cells: [[7, 2], [7, 3], [8, 3], [9, 3]]}
    says: LG-OF-2
  - name: t
    title: (t)
    rows: |
      ##.
      ##...
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
      - {piece: LG, cells: [[7, 1], [7, 2], [7, 3], [8, 1]]}
    says: LG-OF-3
  - name: u
    title: (u)
    rows: |
      ##.
      ##...
      ###
      ###
      ###
      ###
    placed:
      - {piece: LG, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
      - {piece: LG, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
    says: LG-OF-4-i
  - name: v
    title: (v)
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
      - {piece: LG, cells: [[17, 3], [17, 4], [17, 5], [18, 3]]}
    says: LG-TH-i
  - name: w
    title: (w)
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
      - {piece: LG, cells: [[17, 3], [17, 4], [17, 5], [18, 3]]}
      - {piece: LG, cells: [[23, 3], [23, 4], [23, 5], [24, 3]]}
    says: "LG-TH-{i,j}"
paper_panels:
  a: fig11-1
  b: fig11-2
  c: fig11-3
  d: fig11-4
  e: fig11-5
  f: fig11-6
  g: fig11-7
  h: fig11-8
  i: fig11-9
  j: fig11-10
  k: fig11-11
  l: fig11-12
  m: fig11-13
  n: fig11-14
  o: fig11-15
  p: fig11-16
  q: fig11-17
  r: fig11-18
  s: fig11-19
  t: fig11-20
  u: fig11-21
  v: fig11-22
  w: fig11-23
