# The site as a whole.
kind: site
title: My course   # in the header of every page
macros:
  NP: \mathsf{NP}
