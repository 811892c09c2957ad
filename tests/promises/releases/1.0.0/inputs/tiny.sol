Algebra Hall 0 0
Algebra Hall 0 1
Algebra Nook 1 0
Optics Hall 1 1
Optics Hall 2 0
Латынь Nook 1 2
Латынь Nook 2 2
