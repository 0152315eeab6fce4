%*
name = "staff-input"
kind = "library"
summary = "What the parser of crowded staves is given: heads by position, lines and declarations."
*%

% A position is a time at which something starts or ends; the next one is Pos + 1. A head is a note with all that
% is tied to it, or a rest. Its stem is up, down or none, and End is the position at which its voice is active again.
#defined head/6.        % head(Head, Pos, End, Stem, Height, X)
#defined position/4.    % position(Pos, Starting, Ending, Held): numbers of written heads
#defined opening/1.     % opening(Pos): the first of a filtered staff
#defined filtered/1.    % filtered(Pos): other heads of the staff were filtered out
#defined pause/4.       % pause(Head, Pos, End, Duration)
#defined lone_note/3.   % lone_note(Head, Pos, End): nothing else sounds, on a staff that says "a 2" somewhere
#defined symbol/3.      % symbol(Head, Pos, Number): counted from the top, at a position with several and a rest
#defined tied_at/2.     % tied_at(Head, Pos): a tied head of it stands at a declaration
#defined on_stem/3.     % on_stem(Head, Stem, X): it shares this stem, which stands at X
#defined ornament/3.    % ornament(Grace, Pos, Height)
#defined drawn/4.       % drawn(From, To, Style, Text)
#defined beamed/2.      % beamed(From, To): neighbours under a beam
#defined slurred/2.     % slurred(From, To)
#defined declared/3.    % declared(Pos, Number, Voice)
#defined list/3.        % list(Pos, Side, Length): Side is up or down, or single if the words do not say
#defined placed/2.      % placed(Pos, above or below)
#defined together/2.    % together(Pos, Count): "a 2"
#defined titled/2.      % titled(Pos, Count): "Fuga a 5"
#defined wish/3.        % wish(Pos, Number, Voices): the user's expansion of the rests, from the top
#defined resumed/1.     % resumed(Pos): a long staff is read in sections, and this position ended the one before
#defined carried/2.     % carried(Head, Voice): what that section found for its heads
#defined max_voices/1.  % max_voices(Count)
#defined selected/1.    % selected(Module)

% Strategies may add these.
#defined may_share/3. #defined hinted/3. #defined fixed_count/0. #defined remark/4.

% The grounder copies all heads for each use of head/6 with a bare _, so the rules read these views, or name every
% argument.
starts(Head, Pos) :- head(Head, Pos, _End, _Stem, _Height, _X).
ends(Head, Pos) :- head(Head, _Start, Pos, _Stem, _Height, _X).
stem_at(Head, Pos, Stem) :- head(Head, Pos, _End, Stem, _Height, _X).
height_of(Head, Height) :- head(Head, _Start, _End, _Stem, Height, _X).
held(Head, Start + 1 .. End - 1) :- head(Head, Start, End, _Stem, _Height, _X), End > Start + 1.
clear(Pos) :- position(Pos, _, _, 0).
