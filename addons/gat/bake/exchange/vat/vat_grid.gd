# Built from src/bake/exchange/vat/vat_grid.ts. Edit the source and run "npm run build".
@tool
## The size of an exported texture, and where its layout puts each block of vertices.
extends RefCounted

const _VatRows = preload("res://addons/gat/bake/vat/vat_rows.gd")

var width: int
var height: int
## The lookup's v for each block.
var marks: PackedFloat32Array = PackedFloat32Array()
var _blocks: int = 1
var _frames: int
var _options: GatVatExportOptions

func _init(columns: int, frames: int, options: GatVatExportOptions):
	# ERROR: Unsupported expression: SuperKeyword
	_frames = frames
	_options = options
	var halves: int = 2 if options.normals == GatVatExportOptions.NORMALS_PACKED else 1
	width = columns
	# Both exporters aim for a square of powers of two.
	if options.wrap != GatVatExportOptions.WRAP_NONE:
		width = clampi(nearest_po2(ceili(sqrt(columns * frames * halves * 0.5))), NARROWEST, WIDEST)
	_blocks = ceili(float(columns) / width)
	height = _blocks * frames * halves
	if options.wrap == GatVatExportOptions.WRAP_PADDED:
		height = nearest_po2(height)
	for block in range(_blocks):
		marks.append(self._find_mark(block))

## As in a PNG, and in any texture of normals.
func create_rows() -> _VatRows:
	var is_openvat: bool = _options.layout == GatVatExportOptions.LAYOUT_OPENVAT
	var starts: PackedInt32Array = PackedInt32Array()
	for block in range(_blocks):
		starts.append(block * _frames + (0 if is_openvat else _frames - 1))
	var rows: _VatRows = _VatRows.new(starts, 1 if is_openvat else -1)
	if not is_openvat and not _options.flip_y:
		rows.mirror(height)
	return rows

func _find_mark(block: int) -> float:
	var top: float = float(block * _frames) / height
	if _options.layout == GatVatExportOptions.LAYOUT_OPENVAT:
		return top + 0.5 / height
	return top + 1.0 / _blocks if _options.flip_y else 1.0 - top

const NARROWEST: int = 64

const WIDEST: int = 8192
