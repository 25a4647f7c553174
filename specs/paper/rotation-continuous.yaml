# Figure 10's table for the continuous model, with the swept cells.
kind: rotations
label: Section 7.4
title: Continuous rotation
caption: >
  The piece swings about its centre like a solid object, so every cell that it overlaps on the way must
  be open. An I has no room to swing inside a bucket.
rotation: continuous
