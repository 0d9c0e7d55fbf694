# Built from src/editor/dock/guesses.ts. Edit the source and run "npm run build".
@tool
## Picks clips by their names, for a first setting that the user can change.
extends RefCounted

## The shortest name that has the first of these words that any has, or an empty string.
static func find_clip(names: PackedStringArray, words: String) -> String:
	for word in words.split(" ", false):
		var best: String = ""
		for name in names:
			if name.containsn(word) and (best == "" or name.length() < best.length()):
				best = name
		if best != "":
			return best
	return ""
