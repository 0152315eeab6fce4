% facts_version(Version)
facts_version(1).

% resolution(Resolution)
resolution(32).

% title(Text)
title("Piano Sonata op. 13, first movement, bars 1 and 2").

% composer(Text)
composer("Ludwig van Beethoven").

% tempo(Time, Rate)
tempo(0,30000).

% part(Part, Number, Name, Staves)
part("P1",1,"Piano",2).

% program(Part, Program)
program("P1",0).

% bar(Part, Bar, Label, Start, End)
bar("P1",1,"1",0,32).
bar("P1",2,"2",32,64).

% metre(Part, Time, Beats, Unit)
metre("P1",0,4,4).

% clef(Part, Staff, Time, Sign, StaffLine, Octave)
clef("P1",1,0,"G",2,0).
clef("P1",2,0,"F",4,0).

% key(Part, Staff, Time, Fifths, Mode)
key("P1",0,0,-3,"").

% note(Id, Part, Staff, Onset, Duration)
note("n1","P1",1,0,8).
note("n2","P1",1,0,8).
note("n3","P1",1,0,8).
note("n4","P1",1,8,3).
note("n5","P1",1,8,3).
note("n6","P1",1,8,3).
note("n7","P1",1,11,1).
note("n8","P1",1,11,1).
note("n9","P1",1,12,3).
note("n10","P1",1,12,3).
note("n11","P1",1,12,3).
note("n12","P1",1,15,1).
note("n13","P1",1,15,1).
note("n14","P1",1,15,1).
note("n15","P1",1,16,8).
note("n16","P1",1,16,8).
note("n17","P1",1,16,8).
note("n18","P1",1,24,4).
note("n19","P1",1,24,4).
note("n21","P1",2,0,8).
note("n22","P1",2,0,8).
note("n23","P1",2,0,8).
note("n24","P1",2,0,8).
note("n25","P1",2,8,3).
note("n26","P1",2,8,3).
note("n27","P1",2,8,3).
note("n28","P1",2,8,3).
note("n29","P1",2,11,1).
note("n30","P1",2,12,3).
note("n31","P1",2,15,1).
note("n32","P1",2,16,8).
note("n33","P1",2,24,4).
note("n36","P1",2,31,1).
note("n37","P1",1,32,8).
note("n38","P1",1,32,8).
note("n39","P1",1,32,8).
note("n40","P1",1,40,3).
note("n41","P1",1,40,3).
note("n42","P1",1,40,3).
note("n43","P1",1,43,1).
note("n44","P1",1,43,1).
note("n45","P1",1,43,1).
note("n46","P1",1,44,3).
note("n47","P1",1,44,3).
note("n48","P1",1,44,3).
note("n49","P1",1,47,1).
note("n50","P1",1,47,1).
note("n51","P1",1,47,1).
note("n52","P1",1,48,8).
note("n53","P1",1,48,8).
note("n54","P1",1,48,8).
note("n55","P1",1,56,4).
note("n56","P1",1,56,4).
note("n57","P1",1,56,4).
note("n59","P1",2,32,8).
note("n60","P1",2,40,3).
note("n61","P1",2,43,1).
note("n62","P1",2,44,3).
note("n63","P1",2,47,1).
note("n64","P1",2,48,8).
note("n65","P1",2,56,4).

% rest(Id, Part, Staff, Onset, Duration)
rest("n20","P1",1,28,4).
rest("n34","P1",2,28,2).
rest("n35","P1",2,30,1).
rest("n58","P1",1,60,4).
rest("n66","P1",2,60,4).

% pitch(Id, Step, Alter, Octave)
pitch("n1",e,-1,3).
pitch("n2",g,0,3).
pitch("n3",c,0,4).
pitch("n4",e,-1,3).
pitch("n5",g,0,3).
pitch("n6",c,0,4).
pitch("n7",g,0,3).
pitch("n8",c,0,4).
pitch("n9",g,0,3).
pitch("n10",b,0,3).
pitch("n11",d,0,4).
pitch("n12",g,0,3).
pitch("n13",c,0,4).
pitch("n14",e,-1,4).
pitch("n15",a,0,3).
pitch("n16",c,0,4).
pitch("n17",e,-1,4).
pitch("n18",b,0,3).
pitch("n19",d,0,4).
pitch("n21",c,0,2).
pitch("n22",e,-1,2).
pitch("n23",g,0,2).
pitch("n24",c,0,3).
pitch("n25",c,0,2).
pitch("n26",e,-1,2).
pitch("n27",g,0,2).
pitch("n28",c,0,3).
pitch("n29",e,-1,3).
pitch("n30",d,0,3).
pitch("n31",c,0,3).
pitch("n32",f,1,3).
pitch("n33",g,0,3).
pitch("n36",a,-1,2).
pitch("n37",b,0,3).
pitch("n38",d,0,4).
pitch("n39",f,0,4).
pitch("n40",b,0,3).
pitch("n41",d,0,4).
pitch("n42",f,0,4).
pitch("n43",b,0,3).
pitch("n44",d,0,4).
pitch("n45",f,0,4).
pitch("n46",b,0,3).
pitch("n47",d,0,4).
pitch("n48",g,0,4).
pitch("n49",b,0,3).
pitch("n50",d,0,4).
pitch("n51",a,-1,4).
pitch("n52",b,0,3).
pitch("n53",d,0,4).
pitch("n54",a,-1,4).
pitch("n55",c,0,4).
pitch("n56",e,-1,4).
pitch("n57",g,0,4).
pitch("n59",a,-1,3).
pitch("n60",a,-1,3).
pitch("n61",a,-1,3).
pitch("n62",g,0,3).
pitch("n63",f,0,3).
pitch("n64",e,-1,3).
pitch("n65",e,-1,3).

