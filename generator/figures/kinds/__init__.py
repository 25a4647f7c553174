"""One module or package for each kind of spec, named after it, with a function `figure(spec, shared)`."""
