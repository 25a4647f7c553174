"""What every kind produces, and the words that all of them use."""
