# Frozen: every later release must read this file as it stands. Add new files; do not edit this one.
{kind: instance, format: 1, name: one, label: L, title: T, caption: C, numbers: [3, 3, 4], scale: minimal,
 objective: placed-pieces, partition: [[3, 3, 4]], key: T, mirror: true, agility: 2, loss: overflow, staging: 9,
 reservoir: 4, search: false, budget: 1000, rotation: tetris, show: board, statements: [Figure 3],
 paper_panels: {initial-board: x}, expect: {answer: yes, cleared_rows: 88}}
---
{kind: bucket, first_notch: 5, notches: 1, rows: ["##.", "##.", "##.", "##."], piece: LG, budget: 9000,
 placed: [{piece: I, cells: [[1, 3], [2, 3], [3, 3], [4, 3]]}], expect: {fillable: true, configuration: underflat}}
---
{kind: gadget, initiator: I I, filler: O, terminator: O, closer: O, shape: {base: [".."], repeat: ["..", ".."]},
 floors: [{rows: ["##"]}], notches: 3, budget: 9000, explorer: true, models: tetris, expect: unsound}
---
{kind: gadget, initiator: I LG Sq, filler: LG LS LG LG Sq, terminator: Sq Sq, notches: 3, expect: holds,
 lemmas: [{statement: A, start: [overflat], pieces: LG LS, only: [[trigger-happy]]}]}
---
{kind: game, height: 8, width: 4, rows: ["#..#"], pieces: O, objective: cleared-rows, agility: hard-drop,
 loss: after-clearing, budget: 100, expect: 1}
---
{kind: inapproximability, numbers: 3 3 4, epsilon: 0.5, expect: holds}
---
{kind: variants, numbers: 1 1 1}
---
{kind: buckets, possibly_valid: true, errata: [{at: a, kind: unfillable, means: M}],
 panels: [{name: a, title: A, rows: ["###", "..."], says: hole, at: [[1, 1]]}]}
---
{kind: cases, family: unprepped, pieces: Sq, up_to: 2, leaves: [], expect: holds}
---
{kind: pieces, centres: true, paper: [{panel: p, piece: I, cells: [[1, 1], [1, 2], [1, 3], [1, 4]], centre: [1.5, 0.5]}]}
---
{kind: rotations, rotation: srs}
---
{kind: reasonableness, claimed: true, expect: {reasonable: true},
 entries: [{name: e, title: E, filled: [[2, 2]], piece: I, cells: [[3, 1], [3, 2], [3, 3], [3, 4]], centre: [[3, 2]]}]}
---
{kind: lock, expect: holds}
---
{kind: deck, numbers: 3 3 4, slides: [{title: A, text: [B], figure: instance, part: board, only: yes}]}
---
{kind: site, lead: L, hero: one, finding: F, finding_at: a, explorer: one, coverage: [{id: Figure 3, about: A, note: N}],
 chapters: [{name: c, label: L, title: T, summary: S, text: X, figures: one}]}