% midi(Id, Midi)
midi("n1",51).
midi("n2",55).
midi("n3",60).
midi("n4",51).
midi("n5",55).
midi("n6",60).
midi("n7",55).
midi("n8",60).
midi("n9",55).
midi("n10",59).
midi("n11",62).
midi("n12",55).
midi("n13",60).
midi("n14",63).
midi("n15",57).
midi("n16",60).
midi("n17",63).
midi("n18",59).
midi("n19",62).
midi("n21",36).
midi("n22",39).
midi("n23",43).
midi("n24",48).
midi("n25",36).
midi("n26",39).
midi("n27",43).
midi("n28",48).
midi("n29",51).
midi("n30",50).
midi("n31",48).
midi("n32",54).
midi("n33",55).
midi("n36",44).
midi("n37",59).
midi("n38",62).
midi("n39",65).
midi("n40",59).
midi("n41",62).
midi("n42",65).
midi("n43",59).
midi("n44",62).
midi("n45",65).
midi("n46",59).
midi("n47",62).
midi("n48",67).
midi("n49",59).
midi("n50",62).
midi("n51",68).
midi("n52",59).
midi("n53",62).
midi("n54",68).
midi("n55",60).
midi("n56",63).
midi("n57",67).
midi("n59",56).
midi("n60",56).
midi("n61",56).
midi("n62",55).
midi("n63",53).
midi("n64",51).
midi("n65",51).

% accidental(Id, Sign)
accidental("n10","natural").
accidental("n15","natural").
accidental("n18","natural").
accidental("n32","sharp").
accidental("n37","natural").

% chord(Id, First)
chord("n2","n1").
chord("n3","n1").
chord("n5","n4").
chord("n6","n4").
chord("n8","n7").
chord("n10","n9").
chord("n11","n9").
chord("n13","n12").
chord("n14","n12").
chord("n16","n15").
chord("n17","n15").
chord("n19","n18").
chord("n22","n21").
chord("n23","n21").
chord("n24","n21").
chord("n26","n25").
chord("n27","n25").
chord("n28","n25").
chord("n38","n37").
chord("n39","n37").
chord("n41","n40").
chord("n42","n40").
chord("n44","n43").
chord("n45","n43").
chord("n47","n46").
chord("n48","n46").
chord("n50","n49").
chord("n51","n49").
chord("n53","n52").
chord("n54","n52").
chord("n56","n55").
chord("n57","n55").

% stem(Id, Direction)
stem("n1",up).
stem("n2",up).
stem("n3",up).
stem("n4",up).
stem("n5",up).
stem("n6",up).
stem("n7",up).
stem("n8",up).
stem("n9",up).
stem("n10",up).
stem("n11",up).
stem("n12",up).
stem("n13",up).
stem("n14",up).
stem("n15",up).
stem("n16",up).
stem("n17",up).
stem("n18",up).
stem("n19",up).
stem("n21",up).
stem("n22",up).
stem("n23",up).
stem("n24",up).
stem("n25",down).
stem("n26",down).
stem("n27",down).
stem("n28",down).
stem("n29",down).
stem("n30",down).
stem("n31",down).
stem("n32",down).
stem("n33",down).
stem("n36",up).
stem("n37",up).
stem("n38",up).
stem("n39",up).
stem("n40",up).
stem("n41",up).
stem("n42",up).
stem("n43",up).
stem("n44",up).
stem("n45",up).
stem("n46",up).
stem("n47",up).
stem("n48",up).
stem("n49",up).
stem("n50",up).
stem("n51",up).
stem("n52",up).
stem("n53",up).
stem("n54",up).
stem("n55",up).
stem("n56",up).
stem("n57",up).
stem("n59",down).
stem("n60",down).
stem("n61",down).
stem("n62",down).
stem("n63",down).
stem("n64",down).
stem("n65",down).

