# Built from src/data/side_names.ts. Edit the source and run "npm run build".
@tool
## Turns the name of something on one side of a body into the names that its twin may have.
extends RefCounted

# A word anywhere, or a letter that stands alone, as in hand.l, Bip01 R Thigh, LHand, lHand and HandR.
static var _marks: RegEx = RegEx.create_from_string("Left|Right|left|right|LEFT|RIGHT|左|右|(?<![A-Z])(Lf|Rt|[LR])(?![a-z])|(?<![A-Za-z])[lr](?![a-z])")
static var _digits: RegEx = RegEx.create_from_string("[0-9]+")

## The index of each name's twin, or -1. Some exporters number every joint, so names may also differ in their digits.
static func pair_up(names: PackedStringArray) -> PackedInt32Array:
	var exact: Dictionary = {}
	var loose: Dictionary = {}
	for index in range(names.size()):
		var stem: String = _digits.sub(names[index], "", true)
		exact.set(names[index], index)
		loose.set(stem, -1 if loose.has(stem) else index)
	var twins: PackedInt32Array = PackedInt32Array()
	for name in names:
		var twin: int = -1
		for other in list_swapped(name):
			if twin < 0:
				twin = exact.get(other, -1)
		for other in list_swapped(_digits.sub(name, "", true)):
			if twin < 0:
				twin = loose.get(other, -1)
		twins.append(twin)
	for index in range(twins.size()):
		if twins[index] >= 0 and twins[twins[index]] != index:
			twins[index] = -1
	return twins

## "Left", "Right", or an empty string for a name with no side.
static func side_of(name: String) -> String:
	var mark: RegExMatch = _marks.search(name)
	return "" if mark == null else SIDES[SIDES.find(mark.get_string()) & 1]

## The name with every mark of a side swapped, and then with each alone.
static func list_swapped(name: String) -> PackedStringArray:
	var swapped: PackedStringArray = PackedStringArray()
	var marks: Array[RegExMatch] = _marks.search_all(name)
	var all: String = name
	marks.reverse()
	for mark in marks:
		var other: String = SIDES[SIDES.find(mark.get_string()) ^ 1]
		all = all.left(mark.get_start()) + other + all.substr(mark.get_end())
		swapped.append(name.left(mark.get_start()) + other + name.substr(mark.get_end()))
	if marks.size() > 1:
		swapped.insert(0, all)
	return swapped

const SIDES: Array[String] = ["Left", "Right", "left", "right", "LEFT", "RIGHT", "L", "R", "l", "r", "Lf", "Rt", "左", "右"]
