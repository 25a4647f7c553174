# The site: its front page, its chapters in the paper's order, and the statements to account for.
kind: site
title: Tetris is hard, even to approximate
lead: >
  In 2002 Erik Demaine, Susan Hohenberger and David Liben-Nowell proved that playing Tetris well is NP-hard,
  even with every piece known in advance. This edition redraws their proof with a Tetris engine, and gives
  each figure a computed verdict.
hero: overview
explorer: try-to-cheat
finding_at: C.11-4
finding: >
  The proof of Proposition C.11 calls a bucket unfillable that can in fact be filled, for notch indices that
  the paper does not draw. That is a gap in the proof and not in the theorem: the branch that it misses dies
  within two more pieces, in every bucket searched.
chapters:
  - name: rules
    label: Section 2
    title: The rules
    summary: Seven pieces, six moves, and what it means to turn.
    text: >
      A piece enters at the top of the board. The player may slide it, turn it and drop it one row at a time,
      in any order, and may fix it once something is under it. Full rows vanish. The game is lost when the next
      piece has no room to enter.
    figures: pieces centres rotation-instantaneous
  - name: reduction
    label: Section 3
    title: The reduction
    summary: From a list of numbers to a board and a sequence of pieces.
    text: >
      3-Partition gives 3*s* numbers, each between T/4 and T/2, and asks whether they can be dealt into *s*
      triples that each sum to T. It stays hard when the numbers are small, so a game may spend a few pieces on
      every unit of every number.
    figures: initial-board overview
  - name: completeness
    label: Section 4
    title: Winning a yes-instance
    summary: With a partition in hand, the whole board clears.
    text: >
      This is the easy direction. Put each triple into a bucket of its own, and the buckets end level. Every
      frame here comes from a play that the referee has checked move by move.
    figures: filling-a-bucket finishing yes-instance
  - name: soundness
    label: Section 5
    title: Why nothing else wins
    summary: Any other way of playing ruins a bucket for good.
    text: >
      No cell is spare and no row clears early, so a bucket that cannot be filled exactly loses the game. The
      notches are there to make almost every placement do that. What remains is to choose a bucket for each
      number, which is 3-Partition again.
    figures: >
      lock unapproachable unfillable-buckets possibly-valid-buckets gadget try-to-cheat no-instance
  - name: every-size
    label: Beyond the paper
    title: A proof for every size
    summary: A certificate, and a short program that checks it.
    figures: every-size
  - name: objectives
    label: Section 6
    title: Other objectives
    summary: Tetrises, height, survival, and why approximation does not help.
    text: >
      The original game already shows that staying low is hard. For tetrises and for survival, something is
      added underneath it, which can be reached only by clearing everything above.
    figures: >
      tetrises-board no-instance-tetrises height no-instance-height survival-board no-instance-survival
      inapproximability
  - name: variants
    label: Section 7
    title: Other rules
    summary: Slower hands, other keys, other losses, other ways to turn.
    text: >
      Tetris has many dialects. The winning play asks little of the rules, and the proof that nothing else wins
      asks only that turns do nothing outlandish.
    figures: variants rotation-continuous rotation-tetris rotation-srs
  - name: appendix-a
    label: Appendix A
    title: Reasonable rotation
    summary: Four conditions, checked for four models.
    text: >
      A rotation model is reasonable if it lets no piece jump, slip into a guarded notch, or squeeze past a
      balcony. Each figure's own page also runs the moves backwards, as the paper's drawings do.
    figures: reasonable-instantaneous reasonable-continuous reasonable-tetris reasonable-srs
  - name: appendix-b
    label: Appendix B
    title: The obstructions
    summary: Two independent judges of a bucket, compared.
    text: >
      Detectors find the patterns that the paper names, and say why a bucket is lost. A search that knows only
      the rules says whether it is. Here each is held against the other.
    figures: obstruction-lemmas
  - name: appendix-c
    label: Appendix C
    title: The case analysis
    summary: Every placement of every piece in every bucket that matters.
    text: >
      The engine lists the placements itself, for all notch indices up to 4, and groups those that differ only
      in their indices. The paper's panels are then matched against that list. Each proposition's own page has
      the comparison and the other rotation models.
    figures: >
      named-configurations
      c-01 c-02 c-03 c-04 c-05 c-06 c-07 c-08 c-09 c-10 c-11 c-12 c-13 c-14 c-15 c-16 c-17
      c-18 c-19 c-20 c-21 c-22 c-23 c-24 c-25 c-26 c-27 c-28 c-29 c-30 c-31 c-32 c-33 c-34
  - name: gadgets
    label: Beyond the paper
    title: Gadgets of your own
    summary: The same search, on designs that fail.
    text: >
      The paper's gadget is only data, and any other gets the same treatment. Each figure's page ends with the
      few lines of YAML that made it.
    figures: gadget-unsound gadget-incomplete gadget-plain-bucket bucket
  - name: puzzles
    label: Beyond the paper
    title: Small games
    summary: Three puzzles, solved exactly.
    text: >
      Hardness is about large games. Small ones can be solved outright, by keeping the best way to reach each
      board.
    figures: puzzle-well puzzle-tuck puzzle-spin move-count
