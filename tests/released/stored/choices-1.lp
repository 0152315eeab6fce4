% facts_version(Version)
facts_version(2).

% resolution(Resolution)
resolution(16).

% part(Part, Number, Name, Staves)
part("P1",1,"",1).

% bar(Part, Bar, Label, Start, End)
bar("P1",1,"1",0,16).
bar("P1",2,"2",16,32).
bar("P1",3,"3",32,48).
bar("P1",4,"4",48,64).

% note(Id, Part, Staff, Onset, Duration)
note("n1","P1",1,0,4).
note("n2","P1",1,4,4).
note("n3","P1",1,8,4).
note("n4","P1",1,12,4).
note("n5","P1",1,16,4).
note("n6","P1",1,20,4).
note("n7","P1",1,24,4).
note("n8","P1",1,28,4).
note("n9","P1",1,32,4).
note("n10","P1",1,36,4).
note("n11","P1",1,40,4).
note("n12","P1",1,44,4).
note("n13","P1",1,48,4).
note("n14","P1",1,52,4).

% pitch(Id, Step, Alter, Octave)
pitch("n1",c,0,4).
pitch("n2",c,0,4).
pitch("n3",c,0,4).
pitch("n4",c,0,4).
pitch("n5",c,0,4).
pitch("n6",c,0,4).
pitch("n7",c,0,4).
pitch("n8",c,0,4).
pitch("n9",c,0,4).
pitch("n10",c,0,4).
pitch("n11",c,0,4).
pitch("n12",c,0,4).
pitch("n13",c,0,4).
pitch("n14",c,0,4).

% midi(Id, Midi)
midi("n1",60).
midi("n2",60).
midi("n3",60).
midi("n4",60).
midi("n5",60).
midi("n6",60).
midi("n7",60).
midi("n8",60).
midi("n9",60).
midi("n10",60).
midi("n11",60).
midi("n12",60).
midi("n13",60).
midi("n14",60).

% dynamic_mark(Id, Part, Staff, Time, Text)
dynamic_mark("m3","P1",1,8,"p").

% wedge(Id, Part, Staff, Start, Stop, Way)
wedge("w1","P1",1,8,16,dim).
wedge("w2","P1",1,24,32,dim).
wedge("w3","P1",1,40,48,dim).
