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

## The clip that shows a character best, or an empty string if all are poses such as a T-pose.
static func find_opening_clip(names: PackedStringArray, lengths: PackedFloat64Array) -> String:
	var pose: RegEx = RegEx.create_from_string(POSE_PATTERN)
	var motions: PackedStringArray = PackedStringArray()
	for index in range(names.size()):
		if lengths[index] > LONGEST_POSE and pose.search(names[index]) == null:
			motions.append(names[index])
	var usual: String = find_clip(motions, "idle walk stand run")
	return motions[0] if usual == "" and not motions.is_empty() else usual

const POSE_PATTERN: String = "(?i)pose$|(^|[^a-z])([at]|bind|rest|ref)?[-_ ]?pose|(^|[^a-z])(reset|bind)$"

## Seconds. Exporters write a still pose as one frame or two.
const LONGEST_POSE: float = 0.09
