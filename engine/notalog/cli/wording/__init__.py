"""How the commands put their results, for people and for scripts."""
