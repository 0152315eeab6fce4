%*
name = "staff-properties"
kind = "library"
summary = "A staff has a property if some place shows it and none breaks it."
imports = ["staff-input"]

[messages]
breach = "this breaks {0}"
*%

#defined on_staff/2.    % on_staff(Pos, Staff)
#defined shown_by/2.    % shown_by(Name, Pos)
#defined broken_by/2.   % broken_by(Name, Pos)
#defined by_default/1.  % by_default(Name): it needs no place to show it
#defined relaxes/2.     % relaxes(Lenient, Strict)
#defined staff_count/3. % staff_count(Staff, Name, Value)

shown(Staff, Name) :- shown_by(Name, Pos), on_staff(Pos, Staff).
shown(Staff, Name) :- by_default(Name), opening(Pos), on_staff(Pos, Staff).
broken(Staff, Name) :- broken_by(Name, Pos), on_staff(Pos, Staff).
holds(Staff, Name) :- shown(Staff, Name), not broken(Staff, Name).

% To name a style is to ask that the staff keep to it.
relaxed(Name) :- relaxes(Lenient, Name), selected(Lenient).
remark(warning, Pos, breach(Name), none) :- broken_by(Name, Pos), selected(Name), not relaxed(Name).
