# Built from src/core/saved/field_map.ts. Edit the source and run "npm run build".
@tool
## Pairs offsets in one of the core's arrays with the fields that saved state has for them.
extends RefCounted

var offsets: PackedInt32Array = PackedInt32Array()
## By offset.
var fields: PackedInt32Array = PackedInt32Array()

func pair(offset: int, field: int) -> void:
	offsets.append(offset)
	fields.resize(maxi(fields.size(), offset + 1))
	fields[offset] = field

func copy_floats(saved: PackedFloat64Array, first: int, target: PackedFloat64Array, address: int) -> void:
	var fields: PackedInt32Array = self.fields
	for offset in offsets:
		target[address + offset] = saved[first + fields[offset]]

func copy_ints(saved: PackedFloat64Array, first: int, target: PackedInt32Array, address: int) -> void:
	var fields: PackedInt32Array = self.fields
	for offset in offsets:
		target[address + offset] = int(saved[first + fields[offset]])
