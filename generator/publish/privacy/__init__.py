"""What is kept back from a site. Only this package and those above it hold answers that are not published."""
