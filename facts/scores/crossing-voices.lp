% Three voices on one staff, made up to show what the parser of crowded staves reads.
title("Study a 3").

% Bar 1: the first voice passes under a held note of the second. The third rests.
note(n1, "P1", 1, 0, 4).   pitch(n1, e, 0, 5).  stem(n1, up).
note(n2, "P1", 1, 0, 8).   pitch(n2, c, 0, 5).  stem(n2, up).
rest(r1, "P1", 1, 0, 16).  rest_height(r1, 30).
note(n3, "P1", 1, 4, 4).   pitch(n3, a, 0, 4).  stem(n3, up).
note(n4, "P1", 1, 8, 8).   pitch(n4, d, 0, 5).  stem(n4, up).
note(n5, "P1", 1, 8, 8).   pitch(n5, b, 0, 4).  stem(n5, up).
words(w1, "P1", 1, 0, "1., 2. / 3.").

% Bar 2: a leading line takes the upper note down; then one rest serves both upper voices.
note(n6, "P1", 1, 16, 8).  pitch(n6, c, 0, 5).  stem(n6, up).
note(n7, "P1", 1, 16, 8).  pitch(n7, g, 0, 4).  stem(n7, up).
note(n8, "P1", 1, 16, 8).  pitch(n8, e, 0, 4).  stem(n8, down).
slide(n4, n7, "dashed", "").
rest(r2, "P1", 1, 24, 8).  rest_height(r2, 36).
note(n9, "P1", 1, 24, 8).  pitch(n9, d, 0, 4).  stem(n9, down).

% Bar 3: a declaration for the up-stemmed voices puts the second on top.
note(n10, "P1", 1, 32, 16). pitch(n10, c, 0, 5). stem(n10, none).
note(n11, "P1", 1, 32, 16). pitch(n11, g, 0, 4). stem(n11, none).
note(n12, "P1", 1, 32, 16). pitch(n12, c, 0, 4). stem(n12, none).
words(w2, "P1", 1, 32, "2., 1."). placement(w2, above).
