# Built from src/bake/vat/vat_reading.ts. Edit the source and run "npm run build".
@tool
## One way to read a model's frames from its textures.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _VatModel = preload("res://addons/gat/bake/vat/vat_model.gd")
const _VatRows = preload("res://addons/gat/bake/vat/vat_rows.gd")
const _VatTask = preload("res://addons/gat/bake/vat/vat_task.gd")
const _VatTexture = preload("res://addons/gat/bake/vat/vat_texture.gd")

var frame_count: int = 0
var positions: _VatTexture
var rows: _VatRows = _VatRows.new(PackedInt32Array(), 1)
var position_map: Transform3D = Transform3D.IDENTITY
var is_absolute: bool = false
## Null while normals are to be worked out.
var normals: _VatTexture = null
var normal_rows: _VatRows = _VatRows.new(PackedInt32Array(), 1)
var normal_map: Transform3D = Transform3D.IDENTITY
var _model: _VatModel
var _slots: PackedByteArray

func _init(model: _VatModel, slots: PackedByteArray, texture: _VatTexture):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	_slots = slots
	positions = texture

func create_request(task: int, frames: PackedInt32Array) -> _KernelMessage:
	var message: _KernelMessage = _model.create_request(task)
	message.set_int(_VatProtocol.VAT_FRAME_COUNT, frames.size())
	message.set_bytes(_VatProtocol.VAT_SLOTS, _slots)
	message.set_bytes(_VatProtocol.VAT_POSITION_TEXELS, positions.gather(rows.list_rows(frames)))
	_VatTask.set_map(message, _VatProtocol.VAT_POSITION_MAP, position_map)
	message.set_int(_VatProtocol.VAT_IS_ABSOLUTE, int(is_absolute))
	if normals != null:
		message.set_bytes(_VatProtocol.VAT_NORMAL_TEXELS, normals.gather(normal_rows.list_rows(frames)))
	_VatTask.set_map(message, _VatProtocol.VAT_NORMAL_MAP, normal_map)
	return message

## The kernel's measures of a few frames, which are the same ones from either end. INF for what is no number.
func judge() -> PackedFloat64Array:
	var frames: PackedInt32Array = PackedInt32Array()
	for index in range(mini(JUDGED_PAIRS, frame_count)):
		var frame: int = ceili(float(index * (frame_count - 1)) / (2 * JUDGED_PAIRS - 1))
		frames.append_array([frame, frame_count - 1 - frame])
	var message: _KernelMessage = self.create_request(_VatProtocol.VAT_JUDGE_TEXELS, frames)
	message.send()
	var measures: PackedFloat64Array = PackedFloat64Array()
	measures.resize(_VatProtocol.VAT_NORMAL_LENGTH_ERROR + 1)
	measures.fill(INF)
	for index in range(message.sections.size() if message.failure == "" else 0):
		if is_finite(message.get_float(index)):
			measures[index] = message.get_float(index)
	return measures

const JUDGED_PAIRS: int = 4
