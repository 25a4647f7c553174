# The site: its front page, and the statements to account for. The chapters are the Markdown files in chapters/.
kind: site
label: tetrisproof
title: Tetris is hard, even to approximate
lead: >
  Can you clear the board, if you know every piece that will come? In 2002 Erik Demaine, Susan Hohenberger and
  David Liben-Nowell proved that this is NP-complete.


  This game, from a later and simpler proof, shows the idea. Its board can be cleared just when the numbers can be dealt into equal
  sums. That puzzle is hard, so Tetris is too.
player: bottles
goal: Theorem 5.17
explorer: split-a-number
routes:
  - chapter: five-minutes
    title: 1. The five-minute proof
    about: Why no trick wins the game above. It has two kinds of piece, and no cases.
  - chapter: rules
    title: 2. The paper's proof
    about: The original, with notched buckets. It goes on to other goals, such as survival, and to approximation.
finding_at: C.11-4
finding: >
  One of the paper's many drawings stands for too much: it says that this bucket can never be filled, and it can. That is a
  gap in the proof and not in the theorem. The play that the paper overlooks is lost a few pieces later.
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
  - {id: Theorem 2.1, about: Tetris is in NP}
  - {id: Lemma 2.2, about: Cleared rows can be checked quickly}
  - {id: Theorem 3.1, about: 3-Partition is strongly NP-complete}
  - {id: Theorem 3.2, about: The game has polynomial size}
  - {id: Theorem 4.1, about: A yes-instance can be won}
  - {id: Fact 5.1, about: The number of open cells}
  - {id: Fact 5.2, about: The number of cells in the pieces}
  - {id: Corollary 5.3, about: No piece may stick out}
  - {id: Lemma 5.4, about: Only the key enters the lock}
  - {id: Corollary 5.5, about: No row clears before the key}
  - {id: Corollary 5.6, about: Pieces before the key fill the buckets}
  - {id: Lemma 5.7, about: An unfillable bucket loses the game}
  - {id: Lemma 5.8, about: An unapproachable bucket is unfillable}
  - {id: Lemma 5.9, about: The obstructions are unfillable}
  - {id: Lemma 5.10, about: Instantaneous rotation is reasonable}
  - {id: Lemma 5.11, about: The initiator is sound}
  - {id: Lemma 5.12, about: The filler is sound}
  - {id: Lemma 5.13, about: The terminator is sound}
  - {id: Lemma 5.14, about: A number stays in one bucket}
  - {id: Proposition 5.15, about: The last I's need equal buckets}
  - {id: Theorem 5.16, about: A no-instance cannot be won}
  - {id: Theorem 5.17, about: Maximising cleared rows is NP-complete}
  - {id: Theorem 6.1, about: Maximising tetrises is NP-complete}
  - {id: Theorem 6.2, about: Minimising height is NP-complete}
  - {id: Theorem 6.3, about: Maximising placed pieces is NP-complete}
  - {id: Theorem 6.4, about: Placed pieces are hard to approximate}
  - {id: Theorem 6.5, about: Cleared rows are hard to approximate, note: With a weaker bound for no-instances than the paper's.}
  - {id: Theorem 6.6, about: Height is hard to approximate, note: On a taller board than the paper's.}
  - {id: Lemma 7.1, about: Continuous rotation is reasonable}
  - {id: Lemma 7.2, about: Tetris rotation is reasonable}
  - {id: Theorem 7.3, about: The results survive changes of rule, note: "For four rotation models. For other reasonable ones it rests on the paper's proof, which has a gap."}
  - {id: Lemma A.1, about: A shared cell rules out jumps, note: Its premise is computed for each model. The checks of condition 1 do not rely on it.}
  - {id: Lemma A.2, about: A heavy row cannot pass a balcony, note: Lemma A.3 repairs it. The checks of condition 3 rely on neither.}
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
