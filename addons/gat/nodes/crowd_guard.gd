# Built from src/nodes/crowd_guard.ts. Edit that file and run "npm run build".
@tool
## Explains what is wrong with the arguments of a call on a crowd. Each check gives an empty string if nothing is.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")

static func explain_id(count: int) -> String:
	if count == 0:
		return "the crowd has no instances. Set instance_count first."
	return "the crowd has instances 0 to " + str(count - 1) + ". Use one of those ids, or raise instance_count."

static func explain_no_rig(character: GatCharacter) -> String:
	return "the crowd has no character. Set its character first." if character == null else character._find_problem()

## `kind` is "clip" or "joint".
static func explain_name(character: GatCharacter, kind: String, name: String, names: PackedStringArray) -> String:
	return "" + str(_Format.name_of(character)) + " has no such " + str(kind) + ". " + str(_Names.suggest(name, names))

static func check_number(what: String, value: float, limit: float) -> String:
	if absf(value) <= limit:
		return ""
	return "" + str(what) + " is " + str(value) + ". Pass a number between " + str(-int(limit)) + " and " + str(int(limit)) + "."

static func check_rows(rows: PackedFloat32Array, first_id: int, count: int) -> String:
	if rows.size() % _Layout.MATRIX_WORDS != 0:
		return "there are " + str(rows.size()) + " floats. Pass 12 for each instance, in the order of MultiMesh.buffer."
	var given: int = floori(float(rows.size()) / _Layout.MATRIX_WORDS)
	if first_id < 0 or first_id + given > count:
		return "they are for instances " + str(first_id) + " to " + str(first_id + given - 1) + ", but " + str(explain_id(count))
	if are_finite(rows):
		return ""
	var at: int = 0
	while is_finite(rows[at]):
		at += 1
	var id: int = first_id + floori(float(at) / _Layout.MATRIX_WORDS)
	return "the one for instance " + str(id) + " holds " + str(rows[at]) + ". Pass finite numbers."

## Scans in the engine are far faster than one in a script. A vector with a NaN does not equal itself.
static func are_finite(rows: PackedFloat32Array) -> bool:
	var vectors: PackedVector4Array = rows.to_byte_array().to_vector4_array()
	var same: PackedVector4Array = vectors
	return vectors == same and not rows.has(INF) and not rows.has(-INF)
