# Built from src/data/names.ts. Edit the source and run "npm run build".
@tool
## Helps with a name that was not found, and keeps new ones apart.
extends RefCounted

## The sentence that ends an error about an unknown name.
static func suggest(wanted: String, names: PackedStringArray) -> String:
	if names.is_empty():
		return "It has none at all."
	var best: String = ""
	var best_likeness: float = LEAST_LIKENESS
	for name in names:
		var likeness: float = likeness_of(wanted.to_lower(), name.to_lower())
		if likeness > best_likeness:
			best = name
			best_likeness = likeness
	if best != "":
		return "Did you mean \"" + str(best) + "\"?"
	var more: int = names.size() - MOST_LISTED
	var listed: String = "\", \"".join(names.slice(0, MOST_LISTED))
	return "It has \"" + str(listed) + "\" and " + str(more) + " more." if more > 0 else "It has \"" + str(listed) + "\"."

## String.similarity compares pairs of letters, so alone it misses swapped ones in a short word.
static func likeness_of(first: String, second: String) -> float:
	var first_letters: PackedByteArray = first.to_utf8_buffer()
	var second_letters: PackedByteArray = second.to_utf8_buffer()
	first_letters.sort()
	second_letters.sort()
	return maxf(first.similarity(second), 0.9 if first_letters == second_letters else 0.0)

## `name` if it is free, else `owner/name`, numbered if that is taken too.
static func make_unique(name: String, owner: String, taken: PackedStringArray) -> String:
	if not taken.has(name):
		return name
	var unique: String = "" + str(owner) + "/" + str(name)
	var number: int = 2
	while taken.has(unique):
		unique = "" + str(owner) + "/" + str(name) + str(number)
		number += 1
	return unique

const LEAST_LIKENESS: float = 0.4

## The properties by which a track can move a node.
const PLACING_PROPERTIES: Array[String] = ["position", "rotation", "rotation_degrees", "quaternion", "basis", "scale", "transform"]

const MOST_LISTED: int = 8
