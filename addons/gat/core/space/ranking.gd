# Built from src/core/space/ranking.ts. Edit the source and run "npm run build".
@tool
## Puts instances in order of distance, and those equally far in order of id. Distances count to 32 bits.
extends RefCounted

## The result of `rank`.
var ids: PackedInt32Array = PackedInt32Array()
# The bits of a float that is not negative rise with it, so a distance and an id make one integer to sort by.
var _keys: PackedInt64Array = PackedInt64Array()
var _bits: PackedByteArray = PackedByteArray()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_bits.resize(4)

func clear() -> void:
	_keys.clear()

func add(id: int, distance: float) -> void:
	_bits.encode_float(0, distance)
	_keys.append((_bits.decode_u32(0) << ID_BITS) | id)

func rank() -> void:
	var keys: PackedInt64Array = _keys
	var ids: PackedInt32Array = self.ids
	keys.sort()
	ids.resize(keys.size())
	for place in range(keys.size()):
		ids[place] = keys[place] & ID_MASK

func distance_at(place: int) -> float:
	_bits.encode_u32(0, _keys[place] >> ID_BITS)
	return _bits.decode_float(0)

const ID_BITS: int = 24

const ID_MASK: int = 16777215
