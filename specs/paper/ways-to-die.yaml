kind: buckets
label: Lemma 5.7
title: Four ways to die
caption: >
  A bucket is dead if cells are sealed off, if a notch cannot be entered, if a space can be reached only by I's that do
  not fit it, or if a notch can be filled only by sealing off the slot under it.
plain: true
panels:
  - name: sealed
    title: Sealed off
    rows: ["#.#", "#.#", "#.#", "#.#"]
    placed:
      - {piece: Sq, cells: [[5, 1], [5, 2], [6, 1], [6, 2]]}
    says: hole
  - name: blocked
    title: A blocked notch
    rows: ["##...", "##.", "##.", "###", "###"]
    says: spurned notch
  - name: squeezed
    title: Under a balcony
    rows: [".##", "..#", "..###", ".##", ".##", ".##", ".##"]
    says: balconied 2-veranda
  - name: cramped
    title: A cramped notch
    rows: ["##.", "##.", "##.", "##."]
    placed:
      - {piece: I, cells: [[5, 1], [6, 1], [7, 1], [8, 1]]}