coverage:
  - {id: Figure 1, about: The seven pieces}
  - {id: Figure 2, about: Piece centres}
  - {id: Figure 3, about: The initial board}
  - {id: Figure 4, about: Filling a bucket}
  - {id: Figure 5, about: Finishing the game}
  - {id: Figure 6, about: An unapproachable bucket}
  - {id: Figure 7, about: Unfillable buckets}
  - {id: Figure 8, about: Possibly valid buckets}
  - {id: Figure 9, about: The boards for tetrises and survival}
  - {id: Figure 10, about: The Tetris rotation model}
  - {id: Figure 11, about: Named configurations}
  - {id: Theorem 2.1, about: Tetris is in NP, note: The referee is the kind of checker that this argument needs.}
  - {id: Lemma 2.2, about: Cleared rows can be checked quickly}
  - {id: Theorem 3.1, about: 3-Partition is strongly NP-complete, note: A result of Garey and Johnson that the paper cites.}
  - {id: Theorem 3.2, about: The game has polynomial size}
  - {id: Theorem 4.1, about: A yes-instance can be cleared}
  - {id: Fact 5.1, about: The number of open cells}
  - {id: Fact 5.2, about: The number of cells in the pieces}
  - {id: Corollary 5.3, about: No piece may stick out, note: From the two counts. The searches assume it.}
  - {id: Lemma 5.4, about: Only the key enters the lock}
  - {id: Corollary 5.5, about: No row clears before the key, note: From Lemma 5.4. The searches assume it.}
  - {id: Corollary 5.6, about: Pieces before the key fill the buckets, note: From Lemma 5.4 and the counts. The searches assume it.}
  - {id: Lemma 5.7, about: An unfillable bucket loses the game, note: From Corollary 5.6. It justifies the searches' pruning.}
  - {id: Lemma 5.8, about: An unapproachable bucket is unfillable}
  - {id: Lemma 5.9, about: The obstructions are unfillable}
  - {id: Lemma 5.10, about: Instantaneous rotation is reasonable}
  - {id: Lemma 5.11, about: The initiator is sound}
  - {id: Lemma 5.12, about: The filler is sound}
  - {id: Lemma 5.13, about: The terminator is sound}
  - {id: Lemma 5.14, about: A number stays in one bucket}
  - {id: Proposition 5.15, about: The last I's need level buckets}
  - {id: Theorem 5.16, about: A no-instance cannot be cleared}
  - {id: Theorem 5.17, about: Maximising cleared rows is NP-complete, note: It combines the results above.}
  - {id: Theorem 6.1, about: Maximising tetrises is NP-complete, note: The yes half is replayed; the no half is on paper.}
  - {id: Theorem 6.2, about: Minimising height is NP-complete, note: The yes half is replayed; the no half is on paper.}
  - {id: Theorem 6.3, about: Maximising placed pieces is NP-complete, note: The yes half is replayed; the no half is on paper.}
  - {id: Theorem 6.4, about: Placed pieces are hard to approximate, note: The inequalities are checked; the bound for no is on paper.}
  - {id: Theorem 6.5, about: Cleared rows are hard to approximate, note: The inequalities are checked; the bound for no is on paper.}
  - {id: Theorem 6.6, about: Height is hard to approximate, note: The inequalities are checked; the bound for no is on paper.}
  - {id: Lemma 7.1, about: Continuous rotation is reasonable}
  - {id: Lemma 7.2, about: Tetris rotation is reasonable}
  - {id: Theorem 7.3, about: The results survive changes of rule}
  - {id: Lemma A.1, about: A shared cell rules out jumps, note: Its premise is computed for each model. The checks of condition 1 do not rely on it.}
  - {id: Lemma A.2, about: A heavy row cannot pass a balcony, note: Its premise is computed for each model. The checks of condition 3 do not rely on it.}
  - {id: Lemma B.1, about: "Holes, spurned notches, 011 and 111 floors"}
  - {id: Lemma B.2, about: 110 floors}
  - {id: Lemma B.3, about: Verandas by length}
  - {id: Lemma B.4, about: The named verandas}
  - {id: Lemma B.5, about: Sub-notch rectangles}
  - {id: Lemma B.6, about: Flat-bottomed discrepancies}
  - {id: Lemma B.7, about: Notch-spanning discrepancies}
  - {id: Proposition C.1, about: I in an unprepped bucket}
  - {id: Proposition C.2, about: LG in an unprepped bucket}
  - {id: Proposition C.3, about: Sq in an unprepped bucket}
  - {id: Proposition C.4, about: LS in an unprepped bucket}
  - {id: Proposition C.5, about: LG in an I-UP bucket}
  - {id: Proposition C.6, about: Sq in an I-UP bucket}
  - {id: Proposition C.7, about: Sq in an I-UP-LG-i bucket}
  - {id: Proposition C.8, about: Sq in an LG-UP-i bucket}
  - {id: Proposition C.9, about: LS in an LG-UP-i bucket}
  - {id: Proposition C.10, about: LG in an LG-UP-i bucket}
  - {id: Proposition C.11, about: "Sq in an LG-UP-{i,j} bucket"}
  - {id: Proposition C.12, about: Sq in a short-plateau bucket}
  - {id: Proposition C.13, about: LS in a tall-plateau bucket}
  - {id: Proposition C.14, about: Sq in a tall-plateau bucket}
  - {id: Proposition C.15, about: LG in a tall-plateau bucket}
  - {id: Proposition C.16, about: LS in an LG-TP-i bucket}
  - {id: Proposition C.17, about: LG in an underflat bucket}
  - {id: Proposition C.18, about: Sq in an underflat bucket}
  - {id: Proposition C.19, about: LS in an underflat bucket}
  - {id: Proposition C.20, about: Sq in an LG-UF-i bucket}
  - {id: Proposition C.21, about: LG in an overflat bucket}
  - {id: Proposition C.22, about: LS in an overflat bucket}
  - {id: Proposition C.23, about: "Sq, Sq in an overflat bucket"}
  - {id: Proposition C.24, about: LS in an LG-OF-1 bucket}
  - {id: Proposition C.25, about: LS in an LG-OF-2 bucket}
  - {id: Proposition C.26, about: LS in an LG-OF-3 bucket}
  - {id: Proposition C.27, about: LS in an LG-OF-4-i bucket}
  - {id: Proposition C.28, about: Sq in a trigger-happy bucket}
  - {id: Proposition C.29, about: LG in a trigger-happy bucket}
  - {id: Proposition C.30, about: LS in a trigger-happy bucket}
  - {id: Proposition C.31, about: Sq in an LG-TH-i bucket}
  - {id: Proposition C.32, about: LS in an LG-TH-i bucket}
  - {id: Proposition C.33, about: LG in an LG-TH-i bucket}
  - {id: Proposition C.34, about: "Sq in an LG-TH-{i,j} bucket"}
  - {id: Lemma C.35, about: "LG, LS from an overflat bucket"}
  - {id: Lemma C.36, about: "LG, LG, Sq from a trigger-happy bucket"}
  - {id: Lemma C.37, about: "LG, LS after the detour"}
