# A gadget that fails: the filler's pieces are right, but their order is not.
kind: gadget
label: Example
title: An incomplete gadget
caption: >
  With the LS one place later in the filler, even an honest player cannot keep a number in one bucket.
initiator: I LG Sq
filler: LG LG LS LG Sq
terminator: Sq Sq
certify: false   # it cannot be played, so its soundness is not worth a long proof
show: stuck survivors initiator filler-1 floors
expect: incomplete
