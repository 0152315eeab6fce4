%*
name = "caputCommunis"
alias = "shared-heads"
kind = "voice-strategy"
role = "style"
summary = "An up-stem and a down-stem share a head, and only where form, dots and accidental agree."
imports = ["staff-sharing"]
holds = ["C5^_"]
fails = ["C5^ C5_", "C5^ +C5_."]
*%

shown_by(caputCommunis, Pos) :- shared_head(Pos).
broken_by(caputCommunis, Pos) :- head_mixes(Pos, _).
