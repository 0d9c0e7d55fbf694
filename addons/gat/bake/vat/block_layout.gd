# Built from src/bake/vat/block_layout.ts. Edit the source and run "npm run build".
@tool
## Detects the layouts of Not Unreal Tools and of flement's exporter, whose files do not say which way up they are.
## The right way is the one whose first frame is the mesh, and of those the one that stretches it least.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _VatAxes = preload("res://addons/gat/bake/vat/vat_axes.gd")
const _VatLookup = preload("res://addons/gat/bake/vat/vat_lookup.gd")
const _VatReading = preload("res://addons/gat/bake/vat/vat_reading.gd")
const _VatRows = preload("res://addons/gat/bake/vat/vat_rows.gd")
const _VatSidecar = preload("res://addons/gat/bake/vat/vat_sidecar.gd")
const _VatTexture = preload("res://addons/gat/bake/vat/vat_texture.gd")

var _reading: _VatReading
var _marks: PackedFloat32Array
var _sidecar: _VatSidecar
var _report: _BakeReport

func _init(reading: _VatReading, marks: PackedFloat32Array, sidecar: _VatSidecar, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_reading = reading
	_marks = marks
	_sidecar = sidecar
	_report = report

func detect() -> void:
	var reading: _VatReading = _reading
	var normals: _VatTexture = reading.normals
	if not _sidecar.has_range() and not reading.positions.is_float():
		var way_out: String = "Set value_min and value_max to the Min and Max that the exporter showed."
		_report.fail("a PNG holds positions from 0 to 1, and no file says what those stand for. " + str(way_out))
		return
	var is_normalised: bool = _sidecar.has_range()
	reading.position_map = _VatAxes.map_values(_sidecar.get_range(), false) if is_normalised else _VatAxes.map_raw(false)
	reading.normal_map = _VatAxes.map_normals(false)
	reading.frame_count = self._count_frames()
	var candidates: Array[_VatRows] = self._list_candidates()
	if candidates.is_empty():
		var cause: String = "" + str(_marks.size()) + " times " + str(reading.frame_count) + " frames do not fit its " + str(reading.positions.height) + " rows"
		_report.fail("" + str(cause) + ". Use the mesh of the same export, or set frame_count.")
		return
	reading.normals = null
	self._choose(self._keep_first_frames(candidates))
	reading.normals = normals
	reading.normal_rows = _VatRows.new(reading.rows.starts, reading.rows.step)

func _count_frames() -> int:
	var height: int = _reading.positions.height
	var normals: _VatTexture = _reading.normals
	if _sidecar.options.frame_count > 0:
		return _sidecar.options.frame_count
	if _marks.size() > 1:
		return roundi((_marks[1] - _marks[0]) * height)
	# A wrapped texture is padded with black, which no normal is.
	return height if normals == null or normals.filled_rows[0] < 0 else normals.filled_rows[1] - normals.filled_rows[0] + 1

## The likeliest first: Flip Y on, and then off. A Quick Export's EXR is upside down.
func _list_candidates() -> Array[_VatRows]:
	var texture: _VatTexture = _reading.positions
	var is_quick_export: bool = texture.name.to_lower().ends_with("_positions.exr")
	var fitting: Array[_VatRows] = []
	var covering: Array[_VatRows] = []
	for is_mirrored in [is_quick_export, not is_quick_export]:
		for rows in self._list_upright():
			if is_mirrored:
				rows.mirror(texture.height)
			var span: Vector2i = rows.find_span(_reading.frame_count)
			var order: int = GatVatOptions.ROW_ORDER_BOTTOM_UP if rows.step < 0 else GatVatOptions.ROW_ORDER_TOP_DOWN
			var is_allowed: bool = [GatVatOptions.ROW_ORDER_DETECT, order].has(_sidecar.options.row_order)
			if not is_allowed or span.x < 0 or span.y >= texture.height:
				continue
			fitting.append(rows)
			# Padding would pass for a first frame, and one that stretches nothing.
			if span.x <= texture.filled_rows[0] and span.y >= texture.filled_rows[1]:
				covering.append(rows)
	return fitting if covering.is_empty() else covering

func _list_upright() -> Array[_VatRows]:
	var count: int = _reading.frame_count
	var flipped: PackedInt32Array = PackedInt32Array()
	var unflipped: PackedInt32Array = PackedInt32Array()
	for block in range(_marks.size()):
		flipped.append((block + 1) * count - 1)
		unflipped.append(_reading.positions.height - (_marks.size() - block) * count)
	var upright: Array[_VatRows] = []
	if count > 0 and _VatLookup.starts_at_top(_marks):
		upright.append(_VatRows.new(flipped, -1))
	if count > 0 and _VatLookup.starts_at_bottom(_marks):
		upright.append(_VatRows.new(unflipped, 1))
	return upright

## Settles whether positions are absolute, and returns the candidates whose first frame is nearest to the mesh.
func _keep_first_frames(candidates: Array[_VatRows]) -> Array[_VatRows]:
	var reading: _VatReading = _reading
	var as_offsets: Array[float] = []
	var as_positions: Array[float] = []
	for rows in candidates:
		reading.rows = rows
		var measures: PackedFloat64Array = reading.judge()
		as_offsets.append(measures[_VatProtocol.VAT_START_AS_OFFSETS])
		as_positions.append(measures[_VatProtocol.VAT_START_AS_POSITIONS])
	var mode: int = _sidecar.options.positions
	reading.is_absolute = mode == GatVatOptions.POSITIONS_ABSOLUTE
	if mode == GatVatOptions.POSITIONS_DETECT:
		reading.is_absolute = (as_positions.min()) < (as_offsets.min())
	var distances: Array[float] = as_positions if reading.is_absolute else as_offsets
	var least: float = distances.min()
	if least > FARTHEST_START + self._find_rounding():
		return self._do_without_first_frame(candidates)
	var kept: Array[_VatRows] = []
	for index in range(candidates.size()):
		if distances[index] <= least * MARGIN + NOISE:
			kept.append(candidates[index])
	return kept

## A step of an 8-bit texture may be a good part of a mesh that travels far.
func _find_rounding() -> float:
	if _reading.positions.sample != _VatProtocol.VAT_SAMPLE_BYTE:
		return 0.0
	return BYTE_ROUNDING

func _do_without_first_frame(candidates: Array[_VatRows]) -> Array[_VatRows]:
	var options: GatVatOptions = _sidecar.options
	var cause: String = "Neither its top nor its bottom row is the mesh"
	if options.positions != GatVatOptions.POSITIONS_DETECT and options.row_order != GatVatOptions.ROW_ORDER_DETECT:
		return candidates
	if not _reading.positions.name.containsn("offsets"):
		var way_out: String = "Check the mesh and any value_min and value_max, or set both positions and row_order."
		_report.fail("" + str(cause.to_lower()) + ", so its layout cannot be detected. " + str(way_out))
	# Not Unreal Tools gives that name, and has one layout.
	_report.warn("" + str(cause) + ". If it plays wrongly, set positions and row_order.")
	_reading.is_absolute = options.positions == GatVatOptions.POSITIONS_ABSOLUTE
	return candidates

func _choose(candidates: Array[_VatRows]) -> void:
	var reading: _VatReading = _reading
	var strains: Array[float] = []
	for rows in candidates:
		reading.rows = rows
		strains.append(0.0 if candidates.size() == 1 else reading.judge()[_VatProtocol.VAT_STRAIN])
	var best: Array[_VatRows] = []
	for index in range(candidates.size()):
		if strains[index] <= (strains.min()) * MARGIN + NOISE:
			best.append(candidates[index])
	reading.rows = best[0]
	for rows in best:
		if rows.step != best[0].step and reading.frame_count > 2:
			_report.warn("Its first and last frames are the same. If it plays backwards, set row_order.")

const FARTHEST_START: float = 0.02

const BYTE_ROUNDING: float = 0.05

const NOISE: float = 0.000001

## Measures within this factor of the best are as good.
const MARGIN: float = 1.05
