"""Prints a script with its includes in place, for ESLint: `python -m tests.assembled assets/find.js`."""

import sys

from tetrisproof.publish.site.assets import scripts

if __name__ == "__main__":
    folder, name = sys.argv[1].split("/")
    sys.stdout.buffer.write(scripts(folder)[name])