% value(Id, Value, Dots)
value("n1","quarter",0).
value("n2","quarter",0).
value("n3","quarter",0).
value("n4","16th",1).
value("n5","16th",1).
value("n6","16th",1).
value("n7","32nd",0).
value("n8","32nd",0).
value("n9","16th",1).
value("n10","16th",1).
value("n11","16th",1).
value("n12","32nd",0).
value("n13","32nd",0).
value("n14","32nd",0).
value("n15","quarter",0).
value("n16","quarter",0).
value("n17","quarter",0).
value("n18","eighth",0).
value("n19","eighth",0).
value("n21","quarter",0).
value("n22","quarter",0).
value("n23","quarter",0).
value("n24","quarter",0).
value("n25","16th",1).
value("n26","16th",1).
value("n27","16th",1).
value("n28","16th",1).
value("n29","32nd",0).
value("n30","16th",1).
value("n31","32nd",0).
value("n32","quarter",0).
value("n33","eighth",0).
value("n36","32nd",0).
value("n37","quarter",0).
value("n38","quarter",0).
value("n39","quarter",0).
value("n40","16th",1).
value("n41","16th",1).
value("n42","16th",1).
value("n43","32nd",0).
value("n44","32nd",0).
value("n45","32nd",0).
value("n46","16th",1).
value("n47","16th",1).
value("n48","16th",1).
value("n49","32nd",0).
value("n50","32nd",0).
value("n51","32nd",0).
value("n52","quarter",0).
value("n53","quarter",0).
value("n54","quarter",0).
value("n55","eighth",0).
value("n56","eighth",0).
value("n57","eighth",0).
value("n59","quarter",0).
value("n60","16th",1).
value("n61","32nd",0).
value("n62","16th",1).
value("n63","32nd",0).
value("n64","quarter",0).
value("n65","eighth",0).
value("n20","eighth",0).
value("n34","16th",0).
value("n35","32nd",0).
value("n58","eighth",0).
value("n66","eighth",0).

% beam(Id, First)
beam("n4","n4").
beam("n5","n4").
beam("n6","n4").
beam("n7","n4").
beam("n8","n4").
beam("n9","n4").
beam("n10","n4").
beam("n11","n4").
beam("n12","n4").
beam("n13","n4").
beam("n14","n4").
beam("n25","n25").
beam("n26","n25").
beam("n27","n25").
beam("n28","n25").
beam("n29","n25").
beam("n30","n25").
beam("n31","n25").
beam("n40","n40").
beam("n41","n40").
beam("n42","n40").
beam("n43","n40").
beam("n44","n40").
beam("n45","n40").
beam("n46","n40").
beam("n47","n40").
beam("n48","n40").
beam("n49","n40").
beam("n50","n40").
beam("n51","n40").
beam("n60","n60").
beam("n61","n60").
beam("n62","n60").
beam("n63","n60").

% note_voice(Id, Voice)
note_voice("n1","1").
note_voice("n2","1").
note_voice("n3","1").
note_voice("n4","1").
note_voice("n5","1").
note_voice("n6","1").
note_voice("n7","1").
note_voice("n8","1").
note_voice("n9","1").
note_voice("n10","1").
note_voice("n11","1").
note_voice("n12","1").
note_voice("n13","1").
note_voice("n14","1").
note_voice("n15","1").
note_voice("n16","1").
note_voice("n17","1").
note_voice("n18","1").
note_voice("n19","1").
note_voice("n21","5").
note_voice("n22","5").
note_voice("n23","5").
note_voice("n24","5").
note_voice("n25","5").
note_voice("n26","5").
note_voice("n27","5").
note_voice("n28","5").
note_voice("n29","5").
note_voice("n30","5").
note_voice("n31","5").
note_voice("n32","5").
note_voice("n33","5").
note_voice("n36","5").
note_voice("n37","1").
note_voice("n38","1").
note_voice("n39","1").
note_voice("n40","1").
note_voice("n41","1").
note_voice("n42","1").
note_voice("n43","1").
note_voice("n44","1").
note_voice("n45","1").
note_voice("n46","1").
note_voice("n47","1").
note_voice("n48","1").
note_voice("n49","1").
note_voice("n50","1").
note_voice("n51","1").
note_voice("n52","1").
note_voice("n53","1").
note_voice("n54","1").
note_voice("n55","1").
note_voice("n56","1").
note_voice("n57","1").
note_voice("n59","5").
note_voice("n60","5").
note_voice("n61","5").
note_voice("n62","5").
note_voice("n63","5").
note_voice("n64","5").
note_voice("n65","5").
note_voice("n20","1").
note_voice("n34","5").
note_voice("n35","5").
note_voice("n58","1").
note_voice("n66","5").

% tie(From, To)
tie("n1","n4").
tie("n2","n5").
tie("n3","n6").
tie("n37","n40").
tie("n38","n41").
tie("n39","n42").
tie("n59","n60").
tie("n21","n25").
tie("n22","n26").
tie("n23","n27").
tie("n24","n28").

% slur(From, To, Style)
slur("n15","n18",solid).
slur("n32","n33",solid).
slur("n52","n55",solid).

% dynamic_mark(Id, Part, Staff, Time, Text)
dynamic_mark("m2","P1",1,0,"fp").
dynamic_mark("m3","P1",1,32,"fp").

% words(Id, Part, Staff, Time, Text)
words("m1","P1",1,0,"Grave").

% placement(Id, Side)
placement("m1",above).
placement("m2",below).
placement("m3",below).
