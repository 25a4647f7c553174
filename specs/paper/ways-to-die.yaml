kind: buckets
label: Lemma 5.7
title: Three ways to die
caption: >
  A bucket is dead if cells are sealed off, if a notch cannot be entered, or if a space can be reached only by I's that do
  not fit it.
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
