# Built from src/bake/vat/vat_lookup.ts. Edit the source and run "npm run build".
@tool
## Finds which texels belong to each vertex, and takes the UV set that says so out of the mesh.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _VatModel = preload("res://addons/gat/bake/vat/vat_model.gd")
const _VatTask = preload("res://addons/gat/bake/vat/vat_task.gd")
const _VatTexture = preload("res://addons/gat/bake/vat/vat_texture.gd")

## The rising v of each block of rows. Empty where the mesh does not fit the texture.
var marks: PackedFloat32Array = PackedFloat32Array()
## For each vertex, its block * width + its column.
var slots: PackedByteArray = PackedByteArray()
## The mesh has no lookup, but as many vertices as the texture has columns.
var is_by_order: bool = false
## OpenVAT points at the centre of the first frame's texel, and the others at an edge of a block.
var is_openvat: bool = false
# For each surface, its UV sets.
var _sets: Array[Array] = []

func _init(model: _VatModel, texture: _VatTexture):
	# ERROR: Unsupported expression: SuperKeyword
	for arrays in model.surfaces:
		_sets.append(self._list_sets(arrays))
	# The second set, the last, and then any.
	for index in [1, -1, 0, 2, 3, 4, 5, 6]:
		if not self._try_set(index, texture):
			continue
		for surface in range(_sets.size()):
			self._keep_others(model.surfaces[surface], surface, index)
		return
	is_by_order = model.vertex_count == texture.width
	if not is_by_order:
		return
	marks = PackedFloat32Array([1.0])
	slots = PackedInt32Array(range(model.vertex_count)).to_byte_array()

## Godot keeps the sets past the second in the custom arrays, one or two in each.
func _list_sets(arrays: Array) -> Array[PackedByteArray]:
	var sets: Array[PackedByteArray] = []
	var count: int = (arrays[Mesh.ARRAY_VERTEX]).size()
	for index in range(Mesh.ARRAY_TEX_UV, Mesh.ARRAY_CUSTOM2 + 1):
		if arrays[index] == null or typeof(arrays.get(index)) == Variant.Type.TYPE_PACKED_BYTE_ARRAY:
			continue
		var bytes: PackedByteArray = (arrays.get(index)).to_byte_array()
		if bytes.size() == count * 8:
			sets.append(bytes)
		if bytes.size() != count * 16:
			continue
		var pairs: PackedInt64Array = bytes.to_int64_array()
		for half in range(2):
			var uvs: PackedInt64Array = PackedInt64Array()
			for at in range(half, pairs.size(), 2):
				uvs.append(pairs[at])
			sets.append(uvs.to_byte_array())
	return sets

func _try_set(index: int, texture: _VatTexture) -> bool:
	var uvs: PackedByteArray = PackedByteArray()
	for sets in _sets:
		if sets.size() <= maxi(index, 0):
			return false
		uvs.append_array(sets[index])
	var message: _KernelMessage = _VatTask.create(_VatProtocol.VAT_FIND_LOOKUP)
	message.set_bytes(_VatProtocol.VAT_LOOKUP_UVS, uvs)
	message.set_int(_VatProtocol.VAT_LOOKUP_WIDTH, texture.width)
	message.set_int(_VatProtocol.VAT_LOOKUP_HEIGHT, texture.height)
	message.send()
	if message.failure != "" or message.sections[_VatProtocol.VAT_FOUND_MARKS].is_empty():
		return false
	var found: PackedFloat32Array = message.sections[_VatProtocol.VAT_FOUND_MARKS].to_float32_array()
	is_openvat = absf(found[0] * texture.height - 0.5) < NEAR_ROW
	if not is_openvat and not self.starts_at_top(found) and not self.starts_at_bottom(found):
		return false
	marks = found
	slots = message.sections[_VatProtocol.VAT_FOUND_SLOTS]
	return true

## As flement's Flip Y marks blocks.
static func starts_at_top(found: PackedFloat32Array) -> bool:
	return absf(found[0] * found.size() - 1.0) < NEAR_EDGE * found.size()

static func starts_at_bottom(found: PackedFloat32Array) -> bool:
	return absf(found[found.size() - 1] - 1.0) < NEAR_EDGE

func _keep_others(arrays: Array, surface: int, lookup: int) -> void:
	var sets: Array[PackedByteArray] = _sets[surface]
	sets.pop_at(lookup)
	arrays[Mesh.ARRAY_TEX_UV] = null
	arrays[Mesh.ARRAY_TEX_UV2] = null
	for index in range(mini(sets.size(), 2)):
		arrays[Mesh.ARRAY_TEX_UV + index] = sets[index].to_vector2_array()

const NEAR_ROW: float = 0.1

const NEAR_EDGE: float = 0.00002
