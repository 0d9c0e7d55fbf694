# Built from src/bake/vat/openvat_layout.ts. Edit the source and run "npm run build".
@tool
## Reads OpenVAT's layout off its lookup and its sidecar. Frames run down from the texel that a vertex points at.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _VatAxes = preload("res://addons/gat/bake/vat/vat_axes.gd")
const _VatReading = preload("res://addons/gat/bake/vat/vat_reading.gd")
const _VatRows = preload("res://addons/gat/bake/vat/vat_rows.gd")
const _VatSidecar = preload("res://addons/gat/bake/vat/vat_sidecar.gd")
const _VatTexture = preload("res://addons/gat/bake/vat/vat_texture.gd")

static func detect(reading: _VatReading, marks: PackedFloat32Array, sidecar: _VatSidecar, report: _BakeReport) -> void:
	var texture: _VatTexture = reading.positions
	var starts: PackedInt32Array = PackedInt32Array()
	for mark in marks:
		starts.append(floori(mark * texture.height))
	reading.rows = _VatRows.new(starts, 1)
	reading.frame_count = sidecar.options.frame_count
	if reading.frame_count == 0 and starts.size() > 1:
		reading.frame_count = starts[1] - starts[0]
	if not sidecar.has_range() or reading.frame_count == 0:
		var way_out: String = "Put it beside the texture, or set value_min, value_max and frame_count."
		report.fail("it is an OpenVAT texture, and its \"-remap_info.json\" is missing. " + str(way_out))
		return
	var end: int = reading.rows.find_span(reading.frame_count).y + 1
	if end > texture.height:
		var cause: String = "" + str(reading.frame_count) + " frames need " + str(end) + " rows, and it has " + str(texture.height)
		report.fail("" + str(cause) + ". Use the sidecar of the same export, or set frame_count.")
		return
	var values: AABB = sidecar.get_range()
	var is_raw: bool = not sidecar.is_remapped if sidecar.states_remap else looks_raw(texture, values)
	reading.position_map = _VatAxes.map_raw(true) if is_raw else _VatAxes.map_values(values, true)
	reading.normal_map = _VatAxes.map_normals(true)
	reading.normal_rows = _VatRows.new(starts, 1)
	if reading.normals != null or end * 2 > texture.height:
		return
	reading.normals = texture
	reading.normal_rows.shift(texture.height >> 1, 1)
	if is_raw and values.has_volume():
		reading.normal_map = _VatAxes.map_unmapped_normals(values)

## No Remap writes the same sidecar, so it shows only in that the texels span the range, and not 0 to 1.
static func looks_raw(texture: _VatTexture, values: AABB) -> bool:
	if texture.sample != _VatProtocol.VAT_SAMPLE_FLOAT:
		return false
	if not AABB(Vector3.ZERO, Vector3.ONE).grow(SLACK).encloses(texture.box):
		return true
	var remapped: AABB = (_VatAxes.stretch(values) * texture.box)
	return spans(texture.box, values) and not spans(remapped, values)

static func spans(box: AABB, values: AABB) -> bool:
	var margin: float = ROUNDING + SLACK
	return values.grow(SLACK).encloses(box) and box.grow(margin).encloses(values)

## The sidecar's range is rounded outwards to this.
const ROUNDING: float = 0.1

const SLACK: float = 0.001
