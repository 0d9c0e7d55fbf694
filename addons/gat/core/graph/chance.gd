# Built from src/core/graph/chance.ts. Edit the source and run "npm run build".
@tool
## A OneShot's random delay. It is the engine's hash() of an array, with which saved states were played.
extends RefCounted

var _bytes: PackedByteArray = PackedByteArray()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_bytes.resize(8)

## From 0 up to 1, by `hash([id, milliseconds, address])`.
func draw(id: float, milliseconds: int, address: int) -> float:
	_bytes.encode_double(0, id)
	var id_bits: int = self._mix(_bytes.decode_u32(4), self._mix(_bytes.decode_u32(0), SEED))
	var bits: int = self._mix(id_bits, self._mix(ARRAY_TYPE, SEED))
	bits = self._mix(self._hash_int(address), self._mix(self._hash_int(milliseconds), bits))
	bits = ((bits ^ (bits >> 16)) * 2246822507) & MASK
	bits = ((bits ^ (bits >> 13)) * 3266489909) & MASK
	return float((bits ^ (bits >> 16)) & 65535) / 65536.0

## One round of MurmurHash3.
func _mix(value: int, earlier: int) -> int:
	var bits: int = (value * 3432918353) & MASK
	bits = ((bits << 15) | (bits >> 17)) & MASK
	bits = earlier ^ ((bits * 461845907) & MASK)
	return (((bits << 13) | (bits >> 19)) * 5 + 3864292196) & MASK

## Thomas Wang's hash of 64 bits to 32.
func _hash_int(value: int) -> int:
	var bits: int = ~value + value * 262144
	bits = self._fold(bits, 31) * 21
	bits = self._fold(bits, 11) * 65
	return self._fold(bits, 22) & MASK

## An exclusive or with its own unsigned shift. GDScript shifts no negative numbers.
func _fold(bits: int, places: int) -> int:
	if bits >= 0:
		return bits ^ (bits >> places)
	var one: int = 1
	return bits ^ (~bits >> places) ^ ((one << (64 - places)) - 1)

const SEED: int = 133200997

const ARRAY_TYPE: int = 28

const MASK: int = 4294967295
