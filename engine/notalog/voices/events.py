"""What a voice does at one time."""

from notalog.score import Note, Rest

Event = tuple[Note, ...] | Rest
"""A chord's heads from the top down, or a rest."""


def top_of(event: Event) -> Note | Rest:
    return event[0] if isinstance(event, tuple) else event


def end_of(event: Event) -> int:
    """A voice may go on when the shortest head of its chord ends."""
    return min(head.end for head in event) if isinstance(event, tuple) else event.end


def turn_of(event: Event) -> int:
    """Sorts by time, and grace notes before their main note."""
    first = event[0] if isinstance(event, tuple) else event
    return 2 * first.onset + (first.duration > 0)
