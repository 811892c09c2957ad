Algebra Hall 0 1
Optics Nook 0 1
