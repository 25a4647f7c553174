"""Section 5 and the appendices: buckets, fillability, case analysis and soundness."""
