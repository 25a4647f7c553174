"""The search for new gadgets. It only proposes: completeness and the checker decide."""
