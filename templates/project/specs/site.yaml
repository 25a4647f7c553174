# The site as a whole.
kind: site
title: My course   # in the header of every page
seed: 1            # picks the numbers of random homework, for the sheet and its key alike
macros:
  NP: \mathsf{NP}
