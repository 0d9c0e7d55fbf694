# Built from src/bake/vat/vat_texture.ts. Edit the source and run "npm run build".
@tool
## An EXR or PNG file as its numbers, with no import setting in between.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")
const _VatTask = preload("res://addons/gat/bake/vat/vat_task.gd")

var name: String
var width: int = 0
var height: int = 0
## A VAT_SAMPLE_ constant.
var sample: int = 0
## The first and the last row that are not black, or -1.
var filled_rows: PackedInt32Array = PackedInt32Array()
var box: AABB = AABB()
var _texels: PackedByteArray = PackedByteArray()

## Fails the report if it cannot be read.
func _init(path: String, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	name = path.get_file()
	var problem: String = _VatFiles.find_problem(path)
	if problem != "":
		report.fail("the texture \"" + str(path) + "\" " + str(problem))
	if report.has_failed():
		return
	var message: _KernelMessage = _VatTask.create(_VatProtocol.VAT_DECODE)
	message.set_bytes(_VatProtocol.VAT_FILE, FileAccess.get_file_as_bytes(path))
	message.send()
	if message.failure != "":
		report.fail("" + str(name) + " cannot be read: " + str(message.failure) + ". Export it again, as plain RGB in EXR or PNG.")
		return
	_texels = message.sections[_VatProtocol.VAT_IMAGE_TEXELS]
	width = message.get_int(_VatProtocol.VAT_IMAGE_WIDTH)
	height = message.get_int(_VatProtocol.VAT_IMAGE_HEIGHT)
	sample = message.get_int(_VatProtocol.VAT_IMAGE_SAMPLE)
	filled_rows = message.sections[_VatProtocol.VAT_IMAGE_FILLED_ROWS].to_int32_array()
	box = _VatTask.get_box(message, _VatProtocol.VAT_IMAGE_BOX)

func is_float() -> bool:
	return sample >= _VatProtocol.VAT_SAMPLE_HALF

## The rows' texels, end to end.
func gather(rows: PackedInt32Array) -> PackedByteArray:
	var row_bytes: int = width * 3 * 4
	var bytes: PackedByteArray = PackedByteArray()
	for row in rows:
		bytes.append_array(_texels.slice(row * row_bytes, (row + 1) * row_bytes))
	return bytes
